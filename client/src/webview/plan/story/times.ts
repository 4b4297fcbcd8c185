import type { PlanStory, StoryAction } from '../../../../../planner-core/src/plan/causes/story';
import { quantity } from '../../page/wording';

// Every plan lies on a time axis. In a plan of steps, step n lasts from n to n + 1 and has its effects at its end.

/** The state after so many of the story's changes. `time` is given where it was picked between two of them. */
export interface Moment {
  readonly changesDone: number;
  readonly time?: number;
}

/** A sum of times is off by a rounding error, which must not put an end after the start that follows it. */
export const ROUNDING = 1e-7;

export function startOf({ time, step }: StoryAction): number {
  return time ?? step;
}

export function endOf({ time, step, duration = 0 }: StoryAction): number {
  return time === undefined ? step + 1 : time + duration;
}

export function lengthOf({ timing, stepCount }: PlanStory): number {
  return timing?.makespan ?? stepCount;
}

export function timeOfChange({ changes }: PlanStory, index: number): number {
  return changes[index].time ?? index + 1;
}

export function timeOf(story: PlanStory, { changesDone, time }: Moment): number {
  return time ?? (changesDone === 0 ? 0 : timeOfChange(story, changesDone - 1));
}

/** The state once all that is due by `time` has happened. */
export function momentAt(story: PlanStory, time: number): Moment {
  const changesDone = story.changes.findLastIndex((_, at) => timeOfChange(story, at) <= time + ROUNDING) + 1;
  return story.timing ? { changesDone, time } : { changesDone };
}

export function progressAt(
  story: PlanStory,
  action: StoryAction,
  moment: Moment,
): 'waiting' | 'running' | 'done' {
  const time = timeOf(story, moment) + ROUNDING;
  if (moment.changesDone === 0) return 'waiting';
  if (endOf(action) <= time) return 'done';
  return story.timing && startOf(action) <= time ? 'running' : 'waiting';
}

/** "step 3", "at 4" or "4 to 6.5". */
export function whenText(action: StoryAction): string {
  if (action.time === undefined) return `step ${action.step + 1}`;
  const start = quantity(action.time);
  return action.duration === undefined ? `at ${start}` : `${start} to ${quantity(endOf(action))}`;
}

/** "in step 3" or "at 4". */
export function startText({ time, step }: StoryAction): string {
  return time === undefined ? `in step ${step + 1}` : `at ${quantity(time)}`;
}
