import { loadTask } from '../../../planner-core/src/model/load';
import { writePlan } from '../../../planner-core/src/plan/files/write';
import { planOf } from '../../../planner-core/src/plan/plan';
import type { Solved } from '../../../planner-core/src/solve/result';
import { sourcesOf } from '../tasks';
import type { Attempt, Trial } from './planner';

/** The plan file of a solved result, and what the result claims in the trial's measure. */
export function answerOf(result: Solved, { task, measure }: Trial): Attempt {
  const { domain, problem } = sourcesOf(task);
  const loaded = loadTask(domain, problem);
  if (loaded.status !== 'ok') throw new Error(`${task.name}: ${loaded.message}`);
  // An older build gives no objective and no schedule.
  const { steps, schedule = planOf(steps), lowerBound, optimal, objective, stats } = result;
  const isObjectiveMeasured = objective && objective.kind !== 'steps';
  return {
    plan: writePlan(loaded.task, schedule),
    claim:
      measure === 'steps'
        ? { value: steps.length, bound: lowerBound, isOptimal: optimal }
        : isObjectiveMeasured
          ? { value: objective.value, bound: objective.bound ?? undefined, isOptimal: objective.optimal }
          : undefined,
    firstPlanMs: stats.firstPlanMs,
    hasOwnPlan: [result, result.firstPlan].some((plan) => plan?.foundBy.join() === 'altalt-p'),
    groundActions: stats.groundActions,
  };
}
