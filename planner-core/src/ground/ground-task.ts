import type { IdLists } from '../collections/id-lists';
import type { Features } from './features';
import type { GroundMetric } from './numbers/metric';
import type { Numbers } from './numbers/numbers';

/**
 * A task in integers. Every condition is a set of facts: a negated atom or a comparison is a fact of its own,
 * and a formula is either split into several operators or named by a derived fact.
 */
export interface GroundTask extends Operators {
  readonly factCount: number;
  readonly operatorCount: number;
  /** The facts that hold at the start, negated ones, derived ones and comparisons included. */
  readonly init: readonly number[];
  /** The goal holds when all facts of any one of these do. With none, it never holds. */
  readonly goals: readonly (readonly number[])[];
  /**
   * Where conditional effects were compiled away: each operator's preconditions without those that only
   * select its effects.
   */
  readonly ownPreconditions?: IdLists;
  readonly effects: ConditionalEffects;
  readonly axioms: Axioms;
  /** A `FactKind` for each fact. */
  readonly kinds: Uint8Array;
  /** For each fact, its negation, or -1 where no condition asks for that. It is -1 for every comparison. */
  readonly opposites: Int32Array;
  /** Without `adl`, no operator has a conditional effect, and no operator or goal needs a derived fact. */
  readonly features: Features;
  /** Present exactly if the task has the feature `numbers`. */
  readonly numbers?: Numbers;
  /** Present if the problem has one, and grounding was asked for it. */
  readonly metric?: GroundMetric;
  /** `(on a b)`, `(not (on a b))` or `(>= (fuel van) 12)`. */
  factName(fact: number): string;
  /** `(stack a b)`. The operators that one action was split into share its name. */
  operatorName(operator: number): string;
}

export interface Operators {
  readonly preconditions: IdLists;
  readonly adds: IdLists;
  /** As written: a fact that is also added is listed, since it keeps other actions out of the step. */
  readonly deletes: IdLists;
}

/** `preconditions` holds each effect's own condition. */
interface ConditionalEffects extends Operators {
  /** Operator `o` has the effects from `firstOf[o]` up to `firstOf[o + 1]`. */
  readonly firstOf: Int32Array;
  readonly owners: Int32Array;
}

/** Rules for derived facts, lower strata first. */
export interface Axioms {
  readonly heads: Int32Array;
  readonly bodies: IdLists;
  readonly strata: Int32Array;
}

export const FactKind = { basic: 0, negated: 1, derived: 2, negatedDerived: 3, comparison: 4 } as const;

/**
 * Whether facts of this kind come true with no effect or axiom that gives them. What reasons about facts alone, as
 * the planning graph does, must take them to be possible after any step, and beside any other fact.
 */
export function hasNoAchiever(kind: number): boolean {
  return kind === FactKind.negatedDerived || kind === FactKind.comparison;
}

/** Whether two operators may share a step, as far as facts go: neither deletes what the other needs or adds. */
export function areIndependent({ preconditions, adds, deletes }: Operators, a: number, b: number): boolean {
  return !(
    deletes.meets(a, preconditions, b) ||
    deletes.meets(b, preconditions, a) ||
    deletes.meets(a, adds, b) ||
    deletes.meets(b, adds, a)
  );
}

/** A parallel plan over operators. */
export type GroundPlan = readonly (readonly number[])[];

/** `ConditionalEffects.firstOf`, from the effects' owners in rising order. */
export function firstsOf(owners: Int32Array, operatorCount: number): Int32Array {
  const firsts = new Int32Array(operatorCount + 1);
  if (owners.length === 0) return firsts;
  for (const owner of owners) firsts[owner + 1]++;
  for (let operator = 0; operator < operatorCount; operator++) firsts[operator + 1] += firsts[operator];
  return firsts;
}
