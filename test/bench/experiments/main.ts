// Reruns the experiments of the paper's section 4, and writes docs/experiments.md with its plots.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { loadTask } from '../../../planner-core/src/model/load';
import { deorderPlan } from '../../../planner-core/src/plan/ordering/deorder';
import { planOf, stepsOf } from '../../../planner-core/src/plan/plan';
import type { SolveOptions } from '../../../planner-core/src/solve/options';
import { hardware, writePage } from '../markdown';
import { type Outcome, type Results, type Variant, VARIANTS, VARIANTS_OF_DOMAIN } from './variants';
import { describeClaims } from './claims';
import { DIST } from '../processes';
import { type BenchTask, familyOf, readTasks, sourcesOf } from '../tasks';

const USAGE = `Usage: npm run bench:paper -- FOLDER [options]
  FOLDER holds folders whose names start with logistics, zenotravel, satellite and blocks
  --time-limit S   for each run (2)
  --grow G         goals, as in the paper, or level-off
  --every N        only every Nth task
  --out FOLDER     for experiments.md and its plots (docs)`;

const INTRODUCTION = `Sanchez and Kambhampati's paper "AltAlt^p: Online Parallelization of Plans with Heuristic State Search" makes several claims in its section 4.
This page tests them on our implementation, with competition tasks.

| Term | Meaning |
| --- | --- |
| AltAlt | Searches backwards from the goal, one action to a step |
| Fattening | Adds independent actions to the step that the search has chosen |
| Pushup | Moves a chosen action into a step that is already in the plan. Aggressive pushup also searches on from each step that this has changed |
| AltAlt^p | AltAlt with fattening and pushup |
| De-ordering | Moves each action of a finished plan to the earliest step that it can have |
| Serial and parallel graph | The planning graph behind the search's estimates. The serial one allows one action at each level |

Each table compares two variants. "Shorter" and "Longer" count the tasks on which the first has fewer or more steps than the second. Ratios are
the first ÷ the second, as geometric means. Steps are compared on the tasks that both solved, and times on those that either solved, with the
time limit standing for a failure. In the plots, tasks are in order of file size.`;

/** What follows this heading is not generated, and is kept. */
const NOTES_HEADING = '## Notes';
/** A run shorter than this is repeated, since one pause of the collector would swamp it. */
const SHORT_RUN_MS = 50;

// The bundle, since code loaded through tsx is slower.
const { solve }: typeof import('../../../planner-core/src/index') = createRequire(__filename)(
  join(DIST, 'index.js'),
);

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      'time-limit': { type: 'string', default: '2' },
      grow: { type: 'string', default: 'goals' },
      every: { type: 'string', default: '1' },
      out: { type: 'string', default: 'docs' },
    },
  });
  if (positionals.length !== 1) throw new Error(USAGE);
  const shared = { timeLimit: Number(values['time-limit']), grow: values.grow } as SolveOptions;
  const allTasks = readTasks(positionals[0]);
  const results: Results = {};
  for (const [domain, variants] of Object.entries(VARIANTS_OF_DOMAIN)) {
    const tasks = allTasks
      .filter((task) => familyOf(task).toLowerCase().startsWith(domain.toLowerCase()))
      .sort((a, b) => sizeOf(a) - sizeOf(b))
      .filter((_, index) => index % Number(values.every) === 0);
    if (tasks.length === 0) throw new Error(`No ${domain} tasks in ${positionals[0]}.\n${USAGE}`);
    results[domain] = tasks.map((task) => runVariants(task, variants, shared));
  }

  const path = join(values.out, 'experiments.md');
  const notes = existsSync(path)
    ? readFileSync(path, 'utf8').replaceAll('\r\n', '\n').split(`\n${NOTES_HEADING}\n`)[1]
    : undefined;
  const flags = process.argv.slice(2).filter((word) => ![positionals[0], '--out', values.out].includes(word));
  await writePage(path, [
    "# The paper's experiments",
    INTRODUCTION,
    ...(await describeClaims(results, values.out)),
    '## Method',
    `Written by \`${['npm run bench:paper -- FOLDER', ...flags].join(' ')}\` on ${hardware()}.
Each run has ${shared.timeLimit} s and \`--grow ${shared.grow}\`. A time is that of the library's \`solve\`, from the PDDL text to the validated plan, without Node's start.
A run of under ${SHORT_RUN_MS} ms is repeated, and the best of three counts.`,
    ...(notes ? [NOTES_HEADING, notes] : []),
  ]);
}

function sizeOf(task: BenchTask): number {
  return readFileSync(task.problem, 'utf8').replace(/\s+/g, ' ').length;
}

function runVariants(task: BenchTask, variants: readonly Variant[], shared: SolveOptions) {
  const { domain, problem } = sourcesOf(task);
  const loaded = loadTask(domain, problem);
  if (loaded.status !== 'ok') throw new Error(`${task.name}: ${loaded.message}`);
  const outcomes: Partial<Record<Variant, Outcome>> = {};
  for (const variant of variants) {
    const run = () => solve(domain, problem, { ...shared, ...VARIANTS[variant].options });
    const result = run();
    const runs = result.stats.totalMs < SHORT_RUN_MS ? [result, run(), run()] : [result];
    outcomes[variant] =
      result.status === 'solved'
        ? {
            ms: Math.min(...runs.map(({ stats }) => stats.totalMs)),
            steps: result.steps.length,
            deorderedSteps: stepsOf(deorderPlan(loaded.task, planOf(result.steps))).length,
          }
        : { ms: Number(shared.timeLimit) * 1000 };
  }
  console.log(task.name, ...variants.map((variant) => `${variant} ${outcomes[variant]?.steps ?? '-'}`));
  return outcomes;
}

main().catch((error) => {
  console.error(error.message);
  process.exit(2);
});
