// Finds the plan in what a planner wrote or printed.
import type { Task } from '../../../planner-core/src/model/task';
import { checkPlan } from '../../../planner-core/src/plan/files/check';
import { type Line, type PlanAction, readLine } from '../../../planner-core/src/plan/files/plan-line';
import { readPlannerOutput } from '../../../planner-core/src/plan/files/planner-output';
import { readPlan } from '../../../planner-core/src/plan/files/read';
import { withoutColours } from '../../../planner-core/src/plan/files/surroundings';
import { lengthOf } from '../../../planner-core/src/plan/objective';
import type { Run } from './planner';

const MOST_PLANS_TRIED = 5;

/** Most of a log fails this quick test: it has no time and no brackets. */
const MAY_BE_STEP = /^\s*(step\s+)?\d|\(/i;

type Actions = readonly PlanAction[];

/**
 * The text of a plan file: the planner's last plan that is valid or, if none is, its last. A planner that is
 * ended while it writes leaves half a plan, and the one before is then its answer. There is no `task` where we
 * cannot read it.
 */
export function findPlan(
  { planFiles, stdout }: Pick<Run, 'planFiles' | 'stdout'>,
  task: Task | undefined,
): string | undefined {
  const plans = [
    ...planFiles.map((text) => readPlan({ file: 'plan', text }).written),
    ...printedPlans(withoutColours(stdout), task),
  ];
  const isValid = (text: string): boolean =>
    task !== undefined && checkPlan(task, { file: 'plan', text }).valid;
  const texts = plans.slice(0, MOST_PLANS_TRIED).flatMap((actions) => readings(actions, task));
  // An empty plan that is not valid only says that the planner found none.
  return texts.find(isValid) ?? texts.find((text) => text !== '');
}

function printedPlans(text: string, task: Task | undefined): Actions[] {
  const lines = text.split(/\r\n?|\n/).map((line) => ({ text: line, start: 0, number: 0 }));
  const known = readPlannerOutput(lines, lines);
  if (!known) return runsOfActions(lines, task);
  return known.actions ? [readPlan({ file: 'output', text }).written] : [];
}

/** The runs of lines that hold actions, the last run first. Blank lines and comments do not end one. */
function runsOfActions(lines: readonly Line[], task: Task | undefined): Actions[] {
  const names =
    task && new Set([...task.domain.actions, ...task.domain.durativeActions].map(({ name }) => name));
  const runs: PlanAction[][] = [[]];
  const isNamed = ({ words }: PlanAction): boolean => names?.has(words[0].text) ?? false;
  for (const line of lines) {
    if (/^\s*(;|$)/.test(line.text)) continue;
    const reading = MAY_BE_STEP.test(line.text) ? readLine(line) : undefined;
    const run = runs[runs.length - 1];
    // A log has lines such as `3: done` too. In brackets, a wrong name is the validator's to report.
    const isInBrackets = /^[\s\d.:]*\(/.test(line.text);
    if (!reading || reading.mistake || !(isInBrackets || reading.actions.every(isNamed))) {
      if (run.length > 0) runs.push([]);
    } else if (startsAgain(run, reading.actions)) runs.push([...reading.actions]);
    else for (const action of reading.actions) run.push(action);
  }
  return runs.filter((run) => (names ? run.some(isNamed) : run.length > 0)).reverse();
}

/** An anytime planner may print its next plan with only a comment between. */
function startsAgain(run: Actions, next: Actions): boolean {
  return (
    Number(next.at(0)?.time) === Number(run.at(0)?.time) && Number(run.at(-1)?.time) > Number(run[0].time)
  );
}

/**
 * The plan as it was written and, without durative actions, as a sequence too: planners disagree on which plain
 * actions may share a step. LPG gives those durations as well, which mean nothing.
 */
function readings(actions: Actions, task: Task | undefined): string[] {
  const isTimed = !task || lengthOf(task) === 'makespan';
  const lineOf = ({ time, text, duration }: PlanAction): string =>
    `${time === undefined ? '' : `${time}: `}${text}${duration && isTimed ? ` [${duration.value}]` : ''}\n`;
  const asWritten = actions.map(lineOf).join('');
  if (isTimed) return [asWritten];
  const inOrder = actions.toSorted((a, b) => Number(a.time ?? 0) - Number(b.time ?? 0));
  return [asWritten, inOrder.map(({ text }) => `${text}\n`).join('')];
}
