import type { Budget } from '../budget';
import { Random } from '../collections/random';
import { runFor, type Work } from '../work';
import { CostEstimate } from './cost-estimate';
import type { CheapestPlan, Costs } from './costs';
import { dropNeedless } from './elimination';
import { type PathOutcome, searchCheaperPath } from './weighted-search';

const WEIGHTS = [5, 3, 2, 1.5, 1];
const FIRST_WORK = 10_000_000;

/** Where the metric can fall, plans may grow this much longer than the one that the search began with. */
const MAX_GROWTH = 1000;

/**
 * Richter, Thayer and Ruml's restarting weighted A*: each search starts afresh with a lower weight, and must beat the
 * best plan. Starting afresh undoes the early mistakes of a greedy search, to which it would otherwise come back last.
 * One that stalls is given up, and each pass through the weights gets more work.
 */
export function* restartWithFallingWeights(
  costs: Costs,
  best: CheapestPlan,
  seed: number,
  budget: Budget,
  isEager = false,
): Work<void> {
  const random = new Random(seed);
  const query = {
    startValue: costs.initial,
    estimate: new CostEstimate(costs, budget),
    isEager,
    bound: () => best.value,
    maxLength: costs.isMonotone ? Infinity : best.sequence.length + MAX_GROWTH,
  };
  for (let allowance = FIRST_WORK; ; allowance *= 3) {
    for (const weight of WEIGHTS) {
      const search = searchCheaperPath(costs, { ...query, weight }, random, budget);
      const result = yield* runWhileItGains(search, query.estimate, allowance, budget);
      if (result === 'none' && costs.isMonotone) best.raiseBound(best.value);
      if (result === 'none' || result === 'unknown') return;
      if (!result) continue;
      best.offer(result);
      best.offer(yield* dropNeedless(result, costs, budget));
    }
  }
}

/** Gives a search one allowance after another, until one brings it no nearer to the goal. */
function* runWhileItGains(
  search: Work<PathOutcome>,
  estimate: CostEstimate,
  allowance: number,
  budget: Budget,
): Work<PathOutcome | undefined> {
  for (let before = Infinity; ; before = estimate.lowest) {
    const { isDone, result } = yield* runFor(search, allowance, budget);
    if (isDone || estimate.lowest >= before) return result;
  }
}
