import { type BenchTask, traitsOf } from '../tasks';
import { planIn } from './peer-plans';
import type { Attempt, Measure, Planner, Trial } from './planner';
import { askOurs, askVal } from './validators';

export interface Judgement {
  /** Present for a valid plan. */
  readonly judgedBy?: 'VAL' | 'altalt';
  /** A valid plan's figure in the trial's measure. */
  readonly value?: number;
  /** What is wrong with the plan, or with what was claimed. */
  readonly fault?: string;
}

/** A plan of ours must pass both validators. A peer's must pass VAL or, where VAL gives no verdict, ours. */
export async function judge(
  attempt: Attempt,
  { side }: Pick<Planner, 'side'>,
  { task, folder, measure }: Trial,
): Promise<Judgement> {
  const { plan, refusal } = attempt;
  if (refusal === 'crashed') return { fault: 'it crashed' };
  if (refusal === 'unsolvable' && task.isKnownSolvable)
    return { fault: 'called unsolvable, though a plan is known' };
  if (plan === undefined) return {};

  const byVal = await askVal(task, plan, folder);
  if (byVal?.isValid === false) return { fault: byVal.reason };
  const isPeer = side === 'peer';
  const command = isPeer && measure === 'steps' ? 'deorder' : 'validate';
  const byUs =
    isPeer && byVal && measure === 'value' ? undefined : await askOurs(command, task, plan, folder);
  if (byUs?.isValid === false) return { fault: byUs.reason };

  const value = measure === 'steps' ? byUs?.steps : valueOf(plan, task, byVal?.metric ?? byUs?.metric);
  const fault = differ(byUs?.metric, byVal?.metric)
    ? `the metric is ${byUs?.metric} for our validator, but ${byVal?.metric} for VAL`
    : falseClaim(attempt, value, task, measure);
  return { judgedBy: byVal ? 'VAL' : 'altalt', value, fault };
}

function valueOf(plan: string, task: BenchTask, metric: number | undefined): number | undefined {
  const { hasMetric, isDurative } = traitsOf(task);
  if (hasMetric) return metric;
  const actions = [...planIn(plan).matchAll(/^([\d.]+): \(.*\)(?: \[(.*)\])?$/gm)];
  if (!isDurative) return actions.length;
  return actions.reduce((end, [, time, duration = 0]) => Math.max(end, Number(time) + Number(duration)), 0);
}

function falseClaim(
  { claim }: Attempt,
  value: number | undefined,
  task: BenchTask,
  measure: Measure,
): string | undefined {
  if (!claim) return undefined;
  if (differ(claim.value, value)) return `it reports ${claim.value}, but the plan's value is ${value}`;
  const bound = claim.isOptimal ? value : claim.bound;
  const known = task.optimum ?? task.bestKnown;
  if (bound === undefined || known === undefined) return undefined;
  const { isMaximised, isDurative } = traitsOf(task);
  // Planners differ in the gap that they leave between dependent events, which adds up along a plan.
  const slack = Math.abs(known) * (isDurative ? 1e-2 : 1e-5);
  const isBeaten = isMaximised && measure === 'value' ? known > bound + slack : known < bound - slack;
  return isBeaten ? `it rules out anything better than ${bound}, but ${known} is known` : undefined;
}

/** By more than the rounding of a printed value. */
function differ(a: number | undefined, b: number | undefined): boolean {
  return a !== undefined && b !== undefined && Math.abs(a - b) > 1e-4 + 1e-6 * Math.abs(b);
}
