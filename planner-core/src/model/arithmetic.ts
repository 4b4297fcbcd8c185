// The one meaning of numbers, for the planner and the validator alike. NaN stands for an undefined value.
import type { ArithmeticOperator, Assignment, Comparator } from './task';

/**
 * Two numbers are equal if they differ by less than this share of the larger, or of 1. The floor is for sums that
 * should cancel: 0.3 - 0.1 - 0.1 - 0.1 leaves a rounding error that is large beside 0.
 */
const ROUNDING = 1e-12;

/** Exact but for rounding: three tenths equal 0.3. It is false if either side is undefined. */
export function compare(comparator: Comparator, a: number, b: number): boolean {
  const isEqual = a === b || isRoundingApart(a, b);
  switch (comparator) {
    case '=':
      return isEqual;
    case '<':
      return a < b && !isEqual;
    case '>':
      return a > b && !isEqual;
    case '<=':
      return a < b || isEqual;
    case '>=':
      return a > b || isEqual;
  }
}

function isRoundingApart(a: number, b: number): boolean {
  const gap = Math.abs(a - b);
  // Whole numbers are held exactly, so however large they are, a gap between them is real.
  return (
    gap < ROUNDING * Math.max(1, Math.abs(a), Math.abs(b)) && !(Number.isInteger(a) && Number.isInteger(b))
  );
}

/** Longer sums and products are folded from the left, and `(- a)` is `0 - a`. Division by zero is undefined. */
export function calculate(operator: ArithmeticOperator, a: number, b: number): number {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return b === 0 ? NaN : a / b;
  }
}

/** The value of an `Arithmetic` expression whose operands have these values. */
export function calculateAll(operator: ArithmeticOperator, operands: readonly number[]): number {
  if (operands.length === 1) return calculate(operator, 0, operands[0]);
  return operands.reduce((a, b) => calculate(operator, a, b));
}

/** The value after a numeric effect. `increase` and `decrease` start an undefined value at 0, as real files expect. */
export function assign(operation: Assignment, old: number, amount: number): number {
  switch (operation) {
    case 'assign':
      return amount;
    case 'increase':
      return (Number.isNaN(old) ? 0 : old) + amount;
    case 'decrease':
      return (Number.isNaN(old) ? 0 : old) - amount;
    case 'scale-up':
      return old * amount;
    case 'scale-down':
      return calculate('/', old, amount);
  }
}
