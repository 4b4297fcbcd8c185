import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import type { Box, Point } from '../page/geometry';
import { groupBy } from '../page/group';
import type { Measure } from '../page/text-fit';
import { compareNames } from '../page/wording';

export interface Edge {
  readonly from: string;
  readonly to: string;
}

export interface GraphLayout extends Box {
  readonly nodes: ReadonlyMap<string, Box>;
  /** One for each edge, from its `from` to its `to`. */
  readonly routes: readonly (readonly Point[])[];
}

const NODE = { height: 22, padding: 9 };
const MARGIN = 4;
const MOST_EDGES = 200;
/** A graph with more edges to a node than this is a tangle, unless it is small. */
const DENSEST = { edgesPerNode: 2.5, from: 20 };
const LAYOUTS_KEPT = 100;

/** The slider comes back to the same graphs again and again. */
const known = new Map<string, GraphLayout>();

export function isDrawable(edges: readonly Edge[]): boolean {
  const isDense = edges.length > Math.max(DENSEST.from, DENSEST.edgesPerNode * nodesOf(edges).length);
  return edges.length <= MOST_EDGES && !isDense;
}

/**
 * Downwards, so that a tower stands, or sideways where that fits `width` better. A `map` is a graph whose
 * links go both ways, and so have no direction to follow.
 */
export function layOut(edges: readonly Edge[], isMap: boolean, width: number, measure: Measure): GraphLayout {
  const towards = (direction: 'TB' | 'LR'): GraphLayout => {
    const key = JSON.stringify([direction, isMap, edges.map(({ from, to }) => [from, to])]);
    if (known.size > LAYOUTS_KEPT) known.clear();
    const laidOut = known.get(key) ?? layOutTowards(direction, edges, isMap, measure);
    known.set(key, laidOut);
    return laidOut;
  };
  const first = towards(isMap ? 'LR' : 'TB');
  if (first.width <= width) return first;
  const second = towards(isMap ? 'TB' : 'LR');
  return second.width < first.width ? second : first;
}

function layOutTowards(
  rankdir: 'TB' | 'LR',
  edges: readonly Edge[],
  isMap: boolean,
  measure: Measure,
): GraphLayout {
  const names = nodesOf(edges);
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  graph.setGraph({
    rankdir,
    nodesep: 12,
    edgesep: 10,
    ranksep: rankdir === 'TB' ? 26 : 40,
  });
  // Nodes go by number, since the library keeps them in plain objects, where `constructor` is taken.
  const ids = new Map(names.map((name, index) => [name, `n${index}`]));
  const idOf = (name: string): string => ids.get(name) ?? '';
  for (const name of names)
    graph.setNode(idOf(name), { width: measure(name) + 2 * NODE.padding, height: NODE.height });
  const order = isMap ? outwardOrder(names, edges) : undefined;
  const placed = edges.map(({ from, to }, index) => {
    const isTurned = (order?.get(from) ?? 0) > (order?.get(to) ?? 0);
    const [v, w] = (isTurned ? [to, from] : [from, to]).map(idOf);
    const label: EdgeLabel = {};
    graph.setEdge(v, w, label, `e${index}`);
    return { label, isTurned };
  });
  layout(graph);
  const boxOf = ({ x = 0, y = 0, width, height }: NodeLabel): Box => ({
    x: x - width / 2,
    y: y - height / 2,
    width,
    height,
  });
  const nodes = new Map(names.map((name) => [name, boxOf(graph.node(idOf(name)))]));
  const routes = placed.map(({ label: { points = [] }, isTurned }) =>
    isTurned ? points.toReversed() : points,
  );
  return { ...boundsOf([...nodes.values()], routes.flat()), nodes, routes };
}

/** The library's own size leaves out the edges that pass round the outside. */
function boundsOf(boxes: readonly Box[], bends: readonly Point[]): Box {
  const corners = boxes.flatMap(({ x, y, width, height }) => [
    { x, y },
    { x: x + width, y: y + height },
  ]);
  const [xs, ys] = (['x', 'y'] as const).map((axis) =>
    [...corners, ...bends].map((point) => point[axis]).sort((a, b) => a - b),
  );
  const lengthOf = (sorted: number[]): number => sorted[sorted.length - 1] - sorted[0] + 2 * MARGIN;
  return { x: xs[0] - MARGIN, y: ys[0] - MARGIN, width: lengthOf(xs), height: lengthOf(ys) };
}

function nodesOf(edges: readonly Edge[]): string[] {
  return [...new Set(edges.flatMap(({ from, to }) => [from, to]))].sort(compareNames);
}

/** Breadth first from a node with the fewest links, so that a corridor is drawn straight and a grid as a grid. */
function outwardOrder(names: readonly string[], edges: readonly Edge[]): Map<string, number> {
  const bothWays = edges.flatMap(({ from, to }) => [
    { from, to },
    { from: to, to: from },
  ]);
  const leaving = groupBy(bothWays, ({ from }) => from);
  const degree = (name: string): number => leaving.get(name)?.length ?? 0;
  const order = new Map<string, number>();
  for (const start of names.toSorted((a, b) => degree(a) - degree(b))) {
    const queue = [start];
    for (const name of queue) {
      if (order.has(name)) continue;
      order.set(name, order.size);
      queue.push(...(leaving.get(name) ?? []).map(({ to }) => to));
    }
  }
  return order;
}
