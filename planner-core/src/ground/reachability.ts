import { type Budget, LimitReached } from '../budget';
import type { Task } from '../model/task';
import { type Filter, Join, type Pattern, type Query } from './join';
import { MAX_ATOMS, MAX_GROUND_ACTIONS, withCommas } from './limits';
import type { Argument, Formula, NormalTask, Range, Schema } from './normal-form';
import { idOf, substitute } from './normal-form';
import { Relation } from './relation';

/** The atoms and actions that can be reached when deletes are ignored, and perhaps a few more. */
export interface Reachable {
  /** By predicate. The atoms of `:init` come first. */
  readonly atoms: readonly Relation[];
  readonly initialCounts: readonly number[];
  /** By schema. */
  readonly actions: readonly Relation[];
}

interface Head {
  readonly relation: Relation;
  readonly args: readonly Argument[];
}

/** A condition that every state which satisfies a formula also satisfies. */
interface Body {
  readonly slots: readonly number[];
  readonly patterns: readonly Head[];
  readonly filters: readonly Filter[];
}

const EMPTY_BODY: Body = { slots: [], patterns: [], filters: [] };

/** A disjunction that would split a rule into more than this is taken as true. */
const MAX_BODIES = 32;

/** Computes the fixpoint of the task's Datalog relaxation. */
export function findReachable(task: Task, normal: NormalTask, budget: Budget): Reachable {
  const atoms = normal.predicates.map(({ arity }) => new Relation(arity));
  const actions = normal.schemas.map(({ arity }) => new Relation(arity));
  const tuple = new Int32Array(
    [...atoms, ...actions].reduce((most, { tuples }) => Math.max(most, tuples.width), 0),
  );
  for (const { predicate, terms } of task.problem.init) {
    for (let i = 0; i < terms.length; i++) tuple[i] = idOf(normal.objectIds, terms[i]);
    atoms[idOf(normal.predicateIds, predicate)].tuples.add(tuple);
  }
  const initialCounts = atoms.map(({ tuples }) => tuples.size);
  const reachable = { atoms, initialCounts, actions };
  runToFixpoint(rulesOf(normal, reachable), tuple, budget, () => checkSize(normal, reachable));
  return reachable;
}

function rulesOf(normal: NormalTask, { atoms, actions }: Reachable): Rule[] {
  const rules: Rule[] = [];
  const addRules = (heads: Head[], ranges: readonly Range[], given: Body, formula: Formula): void => {
    for (const body of relax(formula, normal, atoms))
      rules.push(new Rule(heads, ranges, conjoin(given, body)));
  };
  normal.schemas.forEach((schema, id) => {
    const slots = Array.from({ length: schema.arity }, (_, slot) => slot);
    const action = { relation: actions[id], args: slots.map((slot) => ~slot) };
    schema.effects.forEach((group, position) => {
      const adds = group.literals.filter(({ negated }) => !negated);
      const heads = adds.map(({ predicate, args }) => ({ relation: atoms[predicate], args }));
      if (position === 0)
        addRules([action, ...heads], schema.ranges, { ...EMPTY_BODY, slots }, schema.precondition);
      else if (heads.length > 0) {
        const given = { slots: [...slots, ...group.slots], patterns: [action], filters: [] };
        addRules(heads, schema.ranges, given, group.condition);
      }
    });
  });
  for (const { predicate, ranges, body } of normal.derivations) {
    const slots = Array.from({ length: normal.predicates[predicate].arity }, (_, slot) => slot);
    addRules(
      [{ relation: atoms[predicate], args: slots.map((slot) => ~slot) }],
      ranges,
      { ...EMPTY_BODY, slots },
      body,
    );
  }
  return rules;
}

/** Bodies of which at least one holds wherever the formula does. */
function relax(formula: Formula, normal: NormalTask, atoms: readonly Relation[]): Body[] {
  const slots: number[] = [];
  const patterns: Head[] = [];
  const filters: Filter[] = [];
  let bodies: Body[] = [{ slots, patterns, filters }];
  const disjunctions: (readonly Formula[])[] = [];
  const collect = (part: Formula): void => {
    if (part.kind === 'and') part.parts.forEach(collect);
    else if (part.kind === 'or') disjunctions.push(part.parts);
    else if (part.kind === 'equal')
      filters.push({ relation: undefined, args: part.args, negated: part.negated });
    else if (part.kind === 'exists' && slots.length < MAX_EXTRA_VARIABLES) {
      slots.push(...part.slots);
      collect(part.body);
    } else if (part.kind === 'literal') {
      const relation = atoms[part.predicate];
      if (!part.negated) patterns.push({ relation, args: part.args });
      else if (normal.predicates[part.predicate].role === 'static')
        filters.push({ relation, args: part.args, negated: true });
    }
  };
  collect(formula);
  for (const parts of disjunctions) {
    const choices = parts.flatMap((part) => relax(part, normal, atoms));
    const isFree = choices.some((choice) => choice.patterns.length + choice.filters.length === 0);
    if (isFree || bodies.length * choices.length > MAX_BODIES) continue;
    bodies = bodies.flatMap((body) => choices.map((choice) => conjoin(body, choice)));
  }
  return bodies;
}

/** Existential variables multiply a join's solutions without adding heads, so only the first few take part. */
const MAX_EXTRA_VARIABLES = 3;

function conjoin(a: Body, b: Body): Body {
  return {
    slots: [...a.slots, ...b.slots],
    patterns: [...a.patterns, ...b.patterns],
    filters: [...a.filters, ...b.filters],
  };
}

function runToFixpoint(rules: Rule[], tuple: Int32Array, budget: Budget, checkSize: () => void): void {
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
      if ((++solutions & 0xffff) === 0) checkSize();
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
class Rule {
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

function checkSize(normal: NormalTask, { atoms, actions }: Reachable): void {
  if (totalSize(actions) > MAX_GROUND_ACTIONS) {
    const worst = largest(actions);
    throw tooManyActions(normal.schemas[worst], actions[worst].tuples.size);
  }
  if (totalSize(atoms) > MAX_ATOMS) {
    const worst = largest(atoms);
    const culprit = `\`${normal.predicates[worst].name}\` alone has at least ${withCommas(atoms[worst].tuples.size)}`;
    throw new LimitReached(
      'size',
      `The task has more than ${withCommas(MAX_ATOMS)} reachable atoms, which is the limit: ${culprit}.`,
    );
  }
}

function tooManyActions({ name, arity, ranges }: Schema, count: number): LimitReached {
  const possible = ranges.slice(0, arity).reduce((product, { objects }) => product * objects.length, 1);
  const message =
    `The task has more than ${withCommas(MAX_GROUND_ACTIONS)} ground actions, which is the limit: \`${name}\` alone has at ` +
    `least ${withCommas(count)}, of the ${withCommas(possible)} that its types allow. Give it fewer parameters, narrower ` +
    'types, or a static precondition that ties its parameters together.';
  return new LimitReached('size', message, name);
}

function totalSize(relations: readonly Relation[]): number {
  return relations.reduce((sum, { tuples }) => sum + tuples.size, 0);
}

function largest(relations: readonly Relation[]): number {
  return relations.reduce((best, { tuples }, i) => (tuples.size > relations[best].tuples.size ? i : best), 0);
}
