import type { Steps } from '../model/task';
import type { Limit, SolveResult, Solved } from './result';

/** The better of two results for one task, with all that the other knows. The first wins a tie. */
export function mergeResults(a: SolveResult, b: SolveResult): SolveResult {
  const [best, other] = isBetter(b, a) ? [b, a] : [a, b];
  if (!hasBound(best) || !hasBound(other)) return best;
  const lowerBound = Math.max(best.lowerBound, other.lowerBound);
  if (best.status === 'limit') return { ...best, lowerBound };
  const merged = { ...best, lowerBound, optimal: best.steps.length <= lowerBound };
  return other.status === 'limit' ? merged : withHistory(merged, other);
}

/** Fewer steps, and then fewer actions. */
export function isShorter(a: readonly (readonly unknown[])[], b: readonly (readonly unknown[])[]): boolean {
  return (a.length - b.length || a.flat().length - b.flat().length) < 0;
}

function isBetter(a: SolveResult, b: SolveResult): boolean {
  if (a.status === 'solved' && b.status === 'solved') return isShorter(a.steps, b.steps);
  if (a.status === 'unsolvable' && b.status === 'unsolvable') return a.conflict.length < b.conflict.length;
  return b.status === 'limit' && a.status !== 'limit';
}

function hasBound(result: SolveResult): result is Solved | Limit {
  return result.status === 'solved' || result.status === 'limit';
}

/** Keeps AltAlt^p's own plan and its trace, whichever result has them. */
function withHistory(best: Solved, other: Solved): Solved {
  const originals = [best, other].map(({ firstPlan, steps, foundBy }) => firstPlan ?? { steps, foundBy });
  const original = originals.find(({ foundBy }) => foundBy.join() === 'altalt-p') ?? originals[0];
  const trace = best.trace ?? other.trace;
  return {
    ...best,
    ...(!isSame(original.steps, best.steps) && { firstPlan: original }),
    ...(trace && { trace }),
  };
}

function isSame(a: Steps, b: Steps): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}
