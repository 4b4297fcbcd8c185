import { endOf, startOf } from '../story/times';
import { BAR_HEIGHT, type Detail, stepWidths } from './cards';
import { axisLength } from './flags';
import { axisRoom, type Chart, type Layout, layOut, shownSteps, wraps } from './layout';

/** `auto` is the size that reads best, `fit` shows the whole plan at once, and a number is a `Layout.scale`. */
export type Zoom = 'auto' | 'fit' | number;

/** The scales between which a chart can be zoomed. */
export interface ZoomRange {
  /** The whole axis is in the window. */
  readonly least: number;
  readonly most: number;
}

/** What one press of a button multiplies the scale by. */
export const ZOOM_STEP = 1.5;
/** Browsers cannot scroll much further than this many pixels. */
const LONGEST_AXIS = 500_000;
const THIN_BARS = [14, 10, 7, 5, 3];
/** A bar narrower than this holds too little text to be worth a second line. */
const WORTH_TWO_LINES = 56;

export function layOutAt(chart: Chart, zoom: Zoom): Layout {
  const { least, most } = zoomRange(chart);
  const scale = typeof zoom === 'number' ? Math.min(Math.max(zoom, least), most) : least;
  if (chart.story.timing) {
    const labelled = zoom === 'fit' ? undefined : layOutLabelled(chart, scale);
    if (labelled) return labelled;
    if (typeof zoom !== 'number') return fitHeight(chart, scale);
    return layOut(chart, scale, barHeightsAt(chart, scale)[0]);
  }
  const readable = layOut(chart, readableStepWidth(chart), 'full');
  if (zoom === 'auto' || fits(chart, readable)) return readable;
  // Steps that wrap fill the window before they shrink to one line.
  for (let width = readable.scale / 1.2; wraps(chart) && width > least; width /= 1.2) {
    const even = axisRoom(chart) / Math.ceil(axisRoom(chart) / width);
    const wrapped = layOut(chart, even, detailsAt(chart, even)[0]);
    if (fits(chart, wrapped)) return wrapped;
  }
  return fitHeight(chart, least);
}

export function zoomRange(chart: Chart): ZoomRange {
  const { story, actions } = chart;
  if (!story.timing) {
    const most = readableStepWidth(chart, 'natural');
    return { least: Math.min(axisRoom(chart) / stepCountOf(chart), most), most };
  }
  const length = axisLength(story.timing);
  const least = axisRoom(chart) / length;
  // At most, the shortest action fills the window.
  const shortest = actions.reduce(
    (less, index) => Math.min(less, story.actions[index].duration || less),
    length,
  );
  return { least, most: Math.max(least, Math.min((2 * axisRoom(chart)) / shortest, LONGEST_AXIS / length)) };
}

/** The zoom that `factor` leads to from a layout's scale. Past the ends of the range it is one of the named ones. */
export function zoomBy(factor: number, scale: number, { least, most }: ZoomRange): Zoom {
  const wanted = scale * factor;
  return wanted <= least ? 'fit' : Math.min(wanted, most);
}

/** Columns share out spare room, up to a point. They give some up where that brings whole plots into view. */
function readableStepWidth(chart: Chart, atLeast?: 'natural'): number {
  const { narrow, natural } = stepWidths(chart, chart.actions);
  const [room, steps] = [axisRoom(chart), stepCountOf(chart)];
  const perBand = wraps(chart) ? Math.max(1, Math.min(steps, Math.floor(room / natural))) : steps;
  const least = chart.plotted.length > 0 && !atLeast ? narrow : natural;
  return Math.floor(Math.max(least, Math.min(room / perBand, natural * 1.4)));
}

/** Labels beside short bars need rows of their own. They are given up where that would bury the plan's shape. */
function layOutLabelled(chart: Chart, scale: number): Layout | undefined {
  const rows = ({ cards }: Layout): number => new Set(cards.map(({ y }) => y)).size;
  const fewest = rows(layOut(chart, scale, THIN_BARS[0]));
  const keepsShape = (layout: Layout, windows: number): boolean =>
    layout.height <= windows * chart.room.height || rows(layout) <= 2 * fewest;
  const full = layOut(chart, scale, 'full');
  if (keepsShape(full, 1.25)) return full;
  const brief = layOut(chart, scale, 'brief');
  return keepsShape(brief, 1.75) ? brief : undefined;
}

/** The most detail that fits the window's height, or else the most that is as low as the chart gets. */
function fitHeight(chart: Chart, scale: number): Layout {
  const [first, ...others] = detailsAt(chart, scale);
  let layout = layOut(chart, scale, first);
  for (const detail of others) {
    if (fits(chart, layout)) break;
    const thinner = layOut(chart, scale, detail);
    if (thinner.height < layout.height) layout = thinner;
  }
  return layout;
}

/** The ways to draw the actions at a scale, the most detailed first. */
function detailsAt(chart: Chart, scale: number): Detail[] {
  const heights = barHeightsAt(chart, scale);
  if (chart.story.timing) return ['full', 'brief', ...heights];
  return scale >= stepWidths(chart, chart.actions).narrow ? ['full', ...heights] : heights;
}

function barHeightsAt({ story, actions, showsNames }: Chart, scale: number): number[] {
  const lengths = actions.map((index) => endOf(story.actions[index]) - startOf(story.actions[index]));
  const median = lengths.sort((a, b) => a - b).at(lengths.length >> 1) ?? 0;
  const tall = median * scale >= WORTH_TWO_LINES && showsNames ? [BAR_HEIGHT.twoLines] : [];
  return [...tall, BAR_HEIGHT.oneLine, ...THIN_BARS];
}

function fits({ room }: Chart, { width, height }: Layout): boolean {
  return width <= room.width + 0.5 && height <= room.height;
}

function stepCountOf(chart: Chart): number {
  return shownSteps(chart).length || chart.story.stepCount;
}
