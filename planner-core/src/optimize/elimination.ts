import type { Budget } from '../budget';
import { hasBit } from '../collections/bitset';
import type { State } from '../ground/progression';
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
  const lastChances = lastChancesIn(plan, costs);
  /** While only numbers change, and no comparison does, one try stands for all of an operator's repetitions. */
  const tried = new Set<number>();
  const kept: number[] = [];
  /** Positions in the plan, from the one to try next. */
  let rest = [...plan.keys()];
  let [value, valueBefore] = [costs.valueOf(plan), costs.initial];

  const tryWithoutFirst = (): boolean => {
    state.set(before);
    let sum = valueBefore;
    const left: number[] = [];
    for (let i = 1; i < rest.length; i++) {
      const operator = plan[rest[i]];
      budget.spend(16 + 4 * progression.effort);
      if (progression.isApplicable(operator, state)) {
        sum = costs.advance(operator, state, sum);
        left.push(rest[i]);
      } else if (lastChances.get(rest[i])?.some((goal) => !hasBit(state, goal))) return false;
    }
    if (!costs.isEnd(state) || Number.isNaN(sum) || isCheaper(value, sum)) return false;
    [rest, value] = [left, sum];
    return true;
  };

  for (let tries = 1; rest.length > 0; tries++) {
    if (tries % 16 === 0) yield;
    const operator = plan[rest[0]];
    if (!tried.has(operator) && tryWithoutFirst()) continue;
    state.set(before);
    valueBefore = costs.advance(operator, before, valueBefore);
    if (haveSameFacts(before, state, progression.factWords)) tried.add(operator);
    else tried.clear();
    kept.push(operator);
    rest.shift();
  }
  return kept;
}

/** For a position, the goals that nothing after it can add. A try that skips it can often end there. */
function lastChancesIn(plan: readonly number[], { task }: Costs): Map<number, number[]> {
  const { goals, adds, effects } = task;
  const open = new Set(goals.length === 1 ? goals[0] : []);
  for (const fact of effects.adds.ids) open.delete(fact);
  const lastChances = new Map<number, number[]>();
  for (let position = plan.length - 1; position >= 0; position--)
    lastChances.set(
      position,
      adds.of(plan[position]).filter((fact) => open.delete(fact)),
    );
  return lastChances;
}

function haveSameFacts(a: State, b: State, factWords: number): boolean {
  return a.subarray(0, factWords).every((word, i) => word === b[i]);
}
