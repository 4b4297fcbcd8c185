import { calculateAll } from '../../model/arithmetic';
import type { ArithmeticOperator } from '../../model/task';

/**
 * A ground expression. A fluent is a function term that something changes, known by its number.
 * All other terms are filled in, with NaN for one that has no value.
 */
export type Quantity =
  | number
  | { readonly fluent: number }
  | { readonly operator: ArithmeticOperator; readonly operands: readonly Quantity[] };

/** `numbers` are the values of the fluents. The result is NaN where it is undefined. */
export function amountOf(quantity: Quantity, numbers: readonly number[]): number {
  if (typeof quantity === 'number') return quantity;
  if ('fluent' in quantity) return numbers[quantity.fluent];
  return calculateAll(
    quantity.operator,
    quantity.operands.map((operand) => amountOf(operand, numbers)),
  );
}

export function fluentsIn(quantity: Quantity, found = new Set<number>()): Set<number> {
  if (typeof quantity === 'number') return found;
  if ('fluent' in quantity) return found.add(quantity.fluent);
  for (const operand of quantity.operands) fluentsIn(operand, found);
  return found;
}

/** Sums of decimals pick up binary noise: 0.1 + 0.2 is to read 0.3, and that less 0.3 is to read 0. */
export function withoutNoise(value: number): number {
  // Adding 0 turns -0 into 0.
  if (Number.isInteger(value)) return value + 0;
  return Number(Math.abs(value) < 1 ? value.toFixed(12) : value.toPrecision(13)) + 0;
}
