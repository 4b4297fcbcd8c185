import type { Budget } from '../budget';
import { type Filter, Join, type Pattern, type Query } from './join';
import { type Argument, type Range, substitute } from './normal-form';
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

/** Fires the rules until nothing is new. `checkSize` is called now and then with the rule that is firing. */
export function runToFixpoint(
  rules: Rule[],
  tuple: Int32Array,
  budget: Budget,
  checkSize: (rule: Rule) => void,
): void {
  const listeners = new Map<Relation, Rule[]>();
  const listen = (relation: Relation, rule: Rule): void => {
    const list = listeners.get(relation);
    if (list) list.push(rule);
    else listeners.set(relation, [rule]);
  };
  const binding = new Int32Array(rules.reduce((most, { query }) => Math.max(most, query.ranges.length), 0));
  const queue = rules.slice();
  let solutions = 0;
  for (const rule of queue) {
    rule.isQueued = false;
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
      if ((++solutions & 0xffff) === 0) checkSize(rule);
      return true;
    });
    for (const { relation } of rule.query.patterns) if (!rule.hears.has(relation)) listen(relation, rule);
    for (const { relation } of rule.query.patterns) rule.hears.add(relation);
    heads.forEach(({ relation }, i) => {
      const woken = listeners.get(relation);
      if (!woken || relation.tuples.size === sizes[i]) return;
      listeners.delete(relation);
      for (const listener of woken) {
        listener.hears.delete(relation);
        if (!listener.isQueued) queue.push(listener);
        listener.isQueued = true;
      }
    });
  }
}

/** A Datalog rule, evaluated semi-naively: each run joins only what is new since the last. */
export class Rule {
  readonly query: Query;
  /** The relations whose next growth will wake this rule. */
  readonly hears = new Set<Relation>();
  isQueued = true;
  /** Atoms with no variables, which need no join. Those found are taken off. */
  private readonly awaited: Head[];
  private seen: number[] | undefined;
  private readonly joins: (Join | undefined)[] = [];

  constructor(
    readonly heads: readonly Head[],
    ranges: readonly Range[],
    { slots, patterns, filters }: Body,
  ) {
    const isGround = ({ args }: Head): boolean => args.every((arg) => arg >= 0);
    this.awaited = patterns.filter(isGround);
    const open = patterns.filter((pattern) => !isGround(pattern));
    this.query = {
      slots,
      ranges,
      filters,
      patterns: open.map(({ relation, args }): Pattern => ({ relation, args, from: 0, to: 0 })),
    };
  }

  /** A relation that must grow before the rule can fire. */
  missingRelation(tuple: Int32Array): Relation | undefined {
    for (let last = this.awaited.at(-1); last; last = this.awaited.at(-1)) {
      if (last.relation.tuples.find(substitute(last.args, tuple, tuple)) < 0) return last.relation;
      this.awaited.pop();
    }
    return this.query.patterns.find(({ relation }) => relation.tuples.size === 0)?.relation;
  }

  findNewSolutions(binding: Int32Array, budget: Budget, visit: () => boolean): void {
    const { patterns } = this.query;
    const { seen } = this;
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
