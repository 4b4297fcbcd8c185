import { type Budget, LimitReached } from '../../budget';
import type { Task } from '../../model/task';
import { type Body, type Head, Rule, runToFixpoint } from './datalog';
import { absenceFilter, comparisonFilter, equalityFilter, type Filter } from './filters';
import { blameLargest, checkSize } from '../limits';
import { type Formula, idOf, type LiftedLiteral, type NormalTask, type Range } from '../normal-form';
import { Relation } from './relation';

/** The atoms and actions that can be reached when deletes and changing numbers are ignored, and perhaps a few more. */
export interface Reachable {
  /** By predicate. The atoms of `:init` come first. */
  readonly atoms: readonly Relation[];
  readonly initialCounts: readonly number[];
  /** By schema. */
  readonly actions: readonly Relation[];
  /** By function: the arguments of the terms that those actions change. */
  readonly changed: readonly Relation[];
}

/** A disjunction that would split a rule into more than this is taken as true. */
const MAX_BODIES = 32;

/** Existential variables multiply a join's solutions without adding heads, so only the first few take part. */
const MAX_EXTRA_VARIABLES = 3;

/** Computes the fixpoint of the task's Datalog relaxation. */
export function findReachable(task: Task, normal: NormalTask, budget: Budget): Reachable {
  const atoms = normal.predicates.map(({ arity }) => new Relation(arity));
  const actions = normal.schemas.map(({ arity }) => new Relation(arity));
  const changed = normal.functions.map(({ initialTerms }) => new Relation(initialTerms.width));
  const tuple = new Int32Array(
    [...atoms, ...actions, ...changed].reduce((most, { tuples }) => Math.max(most, tuples.width), 0),
  );
  for (const { predicate, terms } of task.problem.init) {
    for (let i = 0; i < terms.length; i++) tuple[i] = idOf(normal.objectIds, terms[i]);
    atoms[idOf(normal.predicateIds, predicate)].tuples.add(tuple);
  }
  const initialCounts = atoms.map(({ tuples }) => tuples.size);
  const reachable = { atoms, initialCounts, actions, changed };
  try {
    runToFixpoint(rulesOf(normal, reachable), tuple, budget, (rule) =>
      checkSize(normal, atoms, actions, rule, budget),
    );
  } catch (error) {
    throw error instanceof LimitReached && error.kind !== 'size'
      ? blameLargest(error, normal, actions)
      : error;
  }
  return reachable;
}

function rulesOf(normal: NormalTask, { atoms, actions, changed }: Reachable): Rule[] {
  const rules: Rule[] = [];
  const bare = atoms.map((relation): Head => ({ relation, args: [] }));
  const atomOf = ({ predicate, args }: LiftedLiteral): Head =>
    args.length === 0 ? bare[predicate] : { relation: atoms[predicate], args };
  const addRules = (heads: Head[], ranges: readonly Range[], given: Body, formula: Formula): void => {
    for (const body of relax(formula, normal, atomOf))
      rules.push(new Rule(heads, ranges, conjoin(given, withoutIdleSlots(body, ranges))));
  };
  normal.schemas.forEach((schema, id) => {
    const slots = slotsUpTo(schema.arity);
    const action = { relation: actions[id], args: slots.map((slot) => ~slot) };
    schema.effects.forEach((group, position) => {
      const adds = group.literals.filter(({ negated }) => !negated);
      const heads = adds.map(atomOf);
      for (const { target } of group.updates)
        heads.push({ relation: changed[target.function], args: target.args });
      if (position === 0) addRules([action, ...heads], schema.ranges, binding(slots), schema.precondition);
      else if (heads.length > 0) {
        const given = { slots: [...slots, ...group.slots], patterns: [action], filters: [] };
        addRules(heads, schema.ranges, given, group.condition);
      }
    });
  });
  for (const { predicate, ranges, body } of normal.derivations) {
    const slots = slotsUpTo(normal.predicates[predicate].arity);
    addRules(
      [{ relation: atoms[predicate], args: slots.map((slot) => ~slot) }],
      ranges,
      binding(slots),
      body,
    );
  }
  return rules;
}

function slotsUpTo(count: number): number[] {
  const slots: number[] = [];
  while (slots.length < count) slots.push(slots.length);
  return slots;
}

/** A body that only gives its variables their values. */
function binding(slots: readonly number[]): Body {
  return { slots, patterns: [], filters: [] };
}

/** Bodies of which at least one holds wherever the formula does. */
function relax(formula: Formula, normal: NormalTask, atomOf: (literal: LiftedLiteral) => Head): Body[] {
  const slots: number[] = [];
  const patterns: Head[] = [];
  const filters: Filter[] = [];
  let bodies: Body[] = [{ slots, patterns, filters }];
  const disjunctions: (readonly Formula[])[] = [];
  const collect = (part: Formula): void => {
    if (part.kind === 'and') part.parts.forEach(collect);
    else if (part.kind === 'or') disjunctions.push(part.parts);
    else if (part.kind === 'equal') filters.push(equalityFilter(part.args, part.negated));
    else if (part.kind === 'compare' && part.isStatic) filters.push(comparisonFilter(part, normal.functions));
    else if (part.kind === 'exists' && slots.length < MAX_EXTRA_VARIABLES) {
      slots.push(...part.slots);
      collect(part.body);
    } else if (part.kind === 'literal') {
      if (!part.negated) patterns.push(atomOf(part));
      else if (normal.predicates[part.predicate].role === 'static')
        filters.push(absenceFilter(atomOf(part).relation, part.args));
    }
  };
  collect(formula);
  for (const parts of disjunctions) {
    const choices = parts.flatMap((part) => relax(part, normal, atomOf));
    const isFree = choices.some((choice) => choice.patterns.length + choice.filters.length === 0);
    if (isFree || bodies.length * choices.length > MAX_BODIES) continue;
    bodies = bodies.flatMap((body) => choices.map((choice) => conjoin(body, choice)));
  }
  return bodies;
}

/** A variable that nothing tests would only repeat each solution, unless it has no value at all. */
function withoutIdleSlots(body: Body, ranges: readonly Range[]): Body {
  if (body.slots.length === 0) return body;
  const tested = new Set([...body.patterns, ...body.filters].flatMap(({ args }) => args));
  return {
    ...body,
    slots: body.slots.filter((slot) => tested.has(~slot) || ranges[slot].objects.length === 0),
  };
}

function conjoin(a: Body, b: Body): Body {
  if (a.slots.length + a.patterns.length + a.filters.length === 0) return b;
  return {
    slots: [...a.slots, ...b.slots],
    patterns: [...a.patterns, ...b.patterns],
    filters: [...a.filters, ...b.filters],
  };
}
