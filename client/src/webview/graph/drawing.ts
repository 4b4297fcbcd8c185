import type { GoalSupport, MutexDelay } from '../../../../planner-core/src/explain/figures/support';
import { classes, type Content, svg } from '../page/dom';
import { arrowhead, centre, curve, type Point } from '../page/geometry';
import type { Hues } from '../page/hues';
import { badge } from '../page/marks';
import { finiteOrInfinite, words } from '../page/wording';
import { type Focus, litNodes } from './focus';
import { type GraphLayout, GUTTER, LINE_HEIGHT, type NodeBox, type Route } from './layout';

/** A goal's support with all that is worked out to draw it. */
export interface GraphScene {
  readonly support: GoalSupport;
  /** As in `GoalSupportAnswer`. */
  readonly timing?: { readonly earliest?: number };
  readonly layout: GraphLayout;
  readonly hues: Hues;
}

/** The levels are bands of `width`, and the graph stands in the middle of them. */
export function drawGraph(
  { support, layout, hues }: GraphScene,
  focus: Focus | undefined,
  width: number,
): Content {
  const { nodes, delays } = support;
  const lit = litNodes(support, focus);
  const fade = (...members: number[]): string | false => members.some((node) => !lit.has(node)) && 'faded';
  const edges = layout.routes.map((route) => {
    const { from, to } = route;
    const isHeldUp = delays.some(({ facts, action }) => action === to && facts.includes(from));
    return drawEdge(
      route,
      classes(fade(from, to), nodes[from].level === null && 'never', isHeldUp && 'held-up'),
    );
  });
  // A mutex before an action shows on the two edges into it. Lines for all of them would bury the graph.
  const mutexes = delays
    .filter(({ action }, index) => action === undefined || index === focus?.delay)
    .map(({ facts }) =>
      drawMutex(
        layout.boxes.filter(({ node }) => facts.includes(node)),
        classes(fade(...facts)),
      ),
    );
  const boxes = layout.boxes.map((box) => {
    const { kind, text } = nodes[box.node];
    const look = classes(fade(box.node), kind === 'action' && hues(words(text)[0]));
    return drawNode(support, box, look, focus?.node === box.node);
  });
  return [
    svg('g', { 'aria-hidden': true }, drawBands(layout, width)),
    svg(
      'g',
      { transform: `translate(${Math.floor((width - layout.width) / 2)} 0)` },
      svg('g', { 'aria-hidden': true }, edges, mutexes),
      boxes,
    ),
  ];
}

export function drawLevels(layout: GraphLayout): Content {
  return [
    drawBands(layout, GUTTER - 8),
    layout.bands.map(({ level, y }) =>
      svg('text', { class: 'detail level', x: 14, y: y + 26 }, `lev ${finiteOrInfinite(level)}`),
    ),
  ];
}

function drawBands({ bands }: GraphLayout, width: number): Content {
  return bands.map(({ level, y, height }, index) =>
    svg('rect', { class: level === null ? 'unreached' : index % 2 ? 'wash' : 'paper', y, width, height }),
  );
}

function drawNode(support: GoalSupport, box: NodeBox, look: string, isSelected: boolean): SVGElement {
  const { node, x, y, width, height, name, lines } = box;
  const { kind, text, level, isGoal, broken } = support.nodes[node];
  const isAction = kind === 'action';
  const isBroken = broken !== undefined;
  const line = (content: string, font: string, row: number): SVGElement =>
    svg('text', { class: `${font} centred`, x: width / 2, y: 15 + row * LINE_HEIGHT }, content);
  const delays = [...support.delays.keys()].filter((index) => bearerOf(support.delays[index]) === node);
  const spoken = [
    `${isGoal ? 'Goal' : isAction ? 'Action' : 'Fact'} ${text}`,
    level === null ? 'out of reach' : `level ${level}`,
    ...(isBroken ? ['the chain breaks here'] : []),
    ...delays.map((index) => `mutex ${index + 1}`),
  ];
  return svg(
    'g',
    {
      id: `node-${node}`,
      class: classes(
        'node',
        look,
        text === support.goal && 'goal',
        isSelected && 'selected',
        level === null && 'never',
        isBroken && 'broken',
      ),
      transform: `translate(${x} ${y})`,
      role: 'option',
      'aria-selected': isSelected,
      'aria-label': spoken.join(', '),
    },
    svg('title', {}, text),
    svg('rect', {
      class: isAction ? 'tinted' : 'pill',
      x: 0.5,
      y: 0.5,
      width: width - 1,
      height: height - 1,
      rx: isAction ? 6 : 11,
    }),
    name && line(name, 'name', 0),
    lines.map((content, row) => line(content, isGoal && !isAction ? 'name' : 'detail', row + (name ? 1 : 0))),
    isBroken && badge({ x: 2, y: 1 }, 'error', '✕'),
    delays.map((index, position) => {
      const at = { x: width - 2 - 16 * (delays.length - 1 - position), y: height + 2 };
      return svg('g', { id: `delay-${index}`, class: 'delay' }, badge(at, 'warning', String(index + 1)));
    }),
  );
}

/** The node that bears a mutex's number: the action that waits, or else the other goal. */
function bearerOf({ facts, action }: MutexDelay): number {
  return action ?? facts[1];
}

function drawEdge({ points }: Route, look: string): SVGElement {
  const tip = points[points.length - 1];
  const rises = tip.y < points[points.length - 2].y;
  const shaft = [...points.slice(0, -1), { x: tip.x, y: tip.y + (rises ? 5 : -5) }];
  return svg(
    'g',
    { class: classes('edge', look) },
    svg('path', { class: 'shaft', d: curve(shaft, 'y') }),
    svg('path', { d: arrowhead(tip, rises ? 'up' : 'down') }),
  );
}

function drawMutex(facts: readonly NodeBox[], look: string): Content {
  if (facts.length < 2) return undefined;
  const [left, right] = facts.toSorted((a, b) => a.x - b.x);
  const end = (box: NodeBox, side: 0 | 1): Point => ({ x: box.x + side * box.width, y: centre(box).y });
  const isApart = left.x + left.width + 12 < right.x;
  // Facts above one another are joined round the side to which the lower one leans.
  const side = left === facts[1] ? 0 : 1;
  const [from, to] = [end(left, isApart ? 1 : side), end(right, isApart ? 0 : side)];
  const bulge = side === 0 ? from.x - 20 : Math.max(from.x, to.x) + 20;
  const round = `M${from.x} ${from.y}C${bulge} ${from.y} ${bulge} ${to.y} ${to.x} ${to.y}`;
  return svg('path', { class: classes('mutex', look), d: isApart ? curve([from, to], 'x') : round });
}
