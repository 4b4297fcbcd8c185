import { isAllButOptimal, isBetterPlan, withBound } from '../plan/objective';
import { planKey } from '../plan/plan';
import type { FoundPlan, Limit, SolveResult, Solved } from './result';

/** The better of two results for one task and one objective, with all that the other knows. The first wins a tie. */
export function mergeResults(a: SolveResult, b: SolveResult): SolveResult {
  const [best, other] = isBetter(b, a) ? [b, a] : [a, b];
  if (!hasBound(best) || !hasBound(other)) return best;
  const lowerBound = Math.max(best.lowerBound, other.lowerBound);
  if (best.status === 'limit') return { ...best, lowerBound };
  const optimal = best.measures.makespan === undefined && best.steps.length <= lowerBound;
  const { objective } = best;
  const bounds = [
    objective.bound,
    objective.kind === 'steps' ? lowerBound : null,
    other.status === 'solved' && other.objective.kind === objective.kind ? other.objective.bound : null,
  ].filter((bound) => bound !== null);
  const bound = bounds.length > 0 ? Math.max(...bounds) : null;
  const merged = { ...best, lowerBound, optimal, objective: withBound(objective, objective.value, bound) };
  return other.status === 'limit' ? merged : withHistory(merged, other);
}

/** Whether no plan can be better, even on the tie-break by steps, or better only by a negligible time. */
export function isUnbeatable(solved: Solved): boolean {
  const { objective, optimal, measures, metricName } = solved;
  const lacksMetric = metricName !== undefined && measures.metric === undefined;
  return !lacksMetric && ((objective.optimal && optimal) || isAllButOptimal(solved));
}

export function planIn({ steps, schedule, foundBy, objective, measures, metricName }: Solved): FoundPlan {
  return { steps, schedule, foundBy, objective, measures, ...(metricName !== undefined && { metricName }) };
}

function isBetter(a: SolveResult, b: SolveResult): boolean {
  if (a.status === 'solved' && b.status === 'solved') return isBetterPlan(a, b);
  if (a.status === 'unsolvable' && b.status === 'unsolvable') return a.conflict.length < b.conflict.length;
  return b.status === 'limit' && a.status !== 'limit';
}

function hasBound(result: SolveResult): result is Solved | Limit {
  return result.status === 'solved' || result.status === 'limit';
}

/** Keeps AltAlt^p's own plan and its trace, whichever result has them. */
function withHistory(best: Solved, other: Solved): Solved {
  const originals = [best, other].map((result) => result.firstPlan ?? planIn(result));
  const original = originals.find(({ foundBy }) => foundBy.join() === 'altalt-p') ?? originals[0];
  const isReplaced =
    original.schedule !== best.schedule && planKey(original.schedule) !== planKey(best.schedule);
  const objective = withBound(
    original.objective,
    original.objective.value,
    original.objective.kind === best.objective.kind ? best.objective.bound : null,
  );
  const trace = best.trace ?? other.trace;
  return { ...best, ...(isReplaced && { firstPlan: { ...original, objective } }), ...(trace && { trace }) };
}
