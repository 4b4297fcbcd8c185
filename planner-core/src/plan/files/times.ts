import { append } from '../../collections/multimap';
import type { ScheduledAction } from '../plan';
import { withoutNoise } from '../states/quantity';
import { TOLERANCE } from '../validation/happenings';
import type { PlanAction } from './plan-line';

/** Written above a plan that spreads a step over its unit of time. Saved files rely on this very text. */
export const SPREAD_NOTICE = '; Times within one unit, such as 3.00 and 3.01, are one step.';

/** Orders actions by time, with those of one time as a step. One with no time is a step after the last line. */
export function stepsOf(actions: readonly PlanAction[], hasSpreadNotice: boolean): PlanAction[][] {
  const isSpread = hasSpreadNotice || looksSpread(actions);
  if (!isSpread && isSequence(actions)) return actions.map((action) => [action]);
  let last = -1;
  const timed = actions.map((action) => {
    if (action.time !== undefined) last = isSpread ? Math.floor(Number(action.time)) : Number(action.time);
    return { action, time: last, isAlone: action.time === undefined };
  });
  timed.sort((a, b) => a.time - b.time || Number(a.isAlone) - Number(b.isAlone));
  const steps: PlanAction[][] = [];
  timed.forEach(({ action, time, isAlone }, i) => {
    if (isAlone || i === 0 || time !== timed[i - 1].time) steps.push([action]);
    else steps[steps.length - 1].push(action);
  });
  return steps;
}

/**
 * For a task with durative actions or timed literals: the actions at the times written, earliest first. One with
 * no time starts just after all above it have ended. Planners print a duration for plain actions too, which is dropped.
 */
export function timedActionsOf(
  actions: readonly PlanAction[],
  isPlain: (action: PlanAction) => boolean,
): { readonly written: PlanAction; readonly scheduled: ScheduledAction }[] {
  let allEnded = -TOLERANCE;
  return actions
    .map((written) => {
      const time = written.time === undefined ? withoutNoise(allEnded + TOLERANCE) : Number(written.time);
      const duration = isPlain(written) ? undefined : written.duration?.value;
      allEnded = Math.max(allEnded, time + (duration ?? 0));
      return {
        written,
        scheduled: { time, action: written.text, ...(duration !== undefined && { duration }) },
      };
    })
    .sort((a, b) => a.scheduled.time - b.scheduled.time);
}

/** Whether each action with a time comes later than all before it. */
function isSequence(actions: readonly PlanAction[]): boolean {
  let last = -1;
  for (const { time } of actions) {
    if (time === undefined) continue;
    if (Number(time) <= last) return false;
    last = Number(time);
  }
  return true;
}

/**
 * Knows one of our plans that has lost its comments: it counts hundredths afresh in several units of time.
 * A sequential plan that goes up by 0.01 leaves a unit only once that is full.
 */
function looksSpread(actions: readonly PlanAction[]): boolean {
  if (!actions.some(({ time }) => time?.includes('.'))) return false;
  const units = new Map<string, (string | undefined)[]>();
  for (const { time = '' } of actions) {
    const match = /^(\d+)(?:\.(\d\d))?$/.exec(time);
    if (!match) return false;
    append(units, match[1], match.at(2));
  }
  const isWhole = (hundredths: (string | undefined)[]): boolean => hundredths.every((h) => h === undefined);
  const isCounted = (hundredths: (string | undefined)[]): boolean =>
    hundredths.length < 100 && hundredths.every((h, i) => Number(h) === i);
  return units.size > 1 && [...units.values()].every((unit) => isWhole(unit) || isCounted(unit));
}
