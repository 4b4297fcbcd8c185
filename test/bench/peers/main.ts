// `npm run bench`: runs our planner and the peers on the PATH task by task, and writes a page from the stored runs.
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { hardware } from '../markdown';
import { writeReport } from '../report/page';
import type { BenchTask } from '../tasks';
import { judge } from './judge';
import { type Options, readOptions } from './options';
import { FILES, type Planner, type Trial } from './planner';
import type { Run } from './store';

const SESSION = new Date().toISOString();

async function main(): Promise<void> {
  const options = readOptions();
  const { chosen, sample, store } = options;
  for (const { label } of chosen.filter(({ isMissing }) => isMissing))
    console.log(`${label} is not on the PATH: left out.`);
  const planners = chosen.filter(({ isMissing }) => !isMissing);
  for (const planner of planners) store.dropOtherVersion(planner);
  if (options.judgesAgain) await judgeAgain(options);

  // All loops draw from one iterator, so each task is taken once.
  const waiting = sample.entries();
  const loop = async () => {
    for (const [index, task] of waiting) {
      const outcomes = await runTask(task, planners, options);
      if (outcomes.length > 0)
        console.log([`${index + 1}/${sample.length} ${task.name}`, ...outcomes].join('  '));
    }
  };
  await Promise.all(Array.from({ length: options.jobs }, loop));
  await writeReport(options);
}

async function runTask(task: BenchTask, planners: readonly Planner[], options: Options): Promise<string[]> {
  const outcomes = [];
  for (const planner of planners) {
    if (planner.takes?.(task) === false || isKept(planner, task, options)) continue;
    const run = await inFreshFolder(task, options, async (trial) => {
      const attempt = await planner.run(trial);
      const judgement = await judge(attempt, planner, trial);
      return { attempt, judgement, session: SESSION, hardware: hardware(), jobs: options.jobs };
    });
    options.store.set(planner, task, run);
    if (run.judgement.fault && planner.side === 'ours') process.exitCode = 1;
    outcomes.push(`${planner.id} ${summary(run)}`);
  }
  return outcomes;
}

/** Most of a run's time goes to the tasks that a peer does not solve, and those need no second look. */
function isKept(planner: Planner, task: BenchTask, { keep, store }: Options): boolean {
  const stored = store.get(planner, task);
  if (!stored) return false;
  return keep === 'all' || (keep === 'failed' && planner.side === 'peer' && !stored.judgement.judgedBy);
}

async function judgeAgain(options: Options): Promise<void> {
  for (const planner of options.planners) {
    for (const task of options.sample) {
      const run = options.store.get(planner, task);
      if (!run) continue;
      const judgement = await inFreshFolder(task, options, (trial) => judge(run.attempt, planner, trial));
      options.store.set(planner, task, { ...run, judgement });
    }
  }
}

async function inFreshFolder<T>(
  task: BenchTask,
  options: Options,
  work: (trial: Trial) => Promise<T>,
): Promise<T> {
  const { suite, isCpuLimit } = options;
  const folder = mkdtempSync(join(tmpdir(), 'altalt-bench-'));
  try {
    copyFileSync(task.domain, join(folder, FILES[0]));
    copyFileSync(task.problem, join(folder, FILES[1]));
    return await work({ task, folder, seconds: suite.seconds, measure: suite.measure, isCpuLimit });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** As in `12* 140ms`, where the star marks a proved optimum. */
function summary({ attempt, judgement }: Run): string {
  const { judgedBy, value = 'solved', fault } = judgement;
  const answer = judgedBy ? `${value}${attempt.claim?.isOptimal ? '*' : ''}` : (attempt.refusal ?? '-');
  return [answer, attempt.ms && `${attempt.ms.toFixed(0)}ms`, fault && `[${fault}]`]
    .filter(Boolean)
    .join(' ');
}

main().catch((error) => {
  console.error(error.message);
  process.exit(2);
});
