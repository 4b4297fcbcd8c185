import { type Argument, type LiftedComparison, substitute } from '../normal-form';
import type { NormalFunction } from '../numbers/functions';
import { comparesSo } from '../numbers/numbers';
import { initialValueOf, tupleFor } from '../numbers/terms';
import type { Relation } from './relation';

/** A test that a join makes as soon as `args` are bound. */
export interface Filter {
  readonly args: readonly Argument[];
  passes(binding: Int32Array): boolean;
}

export function equalityFilter(args: readonly Argument[], negated: boolean): Filter {
  const [a, b] = args;
  return { args, passes: (binding) => ((a < 0 ? binding[~a] : a) === (b < 0 ? binding[~b] : b)) !== negated };
}

export function absenceFilter({ tuples }: Relation, args: readonly Argument[]): Filter {
  const tuple = new Int32Array(args.length);
  return { args, passes: (binding) => tuples.find(substitute(args, binding, tuple)) < 0 };
}

/** For a comparison of functions that never change. */
export function comparisonFilter(
  { comparator, left, right, args }: LiftedComparison,
  functions: readonly NormalFunction[],
): Filter {
  const tuple = tupleFor(functions);
  const passes = (binding: Int32Array): boolean =>
    comparesSo(
      comparator,
      initialValueOf(left, functions, binding, tuple),
      initialValueOf(right, functions, binding, tuple),
    );
  return { args, passes };
}
