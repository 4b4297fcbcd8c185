import type { GroundTask } from '../ground/ground-task';
import { calculation, variablesOf } from '../ground/numbers/expression';
import { type Linear, linearOf, times } from '../ground/numbers/linear';
import type { ComparisonFact } from '../ground/numbers/numbers';
import { combine, EVERYTHING, intersection, type Interval, isEmpty, point } from './interval';

/** A linear comparison, as "this is at least 0", or "above 0". */
interface Inequality {
  readonly linear: Linear;
  readonly isStrict: boolean;
}

/** A quotient that should be whole may come out a little beside it. */
const WHOLE_MARGIN = 1e-6;

/** What the comparisons among an operator's preconditions say of the variables when it is applied. */
export class Guards {
  private readonly byFact = new Map<number, { variables: number[]; inequalities: Inequality[] }>();
  private readonly isWhole: boolean[];

  constructor(private readonly task: GroundTask) {
    const { comparisons = [], initial = [], ofOperators = [], ofEffects = [] } = task.numbers ?? {};
    for (const comparison of comparisons) {
      const variables = variablesOf(comparison.left, comparison.right);
      this.byFact.set(comparison.fact, { variables, inequalities: inequalitiesOf(comparison) });
    }
    this.isWhole = Array.from(initial, (value) => Number.isInteger(value));
    for (const { variable, operation, amount } of [ofOperators, ofEffects].flat(2))
      this.isWhole[variable] &&= operation !== 'scale-down' && Number.isInteger(amount);
  }

  reads(operator: number, variable: number): boolean {
    return this.task.preconditions
      .of(operator)
      .some((fact) => this.byFact.get(fact)?.variables.includes(variable));
  }

  /** The values that the preconditions leave a variable, while the others are within their intervals. */
  limitsOf(operator: number, variable: number, intervals: readonly Interval[]): Interval {
    let limits = EVERYTHING;
    for (const fact of this.task.preconditions.of(operator)) {
      for (const inequality of this.byFact.get(fact)?.inequalities ?? [])
        limits = intersection(limits, this.solve(inequality, variable, intervals));
    }
    return limits;
  }

  private solve(
    { linear, isStrict }: Inequality,
    variable: number,
    intervals: readonly Interval[],
  ): Interval {
    const weight = linear.weights.get(variable);
    if (weight === undefined) return EVERYTHING;
    let rest = point(linear.constant);
    for (const [other, its] of linear.weights)
      if (other !== variable) rest = combine('+', rest, combine('*', point(its), intervals[other]));
    if (isEmpty(rest)) return rest;
    // This bounds the variable from above, or its negative if the weight is positive.
    let most = rest.high / Math.abs(weight);
    if (this.isWhole[variable])
      most = isStrict && Number.isInteger(most) ? most - 1 : Math.floor(most + WHOLE_MARGIN);
    return weight < 0 ? { low: -Infinity, high: most } : { low: 0 - most, high: Infinity };
  }
}

function inequalitiesOf({ comparator, left, right, holdsIfUndefined }: ComparisonFact): Inequality[] {
  const linear = linearOf(calculation('-', left, right));
  if (!linear || holdsIfUndefined || comparator === '!=') return [];
  const isStrict = !comparator.endsWith('=');
  const signs = comparator === '=' ? [1, -1] : comparator.startsWith('>') ? [1] : [-1];
  return signs.map((sign) => ({ linear: times(linear, sign), isStrict }));
}
