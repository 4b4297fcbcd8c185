import { quote } from '../../../planner-core/src/syntax/wording';
import { treeOf } from '../workspace/models';
import type { TaskTexts } from '../workspace/text-file';
import { loadedTask } from '../workspace/verdicts';
import { findPlan } from './find-plan';
import { knownPlannerIn } from './known';
import type { OtherPlanner, Programs, Run, RunOrder } from './planner';

export interface PlannerOutcome {
  /** `no-plan` proves nothing: we cannot check why another planner gave up. */
  readonly status: 'plan' | 'no-plan' | 'not-started' | 'stopped';
  /** One sentence for people. */
  readonly message: string;
  /** The text of a plan file. It may be invalid. */
  readonly plan?: string;
  /** The last lines that the program printed, where it gave no plan. */
  readonly lastOutput?: string;
}

const LAST_LINES_SHOWN = 3;
const LONGEST_LINE_SHOWN = 200;

/** What follows the cause of a failure: Java's stack, and the last words of Fast Downward's driver. */
const SAYS_NOTHING =
  /^(\s+at \S+\(|INFO {2}|Driver aborting|\w+ exit code:|Remove intermediate file|Peak memory:)/;

export async function runPlanner(
  programs: Programs,
  planner: OtherPlanner,
  task: TaskTexts,
  order: Pick<RunOrder, 'timeLimit' | 'stop' | 'onOutput'>,
): Promise<PlannerOutcome> {
  const { name, command, cwd, fault } = planner;
  if (fault !== undefined) return { status: 'not-started', message: `${name} cannot be started. ${fault}` };
  const [domain, problem] = (['domain', 'problem'] as const).map((kind) => textFor(planner, task, kind));
  const run = await programs.run({ command, cwd, domain, problem, ...order });
  const { end } = run;
  if (end.kind === 'not-started')
    return { status: end.kind, message: `${name} cannot be started. ${end.reason}` };

  const loaded = loadedTask(task);
  const plan = findPlan(run, loaded.status === 'ok' ? loaded.task : undefined);
  const ending = endingOf(planner, run, order.timeLimit);
  if (plan !== undefined) {
    const message = `Found by ${name} in ${(run.ms / 1000).toFixed(1)} s`;
    return {
      status: 'plan',
      plan,
      message: ending === undefined ? `${message}.` : `${message}, before ${ending}.`,
    };
  }
  const status = end.kind === 'stopped' ? 'stopped' : 'no-plan';
  const cause = ending === undefined ? ' in its output or in a plan file' : `: ${ending}`;
  return { status, message: `${name} gave no plan${cause}.`, lastOutput: lastLines(run.output) };
}

/** Most planners stop at a byte-order mark, a CR, or a second definition in the file. */
function textFor({ command }: OtherPlanner, task: TaskTexts, kind: 'domain' | 'problem'): string {
  const file = task[kind];
  const isShared = task.domain.key === task.problem.key;
  const form = isShared ? treeOf(file).definitions.find((one) => one.kind === kind)?.form : undefined;
  // The lines above it stay as blank ones, so that the planner's messages give the right line.
  const own = form
    ? file.text.slice(0, form.start).replace(/[^\r\n]+/g, '') + file.text.slice(form.start, form.end)
    : file.text;
  const text = `${own.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')}\n`;
  return knownPlannerIn(command)?.respell?.(text) ?? text;
}

/** Nothing for a program that ended well. */
function endingOf({ command }: OtherPlanner, { end }: Run, timeLimit: number): string | undefined {
  switch (end.kind) {
    case 'exit': {
      if (end.code === 0) return undefined;
      const meaning = knownPlannerIn(command)?.exits?.[end.code];
      return meaning ? `${meaning} (exit code ${end.code})` : `it ended with exit code ${end.code}`;
    }
    case 'signal':
      return `it was ended by the signal ${quote(end.signal)}`;
    case 'time-limit':
      return `it reached the time limit of ${timeLimit} s`;
    default:
      return 'it was stopped';
  }
}

function lastLines(output: string): string {
  const lines = output
    .slice(-100 * LONGEST_LINE_SHOWN)
    .split(/[\r\n]+/)
    .filter((line) => /\w/.test(line) && !SAYS_NOTHING.test(line));
  return lines
    .slice(-LAST_LINES_SHOWN)
    .map((line) => line.trim().slice(0, LONGEST_LINE_SHOWN))
    .join('\n');
}
