// The ways to run a build of ours from the command line.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { traitsOf } from '../tasks';
import { answerOf } from './answer';
import { measureProcess } from './measure';
import { type Attempt, FILES, type Planner, type Trial } from './planner';

export const IMPROVE_SECONDS = 5;
/** A run that keeps its own time limit has this long to print its answer. */
const GRACE_SECONDS = 5;
const REFUSAL_OF_EXIT_CODE: Readonly<Record<number, Attempt['refusal']>> = {
  1: 'unsolvable',
  2: 'declined',
  3: 'declined',
  70: 'crashed',
};

/** `dist` is the folder of a build. The ids of a baseline's planners start with `baseline-`. */
export function plannersOfBuild(dist: string, side: 'ours' | 'baseline'): Planner[] {
  if (!existsSync(join(dist, 'cli.js'))) throw new Error(`There is no cli.js in ${dist}. Build it first.`);
  const solve = [process.execPath, join(dist, 'cli.js'), 'solve'];
  const hasObjective = execFileSync(solve[0], [...solve.slice(1), '--help']).includes('--objective');
  const version = versionOf(dist);
  const named = (id: string, options: string[]) => ({
    id: side === 'ours' ? id : `baseline-${id}`,
    label: [side === 'ours' ? 'altalt' : 'baseline', ...options].join(' '),
    side,
    version,
  });
  const printing = (id: string, ...options: string[]): Planner => ({
    ...named(id, options),
    run: (trial) => printedPlan([...solve, ...FILES, ...options], trial),
  });
  const improving = (id: string, ...options: string[]): Planner => ({
    ...named(id, options),
    isAnytime: true,
    run(trial) {
      const objective = hasObjective ? ['--objective', objectiveFor(trial)] : [];
      return improvedPlan([...solve, ...FILES, ...options, ...objective], trial);
    },
  });
  return [
    printing('first', '--improve', '0'),
    printing('altalt-p', '--engine', 'altalt-p'),
    printing('altalt', '--engine', 'altalt'),
    printing('forward', '--engine', 'forward'),
    improving('default'),
    improving('improve', '--improve', String(IMPROVE_SECONDS)),
  ];
}

/** A digest of the build's bundles. */
export function versionOf(dist: string): string {
  const bundles = readdirSync(dist).filter((file) => file.endsWith('.js'));
  return bundles
    .reduce((hash, file) => hash.update(readFileSync(join(dist, file))), createHash('sha1'))
    .digest('hex');
}

function objectiveFor({ task, measure }: Trial): string {
  const { hasMetric, isDurative } = traitsOf(task);
  if (measure === 'steps') return 'steps';
  return hasMetric || isDurative ? 'auto' : 'actions';
}

/** The time includes writing the plan file, and the process is ended at the limit, as a peer's is. */
async function printedPlan(command: string[], trial: Trial): Promise<Attempt> {
  const { ms, peakMb, code, stdout } = await measureProcess([...command, `--time-limit=${trial.seconds}`], {
    ...trial,
    isCpuLimit: false,
  });
  return code === 0 ? { ms, peakMb, plan: stdout } : { ms, peakMb, refusal: REFUSAL_OF_EXIT_CODE[code ?? 0] };
}

async function improvedPlan(command: string[], trial: Trial): Promise<Attempt> {
  const limit = trial.seconds + IMPROVE_SECONDS;
  const { ms, peakMb, code, stdout } = await measureProcess([...command, '--json', `--time-limit=${limit}`], {
    ...trial,
    seconds: limit + GRACE_SECONDS,
    isCpuLimit: false,
  });
  if (code !== 0) return { ms, peakMb, refusal: REFUSAL_OF_EXIT_CODE[code ?? 0] };
  return { ms, peakMb, ...answerOf(JSON.parse(stdout), trial) };
}
