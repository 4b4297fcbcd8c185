import type { Budget } from '../budget';
import type { PlanningGraph } from '../graph/planning-graph';
import type { GroundPlan, GroundTask } from '../ground/ground-task';
import { runFor, type Work } from '../work';
import { BoundedSearch } from './bounded-search';
import { longestHorizon } from './horizons';
import { StepRules } from './step-rules';

/** Each horizon is so much longer than the one before, up to `MOST_STEPS` times the goal's level. */
const GROWTH = 1.5;
const MOST_STEPS = 12;
/** The work for each horizon in the first round. It doubles with each round. */
const FIRST_ALLOWANCE = 500_000;

/**
 * Looks for any plan of a STRIPS task by clause learning, which sees the dead ends that relaxed plans miss, such as a
 * scarce thing used up too early. A horizon with steps to spare is far easier than a tight one, so each gets a short
 * try and none has to be refuted. It proves nothing by ending.
 */
export function* planWithinHorizons(
  task: GroundTask,
  graph: PlanningGraph,
  budget: Budget,
): Work<GroundPlan | undefined> {
  const level = Math.max(1, graph.lowestLevel(task.goals));
  const longest = Math.min(MOST_STEPS * level, longestHorizon(task));
  let shortest = Math.ceil(GROWTH * level);
  if (shortest > longest) return undefined;
  const rules = new StepRules(task, graph, budget);
  for (let round = 0; shortest <= longest; round++) {
    for (let steps = shortest; steps <= longest; steps = Math.ceil(GROWTH * steps)) {
      const search = new BoundedSearch(rules, steps, round, budget).run();
      const { isDone, result: plan } = yield* runFor(search, FIRST_ALLOWANCE * 2 ** round, budget);
      if (plan) return plan;
      if (isDone) shortest = Math.ceil(GROWTH * steps);
    }
  }
  return undefined;
}
