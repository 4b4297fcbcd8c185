import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Steps } from '../../planner-core/src/model/task';
import type { SolveResult } from '../../planner-core/src/solve/result';
import { createJobs } from '../../server/src/jobs/create';
import { nodePlatform } from '../../server/src/node/platform';
import { DIST, findOnPath, timeProcess } from './processes';
import { type BenchTask, sourcesOf } from './tasks';

export const IMPROVE_SECONDS = 5;

export interface Attempt {
  readonly ms: number;
  readonly steps?: Steps;
  /** The plan file as printed, where there is one. */
  readonly text?: string;
  readonly result?: SolveResult;
  readonly peakMb?: number;
}

export interface Runner {
  readonly id: string;
  readonly label: string;
  readonly isOurs?: boolean;
  /** A peer's command line, for the report. */
  readonly command?: string;
  readonly isMissing?: boolean;
  /** `folder` holds the task as `domain.pddl` and `problem.pddl`, and nothing else. */
  run(task: BenchTask, folder: string, seconds: number): Promise<Attempt>;
}

const FILES = ['domain.pddl', 'problem.pddl'];
const SOLVE = [join(DIST, 'cli.js'), 'solve', ...FILES];
const FF_FILES = ['-o', FILES[0], '-f', FILES[1]];

const jobs = createJobs(nodePlatform(join(DIST, 'worker.js')));

export const RUNNERS: readonly Runner[] = [
  { id: 'first', label: 'altalt --improve 0', isOurs: true, run: firstPlanWith('--improve', '0') },
  {
    id: 'altalt-p',
    label: 'altalt --engine altalt-p',
    isOurs: true,
    run: firstPlanWith('--engine', 'altalt-p'),
  },
  { id: 'warm', label: 'altalt, warm worker', isOurs: true, run: firstPlanWhenWarm },
  { id: 'improve', label: `altalt --improve ${IMPROVE_SECONDS}`, isOurs: true, run: improvedPlan },
  peer('ff', 'FF', ['ff'], FF_FILES, (stdout) => {
    const plan = stdout.split('found legal plan')[1];
    return (
      plan &&
      [...plan.matchAll(/^(?:step)?\s+\d+: (?!REACH-GOAL)(.+)$/gm)].map((line) => `(${line[1].trim()})`)
    );
  }),
  peer('madagascar', 'Madagascar', ['MpC'], ['-P', '1', ...FILES], (stdout) => {
    if (!stdout.includes('PLAN FOUND')) return undefined;
    const actions = [...stdout.matchAll(/^STEP [\d.]+:(.*)$/gm)].flatMap(
      (line) => line[1].match(/\S+/g) ?? [],
    );
    return actions.map((action) => `(${action.replace(/[(),]+/g, ' ').trim()})`);
  }),
  peer(
    'fast-downward',
    'Fast Downward',
    ['fast-downward.py', 'fast-downward'],
    ['--alias', 'lama-first', ...FILES],
    (_, folder) => actionsInLastFile(folder, /^sas_plan/),
  ),
  peer('lpg', 'LPG', ['lpg', 'lpg-td'], [...FF_FILES, '-n', '2', '-seed', '1'], (_, folder) =>
    actionsInLastFile(folder, /\.SOL$/),
  ),
];

function firstPlanWith(...options: string[]): Runner['run'] {
  return (_, folder, seconds) => firstPlan(options, folder, seconds);
}

async function firstPlan(options: string[], folder: string, seconds: number): Promise<Attempt> {
  const { ms, code, stdout, peakMb } = await runOurs(options, folder, seconds, seconds);
  if (code !== 0) return { ms, peakMb };
  const steps: string[][] = [];
  for (const [, step, action] of stdout.matchAll(/^(\d+)[\d.]*: (\(.*\))/gm))
    (steps[+step] ??= []).push(action);
  return { ms, steps, text: stdout, peakMb };
}

async function improvedPlan(_: BenchTask, folder: string, seconds: number): Promise<Attempt> {
  const limit = seconds + IMPROVE_SECONDS;
  const options = ['--json', '--improve', String(IMPROVE_SECONDS)];
  const { ms, code, stdout, peakMb } = await runOurs(options, folder, limit, limit + 5);
  const result: SolveResult | undefined = code === null ? undefined : JSON.parse(stdout);
  return { ms, result, peakMb, steps: result?.status === 'solved' ? result.steps : undefined };
}

async function runOurs(options: string[], folder: string, timeLimit: number, killAfter: number) {
  const node = [process.execPath, '--require', join(__dirname, 'peak-memory.cjs')];
  const finished = await timeProcess(
    [...node, ...SOLVE, ...options, `--time-limit=${timeLimit}`],
    folder,
    killAfter,
  );
  const peak = join(folder, 'peak.txt');
  return { ...finished, peakMb: existsSync(peak) ? Number(readFileSync(peak, 'utf8')) / 1024 : undefined };
}

/** As in the editor: the worker has solved earlier tasks, and has analysed this one when it was opened. */
async function firstPlanWhenWarm(task: BenchTask, _: string, seconds: number): Promise<Attempt> {
  const files = sourcesOf(task);
  const analysis = jobs.analyse(files);
  const timer = setTimeout(() => analysis.cancel(), 1000);
  await analysis.done;
  clearTimeout(timer);
  const startedAt = performance.now();
  const { result } = await jobs.solve({ ...files, options: { improve: 0, timeLimit: seconds } }).done;
  const ms = performance.now() - startedAt;
  return { ms, result, steps: result.status === 'solved' ? result.steps : undefined };
}

function peer(
  id: string,
  label: string,
  programs: string[],
  args: string[],
  readActions: (stdout: string, folder: string) => string[] | '' | undefined,
): Runner {
  const program = findOnPath(...programs);
  return {
    id,
    label,
    command: [programs[0], ...args].join(' '),
    isMissing: !program,
    async run(_, folder, seconds) {
      const { ms, stdout } = await timeProcess([String(program), ...args], folder, seconds);
      const actions = readActions(stdout, folder);
      return { ms, steps: actions ? actions.map((action) => [action.toLowerCase()]) : undefined };
    },
  };
}

function actionsInLastFile(folder: string, name: RegExp): string[] | undefined {
  const file = readdirSync(folder)
    .filter((entry) => name.test(entry))
    .sort()
    .at(-1);
  if (!file) return undefined;
  const text = readFileSync(join(folder, file), 'utf8');
  if (/^no solution/im.test(text)) return undefined;
  return [...text.matchAll(/^[\d.: ]*\(([^)]*)\)/gm)].map((line) => `(${line[1].trim()})`);
}
