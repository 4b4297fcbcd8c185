// A solve's proof that there is no plan, by the analysis that the editor runs, and with its reasons.
import { LimitReached } from '../budget';
import { whyNoPlan } from '../explain/analysis';
import { growGraphOf } from '../explain/reachability/bounds';
import { type Grounded, groundForAnalysis } from '../explain/reachability/grounded';
import type { PlanningGraph } from '../graph/planning-graph';
import { runFor, type Work } from '../work';
import type { SolveContext } from './context';

/** Most tasks that have a plan are solved within this much work, and never pay for the analysis. */
const SEARCH_HEAD_START = 30_000_000;
const SEARCH_TURN = 3_000_000;
const ANALYSIS_TURN = 1_000_000;

/** Gives whether there was a proof to report. */
export function reportOutOfReach(
  { budget, findings }: SolveContext,
  grounded: Grounded,
  graph: PlanningGraph,
): boolean {
  const found = whyNoPlan(grounded, graph, budget);
  if (!found) return false;
  const { reasons, conflict } = found;
  findings.addProof(
    { provedBy: 'graph', message: `No plan exists. ${reasons[0].message}`, conflict },
    reasons,
  );
  return true;
}

/** The same, from the task alone. */
export function* proveOutOfReach(context: SolveContext): Work<boolean> {
  const grounded = groundForAnalysis(context.task, context.budget);
  yield;
  return reportOutOfReach(context, grounded, yield* growGraphOf(grounded, 'parallel', context.budget));
}

/**
 * With numbers or time, a search that finds no plan may never end, or end without a proof. So the analysis takes
 * turns with one that lasts, and has the last word after one that gives up.
 */
export function* unlessOutOfReach<Result>(
  search: Work<Result>,
  context: SolveContext,
): Work<Result | 'no-plan' | undefined> {
  const { budget } = context;
  const proof = proveOutOfReach(context);
  try {
    for (let turn = SEARCH_HEAD_START; ; turn = SEARCH_TURN) {
      const searched = yield* runFor(search, turn, budget);
      if (searched.isDone) return searched.result;
      const { isDone, result } = yield* runFor(proof, ANALYSIS_TURN, budget);
      if (isDone) return result ? 'no-plan' : yield* search;
    }
  } catch (error) {
    if (error instanceof LimitReached && error.kind === 'incomplete' && (yield* proof)) return 'no-plan';
    throw error;
  }
}
