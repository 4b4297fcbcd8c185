import { type Content, setAttributes, svg } from '../../page/dom';
import type { Box } from '../../page/geometry';
import type { Scene } from '../scene';
import { drawCauses, drawCriticalPath } from './arrows';
import { drawCard } from './cards';
import { drawLane, drawLaneLabel, drawPlot, drawPlotLabel, drawPlottedValue } from './rows';
import { drawBackdrop, drawColumn, drawCursor, drawCursorTime, drawFlag, drawTick } from './ruler';

/** Shapes of one kind. Each of `boxes` has one, which is drawn only when it is wanted. */
export interface Layer {
  readonly boxes: readonly Box[];
  draw(index: number): SVGElement;
}

/** The chart's layers, each list from the back. The page and the picture put them together in their own ways. */
export interface Layers {
  /** Behind the cards and the plots alike. */
  readonly ground: readonly Layer[];
  readonly lanes: Layer;
  readonly cards: Layer;
  readonly arrows: Layer;
  readonly plots: readonly Layer[];
  /** Over the cards and the plots alike. */
  readonly cursor: Layer;
  readonly ruler: readonly Layer[];
  readonly laneLabels: Layer;
  readonly plotLabels: Layer;
}

export function layersOf(scene: Scene): Layers {
  const { columns, lanes, cards, flags, plots, width, height, headroom, bands } = scene.layout;
  const whole = (content: () => Content): Layer =>
    layerOf([{ x: 0, y: 0, width, height }], () => svg('g', {}, content()));
  const values = plots.flatMap((plot) => plot.values);
  return {
    ground: [whole(() => drawBackdrop(scene)), layerOf(columns, (column) => drawColumn(scene, column))],
    lanes: layerOf(lanes, drawLane),
    cards: layerOf(cards, (card, index) => {
      const shape = drawCard(scene, card);
      setAttributes(shape, { 'aria-posinset': index + 1, 'aria-setsize': cards.length });
      return shape;
    }),
    arrows: whole(() => [drawCriticalPath(scene), drawCauses(scene)]),
    plots: [layerOf(plots, drawPlot), layerOf(values, drawPlottedValue)],
    cursor: whole(() => drawCursor(scene)),
    ruler: [
      // Only a lone ruler stays in view over the cards. Between bands this would cut the arrows.
      whole(() => bands.length === 1 && svg('rect', { class: 'paper', width, height: headroom })),
      layerOf(columns, (column) => drawTick(scene, column)),
      layerOf(flags, drawFlag),
      whole(() => drawCursorTime(scene)),
    ],
    laneLabels: layerOf(lanes, (lane) => drawLaneLabel(scene, lane)),
    plotLabels: layerOf(plots, (plot) => drawPlotLabel(scene, plot)),
  };
}

/** Gives a function that keeps in `parent`, in order, the shapes of just those boxes that are near. */
export function windowOn(layer: Layer, parent: SVGElement): (isNear: (box: Box) => boolean) => void {
  const shapes = new Map<Box, SVGElement>();
  return (isNear) => {
    let previous: SVGElement | undefined;
    layer.boxes.forEach((box, index) => {
      let shape = shapes.get(box);
      if (!isNear(box)) {
        shape?.remove();
        shapes.delete(box);
        return;
      }
      if (!shape) {
        shapes.set(box, (shape = layer.draw(index)));
        parent.insertBefore(shape, previous ? previous.nextSibling : parent.firstChild);
      }
      previous = shape;
    });
  };
}

function layerOf<Item extends Box>(
  boxes: readonly Item[],
  draw: (item: Item, index: number) => SVGElement,
): Layer {
  return { boxes, draw: (index) => draw(boxes[index], index) };
}
