import { fixed } from '../markdown';
import type { Planner } from '../peers/planner';
import { meanRatio } from '../statistics';
import { type Row, solvedBy, triedBy } from './results';

export function ratioCell({ ratio, count }: ReturnType<typeof meanRatio>): string {
  return count === 0 ? '–' : `${fixed(ratio)} (${count})`;
}

/** `a`'s figure ÷ `b`'s, on the tasks that both solved. */
export function comparisonCell(
  rows: readonly Row[],
  [a, b]: readonly [Planner, Planner],
  figureOfA: 'ms' | 'firstPlanMs' | 'peakMb',
  figureOfB = figureOfA,
): string {
  const both = solvedBy(a, solvedBy(b, rows));
  return ratioCell(
    meanRatio(both.map(({ runs }) => [runs[a.id]?.attempt[figureOfA], runs[b.id]?.attempt[figureOfB]])),
  );
}

export function solvedCell(planner: Planner, rows: readonly Row[]): string {
  const tried = triedBy(planner, rows).length;
  return tried === 0 ? '–' : `${solvedBy(planner, rows).length} of ${tried}`;
}

export function taskList(rows: readonly Row[]): string {
  return rows.map(({ task }) => `- \`${task.name}\``).join('\n');
}
