import type { Budget } from '../budget';
import { Random } from '../collections/random';
import { variablesOf } from '../ground/numbers/expression';
import type { State } from '../ground/progression';
import { runFor, type Work } from '../work';
import { CostEstimate } from './cost-estimate';
import { type CheapestPlan, type Costs, isCheaper, unitCosts } from './costs';
import { dropNeedless } from './elimination';
import { type Needs, regress } from './regression';
import { stretchFrom } from './stretch';
import { searchCheaperPath } from './weighted-search';

/** The search for one leg of a detour may estimate about this many states. */
const STATES_PER_LEG = 100;
/** A detour mostly replaces up to so many actions of the plan. */
const MAX_REPLACED = 6;
/** A metric that can fall may have no best plan, so one detour repeats its action only so often. */
const MAX_REPETITIONS = 100;

/**
 * For a metric that can fall, as one with rewards does. A search is led by the goal, so it misses a reward that lies
 * off its way. A detour leaves the plan at some point, goes to an action that may lower the metric, takes it, and
 * returns to what the rest of the plan needs.
 */
export function* takeDetours(costs: Costs, best: CheapestPlan, seed: number, budget: Budget): Work<void> {
  const { task, progression } = costs;
  const random = new Random(seed);
  const rewards = rewardingOperators(costs);
  // The legs are kept short, whatever they cost.
  const lengths = unitCosts(task);

  /** Changes `state` in place. */
  function* leg(state: State, needs: Needs | undefined): Work<number[] | undefined> {
    const stretch = stretchFrom(state, needs, lengths);
    const estimate = new CostEstimate(stretch, budget);
    const query = {
      startValue: 0,
      estimate,
      bound: () => Infinity,
      weight: 2,
      isEager: false,
      maxLength: Infinity,
    };
    const allowance = STATES_PER_LEG * (task.preconditions.ids.length + 500);
    const { result } = yield* runFor(searchCheaperPath(stretch, query, random, budget), allowance, budget);
    if (typeof result !== 'object') return undefined;
    lengths.follow(result, state, 0);
    return result;
  }

  while (rewards.length > 0) {
    yield;
    const plan = best.sequence;
    budget.spend(200 * plan.length + 8 * task.preconditions.ids.length);
    const reward = rewards[random.below(rewards.length)];
    const from = random.below(plan.length + 1);
    // Now and then the whole rest goes, which frees what it would have used up.
    const to = random.below(8) === 0 ? plan.length : from + random.below(MAX_REPLACED + 1);
    const [first, replaced, rest] = [plan.slice(0, from), plan.slice(from, to), plan.slice(to)];
    const state = progression.initialState();
    lengths.follow(first, state, 0);
    const end = state.slice();
    lengths.follow(replaced, end, 0);

    const there = yield* leg(state, { facts: task.preconditions.of(reward), comparisons: [] });
    if (!there) continue;
    const most = random.below(2) === 0 ? 1 : 1 + random.below(MAX_REPETITIONS);
    for (let times = 0; times < most && progression.isApplicable(reward, state); times++) {
      progression.apply(reward, state);
      there.push(reward);
    }
    const back = yield* leg(state, rest.length > 0 ? regress(rest, end, progression) : undefined);
    const changed = back && [...first, ...there, ...back, ...rest];
    if (changed && isCheaper(costs.valueOf(changed), best.value))
      best.offer(yield* dropNeedless(changed, costs, budget));
  }
}

/** Those that may cost less than nothing or, where the metric is no sum of costs, that change what it reads. */
function rewardingOperators({ task, least }: Costs): number[] {
  const { metric, numbers, effects } = task;
  const operators = [...least.keys()];
  if (metric?.kind !== 'final-value') return operators.filter((operator) => least[operator] < 0);
  if (!numbers) return [];
  const read = new Set(variablesOf(metric.expression));
  return operators.filter((operator) => {
    const conditional = numbers.ofEffects.slice(effects.firstOf[operator], effects.firstOf[operator + 1]);
    return [numbers.ofOperators[operator], ...conditional].flat().some(({ variable }) => read.has(variable));
  });
}
