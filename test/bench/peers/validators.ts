// Asks VAL and our own validator about a plan. Both run as processes, so that they hold up no other run's clock.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST, findOnPath, runProcess } from '../processes';
import type { BenchTask } from '../tasks';

export const VAL = findOnPath('Validate', 'validate');
export const VAL_OPTIONS = ['-t', '0.001'];
const SECONDS = 120;
const VAL_REJECTS = /Plan failed|Plan invalid|Goal not satisfied|Bad plan description/;
/** VAL parses a `when` inside `at start` or `at end`, but calls any plan that uses such an action a bad description. */
const TIMED_WHEN = /\(\s*at\s+(start|end)\s*\(\s*when\b/i;

export type Verdict =
  | {
      readonly isValid: true;
      /** The value of the problem's metric, if it has one. */
      readonly metric?: number;
      readonly steps?: number;
    }
  | { readonly isValid: false; readonly reason: string };

/** There is no verdict where VAL is missing, cannot read the task, or stops at an undefined value. */
export async function askVal(task: BenchTask, plan: string, folder: string): Promise<Verdict | undefined> {
  if (!VAL) return undefined;
  const command = [VAL, ...VAL_OPTIONS, task.domain, task.problem];
  const { stdout } = await runProcess([...command, planFile(plan, folder)], folder, SECONDS);
  if (stdout.includes('Plan valid')) {
    const value = Number(/^Final value: (\S+)/m.exec(stdout)?.[1]);
    return { isValid: true, metric: Number.isFinite(value) ? value : undefined };
  }
  const rejection = VAL_REJECTS.exec(stdout);
  if (rejection?.[0] === 'Bad plan description' && TIMED_WHEN.test(readFileSync(task.domain, 'utf8')))
    return undefined;
  if (!rejection || (await runProcess(command, folder, SECONDS)).code !== 0) return undefined;
  return { isValid: false, reason: `VAL says "${rejection[0]}"` };
}

/** With `deorder`, the steps are counted after each action has moved to its earliest step. */
export async function askOurs(
  command: 'validate' | 'deorder',
  task: BenchTask,
  plan: string,
  folder: string,
): Promise<Verdict> {
  const { code, stdout } = await runProcess(
    [
      process.execPath,
      join(DIST, 'cli.js'),
      command,
      task.domain,
      task.problem,
      planFile(plan, folder),
      '--json',
    ],
    folder,
    SECONDS,
  );
  if (code === null || stdout === '') return { isValid: false, reason: 'our validator gave no verdict' };
  const { valid, message, steps, objective } = JSON.parse(stdout);
  if (!valid) return { isValid: false, reason: `our validator says "${message}"` };
  return {
    isValid: true,
    steps: steps.length,
    metric: objective?.kind === 'metric' ? objective.value : undefined,
  };
}

function planFile(plan: string, folder: string): string {
  const path = join(folder, 'judged.plan');
  writeFileSync(path, plan);
  return path;
}
