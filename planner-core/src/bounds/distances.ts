import { NEVER } from '../graph/pair-levels';
import type { GroundTask } from '../ground/ground-task';

/** For each operator of a STRIPS task, the fewest steps that must follow it for it to serve the goal. */
export function distancesToGoal(task: GroundTask): Int32Array {
  const achievers = task.adds.invert(task.factCount);
  const distances = new Int32Array(task.operatorCount).fill(NEVER);
  const facts = new Map(task.goals.flat().map((fact) => [fact, 0]));
  for (const [fact, distance] of facts) {
    for (const operator of achievers.of(fact)) {
      if (distances[operator] !== NEVER) continue;
      distances[operator] = distance;
      for (const needed of task.preconditions.of(operator))
        if (!facts.has(needed)) facts.set(needed, distance + 1);
    }
  }
  return distances;
}
