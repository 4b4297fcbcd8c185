import { growGraph } from '../graph/planning-graph';
import type { GoalPart } from '../ground/ground';
import { FactKind } from '../ground/ground-task';
import { relevantPart } from '../ground/relevance';
import { runFor, type Work } from '../work';
import { alternativesOf, dropGoals, reportConflict } from './conflict';
import { Engines } from './engines';
import type { GroundContext } from './context';
import { reportOutOfReach } from './out-of-reach';

/** A test of fewer goals gets this much work, or a few times what the proof for all of them took. */
const LEAST_WORK_PER_TEST = 30_000_000;

/** Once an engine has proved that there is no plan, finds the best reason. Each one found is kept, whatever limit comes. */
export function* explainNoPlan(context: GroundContext): Work<void> {
  const { task, ground, budget, findings } = context;
  const workPerTest = Math.max(LEAST_WORK_PER_TEST, 4 * budget.work);
  findings.announce('explaining', 'There is no plan; looking for the reason');
  let graph;
  let isTold = false;
  try {
    graph = yield* growGraph(ground, { graph: 'parallel', grow: 'level-off' }, budget);
    isTold = reportOutOfReach(context, { task, ground }, graph);
  } finally {
    // The proof stands even if a limit cuts the graph short.
    if (!isTold) reportConflict(context, ground.goalParts);
  }
  if (isTold) return;
  // A goal that is unsolvable alone is the smallest conflict, and dropping goals might miss it.
  for (const goal of ground.goalParts.length > 1 ? ground.goalParts : []) {
    if (graph.lowestLevel(goal.alternatives) > 0 && (yield* isUnsolvable(context, [goal], workPerTest)))
      return reportConflict(context, [goal]);
  }
  yield* dropGoals(context, ground.goalParts, (goals) => isUnsolvable(context, goals, workPerTest));
}

/** True only on a proof, which must come within so much work. */
function* isUnsolvable(context: GroundContext, goals: readonly GoalPart[], work: number): Work<boolean> {
  // A test may end without a pause of its own, and there can be thousands.
  yield;
  const alternatives = alternativesOf(goals);
  if (!alternatives) return false;
  const { ground, options, budget } = context;
  budget.spend(ground.factCount + ground.operatorCount);
  const isBasic = (fact: number): boolean =>
    ground.kinds[fact] === FactKind.basic || ground.kinds[fact] === FactKind.negated;
  const part = relevantPart({
    ...ground,
    goals: alternatives,
    features: alternatives.flat().every(isBasic) ? ground.features : new Set([...ground.features, 'adl']),
  });
  const engines = new Engines(part, {
    ...context,
    lane: 'only',
    options: { ...options, engine: 'auto', trace: false },
  });
  const { result: outcome } = yield* runFor(engines.search(), work, budget);
  return outcome !== undefined && !outcome.plan;
}
