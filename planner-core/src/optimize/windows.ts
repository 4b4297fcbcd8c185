import type { Budget } from '../budget';
import { Random } from '../collections/random';
import { runFor, type Work } from '../work';
import { CostEstimate } from './cost-estimate';
import { type CheapestPlan, type Costs, isCheaper } from './costs';
import { dropNeedless } from './elimination';
import { regress } from './regression';
import { regroup } from './reordering';
import { stretchFrom } from './stretch';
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
  let typicalLength = Math.max(FIRST_LENGTH, best.sequence.length / 16);
  let allowance = FIRST_STATES * (task.preconditions.ids.length + 500) * (typicalLength / FIRST_LENGTH);
  while (best.sequence.length > 0) {
    const regrouped = regroup(best.sequence, task, random);
    const plan = isCheaper(best.value, costs.valueOf(regrouped)) ? best.sequence : regrouped;
    const length = Math.min(plan.length, 2 + random.below(Math.ceil(2 * typicalLength)));
    const from = Math.max(0, Math.min(random.below(plan.length + 1) - (length >> 1), plan.length - length));
    const rest = plan.slice(from + length);
    const start = progression.initialState();
    const startValue = costs.follow(plan.slice(0, from), start, costs.initial);
    const end = start.slice();
    const endValue = costs.follow(plan.slice(from, from + length), end, startValue);
    const window = stretchFrom(start, rest.length > 0 ? regress(rest, end, progression) : undefined, costs);
    budget.spend(200 * plan.length + 4 * task.preconditions.ids.length);

    const query = {
      startValue,
      estimate: new CostEstimate(window, budget),
      bound: () => endValue,
      weight: WEIGHTS[random.below(WEIGHTS.length)],
      isEager: task.numbers !== undefined && random.below(2) === 0,
      maxLength: 4 * length,
    };
    const { result } = yield* runFor(searchCheaperPath(window, query, random, budget), allowance, budget);
    if (typeof result === 'object') {
      const spliced = plan.toSpliced(from, length, ...result);
      if (isCheaper(costs.valueOf(spliced), best.value))
        best.offer(yield* dropNeedless(spliced, costs, budget));
    } else if (result) typicalLength = Math.min(1.1 * typicalLength, plan.length);
    else [typicalLength, allowance] = [Math.max(FIRST_LENGTH, 0.95 * typicalLength), 1.02 * allowance];
    yield;
  }
}
