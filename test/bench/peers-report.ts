import { join } from 'node:path';
import { type Run, VAL } from './judge';
import { writeLinePlot } from './line-plot';
import { fixed, hardware, table, writePage } from './markdown';
import { IMPROVE_SECONDS, type Runner } from './runners';
import { meanRatio, median } from './statistics';
import { type BenchTask, familyOf } from './tasks';

const MANY_GROUND_ACTIONS = 100_000;

interface Row {
  readonly task: BenchTask;
  readonly runs: Readonly<Record<string, Run>>;
}

interface Session {
  readonly name: string;
  readonly command: string;
  readonly seconds: number;
  readonly rows: readonly Row[];
  readonly runners: readonly Runner[];
  /** Those whose figures come from an earlier run. */
  readonly kept: readonly Runner[];
}

export async function writeReport(folder: string, session: Session): Promise<void> {
  const { name, rows } = session;
  await writePlots(folder, session);
  await writePage(join(folder, `${name}.md`), [
    `# Side by side: ${name}`,
    method(session),
    '## Plans',
    plansTable(session),
    ...optima(session),
    `![Tasks solved against time](${name}-time.svg)`,
    `![Tasks solved against steps over the best known](${name}-steps.svg)`,
    ...timeRatios(session),
    ...memory(rows),
    '## By domain',
    'Tasks solved, and in brackets steps ÷ best known.',
    familiesTable(session),
    ...faults(session),
  ]);
}

function method({ command, seconds, rows, runners, kept }: Session): string {
  const peers = runners.flatMap((runner) => (runner.command ? [`\`${runner.command}\``] : []));
  const best = rows.some(({ task }) => task.bestKnown)
    ? '"Best known" is the task list\'s `best_known`, and tasks without one are left out of that ratio.'
    : '"Best known" is the shortest plan of this run.';
  return [
    `Written by \`${command}\` on ${hardware()}.`,
    `Each planner had one run on each of the ${rows.length} tasks, one at a time, with ${seconds} s for a first plan.`,
    kept.length > 0
      ? `The figures of ${kept.map(({ label }) => label).join(', ')} are from an earlier run.`
      : '',
    `Every plan was checked by our validator${VAL ? ' and by VAL' : ''}; the peers' plans were de-ordered to count their steps.`,
    peers.length > 0 ? `The peers run as ${peers.join(', ')}.` : '',
    best,
    'Ratios are geometric means.',
  ]
    .filter(Boolean)
    .join('\n');
}

function bestOf(row: Row, rows: readonly Row[]): number | undefined {
  if (rows.some(({ task }) => task.bestKnown)) return row.task.bestKnown;
  return Math.min(...Object.values(row.runs).map(({ steps }) => steps ?? Infinity));
}

function solvedBy({ id }: Runner, rows: readonly Row[]): Row[] {
  return rows.filter(({ runs }) => runs[id].steps !== undefined);
}

function stepRatio(runner: Runner, some: readonly Row[], all: readonly Row[]): string {
  return fixed(meanRatio(some.map((row) => [row.runs[runner.id].steps, bestOf(row, all)])).ratio);
}

function plansTable({ rows, runners }: Session): string {
  return table(
    ['Planner', `Solved of ${rows.length}`, 'Steps ÷ best known', 'Median ms'],
    runners.map((runner) => {
      const solved = solvedBy(runner, rows);
      const ms = median(solved.map(({ runs }) => runs[runner.id].ms));
      return [runner.label, solved.length, stepRatio(runner, solved, rows), fixed(ms, 1)];
    }),
  );
}

function optima({ rows, runners }: Session): string[] {
  if (!runners.some(({ id }) => id === 'improve')) return [];
  const proved = rows.filter(({ runs }) => runs.improve.isOptimal);
  const known = (some: readonly Row[]) => some.filter(({ task }) => task.optimum !== undefined).length;
  const ofKnown = known(rows) > 0 ? `, among them ${known(proved)} of the ${known(rows)} known optima` : '';
  return [`With \`--improve ${IMPROVE_SECONDS}\`, ${proved.length} plans were proved optimal${ofKnown}.`];
}

function timeRatios({ rows, runners }: Session): string[] {
  const ours = runners.filter(({ id }) => id === 'first' || id === 'warm');
  const peers = runners.filter(({ isOurs }) => !isOurs);
  if (ours.length === 0 || peers.length === 0) return [];
  const cell = (a: Runner, b: Runner, measure: 'ms' | 'firstPlanMs') => {
    const both = solvedBy(a, solvedBy(b, rows));
    const { ratio, count } = meanRatio(both.map(({ runs }) => [runs[a.id][measure], runs[b.id].ms]));
    return `${fixed(ratio)} (${count})`;
  };
  return [
    '## Time to a first plan',
    `Our wall-clock time ÷ that of the peer's whole process, on the tasks that both solved (in brackets).
Below 1 we are faster. The warm worker has solved the earlier tasks and analysed this one, as in the editor, so its
figures leave out Node's start. Its first row runs from handing over the text to holding the plan and all that the plan
view shows of it; its second is the part of that from the text to the validated plan (\`stats.firstPlanMs\`).`,
    table(
      ['', ...peers.map(({ label }) => label)],
      ours.flatMap((runner) => [
        [runner.label, ...peers.map((peer) => cell(runner, peer, 'ms'))],
        ...(runner.id === 'warm'
          ? [[`${runner.label}, plan alone`, ...peers.map((peer) => cell(runner, peer, 'firstPlanMs'))]]
          : []),
      ]),
    ),
  ];
}

function memory(rows: readonly Row[]): string[] {
  const sized = rows.flatMap(({ task, runs }) => {
    const size = Object.values(runs).find(({ groundActions }) => groundActions)?.groundActions;
    return size ? [{ task, runs, size }] : [];
  });
  const ids = ['first', 'improve'].filter((id) => sized.some(({ runs }) => runs[id]?.peakMb));
  if (ids.length === 0) return [];
  const peaks = (some: typeof sized) =>
    ids.map((id) => fixed(Math.max(...some.map(({ runs }) => runs[id]?.peakMb ?? -Infinity)), 0));
  const small = sized.filter(({ size }) => size <= MANY_GROUND_ACTIONS);
  const large = sized.filter(({ size }) => size > MANY_GROUND_ACTIONS);
  return [
    '## Peak memory',
    'The largest resident size of the whole process, in MB.',
    table(
      [
        'Tasks',
        'Ground actions',
        ...ids.map((id) => `\`--improve ${id === 'first' ? 0 : IMPROVE_SECONDS}\``),
      ],
      [
        [
          `The worst of ${small.length}`,
          `up to ${MANY_GROUND_ACTIONS.toLocaleString('en')}`,
          ...peaks(small),
        ],
        ...large.map((row) => [row.task.name, row.size.toLocaleString('en'), ...peaks([row])]),
      ],
    ),
  ];
}

function familiesTable({ rows, runners }: Session): string {
  const shown = runners.filter(({ id }) => id !== 'warm');
  return table(
    ['Domain', 'Tasks', ...shown.map(({ label }) => label)],
    [...new Set(rows.map(({ task }) => familyOf(task)))].map((family) => {
      const some = rows.filter(({ task }) => familyOf(task) === family);
      const cell = (runner: Runner) => `${solvedBy(runner, some).length} (${stepRatio(runner, some, rows)})`;
      return [family, some.length, ...shown.map(cell)];
    }),
  );
}

function faults({ rows, runners }: Session): string[] {
  const found = rows.flatMap(({ task, runs }) =>
    runners.flatMap(({ id, label }) => (runs[id].fault ? [[label, task.name, runs[id].fault]] : [])),
  );
  const unread = rows
    .filter(({ runs }) => runners.some(({ id }) => runs[id].isBeyondVal))
    .map(({ task }) => task.name);
  return [
    '## Faults',
    found.length > 0 ? table(['Planner', 'Task', 'Fault'], found) : 'No plan was faulted.',
    ...(unread.length > 0
      ? [`VAL cannot read ${unread.join(', ')}, so only our validator has judged those plans.`]
      : []),
  ];
}

async function writePlots(folder: string, { name, rows, runners }: Session): Promise<void> {
  // A planner that is left out keeps its place, so that each has one colour in both plots.
  const counts = (leftOut: string, valueOf: (row: Row, run: Run) => number) =>
    runners.map((runner) => ({
      name: runner.label,
      points: (runner.id === leftOut ? [] : solvedBy(runner, rows))
        .map((row) => valueOf(row, row.runs[runner.id]))
        .filter(Number.isFinite)
        .sort((a, b) => a - b)
        .map((value, index) => [value, index + 1] as const),
    }));
  await writeLinePlot(join(folder, `${name}-time.svg`), {
    title: 'Tasks solved within a time',
    x: { label: 'Milliseconds', isLog: true },
    y: { label: 'Tasks' },
    isCount: true,
    series: counts('improve', (_, { ms }) => ms),
  });
  await writeLinePlot(join(folder, `${name}-steps.svg`), {
    title: 'Tasks solved within a factor of the best known step count',
    x: { label: 'Steps ÷ best known' },
    y: { label: 'Tasks' },
    isCount: true,
    series: counts('warm', (row, { steps }) => Number(steps) / Number(bestOf(row, rows))),
  });
}
