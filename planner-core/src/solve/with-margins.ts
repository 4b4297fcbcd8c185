import { LimitReached } from '../budget';
import { ForwardSearch } from '../forward/search';
import { groundTask } from '../ground/ground';
import { withMargins } from '../ground/numbers/margins';
import { relevantPart } from '../ground/relevance';
import { deorderPlan } from '../plan/ordering/deorder';
import { type Plan, sequenceOf } from '../plan/plan';
import { runFor, type Work } from '../work';
import type { SolveContext } from './context';

/** The search gets this much work, or a few times what the first plan took. */
const LEAST_WORK = 20_000_000;

/**
 * Looks for a plan that stays clear of the edges of its comparisons, in place of one that VAL would refuse. The task
 * may have none, and no end of states, so the search is short and a limit merely ends it.
 */
export function* planWithMargins({ task, budget }: SolveContext): Work<Plan | undefined> {
  const allowance = Math.max(LEAST_WORK, 3 * budget.work);
  try {
    const narrower = relevantPart(groundTask(withMargins(task), budget));
    const search = new ForwardSearch(narrower, { lookahead: 'on-novelty' }, budget);
    const { result } = yield* runFor(search.run(), allowance, budget);
    return result && deorderPlan(task, sequenceOf(result.map((operator) => narrower.operatorName(operator))));
  } catch (error) {
    if (error instanceof LimitReached) return undefined;
    throw error;
  }
}
