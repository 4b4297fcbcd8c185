import { classes, type Content, svg } from '../../page/dom';
import { quantity } from '../../page/wording';
import { COLUMN_PADDING } from '../layout/cards';
import { type Flag, FLAG_INDENT } from '../layout/flags';
import { type Column, RULER_HEIGHT } from '../layout/layout';
import type { Scene } from '../scene';
import { timeOf } from '../story/times';

const BASELINE = 21;
/** Generous for the digits of `.detail`. */
const DIGIT_WIDTH = 7;

/** The grid line of a tick. */
export function drawColumn(scene: Scene, { x, y, width, height }: Column): SVGElement {
  const at = scene.story.timing ? x : x + width;
  const line = `M${Math.round(at) + 0.5} ${y + RULER_HEIGHT}V${y + height}`;
  return svg('g', {}, !hasLooseColumns(scene) && svg('path', { class: 'rule grid', d: line }));
}

export function drawTick(scene: Scene, { time, label, x, y, width }: Column): SVGElement {
  const { story, selection } = scene;
  const foot = y + RULER_HEIGHT - 1;
  if (story.timing) {
    return svg(
      'g',
      { class: 'tick' },
      svg('text', { class: 'detail centred', x, y: y + BASELINE - 1 }, label),
      svg('path', { class: 'rule', d: `M${Math.round(x) + 0.5} ${foot - 5}V${foot}h${width}` }),
    );
  }
  const done = selection?.changesDone ?? 0;
  const inset = hasLooseColumns(scene) ? COLUMN_PADDING : 0;
  const indent = scene.layout.detail === 'full' ? COLUMN_PADDING + 1 : 3;
  return svg(
    'g',
    { class: classes('tick step', time < done && 'done', time + 1 === done && 'current') },
    svg('rect', { class: 'paper', x, y, width, height: RULER_HEIGHT }),
    svg('text', { class: 'detail', x: x + indent, y: y + BASELINE }, label),
    svg('path', { class: 'rule', d: `M${x + inset} ${foot}h${width - 2 * inset}` }),
  );
}

export function drawFlag({ time, literals, label, side, x, y, width, height }: Flag): SVGElement {
  const [pole, way] = side === 'left' ? [x + width, -1] : [x, 1];
  return svg(
    'g',
    { class: classes('flag', side === 'left' && 'before') },
    svg('title', {}, `At ${quantity(time)}: ${literals.join(' ')}`),
    svg('path', { class: 'pole', d: `M${pole} ${y}v${height}` }),
    svg('path', { class: 'pennant', d: `M${pole} ${y + 5}l${8 * way} 4.5l${-8 * way} 4.5z` }),
    label && svg('text', { class: 'detail', x: pole + way * FLAG_INDENT, y: y + 14 }, label),
  );
}

/** Behind the cards and the plots: the lines of timed literals, the time after the plan, and the current step. */
export function drawBackdrop({ story, layout, selection }: Scene): Content {
  const { headroom, height, flags, bands } = layout;
  if (!story.timing) {
    const done = selection?.changesDone ?? 0;
    return bands.map(({ axis, y, height: depth }) => {
      const [x, right] = [axis.xOf(done - 1), axis.xOf(done)];
      const box = { x, y: y + headroom, width: right - x, height: depth - headroom };
      return right > x && svg('rect', { class: 'current-step', ...box });
    });
  }
  const [{ axis }] = bands;
  const end = axis.xOf(story.timing.makespan);
  return [
    svg('rect', { class: 'wash', x: end, y: headroom, width: layout.width - end, height: height - headroom }),
    flags.map(({ time }) => svg('path', { class: 'due', d: `M${axis.xOf(time)} ${headroom}V${height}` })),
  ];
}

/** The line at the time whose state is on show. A step is lit as a whole instead. */
export function drawCursor(scene: Scene): Content {
  const cursor = cursorOf(scene);
  return (
    cursor && svg('path', { class: 'cursor', d: `M${cursor.x} ${RULER_HEIGHT - 4}V${scene.layout.height}` })
  );
}

export function drawCursorTime(scene: Scene): Content {
  const cursor = cursorOf(scene);
  if (!cursor) return undefined;
  const { gutter, headroom, width: fullWidth } = scene.layout;
  const text = quantity(cursor.time);
  const width = text.length * DIGIT_WIDTH + 12;
  const x = Math.max(gutter, Math.min(cursor.x - width / 2, fullWidth - width));
  return svg(
    'g',
    { class: 'cursor-time' },
    svg('path', { class: 'cursor', d: `M${cursor.x} ${RULER_HEIGHT - 6}V${headroom}` }),
    svg('rect', { x, y: 7, width, height: 18, rx: 9 }),
    svg('text', { class: 'detail centred', x: x + width / 2, y: BASELINE - 1 }, text),
  );
}

function cursorOf({ story, layout, selection }: Scene): { time: number; x: number } | undefined {
  if (!story.timing || selection?.changesDone === undefined) return undefined;
  const time = timeOf(story, selection);
  return { time, x: layout.bands[0].axis.xOf(time) };
}

/** Steps on their own stand apart like paragraphs. With lanes or plots to follow across, they are a grid. */
function hasLooseColumns({ story, layout }: Scene): boolean {
  return !story.timing && layout.detail === 'full' && layout.gutter === 0;
}
