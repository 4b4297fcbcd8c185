import type { Budget } from '../budget';
import type { Bitset } from '../collections/bitset';
import type { Progression } from '../ground/progression';
import type { Work } from '../work';

/**
 * Removes needless actions from a sequential plan. Each in turn is left out, together with the later ones
 * that then cannot run, and stays out if the goal still holds.
 */
export function* prune(
  plan: readonly number[],
  progression: Progression,
  budget: Budget,
): Work<readonly number[]> {
  const before = progression.initialState();
  const state = before.slice();
  let kept = plan;
  for (let i = 0; i < kept.length;) {
    state.set(before);
    const rest = runWhatCan(kept, i + 1, state, progression);
    if (progression.isGoal(state)) kept = [...kept.slice(0, i), ...rest];
    else progression.apply(kept[i++], before);
    budget.spend(8 * (kept.length - i));
    if (i % 16 === 0) yield;
  }
  return kept;
}

function runWhatCan(
  plan: readonly number[],
  from: number,
  state: Bitset,
  progression: Progression,
): number[] {
  const done: number[] = [];
  for (let i = from; i < plan.length; i++) {
    if (!progression.isApplicable(plan[i], state)) continue;
    progression.apply(plan[i], state);
    done.push(plan[i]);
  }
  return done;
}
