import type { Budget } from '../budget';
import type { GroundTask } from '../ground/ground-task';
import type { Work } from '../work';
import { BoundedSearch } from './bounded-search';
import type { Incumbent } from './incumbent';
import type { StepRules } from './step-rules';

/** About 60 bytes each, clauses included. */
const MAX_VARIABLES = 600_000;

/** The most steps that a search of the whole task has room for. */
export function longestHorizon({ factCount, operatorCount }: GroundTask): number {
  return Math.floor(MAX_VARIABLES / (factCount + operatorCount)) - 2;
}

/**
 * Asks again and again whether the whole task has a plan of k steps. `position` places k between the lower
 * bound (0) and one step less than the best plan (1). A yes gives a plan, and a no raises the bound.
 */
export function* probeHorizons(
  rules: StepRules,
  best: Incumbent,
  position: number,
  seed: number,
  budget: Budget,
): Work<void> {
  // Where the task allows steps that these rules do not, a no only moves this probe on.
  let floor = 0;
  const lowest = (): number => Math.max(floor, best.lowerBound);
  const longest = longestHorizon(rules.task);
  while (lowest() < best.plan.length && lowest() <= longest) {
    const gap = best.plan.length - 1 - lowest();
    // With so few horizons left, the probe at the top end does best on its own.
    if (position < 1 && gap < (position > 0 ? 2 : 1)) return;
    const steps = Math.min(lowest() + Math.round(gap * position), longest);
    const search = new BoundedSearch(rules, steps, seed, budget).run();
    while (lowest() <= steps && steps < best.plan.length) {
      const { done, value: plan } = search.next();
      if (!done) yield;
      else if (plan) yield* best.offer(plan);
      else if (rules.graph.knowsAllSteps) best.raiseBound(steps + 1);
      else floor = steps + 1;
      // A plan that was turned down, for what it does to the metric, would only be found again.
      if (done && plan && best.plan.length > steps) floor = steps + 1;
      if (done) break;
    }
  }
}
