import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import type { Level } from '../../../../planner-core/src/explain/figures';
import type { GoalSupport, SupportNode } from '../../../../planner-core/src/explain/support';
import type { Fonts } from '../page/fonts';
import { type Box, centre, greatest, type Point } from '../page/geometry';
import { groupBy } from '../page/group';
import { shorten, wrap } from '../page/text-fit';
import { words } from '../page/wording';
import { type Row, rowsOf } from './rows';

export interface GraphLayout {
  readonly width: number;
  readonly height: number;
  readonly bands: readonly { readonly level: Level; readonly y: number; readonly height: number }[];
  /** In the order of the support's nodes. */
  readonly boxes: readonly NodeBox[];
  /** In the order of the support's edges, each from its source to its target. */
  readonly routes: readonly (readonly Point[])[];
}

export interface NodeBox extends Box, Label {}

interface Label {
  /** An action's name. A fact has only lines. */
  readonly name?: string;
  readonly lines: readonly string[];
  readonly width: number;
  readonly height: number;
}

export const LINE_HEIGHT = 14;
export const GUTTER = 62;
const ROW_GAP = 20;
const MOST_TEXT_WIDTH = 170;
const TOP = 'top';

/** Rows are the graph's own levels. Dagre orders each row, spaces it, and leads long edges between the nodes. */
export function layOutGraph(support: GoalSupport, fonts: Fonts): GraphLayout {
  const rows = rowsOf(support);
  const rowOf = new Map(rows.flatMap(({ nodes }, row) => nodes.map((node) => [node, row] as const)));
  const rank = (node: number): number => rowOf.get(node) ?? 0;
  const labels = support.nodes.map((node) => label(node, fonts));
  const graph = arrange(support, labels, rank);
  const extents = rowExtents(rows, labels);
  const boxes = labels.map((size, node) => {
    const { top, bottom } = extents[rank(node)];
    const x = GUTTER + (graph.node(String(node)).x ?? 0) - size.width / 2;
    return { ...size, x: Math.round(x), y: Math.round((top + bottom - size.height) / 2) };
  });
  const routes = support.edges.map(({ from, to }) => {
    const [upper, lower] = rank(to) <= rank(from) ? [to, from] : [from, to];
    const bends = rank(upper) === rank(lower) ? [] : (graph.edge(String(upper), String(lower)).points ?? []);
    // Dagre gives both ends, and a point in every gap and every row between them.
    const passed = extents.slice(rank(upper) + 1, rank(lower)).flatMap(({ top, bottom }, index) => {
      const x = GUTTER + bends[2 + 2 * index].x;
      return [
        { x, y: top },
        { x, y: bottom },
      ];
    });
    const start = { x: centre(boxes[upper]).x, y: boxes[upper].y + boxes[upper].height };
    const route = [start, ...passed, { x: centre(boxes[lower]).x, y: boxes[lower].y }];
    return upper === to ? route.reverse() : route;
  });
  const bands = [...groupBy(rows.keys(), (row) => rows[row].level)].map(([level, members]) => {
    const y = extents[members[0]].top - ROW_GAP / 2;
    return { level, y, height: extents[members[members.length - 1]].bottom + ROW_GAP / 2 - y };
  });
  const right = greatest([...boxes.map(({ x, width }) => x + width), ...routes.flat().map(({ x }) => x)]);
  return {
    width: Math.ceil(right) + 20,
    height: greatest(bands.map(({ y, height }) => y + height)),
    bands,
    boxes,
    routes,
  };
}

function arrange(
  { edges }: GoalSupport,
  labels: readonly Label[],
  rank: (node: number) => number,
): Graph<GraphLabel, NodeLabel, EdgeLabel> {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>().setGraph({ nodesep: 18, edgesep: 8 });
  labels.forEach(({ width, height }, node) => graph.setNode(String(node), { width, height }));
  // Every edge is as long as its ends are rows apart, and one node holds up all tops: ranks are then the rows.
  for (const { from, to } of edges) {
    const [upper, lower] = rank(to) < rank(from) ? [to, from] : [from, to];
    const minlen = rank(lower) - rank(upper);
    if (minlen > 0) graph.setEdge(String(upper), String(lower), { minlen });
  }
  const tops = graph.sources();
  graph.setNode(TOP, { width: 0, height: 0 });
  for (const node of tops) graph.setEdge(TOP, node, { minlen: rank(Number(node)) + 1 });
  layout(graph);
  return graph;
}

function rowExtents(rows: readonly Row[], labels: readonly Label[]): { top: number; bottom: number }[] {
  let bottom = -ROW_GAP / 2;
  return rows.map(({ nodes }) => {
    const top = bottom + ROW_GAP;
    bottom = top + greatest(nodes.map((node) => labels[node].height));
    return { top, bottom };
  });
}

function label({ kind, text, isGoal }: SupportNode, fonts: Fonts): Label {
  const [first, ...args] = words(text);
  const measure = kind === 'fact' && isGoal ? fonts.name : fonts.detail;
  const name = kind === 'action' ? shorten(first, MOST_TEXT_WIDTH, fonts.name) : undefined;
  const lines = wrap(kind === 'action' ? args : text.split(' '), MOST_TEXT_WIDTH, 3, measure);
  const width = Math.max(fonts.name(name ?? ''), ...lines.map(measure)) + 20;
  return { name, lines, width, height: (lines.length + (name ? 1 : 0)) * LINE_HEIGHT + 8 };
}
