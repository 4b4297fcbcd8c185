import { compare } from '../model/arithmetic';
import type { Task } from '../model/task';
import type { Measures } from './plan';

export type ObjectiveKind = keyof Measures;

/** What makes one plan better than another. */
export interface Objective {
  readonly kind: ObjectiveKind;
  readonly direction: 'minimize' | 'maximize';
}

/** How one plan does by an objective: the `objective` field of a result. */
export interface ObjectiveValue extends Objective {
  readonly value: number;
  /** No plan does better. `null` where nothing is proved. */
  readonly bound: number | null;
  readonly optimal: boolean;
}

/** A valid plan's figures, as results and verdicts give them. */
export interface Valuation {
  readonly objective: ObjectiveValue;
  readonly measures: Measures;
  /** What people call the problem's metric: "cost", "makespan", "fuel-used", or just "metric". */
  readonly metricName?: string;
}

/** For each measure, a value that no plan gets below. */
export type LowerBounds = Partial<Record<ObjectiveKind, number>>;

/** The objective that was asked for. `auto` is the problem's metric, else the plan's length. */
export function objectiveOf(task: Task, asked: ObjectiveKind | 'auto' = 'auto'): Objective {
  const { metric } = task.problem;
  if (metric && (asked === 'auto' || asked === 'metric'))
    return { kind: 'metric', direction: metric.direction };
  return { kind: asked === 'auto' ? lengthOf(task) : asked, direction: 'minimize' };
}

/** What a plan's length is measured in. */
export function lengthOf({ domain, problem }: Task): 'steps' | 'makespan' {
  return domain.durativeActions.length > 0 || problem.timedLiterals.length > 0 ? 'makespan' : 'steps';
}

/** Why the task's plans have no such measure, if they have none. */
export function whyUnmeasurable(task: Task, kind: ObjectiveKind): string | undefined {
  if (kind === 'metric' && !task.problem.metric) return 'the problem has no `:metric`';
  if (kind === 'makespan' && lengthOf(task) === 'steps') return 'the domain has no durative actions';
  if (kind === 'steps' && lengthOf(task) === 'makespan') return 'its actions take time, and form no steps';
  return undefined;
}

/** The measure that an objective comes down to: `(total-time)` is the makespan or, without one, the number of actions. */
export function measureBehind(task: Task, { kind, direction }: Objective): ObjectiveKind {
  const isTotalTime = kind === 'metric' && task.problem.metric?.expression.kind === 'total-time';
  if (!isTotalTime || direction === 'maximize') return kind;
  return lengthOf(task) === 'makespan' ? 'makespan' : 'actions';
}

/** A plan that leaves the metric without a value is valued by its length. */
export function valuationOf(
  task: Task,
  measures: Measures,
  asked: Objective = objectiveOf(task),
  bounds: LowerBounds = {},
): Valuation {
  const objective = measures[asked.kind] === undefined ? objectiveOf(task, lengthOf(task)) : asked;
  const bound = objective.direction === 'minimize' ? bounds[measureBehind(task, objective)] : undefined;
  const metricName = metricNameOf(task);
  return {
    objective: withBound(objective, measures[objective.kind] ?? 0, bound ?? null),
    measures,
    ...(metricName !== undefined && { metricName }),
  };
}

/** A bound that differs from the value only by rounding is given as that value. */
export function withBound(
  { kind, direction }: Objective,
  value: number,
  bound: number | null,
): ObjectiveValue {
  const optimal = bound !== null && compare('=', value, bound);
  return { kind, direction, value, bound: optimal ? value : bound, optimal };
}

/**
 * A bound on the makespan allows for any separation between events, however small, so few plans meet it. This is how
 * much of a plan's makespan is put down to separations, and is not worth more search: the usual 0.001 for each event, up to
 * a hundredth of the whole.
 */
export function negligibleTime({ actions, makespan = 0 }: Measures): number {
  return Math.min(2 * actions * 0.001, makespan / 100);
}

/** Whether the objective is the makespan, and only a negligible time lies between the plan and the bound. */
export function isAllButOptimal({ objective: { value, bound }, measures }: Valuation): boolean {
  return (
    bound !== null && value === measures.makespan && compare('<=', value - bound, negligibleTime(measures))
  );
}

/** By the objective, then by fewer steps (with durative actions, a shorter makespan), then by fewer actions. */
export function isBetterPlan(a: Valuation, b: Valuation): boolean {
  if (a.objective.kind !== b.objective.kind) return a.objective.kind === 'metric';
  const [ours, theirs] = [a, b].map(({ objective, measures }) => [
    objective.direction === 'minimize' ? objective.value : -objective.value,
    measures.makespan ?? measures.steps,
    measures.actions,
  ]);
  const first = ours.findIndex((value, i) => !compare('=', value, theirs[i]));
  return first >= 0 && ours[first] < theirs[first];
}

/** Whether a plan is no longer than another, and no worse by the problem's metric. */
export function isNoWorse(task: Task, a: Measures, b: Measures): boolean {
  const length = lengthOf(task);
  const asGood = task.problem.metric?.direction === 'maximize' ? '>=' : '<=';
  return (
    compare('<=', a[length] ?? 0, b[length] ?? 0) &&
    (b.metric === undefined || compare(asGood, a.metric ?? NaN, b.metric))
  );
}

function metricNameOf(task: Task): string | undefined {
  const expression = task.problem.metric?.expression;
  if (!expression) return undefined;
  if (expression.kind === 'total-time') return lengthOf(task) === 'makespan' ? 'makespan' : 'total-time';
  if (expression.kind !== 'function' || expression.terms.length > 0) return 'metric';
  return expression.name === 'total-cost' ? 'cost' : expression.name;
}
