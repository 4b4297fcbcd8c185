// The sections on time and memory.
import { fixed, table } from '../markdown';
import type { Planner } from '../peers/planner';
import { median } from '../statistics';
import { comparisonCell } from './cells';
import { type Results, type Row, solvedBy } from './results';

const MANY_GROUND_ACTIONS = 100_000;

export function timeSection({ planners, rows }: Results): string[] {
  const timed = planners.filter((planner) => !planner.isAnytime && figuresOf(planner, rows, 'ms').length > 0);
  if (timed.length === 0) return [];
  const peers = timed.filter(({ side }) => side === 'peer');
  const line = (planner: Planner, label: string, figure: 'ms' | 'firstPlanMs') => [
    label,
    fixed(median(figuresOf(planner, rows, figure)), 1),
    ...peers.map((peer) =>
      planner.side === 'peer' ? '' : comparisonCell(rows, [planner, peer], figure, 'ms'),
    ),
  ];
  return [
    '## Time to a first plan',
    `Wall-clock time of the whole process. A median is over the tasks that the planner solved, and a ratio over those that both solved.
Below 1, altalt is faster.`,
    table(
      ['Planner', 'Median ms', ...peers.map(({ label }) => `÷ ${label}`)],
      timed.flatMap((planner) => [
        line(planner, planner.label, 'ms'),
        ...(planner.id === 'warm' ? [line(planner, `${planner.label}, the plan alone`, 'firstPlanMs')] : []),
      ]),
    ),
    ...(timed.some(({ id }) => id === 'warm')
      ? [
          `In the editor the planner is already running, and has analysed the task when it was opened, so those rows leave out Node's start.
The first ends when the plan view has all that it shows; the second ends at the validated plan.`,
        ]
      : []),
    ...(peers.some((peer) => isApart(timed[0], peer, rows))
      ? [
          'Some of these times come from separate runs of the command, so a change in the speed of the machine can distort their ratios.',
        ]
      : []),
  ];
}

function isApart(a: Planner, b: Planner, rows: readonly Row[]): boolean {
  return solvedBy(a, solvedBy(b, rows)).some(
    ({ runs }) => runs[b.id]?.attempt.ms && runs[a.id]?.session !== runs[b.id]?.session,
  );
}

export function memorySection({ planners, rows }: Results): string[] {
  const measured = planners.filter((planner) => figuresOf(planner, rows, 'peakMb').length > 0);
  if (measured.length === 0) return [];
  const peers = measured.filter(({ side, isAnytime }) => side === 'peer' && !isAnytime);
  return [
    '## Peak memory',
    'The resident size of the process in MB, on the tasks that it solved.',
    table(
      ['Planner', 'Median', 'Largest', ...peers.map(({ label }) => `÷ ${label}`)],
      measured.map((planner) => {
        const peaks = figuresOf(planner, rows, 'peakMb');
        const ratio = (peer: Planner) =>
          planner.side === 'peer' ? '' : comparisonCell(rows, [planner, peer], 'peakMb');
        return [planner.label, fixed(median(peaks), 0), fixed(Math.max(...peaks), 0), ...peers.map(ratio)];
      }),
    ),
    ...memoryBySize(
      measured.filter(({ side }) => side === 'ours'),
      rows,
    ),
  ];
}

function memoryBySize(ours: readonly Planner[], rows: readonly Row[]): string[] {
  const sizeOf = ({ runs }: Row) =>
    Math.max(...Object.values(runs).map((run) => run?.attempt.groundActions ?? 0));
  const large = rows.filter((row) => sizeOf(row) > MANY_GROUND_ACTIONS);
  const small = rows.filter((row) => sizeOf(row) > 0 && !large.includes(row));
  if (large.length === 0) return [];
  const peaks = (some: readonly Row[]) =>
    ours.map((planner) => fixed(Math.max(...figuresOf(planner, some, 'peakMb')), 0));
  return [
    table(
      ['Task', 'Ground actions', ...ours.map(({ label }) => label)],
      [
        [
          `The worst of ${small.length}`,
          `up to ${MANY_GROUND_ACTIONS.toLocaleString('en')}`,
          ...peaks(small),
        ],
        ...large.map((row) => [`\`${row.task.name}\``, sizeOf(row).toLocaleString('en'), ...peaks([row])]),
      ],
    ),
  ];
}

function figuresOf(
  planner: Planner,
  rows: readonly Row[],
  figure: 'ms' | 'firstPlanMs' | 'peakMb',
): number[] {
  return solvedBy(planner, rows).flatMap(({ runs }) => runs[planner.id]?.attempt[figure] ?? []);
}
