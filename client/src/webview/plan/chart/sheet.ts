import { html, setAttributes, svg } from '../../page/dom';
import { type Box, overlaps } from '../../page/geometry';
import { CARD_PADDING } from '../layout/cards';
import type { Scene } from '../scene';
import { type Layer, layersOf, windowOn } from './layers';

/** The chart on the page, as panes that lie on each other, so that some stay in view while the rest scrolls. */
export interface Sheet {
  readonly element: HTMLElement;
  show(scene: Scene): void;
  /** Only what is near the window is in the page, so a plan's size does not slow it. */
  fill(window: Box): void;
  /** How much of the window's foot the plots cover. */
  footroom(): number;
}

/** How far past the edges of the window shapes are kept in the page. */
const OVERSCAN = 300;

export function createSheet(): Sheet {
  const body = svg('svg', { role: 'none' });
  const [plots, ruler, laneLabels, plotLabels, corner] = [
    'plots',
    'ruler',
    'lane-labels',
    'plot-labels',
    'corner',
  ].map((name) => svg('svg', { class: name, 'aria-hidden': true }));
  const element = html('div', { class: 'sheet' }, body, laneLabels, plots, plotLabels, ruler, corner);
  let scene: Scene | undefined;
  let windows: ReturnType<typeof windowOn>[] = [];
  let footroom = 0;

  function show(next: Scene): void {
    scene = next;
    const { width, height, gutter, headroom, bands } = next.layout;
    const layers = layersOf(next);
    const top = next.layout.plots.at(0)?.y ?? height;
    // Plots stay in view under the lanes, unless they would leave little else to see.
    footroom = height - top <= next.room.height / 2 ? height - top : 0;
    element.classList.toggle('one-band', bands.length === 1);
    element.classList.toggle('plots-stay', footroom > 0);
    const pane = (target: SVGElement, box: Omit<Box, 'x'>, ...content: Layer[]): typeof windows => {
      setAttributes(target, { width: box.width, height: box.height });
      setAttributes(target, { viewBox: `0 ${box.y} ${box.width} ${box.height}` });
      // A screen reader is told of the actions alone. The details say the rest in words.
      const groups = content.map((layer) => svg('g', { 'aria-hidden': layer !== layers.cards }));
      target.replaceChildren(...groups);
      return content.map((layer, index) => windowOn(layer, groups[index]));
    };
    const { ground, lanes, cards, arrows, cursor } = layers;
    const foot = { y: top, height: height - top };
    windows = [
      ...pane(body, { y: 0, width, height }, ...ground, lanes, cards, arrows, cursor),
      ...pane(plots, { ...foot, width }, ...(top < height ? [...ground, ...layers.plots, cursor] : [])),
      ...pane(ruler, { y: 0, width, height: bands.length === 1 ? headroom : height }, ...layers.ruler),
      ...pane(laneLabels, { y: 0, width: gutter, height }, layers.laneLabels),
      ...pane(plotLabels, { ...foot, width: gutter }, layers.plotLabels),
      ...pane(corner, { y: 0, width: gutter, height: headroom }),
    ];
  }

  function fill(window: Box): void {
    if (!scene) return;
    const { layout, selection } = scene;
    // The edges move in jumps, so that most frames change nothing and need no painting.
    const edge = (scrolled: number): number => (Math.floor(scrolled / OVERSCAN) - 1) * OVERSCAN;
    const near = {
      x: edge(window.x),
      y: edge(window.y),
      width: window.width + 3 * OVERSCAN,
      height: window.height + 3 * OVERSCAN,
    };
    // The panes that stay in view do so however far their place has scrolled away.
    const top = layout.plots.at(0)?.y ?? Infinity;
    const stays = ({ y }: Box): boolean => y >= top || (layout.bands.length === 1 && y < layout.headroom);
    // A screen reader follows the selected card wherever it is.
    const selected = layout.cards.find(({ action }) => action === selection?.action);
    const isNear = (box: Box): boolean =>
      box === selected || overlaps(stays(box) ? { ...box, y: near.y } : box, near);
    for (const keep of windows) keep(isNear);
    if (scene.story.timing) keepLabelsInView(scene, window.x + layout.gutter);
  }

  return { element, show, fill, footroom: () => footroom };
}

/** A long bar whose start has scrolled out of the window still says what it is. */
function keepLabelsInView({ layout }: Scene, left: number): void {
  for (const { action, x, width, label } of layout.cards) {
    const spare = width - label.width - CARD_PADDING.left - CARD_PADDING.right;
    if (label.side !== 'inside' || spare <= 0) continue;
    const shift = Math.max(0, Math.min(left - x, spare));
    const text = document.getElementById(`action-${action}`)?.querySelector('.label');
    if (text) setAttributes(text, { transform: shift > 0 ? `translate(${shift})` : undefined });
  }
}
