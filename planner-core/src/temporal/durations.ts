import { evaluate, type GroundExpression } from '../ground/numbers/expression';
import type { Comparator } from '../model/task';

/** A ground `(<= ?duration value)`. */
export interface DurationBound {
  readonly comparator: Comparator;
  readonly value: GroundExpression;
}

/** There is no such duration if `least` is above `most`. */
export interface DurationRange {
  readonly least: number;
  readonly most: number;
}

/** The durations that the bounds allow in a state. A strict bound is kept at a distance of `margin`. */
export function rangeOf(
  bounds: readonly DurationBound[],
  values: Float64Array,
  margin: number,
): DurationRange {
  let [least, most] = [0, Infinity];
  for (const { comparator, value } of bounds) {
    const limit = evaluate(value, values);
    if (comparator !== '<' && comparator !== '<=')
      least = Math.max(least, comparator === '>' ? limit + margin : limit);
    if (comparator !== '>' && comparator !== '>=')
      most = Math.min(most, comparator === '<' ? limit - margin : limit);
  }
  return { least, most };
}

export function isConstant({ value }: DurationBound): boolean {
  return typeof value === 'number';
}

/** A range that holds the durations of all states. */
export function widestRangeOf(bounds: readonly DurationBound[]): DurationRange {
  return rangeOf(bounds.filter(isConstant), new Float64Array(0), 0);
}
