import { html, redraw, setAttributes, svg } from '../page/dom';
import { drawGraph, drawLevels, type GraphScene } from './drawing';
import type { Focus } from './focus';
import { GUTTER } from './layout';

interface Canvas {
  readonly element: HTMLElement;
  show(scene: GraphScene, focus: Focus | undefined): void;
}

interface CanvasListener {
  select(focus: Focus | undefined): void;
  goToSource(node: number): void;
}

/** A graph that is a little too wide is shrunk to fit; past this its text could not be read, so it scrolls. */
const LEAST_SCALE = 0.85;

/** Always allowed for: a scale that followed the scrollbar would make it come and go. */
const SCROLLBAR_WIDTH = 16;

const KEY_MOVES = new Map([
  ['ArrowDown', 1],
  ['ArrowRight', 1],
  ['ArrowUp', -1],
  ['ArrowLeft', -1],
  ['Home', -Infinity],
  ['End', Infinity],
]);

/** The scrolling drawing, with the levels' numbers always in view. */
export function createCanvas(listener: CanvasListener): Canvas {
  const picture = svg('svg', { role: 'none' });
  const levels = svg('svg', { class: 'levels', 'aria-hidden': true });
  const element = html(
    'div',
    {
      class: 'canvas',
      tabindex: 0,
      role: 'listbox',
      'aria-label': 'Facts and actions that support the goal',
    },
    html('div', { class: 'sheet' }, picture, levels),
  );
  let order: number[] = [];
  let selected: number | undefined;

  picture.addEventListener('click', ({ target }) => {
    const [kind, index] = (target as Element).closest('.node, .delay')?.id.split('-') ?? [];
    if (kind === 'delay') listener.select({ delay: Number(index) });
    else listener.select(kind === 'node' ? { node: Number(index) } : undefined);
    if (kind === 'node') listener.goToSource(Number(index));
  });
  element.addEventListener('keydown', (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const move = KEY_MOVES.get(event.key);
    const target = Math.max(0, Math.min(order.length - 1, order.indexOf(selected ?? -1) + (move ?? 0)));
    if (move && order.length > 0) listener.select({ node: order[target] });
    else if (event.key === 'Enter' && selected !== undefined) listener.goToSource(selected);
    else return;
    event.preventDefault();
  });

  function show(scene: GraphScene, focus: Focus | undefined): void {
    const { layout } = scene;
    [order, selected] = [layout.boxes.map(({ node }) => node), focus?.node];
    const scale = Math.max(LEAST_SCALE, Math.min(1, (element.offsetWidth - SCROLLBAR_WIDTH) / layout.width));
    const size = (width: number): Record<string, string | number> => ({
      width: Math.floor(width * scale),
      height: layout.height * scale,
      viewBox: `0 0 ${width} ${layout.height}`,
      preserveAspectRatio: 'none',
    });
    const width = Math.max(layout.width, Math.floor(element.clientWidth / scale));
    setAttributes(picture, size(width));
    setAttributes(levels, size(GUTTER));
    redraw(picture, drawGraph(scene, focus, width));
    redraw(levels, drawLevels(layout));
    setAttributes(element, {
      'aria-activedescendant': selected === undefined ? undefined : `node-${selected}`,
    });
  }
  return { element, show };
}
