import { calculation, type GroundExpression } from '../ground/numbers/expression';
import { comparesSo, type GroundComparison, type Update } from '../ground/numbers/numbers';
import type { ArithmeticOperator } from '../model/task';

/** The values that a number may have, both ends included. It is empty while the number can only be undefined. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

export const EMPTY: Interval = { low: Infinity, high: -Infinity };
export const EVERYTHING: Interval = { low: -Infinity, high: Infinity };

/** The ends of an interval are not rounded as the values of a real plan are, so they get this much doubt. */
const DRIFT = 1e-9;

export function point(value: number): Interval {
  return Number.isNaN(value) ? EMPTY : { low: value, high: value };
}

export function isEmpty({ low, high }: Interval): boolean {
  return low > high;
}

export function areSame(a: Interval, b: Interval): boolean {
  return a.low === b.low && a.high === b.high;
}

/** The least interval that holds both. */
export function hull(a: Interval, b: Interval): Interval {
  return { low: Math.min(a.low, b.low), high: Math.max(a.high, b.high) };
}

export function intersection(a: Interval, b: Interval): Interval {
  const common = { low: Math.max(a.low, b.low), high: Math.min(a.high, b.high) };
  return isEmpty(common) ? EMPTY : common;
}

/** Holds every defined value that the expression has while each variable stays within its interval. */
export function intervalOf(expression: GroundExpression, intervals: readonly Interval[]): Interval {
  if (typeof expression === 'number') return point(expression);
  if ('variable' in expression) return intervals[expression.variable];
  const { operator, left, right } = expression;
  return combine(operator, intervalOf(left, intervals), intervalOf(right, intervals));
}

export function combine(operator: ArithmeticOperator, a: Interval, b: Interval): Interval {
  if (isEmpty(a) || isEmpty(b)) return EMPTY;
  switch (operator) {
    case '+':
      return spanning(a.low + b.low, a.high + b.high);
    case '-':
      return spanning(a.low - b.high, a.high - b.low);
    case '*':
      // An infinite end is never reached, so 0 times it is 0.
      return spanning(a.low * b.low || 0, a.low * b.high || 0, a.high * b.low || 0, a.high * b.high || 0);
    case '/':
      if (b.low === 0 && b.high === 0) return EMPTY;
      if (b.low <= 0 && b.high >= 0) return EVERYTHING;
      return spanning(a.low / b.low, a.low / b.high, a.high / b.low, a.high / b.high);
  }
}

function spanning(...ends: number[]): Interval {
  return ends.some(Number.isNaN) ? EVERYTHING : { low: Math.min(...ends), high: Math.max(...ends) };
}

/** False only if no values within the intervals make the comparison true. */
export function canHold(comparison: GroundComparison, intervals: readonly Interval[]): boolean {
  if (comparison.holdsIfUndefined) return true;
  const a = intervalOf(comparison.left, intervals);
  const b = intervalOf(comparison.right, intervals);
  if (isEmpty(a) || isEmpty(b)) return false;
  switch (comparison.comparator) {
    case '>':
      return comparesSo('>', a.high, b.low);
    case '<':
      return comparesSo('<', a.low, b.high);
    case '!=':
      return comparesSo('>', a.high, b.low) || comparesSo('<', a.low, b.high);
    case '>=':
      return mayReach(a.high, b.low);
    case '<=':
      return mayReach(b.high, a.low);
    case '=':
      return mayReach(a.high, b.low) && mayReach(b.high, a.low);
  }
}

function mayReach(high: number, low: number): boolean {
  const areExact = Number.isInteger(high) && Number.isInteger(low);
  return high >= low || (!areExact && low - high <= DRIFT * Math.max(1, Math.abs(low)));
}

/** What an increase or a decrease adds to its variable. */
export function shiftOf({ operation, amount }: Update): GroundExpression {
  return operation === 'increase' ? amount : calculation('-', 0, amount);
}

/** The value that any other update gives its variable. */
export function resultOf({ variable, operation, amount }: Update): GroundExpression {
  return operation === 'assign'
    ? amount
    : calculation(operation === 'scale-up' ? '*' : '/', { variable }, amount);
}
