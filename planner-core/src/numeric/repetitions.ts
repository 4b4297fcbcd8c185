import { evaluate } from '../ground/numbers/expression';
import { comparesSo, type GroundComparator } from '../ground/numbers/numbers';
import type { Achiever } from './achievers';

/** The achiever does not help in this state, but might in a later one. */
export const NOT_YET = 0;
/** The achiever leads away from the comparison. Some other must come first. */
export const WRONG_WAY = -1;

/** A quotient that should be whole may come out a little beside it. */
const WHOLE_MARGIN = 1e-9;

/** How often an achiever must be applied from these values, where its comparison is false and has this difference. */
export function repetitionsOf(
  { gain, result }: Achiever,
  comparator: GroundComparator,
  difference: number,
  values: Float64Array,
): number {
  const step = evaluate(gain, values);
  if (Number.isNaN(step)) {
    const after = evaluate(result, values);
    if (comparesSo(comparator, after, 0)) return 1;
    // Scaling, or an assignment that reads its own variable, may go on as it begins.
    return typeof result === 'number'
      ? NOT_YET
      : Math.max(NOT_YET, repetitionsAt(after - difference, comparator, difference));
  }
  if (Number.isNaN(difference)) return 1;
  const count = repetitionsAt(step, comparator, difference);
  return count === WRONG_WAY && typeof gain !== 'number' ? NOT_YET : count;
}

/** How many steps of one size close a difference. */
export function repetitionsAt(step: number, comparator: GroundComparator, difference: number): number {
  if (comparator === '!=') return Math.abs(step) > 0 ? 1 : WRONG_WAY;
  const wantsMore = comparator === '=' ? difference < 0 : comparator === '>' || comparator === '>=';
  if (!(wantsMore ? step > 0 : step < 0)) return WRONG_WAY;
  const count = Math.abs(difference / step);
  const isStrict = comparator === '<' || comparator === '>';
  return Math.max(1, isStrict ? Math.floor(count + WHOLE_MARGIN) + 1 : Math.ceil(count - WHOLE_MARGIN));
}
