import { OPPOSITE } from '../../ground/numbers/numbers';
import type { Grounding } from '../../ground/ground';
import { type Binding, valuesOf } from '../../model/binding';
import { type Comparison, type Expression, type FunctionTerm, spell, type Task } from '../../model/task';
import { canHold, combine, EVERYTHING, type Interval, point } from '../../numeric/interval';

/** The values that the model's expressions can ever have. Their variables must be bound. */
export class Ranges {
  constructor(
    private readonly task: Task,
    private readonly ground: Grounding,
    private readonly intervals: readonly Interval[],
  ) {}

  /** It is empty if the expression is never defined. */
  of(expression: Expression, binding: Binding): Interval {
    switch (expression.kind) {
      case 'number':
        return point(expression.value);
      case 'function': {
        const variable = this.ground.findVariable(expression.name, valuesOf(expression.terms, binding));
        if (variable < 0) return point(this.initialValueOf(expression, binding));
        return this.intervals.at(variable) ?? EVERYTHING;
      }
      case 'arithmetic': {
        const operands = expression.operands.map((operand) => this.of(operand, binding));
        if (operands.length === 1) operands.unshift(point(0));
        return operands.reduce((left, right) => combine(expression.operator, left, right));
      }
      default:
        return EVERYTHING;
    }
  }

  /** NaN where `:init` gives none. */
  initialValueOf({ name, terms }: FunctionTerm, binding: Binding): number {
    return this.task.problem.values.get(spell(name, valuesOf(terms, binding))) ?? NaN;
  }

  /** False only if no state in reach gives the comparison the wanted value. */
  allow({ comparator, left, right }: Comparison, binding: Binding, wanted: boolean): boolean {
    const sides = { left: { variable: 0 }, right: { variable: 1 }, holdsIfUndefined: false };
    return canHold({ ...sides, comparator: wanted ? comparator : OPPOSITE[comparator] }, [
      this.of(left, binding),
      this.of(right, binding),
    ]);
  }
}
