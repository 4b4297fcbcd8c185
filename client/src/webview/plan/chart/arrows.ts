import { type Content, svg } from '../../page/dom';
import { arrowhead, centre, elbows, type Point } from '../../page/geometry';
import { type Card, COLUMN_PADDING, gapOf } from '../layout/cards';
import type { Scene } from '../scene';
import { isGivenAtEnd } from '../story/causes';

/** How far inside a bar's end an arrow is fixed, so that it is clear which of two touching bars it means. */
const INSET = 8;

/** Arrows into the selected action from those that it needs, and out to those that need it. */
export function drawCauses({ story, layout, selection, links }: Scene): Content {
  const cards = new Map(layout.cards.map((card) => [card.action, card]));
  const gap = gapOf(layout.detail);
  const arrows = new Map<string, SVGElement>();
  for (const { from, to, need } of links) {
    const [giver, taker] = [cards.get(from), cards.get(to)];
    if (!giver || !taker) continue;
    const ends = [isGivenAtEnd(story, from, need.fact), need.when === 'at end'] as const;
    const { points, tip, direction } =
      !story.timing && layout.detail === 'full'
        ? betweenCards(giver, taker, gap)
        : betweenBars(giver, taker, ends, gap);
    const arrow = svg(
      'g',
      { class: `cause ${to === selection?.action ? 'supplier' : 'user'}` },
      svg('path', { class: 'shaft', d: elbows(points) }),
      svg('circle', { cx: points[0].x, cy: points[0].y, r: 2.5 }),
      svg('path', { d: arrowhead(tip, direction) }),
    );
    // Several facts may pass between the same two points.
    arrows.set([from, to, ...ends].join(), arrow);
  }
  return [...arrows.values()];
}

/** A thread under the bars of the critical path. It gives way to the arrows of a selected action. */
export function drawCriticalPath({ layout, selection, criticalPath }: Scene): Content {
  if (selection?.action !== undefined) return undefined;
  const cards = new Map(layout.cards.map((card) => [card.action, card]));
  const foot = ({ y, height }: Card): number => y + height + Math.min(2, gapOf(layout.detail) / 2);
  const path = criticalPath.map((action) => cards.get(action));
  const under = path.map((card) => (card ? `M${card.x} ${foot(card)}h${card.width}` : ''));
  const joints = path.map((card, index) => {
    const before = index > 0 ? path[index - 1] : undefined;
    if (!card || !before) return '';
    // Where two actions overlap, the later waits for the start of the earlier, and the joint is there.
    const x = Math.max(before.x, Math.min(before.x + before.width, card.x));
    return `M${x} ${foot(before)}V${foot(card)}H${card.x}`;
  });
  return (
    path.some(Boolean) &&
    svg(
      'g',
      { class: 'critical' },
      svg('path', { class: 'joints', d: joints.join('') }),
      svg('path', { d: under.join('') }),
    )
  );
}

interface Route {
  readonly points: readonly Point[];
  readonly tip: Point;
  readonly direction: 'right' | 'down' | 'up';
}

/** An arrow runs in the gaps between cards: one that crossed a card would seem to pass through its action. */
function betweenCards(from: Card, to: Card, gap: number): Route {
  const start = { x: from.x + from.width, y: centre(from).y };
  const tip = { x: to.x, y: centre(to).y };
  const [out, back] = [start.x + COLUMN_PADDING - 2, tip.x - COLUMN_PADDING - 2];
  const channel = to.y > from.y ? to.y - gap / 2 : to.y + to.height + gap / 2;
  const detour = out === back ? [] : [out, back].map((x) => ({ x, y: channel }));
  const points = [
    start,
    { x: out, y: start.y },
    ...detour,
    { x: back, y: tip.y },
    { x: tip.x - 5, y: tip.y },
  ];
  return { points, tip, direction: 'right' };
}

/** Bars may touch or overlap in time, so an arrow leaves and meets them by their long sides, at the end it is about. */
function betweenBars(from: Card, to: Card, [givesAtEnd, needsAtEnd]: readonly boolean[], gap: number): Route {
  const along = ({ x, width }: Card, atEnd: boolean): number =>
    atEnd ? x + width - Math.min(INSET, width / 2) : x + Math.min(INSET, width / 2);
  const [out, back] = [along(from, givesAtEnd), along(to, needsAtEnd)];
  const goesDown = to.y > from.y;
  const start = { x: out, y: to.y >= from.y ? from.y + from.height : from.y };
  const [edge, inwards] = goesDown ? [to.y, 1] : [to.y + to.height, -1];
  const channel = edge - inwards * Math.max(gap / 2 + 1, 3);
  const tip = { x: back, y: edge + inwards * Math.min(6, to.height / 2) };
  const points = [
    start,
    { x: out, y: channel },
    { x: back, y: channel },
    { x: back, y: tip.y - inwards * 4 },
  ];
  return { points, tip, direction: goesDown ? 'down' : 'up' };
}
