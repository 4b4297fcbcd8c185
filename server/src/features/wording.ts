import type { Level } from '../../../planner-core/src/explain/figures';
import { withCommas } from '../../../planner-core/src/syntax/wording';
import type { SolveResult } from '../../../planner-core/src/solve/result';

export function count(amount: number, noun: string): string {
  return `${withCommas(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

export function levelText(level: Level): string {
  return level === null ? '∞' : String(level);
}

/** The first few of many, and how many more there are. */
export function listed(items: readonly string[], shown: number, total = items.length): string {
  const first = items.slice(0, shown);
  return first.join(', ') + (total > first.length ? ` and ${total - first.length} more` : '');
}

/** "9 steps, optimal · 19 actions", or why there is no plan. */
export function outcomeText(result: SolveResult): string {
  if (result.status !== 'solved') return result.message;
  if (result.steps.length === 0) return '0 steps: the goal already holds';
  const bound = result.optimal ? 'optimal' : `at least ${result.lowerBound} needed`;
  const cost = result.cost === undefined ? '' : ` · cost ${result.cost}`;
  return `${count(result.steps.length, 'step')}, ${bound} · ${count(result.steps.flat().length, 'action')}${cost}`;
}
