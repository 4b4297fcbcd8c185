import { join } from 'node:path';
import { table, writePage } from '../markdown';
import type { Options } from '../peers/options';
import { IMPROVE_SECONDS } from '../peers/ours';
import { VAL_OPTIONS } from '../peers/validators';
import { baselineSection } from './baseline';
import { defaultSolveSection, familiesSection, faultsSection, missedSection, plansSection } from './plans';
import { writePlots } from './plots';
import { collectResults, type Results } from './results';
import { memorySection, timeSection } from './speed';

const MEASURES = {
  steps: `Plans are compared by their parallel steps. Another planner's plan is de-ordered first: each action moves to the earliest step that it can have.`,
  value: `A plan's value is that of the problem's \`:metric\`. Without one it is the makespan if there are durative actions, and else the number of actions.`,
};

/** Writes the table's page from all of its stored runs. */
export async function writeReport(options: Options): Promise<void> {
  const { suite, out } = options;
  const results = collectResults(options);
  if (results.rows.length === 0)
    throw new Error(`No run on ${options.table} with ${suite.seconds} s is stored.`);
  await writePage(join(out, `${suite.page}.md`), [
    `# ${suite.title}`,
    `altalt beside other planners ("peers") on ${results.rows.length} tasks. ${MEASURES[suite.measure]}
Ratios are geometric means, with the number of tasks in brackets. [Benchmarks](../benchmarks.md) explains the columns.`,
    ...plansSection(results),
    ...(suite.measure === 'steps' ? defaultSolveSection(results) : []),
    ...(await writePlots(results, suite, out)),
    ...baselineSection(results),
    ...missedSection(results),
    ...timeSection(results),
    ...memorySection(results),
    ...familiesSection(results),
    ...faultsSection(results),
    ...methodSection(results, options),
  ]);
}

function methodSection({ planners, rows }: Results, { table: name, suite }: Options): string[] {
  const runsOf = (id: string) => rows.flatMap(({ runs }) => runs[id] ?? []);
  const runs = planners.flatMap(({ id }) => runsOf(id));
  const machines = [...new Set(runs.map(({ hardware }) => hardware))].join(' and ');
  const judges = runs.some(({ judgement }) => judgement.judgedBy === 'VAL')
    ? `VAL (\`Validate ${VAL_OPTIONS.join(' ')}\`) and altalt's own validator`
    : "altalt's own validator";
  const peers = planners.filter(({ side }) => side === 'peer');
  const limitOf = (id: string) => {
    const byCpu = runsOf(id).filter(({ attempt }) => attempt.ms === undefined).length;
    return byCpu === 0 ? 'wall clock' : `processor time on ${byCpu} of ${runsOf(id).length} tasks`;
  };
  return [
    '## Method',
    [
      `Written by \`npm run bench -- ${name}\` on ${machines}.`,
      `Each figure for a task is from one run, with a limit of ${suite.seconds} s.`,
      ...(planners.some(({ side, isAnytime }) => side !== 'peer' && isAnytime)
        ? [`Where altalt improves its plan, the limit is ${IMPROVE_SECONDS} s longer.`]
        : []),
      ...(runs.some(({ jobs }) => jobs > 1)
        ? ['Some runs shared the machine with a run on another task.']
        : []),
      `Plans were checked by ${judges}.`,
    ].join('\n'),
    ...(peers.length > 0
      ? [
          table(
            ['Peer', 'Command', 'Limited by'],
            peers.map(({ id, label, command }) => [label, `\`${command}\``, limitOf(id)]),
          ),
        ]
      : []),
  ];
}
