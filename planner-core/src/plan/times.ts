import type { PlanAction } from './plan-line';
import { append } from './task-index';

/** Written above a plan that spreads a step over its unit of time. Saved files rely on this very text. */
export const SPREAD_NOTICE = '; Times within one unit, such as 3.00 and 3.01, are one step.';

/** Orders actions by time, with those of one time as a step. One with no time is a step after the last line. */
export function stepsOf(actions: readonly PlanAction[], hasSpreadNotice: boolean): PlanAction[][] {
  const isSpread = hasSpreadNotice || looksSpread(actions);
  const timed = new Map<number, PlanAction[]>();
  const untimedAfter = new Map<number, PlanAction[]>();
  let time = -1;
  for (const action of actions) {
    if (action.time !== undefined) time = isSpread ? Math.floor(Number(action.time)) : Number(action.time);
    append(action.time === undefined ? untimedAfter : timed, time, action);
  }
  return [-1, ...[...timed.keys()].sort((a, b) => a - b)]
    .flatMap((key) => [timed.get(key) ?? [], ...(untimedAfter.get(key) ?? []).map((action) => [action])])
    .filter((step) => step.length > 0);
}

/**
 * Knows one of our plans that has lost its comments: it counts hundredths afresh in several units of time.
 * A sequential plan that goes up by 0.01 leaves a unit only once that is full.
 */
function looksSpread(actions: readonly PlanAction[]): boolean {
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
