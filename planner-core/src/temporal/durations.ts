import { calculation, evaluate, type GroundExpression } from '../ground/numbers/expression';
import type { Numbers } from '../ground/numbers/numbers';
import { type Binding, valuesOf } from '../model/binding';
import { type Comparator, type DurationConstraint, type Expression, spell, type Task } from '../model/task';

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

/** Grounds the bounds of durations over the variables of a ground task. */
export class DurationGrounder {
  private readonly variables = new Map<string, number>();

  constructor(
    private readonly task: Task,
    numbers: Numbers | undefined,
  ) {
    numbers?.initial.forEach((_, variable) => this.variables.set(numbers.variableName(variable), variable));
  }

  bounds(constraints: readonly DurationConstraint[], binding: Binding): DurationBound[] {
    return constraints.map(({ comparator, value }) => ({ comparator, value: this.ground(value, binding) }));
  }

  private ground(expression: Expression, binding: Binding): GroundExpression {
    if (expression.kind === 'number') return expression.value;
    if (expression.kind === 'function') {
      const name = spell(expression.name, valuesOf(expression.terms, binding));
      const variable = this.variables.get(name);
      return variable === undefined ? (this.task.problem.values.get(name) ?? NaN) : { variable };
    }
    if (expression.kind !== 'arithmetic') return NaN;
    const operands = expression.operands.map((operand) => this.ground(operand, binding));
    if (operands.length === 1) operands.unshift(0);
    return operands.reduce((left, right) => calculation(expression.operator, left, right));
  }
}
