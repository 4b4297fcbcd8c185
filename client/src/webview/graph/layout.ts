import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import type { Level } from '../../../../planner-core/src/explain/figures/figures';
import type { GoalSupport, SupportNode } from '../../../../planner-core/src/explain/figures/support';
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
  /** Row by row from the goal down, each row from the left. */
  readonly boxes: readonly NodeBox[];
  readonly routes: readonly Route[];
}

export interface NodeBox extends Box, Label {}

interface Label {
  /** An index into the support's nodes. */
  readonly node: number;
  /** An action's name. A fact has only lines. */
  readonly name?: string;
  readonly lines: readonly string[];
  readonly width: number;
  readonly height: number;
}

export interface Route {
  readonly from: number;
  readonly to: number;
  readonly points: readonly Point[];
}

interface PlacedRow extends Row {
  readonly labels: readonly Label[];
  readonly top: number;
  readonly bottom: number;
}

type Arrangement = Graph<GraphLabel, NodeLabel, EdgeLabel>;

export const LINE_HEIGHT = 14;
/** The room for the levels' numbers. */
export const GUTTER = 62;
const ROW_GAP = 22;
/** Words wrap past `usual`; a single word is cut at `most`. */
const TEXT_WIDTH = { usual: 170, most: 260 };
const TOP = 'top';

/** Rows are the graph's own levels. Dagre orders each row, spaces it, and leads long edges between the nodes. */
export function layOutGraph(support: GoalSupport, hidden: ReadonlySet<number>, fonts: Fonts): GraphLayout {
  const rows = placeRows(support, hidden, fonts);
  const edges = support.edges.filter(({ from, to }) => !hidden.has(from) && !hidden.has(to));
  const rank = (node: number): number => rows.findIndex(({ nodes }) => nodes.includes(node));
  const graph = arrange(rows, edges, rank);
  const boxes = rows.flatMap(({ labels, top, bottom }) =>
    labels
      .map((label) => {
        const x = GUTTER + (graph.node(String(label.node)).x ?? 0) - label.width / 2;
        return { ...label, x: Math.round(x), y: Math.round((top + bottom - label.height) / 2) };
      })
      .sort((a, b) => a.x - b.x),
  );
  const routes = edges.map(({ from, to }): Route => {
    const ends = boxes.filter(({ node }) => node === from || node === to);
    const [upper, lower] = [ends[0], ends[ends.length - 1]];
    const points = pathDown(upper, lower, rows.slice(rank(upper.node) + 1, rank(lower.node)), graph);
    return { from, to, points: upper.node === to ? points.reverse() : points };
  });
  const bands = [...groupBy(rows, ({ level }) => level)].map(([level, members]) => {
    const y = members[0].top - ROW_GAP / 2;
    return { level, y, height: members[members.length - 1].bottom + ROW_GAP / 2 - y };
  });
  const rights = [
    ...boxes.map(({ x, width }) => x + width),
    ...routes.flatMap(({ points }) => points.map(({ x }) => x)),
  ];
  const height = greatest(bands.map((band) => band.y + band.height));
  return { width: Math.ceil(greatest(rights)) + 20, height, bands, boxes, routes };
}

function placeRows(support: GoalSupport, hidden: ReadonlySet<number>, fonts: Fonts): PlacedRow[] {
  let bottom = -ROW_GAP / 2;
  return rowsOf(support).flatMap((row) => {
    const labels = row.nodes
      .filter((node) => !hidden.has(node))
      .map((node) => labelOf(support.nodes[node], node, fonts));
    if (labels.length === 0) return [];
    const top = bottom + ROW_GAP;
    bottom = top + greatest(labels.map(({ height }) => height));
    return { ...row, labels, top, bottom };
  });
}

function arrange(
  rows: readonly PlacedRow[],
  edges: GoalSupport['edges'],
  rank: (node: number) => number,
): Arrangement {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>().setGraph({ nodesep: 18, edgesep: 12 });
  for (const { node, width, height } of rows.flatMap(({ labels }) => labels))
    graph.setNode(String(node), { width, height });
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

function pathDown(
  upper: NodeBox,
  lower: NodeBox,
  between: readonly PlacedRow[],
  graph: Arrangement,
): Point[] {
  const passed = between.flatMap(({ top, bottom }, index) => {
    // Dagre gives both ends, and a point in every gap and every row between them.
    const x = GUTTER + (graph.edge(String(upper.node), String(lower.node)).points?.[2 + 2 * index].x ?? 0);
    return [top, bottom].map((y) => ({ x, y }));
  });
  return [{ x: centre(upper).x, y: upper.y + upper.height }, ...passed, { x: centre(lower).x, y: lower.y }];
}

function labelOf({ kind, text, isGoal }: SupportNode, node: number, fonts: Fonts): Label {
  const [first, ...args] = words(text);
  const parts = kind === 'action' ? args : text.split(' ');
  const measure = kind === 'fact' && isGoal ? fonts.name : fonts.detail;
  const name = kind === 'action' ? shorten(first, TEXT_WIDTH.most, fonts.name) : undefined;
  const room = Math.min(TEXT_WIDTH.most, greatest([TEXT_WIDTH.usual, ...parts.map(measure)]));
  const lines = wrap(parts, room, 3, measure);
  const width = Math.max(fonts.name(name ?? ''), ...lines.map(measure)) + 20;
  return { node, name, lines, width, height: (lines.length + (name ? 1 : 0)) * LINE_HEIGHT + 8 };
}
