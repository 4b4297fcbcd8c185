// Runs our planner and the peers on the PATH side by side, and writes the tables and plots.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { judge, type Run } from './judge';
import { writeReport } from './peers-report';
import { type Runner, RUNNERS } from './runners';
import { type BenchTask, readTasks } from './tasks';

const USAGE = `Usage: npm run bench -- FOLDER|TABLE.tsv [options]
  --time-limit S   for a first plan (5)
  --run A,B        of ${RUNNERS.map(({ id }) => id).join(', ')} (all that are on the PATH)
  --keep           take the others' figures from the last run on these tasks
  --filter REGEX   only tasks whose name matches
  --every N        only every Nth task
  --out FOLDER     for the page and its plots (docs/measured)`;

const SAVED_RUNS = join(__dirname, '../../out/bench');

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      'time-limit': { type: 'string', default: '5' },
      run: { type: 'string' },
      keep: { type: 'boolean' },
      filter: { type: 'string', default: '' },
      every: { type: 'string', default: '1' },
      out: { type: 'string', default: 'docs/measured' },
    },
  });
  const ids = values.run?.split(',').filter(Boolean) ?? RUNNERS.map(({ id }) => id);
  if (positionals.length !== 1 || ids.some((id) => !RUNNERS.some((runner) => runner.id === id))) {
    throw new Error(USAGE);
  }
  const chosen = RUNNERS.filter(({ id }) => ids.includes(id));
  for (const { label, isMissing } of chosen)
    if (isMissing) console.log(`${label} is not on the PATH: left out.`);
  const runners = chosen.filter(({ isMissing }) => !isMissing);
  const tasks = readTasks(positionals[0])
    .filter(({ name }) => new RegExp(values.filter).test(name))
    .filter((_, index) => index % Number(values.every) === 0);
  if (tasks.length === 0) throw new Error(`No tasks in ${positionals[0]}.`);

  const name = basename(positionals[0], '.tsv');
  const seconds = Number(values['time-limit']);
  const savedPath = join(SAVED_RUNS, `${name}-${seconds}s.json`);
  const runs: Record<string, Record<string, Run>> = values.keep && existsSync(savedPath)
    ? JSON.parse(readFileSync(savedPath, 'utf8'))
    : {};
  mkdirSync(SAVED_RUNS, { recursive: true });
  // Starts the warm worker, which the first timed task should not pay for.
  await runners.find(({ id }) => id === 'warm')?.run(tasks[0], '', seconds);
  for (const [index, task] of tasks.entries()) {
    process.stdout.write(`${index + 1}/${tasks.length} ${task.name}`);
    for (const runner of runners) {
      const run = await runOnce(task, runner, seconds);
      (runs[task.name] ??= {})[runner.id] = run;
      process.stdout.write(
        `  ${runner.id} ${run.steps ?? '-'}${run.isOptimal ? '*' : ''} ${run.ms.toFixed(0)}ms`,
      );
      if (run.fault) process.stdout.write(` [${run.fault}]`);
      if (run.fault && runner.isOurs) process.exitCode = 1;
    }
    process.stdout.write('\n');
    writeFileSync(savedPath, JSON.stringify(runs));
  }

  const complete = RUNNERS.filter(({ id }) => tasks.every((task) => runs[task.name]?.[id]));
  const shownArguments = (['time-limit', 'run', 'filter', 'every'] as const)
    .filter((option) => process.argv.some((argument) => argument.startsWith(`--${option}`)))
    .map(
      (option) =>
        `--${option} ${/^[\w,.]+$/.test(values[option] ?? '') ? values[option] : `'${values[option]}'`}`,
    );
  await writeReport(values.out, {
    name,
    command: ['npm run bench --', basename(positionals[0]), ...shownArguments].join(' '),
    seconds,
    rows: tasks.map((task) => ({ task, runs: runs[task.name] })),
    runners: complete,
    kept: complete.filter((runner) => !runners.includes(runner)),
  });
}

async function runOnce(task: BenchTask, runner: Runner, seconds: number): Promise<Run> {
  const folder = mkdtempSync(join(tmpdir(), 'altalt-bench-'));
  try {
    copyFileSync(task.domain, join(folder, 'domain.pddl'));
    copyFileSync(task.problem, join(folder, 'problem.pddl'));
    return await judge(task, runner, await runner.run(task, folder, seconds), folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

main().catch((error) => {
  console.error(error.message);
  process.exit(2);
});
