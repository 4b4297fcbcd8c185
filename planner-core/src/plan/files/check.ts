import type { Task } from '../../model/task';
import type { Diagnostic, Edit, RelatedPlace } from '../../syntax/diagnostic';
import type { Source, Span } from '../../syntax/source';
import { quote } from '../../syntax/wording';
import { type Measures, type Plan, planOf } from '../plan';
import { wordsOf } from '../states/resolve';
import { indexOf } from '../states/task-index';
import { MAX_FAULTS_SHOWN, type PlanFault } from '../validation/fault';
import { type PlanMemory, validatePlan } from '../validation/validate';
import type { PlanAction, PlanWord } from './plan-line';
import { readPlan, type PlanFile } from './read';
import { timedActionsOf } from './times';

export interface PlanCheck {
  readonly plan: PlanFile;
  /** The file's actions with their times, as this task reads them. */
  readonly schedule: Plan;
  /** The same actions in the same order, with their places in the text. */
  readonly written: readonly PlanAction[];
  readonly valid: boolean;
  /** Nothing was found wrong, but the task has a feature that keeps the plan from being run. */
  readonly isUnsupported: boolean;
  /** Only a valid plan has them. */
  readonly measures?: Measures;
  readonly cost?: number;
  /** The reader's, then the task's. A valid plan can have warnings. */
  readonly diagnostics: readonly Diagnostic[];
  /** Why the plan is not valid, each with its action's place in `schedule` and in the plan's story. */
  readonly faults: readonly { readonly message: string; readonly action?: number }[];
}

/** Reads a plan file and runs it on a task. A caller that has read it already may pass the result. */
export function checkPlan(
  task: Task,
  source: Source,
  plan = readPlan(source),
  memory: PlanMemory = {},
): PlanCheck {
  const { schedule, written } = scheduleOf(task, plan);
  const verdict = validatePlan(task, schedule, { memory, writtenTimes: (action) => written[action].time });
  const mistakes = plan.diagnostics.filter(({ severity }) => severity === 'error');
  // With a line unread, a false precondition or an open goal would only be an echo of that mistake.
  const faults = shortened(
    verdict.faults
      .filter(({ word }) => mistakes.length === 0 || word !== undefined)
      .map((fault) => withUnreadDuration(source, written, fault)),
  );
  const valid = mistakes.length === 0 && verdict.valid;
  return {
    plan,
    schedule,
    written,
    valid,
    isUnsupported: faults.at(0)?.code === 'plan-unchecked',
    ...(valid && { measures: verdict.measures }),
    ...(valid && verdict.cost !== undefined && { cost: verdict.cost }),
    diagnostics: [
      ...plan.diagnostics,
      ...otherName(source, 'domain', plan.domain, task.domain.name),
      ...otherName(source, 'problem', plan.problem, task.problem.name),
      ...faults.map((fault) => diagnosticOf(source, plan, written, fault)),
    ],
    faults: [
      ...mistakes.map(({ message }) => ({ message })),
      ...faults.map(({ message, action }) => (action === undefined ? { message } : { message, action })),
    ],
  };
}

function scheduleOf(task: Task, plan: PlanFile): Pick<PlanCheck, 'schedule' | 'written'> {
  if (!indexOf(task).isTemporal) return { schedule: planOf(plan.steps), written: plan.actions.flat() };
  const plain = new Set(task.domain.actions.map(({ name }) => name));
  const timed = timedActionsOf(
    plan.written,
    ({ text }) => plain.size > 0 && plain.has(wordsOf(text)?.[0] ?? ''),
  );
  return { schedule: timed.map(({ scheduled }) => scheduled), written: timed.map(({ written }) => written) };
}

/** What stands in square brackets after the action, if that is no number: `[2,5]`, `[2s]`. */
function unreadDuration({ text }: Source, { duration, end }: PlanAction): Span | undefined {
  const match = duration ? null : /^([ \t]*\[)([^\]\r\n]*)\]/.exec(text.slice(end, end + 100));
  return match ? { start: end + match[1].length, end: end + match[0].length - 1 } : undefined;
}

/** To the validator such an action has no duration, which is not what its author sees. */
function withUnreadDuration(source: Source, written: readonly PlanAction[], fault: PlanFault): PlanFault {
  const action = fault.code === 'plan-duration' && fault.action !== undefined && written[fault.action];
  const span = action && unreadDuration(source, action);
  if (!span) return fault;
  const brackets = quote(`[${source.text.slice(span.start, span.end)}]`);
  return {
    ...fault,
    message: `${brackets} is not a duration for \`${action.text}\`. Write one plain number, like \`[2.5]\`.`,
  };
}

function shortened(faults: readonly PlanFault[]): readonly PlanFault[] {
  if (faults.length <= MAX_FAULTS_SHOWN) return faults;
  const last = faults[MAX_FAULTS_SHOWN - 1];
  const message = `${last.message} Further faults, not shown: ${faults.length - MAX_FAULTS_SHOWN}.`;
  return [...faults.slice(0, MAX_FAULTS_SHOWN - 1), { ...last, message }];
}

function otherName(
  { file }: Source,
  kind: string,
  written: PlanWord | undefined,
  name: string,
): Diagnostic[] {
  if (!written || written.text === name) return [];
  const message = `This plan was made for the ${kind} \`${written.text}\`, but is checked against \`${name}\`.`;
  return [{ file, ...spanOf(written), severity: 'warning', code: 'plan-other-task', message }];
}

function diagnosticOf(
  source: Source,
  plan: PlanFile,
  written: readonly PlanAction[],
  fault: PlanFault,
): Diagnostic {
  const { file } = source;
  const { code, message, word, suggestion, duration, other, place } = fault;
  const action = written.at(fault.action ?? (code === 'plan-unchecked' ? 0 : -1));
  const span = spanOf(
    (word === undefined ? action : action?.words[word]) ?? plan.problem ?? { start: 0, end: 0 },
  );
  const link =
    other && ('file' in other ? other : { file, ...spanOf(written[other.action]), message: other.message });
  const related: RelatedPlace[] = [link, place].filter((one) => one !== undefined);
  const fix =
    suggestion !== undefined
      ? { title: `Change to \`${suggestion}\``, edits: [{ ...span, text: suggestion }] }
      : action && duration !== undefined && durationFix(source, action, duration);
  return {
    file,
    ...span,
    severity: code === 'plan-unchecked' ? 'information' : 'error',
    code,
    message,
    ...(related.length > 0 && { related }),
    ...(fix && { fixes: [{ title: fix.title, file, edits: fix.edits }] }),
  };
}

function durationFix(source: Source, action: PlanAction, duration: number): { title: string; edits: Edit[] } {
  const { end, duration: old = unreadDuration(source, action) } = action;
  const edit = old ? { ...spanOf(old), text: `${duration}` } : { start: end, end, text: ` [${duration}]` };
  return { title: `Set the duration to ${duration}`, edits: [edit] };
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}
