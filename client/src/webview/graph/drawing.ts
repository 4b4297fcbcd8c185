import type { GoalSupport, MutexDelay, SupportNode } from '../../../../planner-core/src/explain/support';
import { classes, type Content, svg } from '../page/dom';
import { arrowhead, type Box, centre, curve, type Point } from '../page/geometry';
import { assignHues, type Hues } from '../page/hues';
import { badge } from '../page/marks';
import { finiteOrInfinite, words } from '../page/wording';
import { type Focus, litNodes } from './focus';
import { type GraphLayout, LINE_HEIGHT, type NodeBox } from './layout';

/** The bands are `width` wide, and the graph stands in the middle of them. */
export function drawGraph(
  support: GoalSupport,
  layout: GraphLayout,
  focus: Focus | undefined,
  width: number,
): Content {
  const lit = litNodes(support, focus);
  const hues = actionHues(support);
  const fade = (...nodes: number[]): string | undefined =>
    nodes.every((node) => lit.has(node)) ? undefined : 'faded';
  const bands = layout.bands.map(({ level, y, height }, index) => [
    svg('rect', { class: level === null ? 'unreached' : index % 2 ? 'wash' : 'paper', y, width, height }),
    svg('text', { class: 'detail level', x: 16, y: y + 25 }, `lev ${finiteOrInfinite(level)}`),
  ]);
  const edges = support.edges.map(({ from, to }, index) =>
    drawEdge(layout.routes[index], classes(fade(from, to), support.nodes[from].level === null && 'never')),
  );
  const nodes = readingOrder(layout).map((index) => {
    const node = support.nodes[index];
    const look = classes(
      fade(index),
      focus?.node === index && 'selected',
      node.kind === 'action' && hues(words(node.text)[0]),
    );
    return drawNode(node, index, layout.boxes[index], look, focus?.node === index);
  });
  const delays = support.delays.map((delay, index) => {
    const isFaded = focus?.delay === undefined ? fade(...delay.facts) : focus.delay !== index && 'faded';
    return drawDelay(delay, index, layout, classes(isFaded));
  });
  return [
    svg('g', { 'aria-hidden': true }, bands),
    svg(
      'g',
      { transform: `translate(${Math.floor((width - layout.width) / 2)} 0)` },
      svg(
        'g',
        { 'aria-hidden': true },
        edges,
        delays.map(({ line }) => line),
      ),
      nodes,
      svg(
        'g',
        { 'aria-hidden': true },
        delays.map(({ number }) => number),
      ),
    ),
  ];
}

export function actionHues({ nodes }: GoalSupport): Hues {
  return assignHues(nodes.filter(({ kind }) => kind === 'action').map(({ text }) => words(text)[0]));
}

/** The nodes row by row from the goal down, each row from the left. */
export function readingOrder({ boxes }: GraphLayout): number[] {
  const middle = (node: number): number => Math.round(centre(boxes[node]).y);
  return [...boxes.keys()].sort((a, b) => middle(a) - middle(b) || boxes[a].x - boxes[b].x);
}

function drawNode(
  node: SupportNode,
  index: number,
  box: NodeBox,
  look: string,
  isSelected: boolean,
): SVGElement {
  const { x, y, width, height, name, lines } = box;
  const isAction = node.kind === 'action';
  const isBroken = node.broken !== undefined;
  const line = (text: string, kind: string, row: number): SVGElement =>
    svg('text', { class: `${kind} centred`, x: width / 2, y: 15 + row * LINE_HEIGHT }, text);
  const role = node.isGoal ? 'Goal' : isAction ? 'Action' : 'Fact';
  return svg(
    'g',
    {
      id: `node-${index}`,
      class: classes(
        'node',
        node.kind,
        look,
        node.isGoal && 'goal',
        node.level === null && 'never',
        isBroken && 'broken',
      ),
      transform: `translate(${x} ${y})`,
      role: 'option',
      'aria-selected': isSelected,
      'aria-label': `${role} ${node.text}, ${node.level === null ? 'out of reach' : `level ${node.level}`}${isBroken ? ', the chain breaks here' : ''}`,
    },
    svg('title', {}, node.text),
    svg('rect', {
      class: isAction ? 'tinted' : 'pill',
      x: 0.5,
      y: 0.5,
      width: width - 1,
      height: height - 1,
      rx: isAction ? 6 : 11,
    }),
    name && line(name, 'name', 0),
    lines.map((text, row) => line(text, node.isGoal && !isAction ? 'name' : 'detail', row + (name ? 1 : 0))),
    isBroken && badge({ x: width - 2, y: 1 }, 'error', '✕'),
  );
}

function drawEdge(route: readonly Point[], look: string): SVGElement {
  const tip = route[route.length - 1];
  const rises = tip.y < route[route.length - 2].y;
  const shaft = [...route.slice(0, -1), { x: tip.x, y: tip.y + (rises ? 5 : -5) }];
  return svg(
    'g',
    { class: classes('edge', look) },
    svg('path', { class: 'shaft', d: curve(shaft, 'y') }),
    svg('path', { d: arrowhead(tip, rises ? 'up' : 'down') }),
  );
}

/** A dashed line between the two facts, and the number of its reason in the list. */
function drawDelay(
  { facts }: MutexDelay,
  index: number,
  layout: GraphLayout,
  look: string,
): { line: SVGElement; number: SVGElement } {
  const [left, right] = facts.map((fact): Box => layout.boxes[fact]).sort((a, b) => a.x - b.x);
  const isApart = left.x + left.width + 12 < right.x;
  const from = { x: left.x + left.width, y: centre(left).y };
  const to = { x: isApart ? right.x : right.x + right.width, y: centre(right).y };
  // Facts above one another are joined round their right sides.
  const bulge = Math.max(from.x, to.x) + 20;
  const path = isApart
    ? curve([from, to], 'x')
    : `M${from.x} ${from.y}C${bulge} ${from.y} ${bulge} ${to.y} ${to.x} ${to.y}`;
  const middle = {
    x: isApart ? (from.x + to.x) / 2 : (from.x + to.x + 6 * bulge) / 8,
    y: (from.y + to.y) / 2,
  };
  return {
    line: svg('path', { class: classes('mutex', look), d: path }),
    number: svg(
      'g',
      { id: `delay-${index}`, class: classes('delay', look) },
      badge(middle, 'warning', String(index + 1)),
    ),
  };
}
