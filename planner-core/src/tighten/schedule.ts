import type { IdLists } from '../collections/id-lists';
import { NEVER } from '../graph/pair-levels';
import type { GroundPlan, GroundTask } from '../ground/ground-task';

/**
 * Puts each operator of a sequential STRIPS plan in the earliest step that its supports and the operators it
 * interferes with allow. This is de-ordering on integers, for the many plans that shortening tries.
 */
export function schedule(plan: readonly number[], task: GroundTask): GroundPlan {
  const { preconditions, adds, deletes, factCount } = task;
  // For each fact, the first step that may need it, the first that may add it, and the first that may delete it.
  const neededFrom = new Int32Array(factCount).fill(NEVER);
  const addedFrom = new Int32Array(factCount);
  const deletedFrom = new Int32Array(factCount);
  for (const fact of task.init) neededFrom[fact] = 0;
  const steps: number[][] = [];
  for (const operator of plan) {
    const latest = (lists: IdLists, times: Int32Array): number =>
      lists.of(operator).reduce((time, fact) => Math.max(time, times[fact]), 0);
    const step = Math.max(
      latest(preconditions, neededFrom),
      latest(adds, addedFrom),
      latest(deletes, deletedFrom),
    );
    (steps[step] ??= []).push(operator);
    for (const fact of deletes.of(operator)) {
      neededFrom[fact] = NEVER;
      addedFrom[fact] = Math.max(addedFrom[fact], step + 1);
    }
    for (const fact of adds.of(operator)) neededFrom[fact] = Math.min(neededFrom[fact], step + 1);
    for (const fact of [...preconditions.of(operator), ...adds.of(operator)]) {
      deletedFrom[fact] = Math.max(deletedFrom[fact], step + 1);
    }
  }
  return steps;
}
