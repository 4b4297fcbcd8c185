import { type Budget, LimitReached } from '../../budget';
import { PairClosure } from '../../graph/pair-closure';
import { MAX_FACTS_FOR_MUTEXES } from '../../graph/planning-graph';
import type { Grounding } from '../../ground/ground';
import type { Task } from '../../model/task';

/** True only if the graph has the goals together, and some instance of every action. */
export function isAllInReach(task: Task, ground: Grounding, budget: Budget): boolean {
  const isPlain = ground.features.size === 0 && !ground.ownPreconditions && ground.axioms.heads.length === 0;
  if (!isPlain || ground.factCount > MAX_FACTS_FOR_MUTEXES) return false;
  const closure = new PairClosure(ground, budget);
  const { operators } = closure;
  const running = new Set<number>();
  try {
    for (let seen = 0, isGrowing = true; isGrowing;) {
      isGrowing = closure.sweep();
      for (; seen < operators.length; seen++) running.add(ground.schemaOf(operators.items[seen]));
      const allRun = running.size === task.domain.actions.length;
      if (allRun && ground.goals.some((goal) => closure.holdTogether(goal))) return true;
    }
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
  }
  return false;
}
