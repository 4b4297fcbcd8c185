import type { Budget } from '../budget';
import { type Access, Timeline } from './timeline';

/** Something that takes a fixed time, and uses variables at some instants of it. */
export interface Activity {
  /** A timed literal cannot move. */
  readonly fixedStart?: number;
}

export interface Instant {
  /** Its number among the activities. */
  readonly activity: number;
  /** How long after that one's start it comes. */
  readonly offset: number;
  readonly accesses: readonly Access[];
}

/** A move by less than this is rounding. */
const NOISE = 1e-9;

/**
 * The earliest start of each activity that keeps all conflicting instants in their given order, and `gap` apart.
 * It is `undefined` if there is none.
 *
 * These are longest paths, found as Bellman and Ford find them. An end that must wait drags its start along,
 * and so may delay instants that were placed already, which the next pass sees to.
 */
export function earliestStarts(
  activities: readonly Activity[],
  instants: readonly Instant[],
  variableCount: number,
  gap: number,
  budget?: Budget,
): number[] | undefined {
  const timeline = new Timeline(variableCount, gap);
  const starts = activities.map(({ fixedStart = 0 }) => fixedStart);
  const instantsOf = activities.map((): Instant[] => []);
  for (const instant of instants) instantsOf[instant.activity].push(instant);

  for (let pass = 0; pass <= activities.length; pass++) {
    timeline.clear();
    let isSettled = true;
    for (const instant of instants) {
      const { activity } = instant;
      const own = instantsOf[activity];
      const isFirst = own[0] === instant;
      // What precedes an activity's first instant precedes them all. So one pass does where nothing overlaps.
      for (const { accesses, offset } of isFirst ? own : [instant]) {
        budget?.spend(accesses.length);
        const start = timeline.earliest(accesses) - offset;
        if (start <= starts[activity] + NOISE) continue;
        if (activities[activity].fixedStart !== undefined) return undefined;
        starts[activity] = start;
        isSettled &&= isFirst;
      }
      timeline.record(instant.accesses, starts[activity] + instant.offset);
    }
    if (isSettled) return starts;
  }
  return undefined;
}
