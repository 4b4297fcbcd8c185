import type { StoryTiming } from '../../../../../planner-core/src/plan/causes/story';
import type { Fonts } from '../../page/fonts';
import type { Box } from '../../page/geometry';
import { groupBy } from '../../page/group';
import { shorten } from '../../page/text-fit';
import type { Axis } from './axis';

/** The mark of the timed literals of one time. It hangs under the ruler, and its line runs down the chart. */
export interface Flag extends Box {
  readonly time: number;
  readonly literals: readonly string[];
  readonly label: string;
  /** Near the end of the axis the label stands before the line. */
  readonly side: 'left' | 'right';
}

export const FLAG_HEIGHT = 20;
export const FLAG_INDENT = 11;
const SHORTEST_LABEL = 30;
/** A deadline soon after the plan's end is worth seeing. One far beyond would squeeze the plan into a corner. */
const REACH = 1.3;

/** How far the axis runs: to the plan's end, or to a timed literal not long after it. */
export function axisLength({ makespan, timedLiterals }: StoryTiming): number {
  const near = timedLiterals.filter(({ time }) => time <= makespan * REACH);
  return near.reduce((last, { time }) => Math.max(last, time), makespan) || 1;
}

export function placeFlags(timing: StoryTiming, axis: Axis, y: number, fonts: Fonts): Flag[] {
  const length = axisLength(timing);
  const due = timing.timedLiterals.filter(({ time }) => time <= length).sort((a, b) => a.time - b.time);
  const groups = [...groupBy(due, ({ time }) => time)];
  let taken = axis.left;
  return groups.map(([time, group], index) => {
    const literals = group.map(({ text }) => text);
    const text = literals.join(' ');
    const x = axis.xOf(time);
    const next = index + 1 < groups.length ? axis.xOf(groups[index + 1][0]) : axis.right;
    const [before, after] = [x - taken, next - x].map((space) => space - FLAG_INDENT - 8);
    const side = after < fonts.detail(text) && before > after ? 'left' : 'right';
    const room = side === 'left' ? before : after;
    const label = room < SHORTEST_LABEL ? '' : shorten(text, room, fonts.detail);
    const width = FLAG_INDENT + fonts.detail(label);
    taken = side === 'left' ? x : x + width;
    return { time, literals, label, side, x: side === 'left' ? x - width : x, y, width, height: FLAG_HEIGHT };
  });
}
