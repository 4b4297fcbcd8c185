import type { Work } from '../../work';
import type { Move, PartialPlan } from '../schedule/partial-plan';
import type { SearchSpace } from '../search/space';

/**
 * Leaves out each action, with those that then cannot run, if the plan still reaches the goal and is no worse.
 * The space's partial plan must be complete, and is so afterwards.
 */
export function* pruneNeedless(space: SearchSpace): Work<void> {
  const { plan } = space;
  let moves = [...plan.moves];
  let value = space.valueAt(plan.makespan);
  for (let i = 0; i < moves.length; i++) {
    if (moves[i].part === 'end') continue;
    for (let next = Math.min(i, plan.moves.length); next < i; next++) plan.push(moves[next]);
    plan.truncate(i);
    pushWhatWorks(plan, moves.slice(i + 1));
    if (plan.isComplete() && !(space.valueAt(plan.makespan) > value + 1e-9)) {
      [moves, value] = [[...plan.moves], space.valueAt(plan.makespan)];
      i--;
    } else {
      plan.truncate(i);
      plan.push(moves[i]);
    }
    if (i % 8 === 0) yield;
  }
  space.replay(moves);
}

export function pushWhatWorks(plan: PartialPlan, moves: readonly Move[]): void {
  for (const move of moves) plan.push(move);
}
