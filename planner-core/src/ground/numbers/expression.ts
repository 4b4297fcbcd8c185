import { calculate } from '../../model/arithmetic';
import type { ArithmeticOperator } from '../../model/task';

/** An expression over a task's variables. What never changes has been folded into plain numbers. */
export type GroundExpression = number | Variable | Calculation;

/** A function term, such as `(fuel van)`, whose value is part of the state. */
interface Variable {
  readonly variable: number;
}

interface Calculation {
  readonly operator: ArithmeticOperator;
  readonly left: GroundExpression;
  readonly right: GroundExpression;
}

/** NaN if it reads an undefined value or divides by zero. */
export function evaluate(expression: GroundExpression, values: Float64Array): number {
  if (typeof expression === 'number') return expression;
  if ('variable' in expression) return values[expression.variable];
  const { operator, left, right } = expression;
  return calculate(operator, evaluate(left, values), evaluate(right, values));
}

/** Works the result out where it is the same in every state. */
export function calculation(
  operator: ArithmeticOperator,
  left: GroundExpression,
  right: GroundExpression,
): GroundExpression {
  if (typeof left === 'number' && typeof right === 'number') return calculate(operator, left, right);
  if (Number.isNaN(left) || Number.isNaN(right) || (operator === '/' && right === 0)) return NaN;
  return { operator, left, right };
}

/** Each once. */
export function variablesOf(...expressions: GroundExpression[]): number[] {
  const variables = new Set<number>();
  const collect = (part: GroundExpression): void => {
    if (typeof part === 'number') return;
    if ('variable' in part) return void variables.add(part.variable);
    collect(part.left);
    collect(part.right);
  };
  expressions.forEach(collect);
  return [...variables];
}

export function replaceVariables(
  expression: GroundExpression,
  replace: (variable: number) => GroundExpression,
): GroundExpression {
  if (typeof expression === 'number') return expression;
  if ('variable' in expression) return replace(expression.variable);
  const { operator, left, right } = expression;
  return calculation(operator, replaceVariables(left, replace), replaceVariables(right, replace));
}

export function spellGroundExpression(
  expression: GroundExpression,
  nameOf: (variable: number) => string,
): string {
  if (typeof expression === 'number') return String(expression);
  if ('variable' in expression) return nameOf(expression.variable);
  const { operator, left, right } = expression;
  return `(${operator} ${spellGroundExpression(left, nameOf)} ${spellGroundExpression(right, nameOf)})`;
}
