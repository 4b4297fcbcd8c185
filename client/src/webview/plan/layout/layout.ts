import type { PlanStory } from '../../../../../planner-core/src/plan/causes/story';
import type { Fonts } from '../../page/fonts';
import { type Box, greatest, type Size } from '../../page/geometry';
import { groupBy } from '../../page/group';
import { shorten } from '../../page/text-fit';
import { quantity, words } from '../../page/wording';
import type { Lane } from '../story/lanes';
import type { Series } from '../story/numbers';
import { type Axis, stepAxis, type Tick, timeAxis } from './axis';
import { type Card, type Detail, gapOf, LINE_HEIGHT, placeCards } from './cards';
import { axisLength, type Flag, FLAG_HEIGHT, placeFlags } from './flags';
import { placePlot, type Plot, PLOT_HEIGHT } from './plots';

/** What is to be drawn, and the room that it should keep to where it can. */
export interface Chart {
  readonly story: PlanStory;
  /** Those that the filter lets through, in plan order. */
  readonly actions: readonly number[];
  /** Without lanes the actions are packed together. */
  readonly lanes: readonly Lane[];
  readonly showsNames: boolean;
  readonly plotted: readonly Series[];
  readonly room: Size;
  readonly fonts: Fonts;
}

/** Where everything stands, in pixels. */
export interface Layout extends Size {
  /** Pixels to a step, or to a unit of time. */
  readonly scale: number;
  readonly detail: Detail;
  /** The width of the labels of lanes and plots; 0 without either. */
  readonly gutter: number;
  /** The height of the ruler with its flags. */
  readonly headroom: number;
  /** One, unless the steps wrap. */
  readonly bands: readonly Band[];
  readonly columns: readonly Column[];
  readonly lanes: readonly LaneRow[];
  /** By start, and from the top among those that start together. */
  readonly cards: readonly Card[];
  readonly flags: readonly Flag[];
  readonly plots: readonly Plot[];
}

/** A stretch of the plan with its own ruler. */
export interface Band {
  readonly axis: Axis;
  readonly y: number;
  readonly height: number;
}

/** A tick of the ruler, and all that lies under it. */
export interface Column extends Tick, Box {}

export interface LaneRow extends Box {
  readonly lane: Lane;
  readonly label: string;
  readonly note?: string;
}

export const RULER_HEIGHT = 30;
export const GUTTER_PADDING = { left: 16, right: 10 };
const MARGIN = 8;
const BAND_GAP = 4;
const LEAST_LANE_HEIGHT = 16;

/** Steps wrap like text, so that a long plan needs no sideways scroll. Lanes, plots and bars need one line. */
export function wraps({ story, lanes, plotted }: Chart): boolean {
  return !story.timing && lanes.length === 0 && plotted.length === 0;
}

/** The width that is left for the axis. */
export function axisRoom(chart: Chart): number {
  const [left, right] = marginsOf(chart, gutterOf(chart));
  return Math.max(1, chart.room.width - left - right);
}

/** The steps that have an action to show. */
export function shownSteps({ story, actions }: Chart): number[] {
  return [...new Set(actions.map((index) => story.actions[index].step))];
}

export function layOut(chart: Chart, scale: number, detail: Detail): Layout {
  const { story, fonts } = chart;
  const gutter = gutterOf(chart);
  const [left, rightMargin] = marginsOf(chart, gutter);
  const stretches = stretchesOf(chart, left, scale);
  const [{ axis }] = stretches;
  const width = axis.right + rightMargin;
  const flags = story.timing ? placeFlags(story.timing, axis, RULER_HEIGHT, fonts) : [];
  const headroom = RULER_HEIGHT + (flags.length > 0 ? FLAG_HEIGHT : 0);

  const stacks: Card[][] = [];
  let y = 0;
  const stack = (actions: readonly number[], on: Axis): void => {
    const padding = gapOf(detail) + 1;
    const cards = placeCards({ ...chart, detail }, actions, on, y + padding);
    stacks.push(cards);
    y = Math.max(y + LEAST_LANE_HEIGHT, greatest(cards.map((card) => card.y + card.height)) + padding);
  };
  const lanes: LaneRow[] = [];
  const plots: Plot[] = [];
  const bands = stretches.map((stretch, index): Band => {
    const top = index === 0 ? 0 : y + BAND_GAP;
    y = top + headroom;
    if (chart.lanes.length === 0) stack(stretch.actions, stretch.axis);
    for (const lane of chart.lanes) {
      const laneTop = y;
      stack(lane.actions, axis);
      lanes.push(laneRow(lane, { x: 0, y: laneTop, width, height: y - laneTop }, gutter, fonts));
    }
    for (const series of chart.plotted) {
      plots.push(placePlot(story, series, axis, { x: 0, y, width, height: PLOT_HEIGHT }, fonts));
      y += PLOT_HEIGHT;
    }
    return { axis: stretch.axis, y: top, height: y - top };
  });
  return {
    width,
    height: y + 1,
    scale,
    detail,
    gutter,
    headroom,
    bands,
    columns: bands.flatMap((band) =>
      band.axis.ticks.map((tick) => ({ ...tick, y: band.y, height: band.height })),
    ),
    lanes,
    cards: stacks.flat().sort((a, b) => a.step - b.step || a.y - b.y),
    flags,
    plots,
  };
}

/** The lines of a plot's label: the function, its arguments, and the range of its values. */
export function plotLabel({ fluent, least, most }: Series): [name: string, args: string, range: string] {
  const [name, ...args] = words(fluent);
  return [name, args.join(' '), least === most ? quantity(most) : `${quantity(least)} to ${quantity(most)}`];
}

function stretchesOf(
  chart: Chart,
  left: number,
  scale: number,
): { axis: Axis; actions: readonly number[] }[] {
  const { story, actions } = chart;
  if (story.timing) return [{ axis: timeAxis(axisLength(story.timing), left, scale), actions }];
  const steps = [...groupBy(actions, (index) => story.actions[index].step)];
  if (steps.length === 0) return [{ axis: stepAxis([...story.changes.keys()], left, scale), actions }];
  const perBand = wraps(chart) ? Math.max(1, Math.floor(axisRoom(chart) / scale + 1e-6)) : steps.length;
  return Array.from({ length: Math.ceil(steps.length / perBand) }, (_, index) => {
    const band = steps.slice(index * perBand, (index + 1) * perBand);
    const numbers = band.map(([step]) => step);
    return { axis: stepAxis(numbers, left, scale), actions: band.flatMap(([, members]) => members) };
  });
}

/** A step's card has space around it in its column, but a bar runs to the very end of the axis. */
function marginsOf({ story }: Chart, gutter: number): [left: number, right: number] {
  return story.timing ? [gutter > 0 ? gutter + MARGIN : 2 * MARGIN, 2 * MARGIN] : [gutter || MARGIN, MARGIN];
}

function gutterOf({ lanes, plotted, room, fonts }: Chart): number {
  const labels = [...lanes.map(({ label, note = '' }) => [label, note]), ...plotted.map(plotLabel)];
  if (labels.length === 0) return 0;
  const widths = labels.map(([name, ...notes]) => greatest([fonts.name(name), ...notes.map(fonts.detail)]));
  const width = Math.min(greatest(widths), Math.max(60, room.width / 4));
  return Math.ceil(width) + GUTTER_PADDING.left + GUTTER_PADDING.right;
}

function laneRow(lane: Lane, box: Box, gutter: number, fonts: Fonts): LaneRow {
  const room = gutter - GUTTER_PADDING.left - GUTTER_PADDING.right;
  const note =
    box.height >= 3 * LINE_HEIGHT && lane.note ? shorten(lane.note, room, fonts.detail) : undefined;
  return { ...box, lane, label: shorten(lane.label, room, fonts.name), note };
}
