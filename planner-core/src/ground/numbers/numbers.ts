import type { IdLists } from '../../collections/id-lists';
import { compare } from '../../model/arithmetic';
import type { Assignment, Comparator } from '../../model/task';
import { evaluate, type GroundExpression, spellGroundExpression, variablesOf } from './expression';

/**
 * The numeric part of a ground task. Conditions stay sets of facts, since each comparison is a fact.
 *
 * Whatever an operator needs of its numeric effects is among its preconditions too: that their amounts are
 * defined, and that no two of them conflict.
 */
export interface Numbers {
  /** Each variable's value at the start, or NaN where it has none. */
  readonly initial: Float64Array;
  readonly comparisons: readonly ComparisonFact[];
  /** The numeric effects of each operator, and of each conditional effect. */
  readonly ofOperators: readonly (readonly Update[])[];
  readonly ofEffects: readonly (readonly Update[])[];
  /** `(fuel van)`. */
  variableName(variable: number): string;
}

/** `!=` is what `(not (= a b))` becomes. */
export type GroundComparator = Comparator | '!=';

export interface GroundComparison {
  readonly comparator: GroundComparator;
  readonly left: GroundExpression;
  readonly right: GroundExpression;
  /**
   * Where a side is undefined, a comparison and its negation are both false. The exception is a fact that stands for
   * "that comparison is not true", as the case in which a conditional effect does not fire does.
   */
  readonly holdsIfUndefined: boolean;
}

export interface ComparisonFact extends GroundComparison {
  readonly fact: number;
}

/** A ground numeric effect. All amounts of an operator are read before any variable changes. */
export interface Update {
  readonly variable: number;
  readonly operation: Assignment;
  readonly amount: GroundExpression;
}

export const NO_UPDATES: readonly Update[] = [];

/** The comparator that holds of two defined numbers exactly when the given one does not. */
export const OPPOSITE: Readonly<Record<GroundComparator, GroundComparator>> = {
  '<': '>=',
  '<=': '>',
  '=': '!=',
  '!=': '=',
  '>=': '<',
  '>': '<=',
};

export function holds(comparison: GroundComparison, values: Float64Array): boolean {
  const a = evaluate(comparison.left, values);
  const b = evaluate(comparison.right, values);
  if (Number.isNaN(a) || Number.isNaN(b)) return comparison.holdsIfUndefined;
  return comparesSo(comparison.comparator, a, b);
}

/** False if either number is undefined. */
export function comparesSo(comparator: GroundComparator, a: number, b: number): boolean {
  return comparator === '!=' ? compare('<', a, b) || compare('>', a, b) : compare(comparator, a, b);
}

export function spellComparison(comparison: GroundComparison, nameOf: (variable: number) => string): string {
  const { comparator, left, right, holdsIfUndefined } = comparison;
  const sides = [left, right].map((side) => spellGroundExpression(side, nameOf)).join(' ');
  if (comparator !== '!=' && !holdsIfUndefined) return `(${comparator} ${sides})`;
  return comparator === '=' ? `(= ${sides})` : `(not (${OPPOSITE[comparator]} ${sides}))`;
}

/** Increases and decreases of one variable add up, in any order. Any other two updates of it conflict. */
export function isAdditive({ operation }: Pick<Update, 'operation'>): boolean {
  return operation === 'increase' || operation === 'decrease';
}

/** Gives the variables that an operator reads in its preconditions and in the amounts of its own updates. */
export function variablesReadBy(task: {
  preconditions: IdLists;
  numbers?: Numbers;
}): (operator: number) => number[] {
  const { preconditions, numbers } = task;
  const byFact = new Map(
    numbers?.comparisons.map(({ fact, left, right }) => [fact, variablesOf(left, right)]),
  );
  return (operator) => [
    ...preconditions.of(operator).flatMap((fact) => byFact.get(fact) ?? []),
    ...variablesOf(...(numbers?.ofOperators[operator] ?? []).map(({ amount }) => amount)),
  ];
}
