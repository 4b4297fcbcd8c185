import type { Budget } from '../budget';
import { Random } from '../collections/random';
import type { GroundTask } from '../ground/ground-task';
import type { Work } from '../work';
import { CostEstimate } from './cost-estimate';
import { Costs } from './costs';
import { type PathOutcome, searchCheaperPath } from './weighted-search';

/**
 * Eager greedy search, for any plan of a numeric task: it is the search by cost where nothing costs anything. It takes
 * one careful move at a time, and drops a state once another has better resources, so it gets through where looking
 * ahead overshoots.
 */
export function searchEagerly(task: GroundTask, budget: Budget): Work<PathOutcome> {
  const [ofOperators, ofEffects] = [task.operatorCount, task.effects.owners.length].map((count) =>
    new Array<number>(count).fill(0),
  );
  const metric = { kind: 'costs', sign: 1, constant: 0, ofOperators, ofEffects } as const;
  const costs = new Costs({ ...task, metric }, Float64Array.from(ofOperators));
  const estimate = new CostEstimate(costs, budget);
  const query = {
    startValue: 0,
    estimate,
    bound: () => Infinity,
    weight: 1,
    isEager: true,
    maxLength: Infinity,
  };
  return searchCheaperPath(costs, query, new Random(0), budget);
}
