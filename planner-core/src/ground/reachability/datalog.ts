import type { Budget } from '../../budget';
import type { Filter } from './filters';
import { Join, type Pattern, type Query } from './join';
import { type Argument, type Range, substitute } from '../normal-form';
import type { Relation } from './relation';

export interface Head {
  readonly relation: Relation;
  readonly args: readonly Argument[];
}

/** A condition that every state which satisfies a formula also satisfies. */
export interface Body {
  readonly slots: readonly number[];
  readonly patterns: readonly Head[];
  readonly filters: readonly Filter[];
}

const SOLUTIONS_BETWEEN_CHECKS = 0x10000;

/** Fires the rules until nothing is new. `checkSize` is called now and then with the rule that is firing. */
export function runToFixpoint(
  rules: Rule[],
  tuple: Int32Array,
  budget: Budget,
  checkSize: (rule: Rule) => void,
): void {
  const listeners = new Map<Relation, Set<Rule>>();
  const listen = (relation: Relation, rule: Rule): void => {
    listeners.set(relation, (listeners.get(relation) ?? new Set<Rule>()).add(rule));
  };
  const binding = new Int32Array(rules.reduce((most, { query }) => Math.max(most, query.ranges.length), 0));
  // A set is gone through in order, with what is added meanwhile.
  const queue = new Set(rules);
  let solutions = 0;
  for (const rule of queue) {
    queue.delete(rule);
    budget.spend(16);
    const missing = rule.missingRelation(tuple);
    if (missing) {
      listen(missing, rule);
      continue;
    }
    const { heads } = rule;
    const sizes = heads.map(({ relation }) => relation.tuples.size);
    rule.findNewSolutions(binding, budget, () => {
      for (const { relation, args } of heads) relation.tuples.add(substitute(args, binding, tuple));
      rule.solutionsLeft--;
      if (++solutions % SOLUTIONS_BETWEEN_CHECKS === 0) checkSize(rule);
      return true;
    });
    if (rule.solutionsLeft > 0) for (const { relation } of rule.query.patterns) listen(relation, rule);
    heads.forEach(({ relation }, i) => {
      if (relation.tuples.size === sizes[i]) return;
      for (const listener of listeners.get(relation) ?? []) queue.add(listener);
      listeners.delete(relation);
    });
  }
}

/** A Datalog rule, evaluated semi-naively: each run joins only what is new since the last. */
export class Rule {
  readonly query: Query;
  /** How many more bindings the variables' types allow. */
  solutionsLeft: number;
  /** The first so many atoms of the body are known to have a match. */
  private matched = 0;
  private seen: number[] | undefined;
  private readonly joins: (Join | undefined)[] = [];

  constructor(
    readonly heads: readonly Head[],
    ranges: readonly Range[],
    private readonly body: Body,
  ) {
    const { slots, filters } = body;
    // An atom without variables needs no join, once it has been found.
    const patterns: Pattern[] = [];
    for (const { relation, args } of slots.length > 0 ? body.patterns : []) {
      if (args.some((arg) => arg < 0)) patterns.push({ relation, args, from: 0, to: 0 });
    }
    this.query = { slots, ranges, filters, patterns };
    this.solutionsLeft = slots.reduce((product, slot) => product * ranges[slot].objects.length, 1);
  }

  /** A relation that must grow before the rule can fire. */
  missingRelation(tuple: Int32Array): Relation | undefined {
    for (const { patterns } = this.body; this.matched < patterns.length; this.matched++) {
      if (!hasMatch(patterns[this.matched], tuple)) return patterns[this.matched].relation;
    }
    return undefined;
  }

  findNewSolutions(binding: Int32Array, budget: Budget, visit: () => boolean): void {
    const { slots, patterns, filters } = this.query;
    const { seen } = this;
    if (this.solutionsLeft === 0) return;
    if (slots.length + filters.length === 0) return void visit();
    const sizes = patterns.map(({ relation }) => relation.tuples.size);
    this.seen = sizes;
    patterns.forEach((pattern, i) => (pattern.to = (seen ?? sizes)[i]));
    if (!seen) {
      new Join(this.query, budget).run(binding, visit);
      return;
    }
    patterns.forEach((pattern, i) => {
      if (sizes[i] === seen[i]) return;
      pattern.from = seen[i];
      pattern.to = sizes[i];
      (this.joins[i] ??= new Join(this.query, budget, pattern)).run(binding, visit);
      pattern.from = 0;
    });
  }
}

/** Whether some tuple has the atom's constants. */
function hasMatch({ relation, args }: Head, key: Int32Array): boolean {
  const { size } = relation.tuples;
  if (size === 0 || args.length === 0) return size > 0;
  const positions: number[] = [];
  for (let i = 0; i < args.length; i++) if (args[i] >= 0) key[positions.push(i) - 1] = args[i];
  if (positions.length === 0) return true;
  return (
    (positions.length === args.length ? relation.tuples.find(key) : relation.indexOn(positions).first(key)) >=
    0
  );
}
