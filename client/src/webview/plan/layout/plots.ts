import type { PlanStory } from '../../../../../planner-core/src/plan/causes/story';
import type { Fonts } from '../../page/fonts';
import type { Box, Point } from '../../page/geometry';
import { quantity } from '../../page/wording';
import type { Series } from '../story/numbers';
import type { Axis } from './axis';

/** The course of one number, under the cards and on their axis. */
export interface Plot extends Box {
  readonly series: Series;
  readonly curve: readonly Point[];
  /** The height of the value 0, or of the value nearest to it. */
  readonly baseline: number;
  readonly values: readonly PlottedValue[];
}

/** A value written at a point of the curve. The box is that of its text. */
export interface PlottedValue extends Box {
  readonly text: string;
  readonly point: Point;
}

export const PLOT_HEIGHT = 58;
const HEADROOM = 19;
const FOOTROOM = 7;

export function placePlot(story: PlanStory, series: Series, axis: Axis, box: Box, fonts: Fonts): Plot {
  const { readings } = series;
  // Zero is on the scale, as on a fuel gauge, unless that would flatten the curve, as it would a date's.
  const showsZero =
    Math.min(Math.abs(series.least), Math.abs(series.most)) <= 3 * (series.most - series.least);
  const least = showsZero ? Math.min(series.least, 0) : series.least;
  const most = showsZero ? Math.max(series.most, 0) : series.most;
  const [foot, rise] = [box.y + box.height - FOOTROOM, box.height - FOOTROOM - HEADROOM];
  const yOf = (value: number): number =>
    foot - rise * (most > least ? (value - least) / (most - least) : 0.5);
  const points = readings.map(({ time, value }) => ({ x: axis.xOf(time), y: yOf(value) }));
  // A happening changes a number at once. A step has no inner time, so its change slopes across its column.
  const lead = story.timing ? 0 : 1;
  const curve = points.flatMap((point, index) =>
    index === 0 ? [point] : [{ x: axis.xOf(readings[index].time - lead), y: points[index - 1].y }, point],
  );
  const values = points.map((point, index): PlottedValue => {
    const text = quantity(readings[index].value);
    const width = fonts.detail(text);
    // The text keeps clear of the line, which comes to the point from above where the value has fallen.
    const hasFallen = index > 0 && points[index - 1].y < point.y;
    const wanted = story.timing || hasFallen ? point.x + 3 : point.x - width / 2;
    const x = Math.min(Math.max(wanted, axis.left + 3), box.x + box.width - width - 2);
    return { text, point, x, y: point.y - 16, width, height: 12 };
  });
  return {
    ...box,
    series,
    curve: [...curve, { x: axis.right, y: points[points.length - 1].y }],
    baseline: yOf(Math.min(Math.max(0, least), most)),
    values: withRoom(values),
  };
}

/** A value is written only where it ends before the next one begins, so that it is clear which point it names. */
function withRoom(values: readonly PlottedValue[]): PlottedValue[] {
  return values.filter(({ x, width }, index) => x + width + 6 <= (values.at(index + 1)?.x ?? Infinity));
}
