import type { PlanStory, StoryAction } from '../../../../../planner-core/src/plan/causes/story';
import type { Fonts } from '../../page/fonts';
import { type Box, greatest } from '../../page/geometry';
import { groupBy } from '../../page/group';
import { shorten, wrap } from '../../page/text-fit';
import type { Lane } from '../story/lanes';

/** Where everything on the timeline stands, in pixels. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  /** The width of the lanes' labels; 0 without lanes. */
  readonly gutter: number;
  readonly columns: readonly Column[];
  readonly lanes: readonly LaneRow[];
  /** Step by step, and from the top within a step. */
  readonly cards: readonly Card[];
}

/** A step with its number on top. */
export interface Column extends Box {
  readonly step: number;
}

export interface LaneRow extends Box {
  readonly lane: Lane;
  readonly label: string;
  readonly note?: string;
}

export interface Card extends Box {
  readonly action: number;
  readonly step: number;
  /** Absent where the lane already gives it. */
  readonly name?: string;
  readonly lines: readonly string[];
}

export const RULER_HEIGHT = 30;
export const LINE_HEIGHT = 14;
export const CARD_PADDING = { left: 11, right: 6, vertical: 5 };
const MARGIN = 8;
export const COLUMN_PADDING = 8;
export const GAP = 7;
const ROW_GAP = 4;
const MAX_LINES = 4;
/** Arguments wrap past `usual`; a single word is cut at `most`. */
const TEXT_WIDTH = { least: 48, usual: 112, most: 210 };
const AROUND_TEXT = CARD_PADDING.left + CARD_PADDING.right + 2 * COLUMN_PADDING;

/** Steps as columns that wrap like text, so that a long plan or a narrow window needs no sideways scroll. */
export function layOutSteps(
  story: PlanStory,
  actions: readonly number[],
  room: number,
  fonts: Fonts,
): Layout {
  const steps = [...groupBy(actions, (index) => story.actions[index].step)];
  const natural = columnWidth(story, actions, true, fonts);
  const perRow = Math.max(1, Math.min(steps.length, Math.floor((room - 2 * MARGIN) / natural)));
  const width = stretch(natural, (room - 2 * MARGIN) / perRow);
  const columns: Column[] = [];
  const cards: Card[] = [];
  let y = 0;
  for (let first = 0; first < steps.length; first += perRow) {
    const row = steps.slice(first, first + perRow).map(([step, members], position) => {
      const x = MARGIN + position * width;
      return {
        step,
        x,
        stack: stackCards(story, members, { x, y: y + RULER_HEIGHT + 7, width }, true, fonts),
      };
    });
    const height = greatest(row.map(({ stack }) => bottom(stack))) + 7 - y;
    for (const { step, x, stack } of row) {
      columns.push({ step, x, y, width, height });
      cards.push(...stack);
    }
    y += height + ROW_GAP;
  }
  return { width: 2 * MARGIN + perRow * width, height: y, gutter: 0, columns, lanes: [], cards };
}

/** One long timeline, with a row for each lane. */
export function layOutLanes(
  story: PlanStory,
  lanes: readonly Lane[],
  showsNames: boolean,
  room: number,
  fonts: Fonts,
): Layout {
  const actions = lanes.flatMap((lane) => lane.actions);
  const steps = [...new Set(actions.map((index) => story.actions[index].step))].sort((a, b) => a - b);
  const labelWidths = lanes.map(({ label, note }) => Math.max(fonts.name(label), fonts.detail(note ?? '')));
  const labelWidth = Math.min(greatest(labelWidths), Math.max(60, room / 4));
  const gutter = Math.ceil(labelWidth) + 26;
  const natural = columnWidth(story, actions, showsNames, fonts);
  const width = stretch(natural, (room - gutter - MARGIN) / steps.length);
  const lefts = new Map(steps.map((step, position) => [step, gutter + position * width]));
  const fullWidth = gutter + steps.length * width + MARGIN;
  const cards: Card[] = [];
  let y = RULER_HEIGHT;
  const rows = lanes.map((lane): LaneRow => {
    const top = y;
    for (const [step, members] of groupBy(lane.actions, (index) => story.actions[index].step)) {
      const stack = stackCards(
        story,
        members,
        { x: lefts.get(step) ?? 0, y: top + 8, width },
        showsNames,
        fonts,
      );
      cards.push(...stack);
      y = Math.max(y, bottom(stack) + 8);
    }
    const label = shorten(lane.label, labelWidth, fonts.name);
    const note = lane.note && shorten(lane.note, labelWidth, fonts.detail);
    return { lane, label, note, x: 0, y: top, width: fullWidth, height: y - top };
  });
  return {
    width: fullWidth,
    height: y + 1,
    gutter,
    columns: [...lefts].map(([step, x]) => ({ step, x, y: 0, width, height: y })),
    lanes: rows,
    cards: cards.sort((a, b) => a.step - b.step || a.y - b.y),
  };
}

function columnWidth(
  story: PlanStory,
  actions: readonly number[],
  showsNames: boolean,
  fonts: Fonts,
): number {
  const needed = actions.map((index) => {
    const action = story.actions[index];
    return Math.max(
      fonts.name(cardName(action, showsNames) ?? ''),
      Math.min(fonts.detail(action.args.join(' ')), TEXT_WIDTH.usual),
      greatest(action.args.map(fonts.detail)),
    );
  });
  return Math.min(Math.max(greatest(needed), TEXT_WIDTH.least), TEXT_WIDTH.most) + AROUND_TEXT;
}

/** Columns share out spare room, up to a point. */
function stretch(natural: number, available: number): number {
  return Math.floor(Math.max(natural, Math.min(available, natural * 1.4)));
}

function stackCards(
  story: PlanStory,
  members: readonly number[],
  slot: Omit<Box, 'height'>,
  showsNames: boolean,
  fonts: Fonts,
): Card[] {
  const [x, width] = [slot.x + COLUMN_PADDING, slot.width - 2 * COLUMN_PADDING];
  const textWidth = slot.width - AROUND_TEXT;
  let y = slot.y;
  return members.map((index) => {
    const action = story.actions[index];
    const fullName = cardName(action, showsNames);
    const name = fullName && shorten(fullName, textWidth, fonts.name);
    const lines = wrap(action.args, textWidth, MAX_LINES, fonts.detail);
    const height = (lines.length + (name ? 1 : 0)) * LINE_HEIGHT + 2 * CARD_PADDING.vertical;
    const card = { action: index, step: action.step, name, lines, x, y, width, height };
    y += height + GAP;
    return card;
  });
}

function cardName({ name, args }: StoryAction, showsNames: boolean): string | undefined {
  return showsNames || args.length === 0 ? name : undefined;
}

function bottom(stack: readonly Card[]): number {
  return greatest(stack.map(({ y, height }) => y + height));
}
