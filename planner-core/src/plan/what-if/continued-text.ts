import { applyEdits } from '../../model/fixes';
import type { Task } from '../../model/task';
import type { Edit } from '../../syntax/diagnostic';
import { LineIndex } from '../../syntax/lines';
import type { Source } from '../../syntax/source';
import { checkPlan, type PlanCheck } from '../files/check';
import { SPREAD_NOTICE } from '../files/times';
import { withAllDigits, writePlan } from '../files/write';
import type { Plan, ScheduledAction } from '../plan';
import { indexOf } from '../states/task-index';
import { lastLineOf, type Prefix } from './prefix';

/**
 * The edits that put the rest of a plan into its file above `line`, in the file's own style, and turn the actions from
 * there on into comments. `undefined` if that would not give a valid plan file, as with a planner's log.
 */
export function continuedText(
  task: Task,
  source: Source,
  check: PlanCheck,
  { prefix, line, rest }: { readonly prefix: Prefix; readonly line: number; readonly rest: Plan },
): Edit[] | undefined {
  const { text } = source;
  const lines = new LineIndex(text);
  const newline = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const lastKept = lastLineOf(prefix.written);
  // A line that could not be read as an action gives way too.
  const unread = check.plan.diagnostics.filter(({ severity }) => severity === 'error');
  const dropped = new Set(
    [
      ...check.written.map((action) => action.line),
      ...unread.map(({ start }) => lines.position(start).line + 1),
    ].filter((number) => number >= line),
  );
  const firstDropped = [...dropped].reduce((first, number) => Math.min(first, number), Infinity);
  const startOf = (number: number): number =>
    number === Infinity ? text.length : lines.offset(number - 1, 0);
  const at = startOf(lastKept > 0 ? lastKept + 1 : firstDropped);
  const isMidLine = at > 0 && !/[\r\n]/.test(text[at - 1]);
  const added = linesOf(task, check, prefix, rest).map((one) => one + newline);
  const edits = [
    { start: at, end: at, text: (isMidLine ? newline : '') + added.join('') },
    ...[...dropped].map((number) => ({ start: startOf(number), end: startOf(number), text: '; ' })),
  ];
  return checkPlan(task, { file: source.file, text: applyEdits(text, edits) }).valid ? edits : undefined;
}

function linesOf(task: Task, check: PlanCheck, prefix: Prefix, rest: Plan): string[] {
  if (indexOf(task).isTemporal)
    return rest.map((action) => `${withAllDigits(action.time)}: ${withDuration(action)}`);
  const hasTimes = check.written.length === 0 || check.written.some(({ time }) => time !== undefined);
  if (!hasTimes) return rest.map(({ action }) => action);
  const first = nextWrittenStep(prefix);
  // Some steps can be written for VAL only by spreading them, which the lines above may not allow.
  const isSpread = writePlan(task, [...prefix.plan, ...rest]).includes(SPREAD_NOTICE);
  return rest.map(({ time, action }, i) => `${first + (isSpread ? i : time - rest[0].time)}: ${action}`);
}

/** The number for a new step below these actions. */
export function nextWrittenStep({ written }: Prefix): number {
  return written.reduce((next, { time }) => Math.max(next, Math.floor(Number(time ?? -1)) + 1), 0);
}

export function withDuration({ action, duration }: ScheduledAction): string {
  return duration === undefined ? action : `${action} [${withAllDigits(duration)}]`;
}
