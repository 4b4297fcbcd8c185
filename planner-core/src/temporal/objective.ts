import { calculateAll } from '../model/arithmetic';
import { type Expression, type Metric, spell, type Task } from '../model/task';
import { measureBehind, type Objective } from '../plan/objective';
import { Statics } from './snap/statics';

/** An objective as the temporal searches see it: a weighted sum to minimise. The validator has the last word on values. */
export interface TemporalObjective {
  readonly perTime: number;
  readonly perAction: number;
  /** What is left of the problem's metric when `total-time` is 0. It is ground with the task. */
  readonly metric?: Metric;
  /** Whether the sum is the objective itself. It is a guess where the metric does more with `total-time` than weigh it. */
  readonly isExact: boolean;
}

export const MAKESPAN: TemporalObjective = { perTime: 1, perAction: 0, isExact: true };

export function temporalObjectiveOf(task: Task, objective: Objective): TemporalObjective {
  const { metric } = task.problem;
  const measure = measureBehind(task, objective);
  if (measure === 'actions') return { perTime: 0, perAction: 1, isExact: true };
  if (measure !== 'metric' || !metric) return MAKESPAN;
  const valueAt = (time: number): number => initialValueOf(withTime(metric.expression, time), task);
  const slope = (metric.direction === 'minimize' ? 1 : -1) * (valueAt(2) - valueAt(1));
  return {
    perTime: slope > 0 ? slope : 0,
    perAction: 0,
    metric: { ...metric, expression: withTime(metric.expression, 0) },
    isExact: slope >= 0 && weighsTime(metric.expression, new Statics(task)),
  };
}

function withTime(expression: Expression, value: number): Expression {
  if (expression.kind === 'total-time') return { ...expression, kind: 'number', value };
  if (expression.kind !== 'arithmetic') return expression;
  return { ...expression, operands: expression.operands.map((operand) => withTime(operand, value)) };
}

function initialValueOf(expression: Expression, task: Task): number {
  if (expression.kind === 'number') return expression.value;
  if (expression.kind === 'function')
    return task.problem.values.get(spell(expression.name, expression.terms)) ?? 0;
  if (expression.kind !== 'arithmetic') return NaN;
  return calculateAll(
    expression.operator,
    expression.operands.map((operand) => initialValueOf(operand, task)),
  );
}

/** Whether the expression is a constant times `total-time`, plus something without it. */
function weighsTime(expression: Expression, statics: Statics): boolean {
  if (expression.kind !== 'arithmetic' || !readsTime(expression)) return true;
  const { operator, operands } = expression;
  if (!operands.every((operand) => weighsTime(operand, statics))) return false;
  if (operator === '+' || operator === '-') return true;
  const timed = operator === '/' ? operands[0] : operands.find(readsTime);
  return operands.every((operand) => operand === timed || (!readsTime(operand) && statics.isStatic(operand)));
}

function readsTime(expression: Expression): boolean {
  return (
    expression.kind === 'total-time' ||
    (expression.kind === 'arithmetic' && expression.operands.some(readsTime))
  );
}
