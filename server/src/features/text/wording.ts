import type { Level, TaskFigures } from '../../../../planner-core/src/explain/figures/figures';
import { withCommas } from '../../../../planner-core/src/syntax/wording';
import type { Solved, SolveResult } from '../../../../planner-core/src/solve/result';
import { objectiveText, otherMeasures } from './objective';

const CHANGES_SHOWN = 8;

/** "0 steps", "1 step", "1,200 steps". */
export function count(amount: number, noun: string): string {
  return `${withCommas(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

export function levelText(level: Level): string {
  return level === null ? '∞' : String(level);
}

/** A lower bound stays one: it is rounded down. */
export function timeText(time: number): string {
  return String(Math.floor(time * 1000 + 1e-6) / 1000);
}

/** Whether levels are those of the planning graph itself. Otherwise they are lower bounds on those. */
export function areLevelsExact({ hasMutexes, kind }: TaskFigures): boolean {
  return hasMutexes && kind === 'facts';
}

/** "= 5", or "≥ 5" where that is only a lower bound. */
export function levelRelation(level: Level, isExact: boolean): string {
  return `${isExact || level === null || level === 0 ? '=' : '≥'} ${levelText(level)}`;
}

/** The first few of many, and how many more there are. */
export function listed(items: readonly string[], shown: number, total = items.length): string {
  const first = items.slice(0, shown);
  return first.join(', ') + (total > first.length ? ` and ${total - first.length} more` : '');
}

/** "9 steps, the fewest · 19 actions", or why there is no plan. */
export function outcomeText(result: SolveResult): string {
  if (result.status !== 'solved') return result.message;
  if (result.schedule.length === 0) return '0 steps: the goal already holds';
  return [objectiveText(result), ...otherMeasures(result)].join(' · ');
}

/** What Parallelize did to the user's actions, beyond reordering them. */
export function changesText({ changedActions }: Solved): string | undefined {
  if (!changedActions) return undefined;
  const parts = Object.entries<readonly string[]>(changedActions)
    .filter(([, actions]) => actions.length > 0)
    .map(([verb, actions]) => `${verb} ${listed(actions, CHANGES_SHOWN)}`);
  return `The actions have changed: ${parts.join('; ')}`;
}
