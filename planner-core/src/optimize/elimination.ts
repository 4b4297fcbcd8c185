import type { Budget } from '../budget';
import type { Work } from '../work';
import { type Costs, isCheaper } from './costs';

/**
 * Nakhost and Müller's action elimination, by cost. Each action in turn is left out, together with the later ones that
 * then cannot run. It stays out if the goal still holds and the plan's value is no higher.
 */
export function* dropNeedless(
  plan: readonly number[],
  costs: Costs,
  budget: Budget,
): Work<readonly number[]> {
  const { progression } = costs;
  const before = progression.initialState();
  const state = before.slice();
  let [kept, keptValue, valueBefore] = [plan, costs.valueOf(plan), costs.initial];
  for (let i = 0, tries = 0; i < kept.length;) {
    state.set(before);
    let value = valueBefore;
    const rest = kept.slice(i + 1).filter((operator) => {
      if (!progression.isApplicable(operator, state)) return false;
      value = costs.advance(operator, state, value);
      return true;
    });
    if (progression.isGoal(state) && !Number.isNaN(value) && !isCheaper(keptValue, value))
      [kept, keptValue] = [[...kept.slice(0, i), ...rest], value];
    else valueBefore = costs.advance(kept[i++], before, valueBefore);
    budget.spend(16 * (kept.length - i + 1));
    if (++tries % 16 === 0) yield;
  }
  return kept;
}
