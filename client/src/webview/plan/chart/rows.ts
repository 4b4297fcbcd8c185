import { type Content, svg } from '../../page/dom';
import { type Box, polyline } from '../../page/geometry';
import { shorten } from '../../page/text-fit';
import { quantity } from '../../page/wording';
import { LINE_HEIGHT } from '../layout/cards';
import { GUTTER_PADDING, type LaneRow, plotLabel } from '../layout/layout';
import type { Plot, PlottedValue } from '../layout/plots';
import type { Scene } from '../scene';
import { valueAfter } from '../story/numbers';

// The rows of the chart, lanes and plots, each with a label in the gutter.

export function drawLane({ y, width, height }: LaneRow): SVGElement {
  return svg('path', { class: 'rule', d: `M0 ${y + height + 0.5}h${width}` });
}

export function drawLaneLabel({ layout }: Scene, row: LaneRow): SVGElement {
  const { lane, label, note, y, height } = row;
  const baseline = y + Math.min(24, height / 2 + (note ? -3 : 4));
  return labelCell(layout.gutter, row, lane.label, [
    svg('text', { class: 'name', x: GUTTER_PADDING.left, y: baseline }, label),
    note && svg('text', { class: 'detail', x: GUTTER_PADDING.left, y: baseline + LINE_HEIGHT }, note),
  ]);
}

export function drawPlot({ curve, baseline, y, width, height }: Plot): SVGElement {
  const line = polyline(curve);
  return svg(
    'g',
    { class: 'plot' },
    svg('path', { class: 'rule', d: `M0 ${y + 0.5}h${width}M0 ${y + height + 0.5}h${width}` }),
    svg('path', { class: 'area', d: `${line}V${baseline}H${curve[0].x}z` }),
    svg('path', { class: 'curve', d: line }),
  );
}

export function drawPlottedValue({ text, point, x, y, height }: PlottedValue): SVGElement {
  return svg(
    'g',
    { class: 'plot' },
    svg('circle', { cx: point.x, cy: point.y, r: 2.5 }),
    svg('text', { class: 'detail', x, y: y + height - 1 }, text),
  );
}

/** Names the number, over the range of its values or, while a state is on show, its value there. */
export function drawPlotLabel({ layout, selection, fonts }: Scene, plot: Plot): SVGElement {
  const [name, args, range] = plotLabel(plot.series);
  const isNow = selection?.changesDone !== undefined;
  const value = isNow ? valueAfter(plot.series, selection.changesDone) : undefined;
  const room = layout.gutter - GUTTER_PADDING.left - GUTTER_PADDING.right;
  const now = value === undefined ? 'no value' : quantity(value);
  const lines = [
    ['name', shorten(name, room, fonts.name)],
    ['detail', shorten(args, room, fonts.detail)],
    [isNow ? 'detail now' : 'detail', shorten(isNow ? now : range, room, fonts.detail)],
  ].filter(([, text]) => text !== '');
  const top = plot.y + (plot.height - lines.length * LINE_HEIGHT) / 2;
  return labelCell(
    layout.gutter,
    plot,
    `${plot.series.fluent}: ${range}`,
    lines.map(([look, text], line) =>
      svg('text', { class: look, x: GUTTER_PADDING.left, y: top + 11 + line * LINE_HEIGHT }, text),
    ),
  );
}

function labelCell(gutter: number, { y, height }: Box, title: string, texts: Content): SVGElement {
  return svg(
    'g',
    { class: 'row-label' },
    svg('title', {}, title),
    svg('rect', { class: 'wash', y, width: gutter, height }),
    svg('path', { class: 'rule', d: `M0 ${y + 0.5}H${gutter - 0.5}v${height}H0` }),
    texts,
  );
}
