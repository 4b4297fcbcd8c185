import type { Budget } from '../budget';
import { hasBit } from '../collections/bitset';
import { Random } from '../collections/random';
import type { State } from '../ground/progression';
import { runFor, type Work } from '../work';
import { CostEstimate } from './cost-estimate';
import { type CheapestPlan, type Costs, isCheaper } from './costs';
import { dropNeedless } from './elimination';
import { regroup } from './reordering';
import { searchCheaperPath } from './weighted-search';

const FIRST_LENGTH = 10;
/** A window's search may estimate about this many states at first. */
const FIRST_STATES = 150;
const WEIGHTS = [1, 1.5, 2, 3];

/**
 * Makes a plan cheaper a window at a time: from the state before the window, it searches for a cheaper way to what the
 * rest of the plan needs. The plan is regrouped each time, so that other actions meet in a window. Windows grow while
 * their searches end, and shrink when they run out of work. Nothing found here says anything of the optimum.
 */
export function* improveWindows(costs: Costs, best: CheapestPlan, seed: number, budget: Budget): Work<void> {
  const { task, progression } = costs;
  const random = new Random(seed);
  let typicalLength = FIRST_LENGTH;
  let allowance = FIRST_STATES * (task.preconditions.ids.length + 500);
  while (best.sequence.length > 0) {
    const regrouped = regroup(best.sequence, task, random);
    const plan = isCheaper(best.value, costs.valueOf(regrouped)) ? best.sequence : regrouped;
    const length = Math.min(plan.length, 2 + random.below(Math.ceil(2 * typicalLength)));
    const from = Math.max(0, Math.min(random.below(plan.length + 1) - (length >> 1), plan.length - length));
    const state = progression.initialState();
    const run = (operators: readonly number[], value: number): number =>
      operators.reduce((sum, operator) => costs.advance(operator, state, sum), value);
    const startValue = run(plan.slice(0, from), costs.initial);
    const start = state.slice();
    const endValue = run(plan.slice(from, from + length), startValue);
    const goals =
      from + length < plan.length ? [neededBy(plan.slice(from + length), state, costs)] : task.goals;
    budget.spend(200 * plan.length + 4 * task.preconditions.ids.length);

    const query = {
      start,
      startValue,
      goals,
      estimate: new CostEstimate(costs, goals, budget),
      bound: () => endValue,
      weight: WEIGHTS[random.below(WEIGHTS.length)],
      maxLength: 4 * length,
    };
    const { result } = yield* runFor(searchCheaperPath(costs, query, random, budget), allowance, budget);
    if (typeof result === 'object') {
      const spliced = plan.toSpliced(from, length, ...result);
      if (isCheaper(costs.valueOf(spliced), best.value))
        best.offer(yield* dropNeedless(spliced, costs, budget));
    } else if (result) typicalLength = Math.min(1.1 * typicalLength, plan.length);
    else [typicalLength, allowance] = [Math.max(FIRST_LENGTH, 0.95 * typicalLength), 1.02 * allowance];
    yield;
  }
}

/**
 * The facts of a state that the rest of a plan, or the goal after it, needs and does not give itself. For STRIPS that
 * is regression, and exact. Beyond STRIPS it is a good guess, so the new plan must be checked.
 */
function neededBy(rest: readonly number[], state: State, { task }: Costs): number[] {
  const needed = new Set(task.goals.length === 1 ? task.goals[0] : task.goals.flat());
  for (const operator of rest.toReversed()) {
    for (const fact of task.adds.of(operator)) needed.delete(fact);
    for (const fact of task.preconditions.of(operator)) needed.add(fact);
  }
  return [...needed].filter((fact) => hasBit(state, fact));
}
