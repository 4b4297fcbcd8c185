import type { PlanStory, StoryAction } from '../../../../../planner-core/src/plan/causes/story';
import type { Fonts } from '../../page/fonts';
import { type Box, greatest } from '../../page/geometry';
import { shorten, wrap } from '../../page/text-fit';
import { endOf, startOf } from '../story/times';
import type { Axis } from './axis';

/** An action's box: from its start to its end on the axis. */
export interface Card extends Box {
  readonly action: number;
  readonly step: number;
  readonly label: Label;
}

export interface Label {
  /** Absent where the lane already gives it, or there is no room. */
  readonly name?: string;
  readonly lines: readonly string[];
  /** Where the text stands: a bar that is too short for it has it on one side. */
  readonly side: 'inside' | 'left' | 'right';
  readonly width: number;
}

/**
 * `full` makes room for each action's text, and `brief` for its name on a bar of one line. A number is the height
 * of bars that hold what text they can.
 */
export type Detail = 'full' | 'brief' | number;

export interface CardStyle {
  readonly story: PlanStory;
  readonly detail: Detail;
  readonly showsNames: boolean;
  readonly fonts: Fonts;
}

export const LINE_HEIGHT = 14;
export const CARD_PADDING = { left: 11, right: 6, vertical: 5 };
export const COLUMN_PADDING = 8;
export const LABEL_GAP = 6;
export const BAR_HEIGHT = { twoLines: 2 * LINE_HEIGHT + 2 * CARD_PADDING.vertical, oneLine: 20 };
const INSTANT_WIDTH = 12;
const MAX_LINES = 4;
/** Arguments wrap past `usual`; a single word is cut at `most`. */
const TEXT_WIDTH = { legible: 34, least: 48, usual: 112, most: 210 };
const INSIDE_CARD = CARD_PADDING.left + CARD_PADDING.right;
const NO_LABEL: Label = { lines: [], side: 'inside', width: 0 };

/** The space between rows of cards. */
export function gapOf(detail: Detail): number {
  if (detail === 'brief') return 5;
  return detail === 'full' ? 7 : Math.min(5, Math.ceil(detail / 4));
}

/** The width of a step in which no word is cut, and the width in which most cards have one line of arguments. */
export function stepWidths(
  { story, showsNames, fonts }: Omit<CardStyle, 'detail'>,
  actions: readonly number[],
): { narrow: number; natural: number } {
  const width = (lineWidth: number): number => {
    const needed = actions.map((index) => {
      const action = story.actions[index];
      return Math.max(
        fonts.name(nameOf(action, showsNames) ?? ''),
        Math.min(fonts.detail(action.args.join(' ')), lineWidth),
        greatest(action.args.map(fonts.detail)),
      );
    });
    const text = Math.min(Math.max(greatest(needed), TEXT_WIDTH.least), TEXT_WIDTH.most);
    return text + INSIDE_CARD + 2 * COLUMN_PADDING;
  };
  return { narrow: width(0), natural: width(TEXT_WIDTH.usual) };
}

/** A card before it has a row. From `left` to `right` it needs that row to itself. */
interface Shape extends Omit<Card, 'y'> {
  readonly left: number;
  readonly right: number;
}

/** Puts the actions, which come in plan order, into as few rows as keep them and their labels apart. */
export function placeCards(style: CardStyle, actions: readonly number[], axis: Axis, top: number): Card[] {
  const { story, detail } = style;
  const rows: Shape[][] = [];
  for (const index of actions) {
    const shape = shapeOf(style, index, axis);
    const free = rows.filter((row) => row[row.length - 1].right <= shape.left + 1e-6);
    // Bars read best where a chain of causes stays in one row.
    const supplies = (row: Shape[]): boolean =>
      story.actions[index].needs.some(({ from }) => from === row[row.length - 1].action);
    const row = (story.timing && free.find(supplies)) || free.at(0);
    if (row) row.push(shape);
    else rows.push([shape]);
  }
  let next = top;
  return rows.flatMap((row) => {
    const [y, height] = [next, greatest(row.map((shape) => shape.height))];
    next += height + gapOf(detail);
    return row.map(({ action, step, label, x, width }) => ({ action, step, label, x, y, width, height }));
  });
}

function shapeOf(style: CardStyle, index: number, axis: Axis): Shape {
  const { story, detail } = style;
  const action = story.actions[index];
  const [start, end] = [axis.xOf(startOf(action)), axis.xOf(endOf(action))];
  const isStep = !story.timing;
  const inset = isStep ? (detail === 'full' ? COLUMN_PADDING : Math.min(2, (end - start) / 8)) : 0;
  const isInstant = !isStep && action.duration === undefined;
  const width = isInstant ? INSTANT_WIDTH : Math.max(end - start - 2 * inset, isStep ? 0 : 2);
  const x = isInstant ? start - width / 2 : start + inset;
  const common = { action: index, step: action.step, x, width };
  if (typeof detail === 'number') {
    const label = clippedLabel(style, action, width - INSIDE_CARD, detail);
    return { ...common, label, height: detail, left: start, right: Math.max(end, start + 1e-5) };
  }
  const label = isStep
    ? labelIn(style, action, width - INSIDE_CARD, MAX_LINES)
    : (detail === 'brief' ? briefLabel : barLabel)(style, action, common, axis);
  const lines = label.lines.length + (label.name ? 1 : 0);
  const height = detail === 'brief' ? BAR_HEIGHT.oneLine : lines * LINE_HEIGHT + 2 * CARD_PADDING.vertical;
  const beside = (side: Label['side']): number => (label.side === side ? label.width + 3 * LABEL_GAP : 0);
  return { ...common, label, height, left: x - beside('left'), right: x + width + beside('right') };
}

type Bar = Pick<Box, 'x' | 'width'>;

/** Inside the bar if it can be read there, and else beside it. */
function barLabel(style: CardStyle, action: StoryAction, bar: Bar, axis: Axis): Label {
  const room = bar.width - INSIDE_CARD;
  const whole = labelIn(style, action, TEXT_WIDTH.most, 1);
  const inside = labelIn(style, action, Math.max(room, 0), 2);
  const isUncut = inside.name === whole.name && inside.lines.join(' ') === action.args.join(' ');
  if (isUncut || room >= TEXT_WIDTH.usual) return inside;
  const { side, outside } = sideFor(whole.width, bar, axis);
  if (outside < room) return inside;
  return { ...(outside < whole.width ? labelIn(style, action, outside, 2) : whole), side };
}

function briefLabel(style: CardStyle, action: StoryAction, bar: Bar, axis: Axis): Label {
  const { showsNames, fonts } = style;
  const text = nameOf(action, showsNames) ?? action.args.join(' ');
  const [room, needed] = [bar.width - INSIDE_CARD, Math.min(fonts.detail(text), TEXT_WIDTH.most)];
  const { side, outside } = sideFor(needed, bar, axis);
  if (room >= Math.min(needed, outside)) return clippedLabel(style, action, room, BAR_HEIGHT.oneLine);
  const line = shorten(text, Math.min(needed, outside), fonts.detail);
  return { lines: [line], side, width: fonts.detail(line) };
}

/** After the bar, unless the axis ends too soon and there is more room before it. */
function sideFor(needed: number, { x, width }: Bar, axis: Axis): { side: Label['side']; outside: number } {
  const [before, after] = [x - axis.left - LABEL_GAP, axis.right - x - width - LABEL_GAP];
  return after >= needed || after >= before
    ? { side: 'right', outside: after }
    : { side: 'left', outside: before };
}

function clippedLabel(style: CardStyle, action: StoryAction, room: number, height: number): Label {
  if (room < TEXT_WIDTH.legible || height < BAR_HEIGHT.oneLine) return NO_LABEL;
  const name = nameOf(action, style.showsNames);
  if (!name || height >= BAR_HEIGHT.twoLines) return labelIn(style, action, room, 1);
  const line = shorten([name, ...action.args].join(' '), room, style.fonts.detail);
  return { lines: [line], side: 'inside', width: style.fonts.detail(line) };
}

function labelIn(
  { showsNames, fonts }: CardStyle,
  action: StoryAction,
  room: number,
  maxLines: number,
): Label {
  const fullName = nameOf(action, showsNames);
  const name = fullName && shorten(fullName, room, fonts.name);
  const lines = wrap(action.args, room, maxLines, fonts.detail);
  return {
    name,
    lines,
    side: 'inside',
    width: greatest([fonts.name(name ?? ''), ...lines.map(fonts.detail)]),
  };
}

function nameOf({ name, args }: StoryAction, showsNames: boolean): string | undefined {
  return showsNames || args.length === 0 ? name : undefined;
}
