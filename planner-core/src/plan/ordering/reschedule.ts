import { earliestStarts } from '../../ordering/earliest-starts';
import type { Plan } from '../plan';
import { withoutNoise } from '../states/quantity';
import type { Execution } from '../validation/execution';
import { endOf } from '../validation/measures';
import { validatePlan } from '../validation/validate';
import { instantsOf } from './instants';

/**
 * A valid temporal plan at its earliest times. Events that conflict keep their order, so each reads the values that
 * it read before, and durations stay right. So do overlaps, and the windows and deadlines of timed literals.
 */
export function reschedule(execution: Execution, separation: number): Plan {
  const { task, plan, happenings } = execution;
  const { budget } = execution.instances.options;
  const firings = happenings.map((happening) => {
    const fired = execution.fire(happening);
    execution.apply(happening, fired);
    return fired;
  });
  const { instants, variableCount } = instantsOf(execution, firings);
  const activities = [
    ...plan.map(() => ({})),
    ...task.problem.timedLiterals.map(({ time }) => ({ fixedStart: time })),
  ];
  const starts = earliestStarts(activities, instants, variableCount, separation, budget);
  const moved =
    starts &&
    plan.map((action, i) => ({ ...action, time: withoutNoise(starts[i]) })).sort((a, b) => a.time - b.time);
  // The plan may have had smaller gaps than `separation`, or an `over all` that needs two writes to coincide.
  return moved && endOf(moved) <= endOf(plan) && validatePlan(task, moved, { budget }).valid ? moved : plan;
}
