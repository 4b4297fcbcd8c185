import { classes, type Content, svg } from '../../page/dom';
import { arrowhead, centre, elbows } from '../../page/geometry';
import { badge } from '../../page/marks';
import type { Tone } from '../../page/notices';
import {
  type Card,
  CARD_PADDING,
  type Column,
  COLUMN_PADDING,
  GAP,
  type LaneRow,
  LINE_HEIGHT,
  RULER_HEIGHT,
} from '../layout/layout';
import type { Scene } from '../scene';

/** The same shapes serve the page and the exported file. */
export function drawCard(scene: Scene, card: Card): SVGElement {
  const { name, lines, width, height } = card;
  const action = scene.story.actions[card.action];
  const isSelected = scene.selection?.action === card.action;
  const mark = markOf(scene, card.action);
  const baseline = (line: number): number => CARD_PADDING.vertical + 11 + line * LINE_HEIGHT;
  return svg(
    'g',
    {
      id: `action-${card.action}`,
      class: classes(
        'card',
        scene.hues(action.name),
        roleOf(scene, card),
        scene.faults.has(card.action) && 'faulty',
      ),
      transform: `translate(${card.x} ${card.y})`,
      role: 'option',
      'aria-selected': isSelected,
      'aria-label': `Step ${card.step + 1}: ${action.text}${mark ? `, ${mark.meaning}` : ''}`,
    },
    svg('title', {}, action.text, mark && ` ${mark.meaning}`),
    svg('rect', { class: 'tinted', x: 0.5, y: 0.5, width: width - 1, height: height - 1, rx: 6 }),
    svg('rect', { class: 'swatch', x: 4, y: 5, width: 3, height: height - 10, rx: 1.5 }),
    name && svg('text', { class: 'name', x: CARD_PADDING.left, y: baseline(0) }, name),
    lines.map((line, index) =>
      svg('text', { class: 'detail', x: CARD_PADDING.left, y: baseline(index + (name ? 1 : 0)) }, line),
    ),
    mark && badge({ x: width - 3, y: 3 }, mark.tone, mark.sign),
  );
}

export function drawColumn({ selection, layout }: Scene, { step, x, y, width, height }: Column): SVGElement {
  const isCurrent = selection?.stepsDone === step + 1;
  const hasLanes = layout.lanes.length > 0;
  return svg(
    'g',
    {},
    isCurrent &&
      svg('rect', { class: 'current-step', x, y: y + RULER_HEIGHT, width, height: height - RULER_HEIGHT }),
    hasLanes && svg('path', { class: 'rule grid', d: `M${x + width + 0.5} ${RULER_HEIGHT}V${height}` }),
  );
}

export function drawStepNumber({ selection, layout }: Scene, { step, x, y, width }: Column): SVGElement {
  const done = selection?.stepsDone ?? 0;
  const inset = layout.lanes.length > 0 ? 0 : COLUMN_PADDING;
  return svg(
    'g',
    { id: `step-${step}`, class: classes('step', step < done && 'done', step + 1 === done && 'current') },
    svg('rect', { class: 'paper', x: x + inset, y, width: width - 2 * inset, height: RULER_HEIGHT }),
    svg('text', { class: 'detail', x: x + COLUMN_PADDING + 1, y: y + 21 }, `Step ${step + 1}`),
    svg('path', { class: 'rule', d: `M${x + inset} ${y + RULER_HEIGHT - 1}h${width - 2 * inset}` }),
  );
}

export function drawLane({ y, width, height }: LaneRow): SVGElement {
  return svg('path', { class: 'rule', d: `M0 ${y + height + 0.5}h${width}` });
}

export function drawLaneLabel({ layout }: Scene, { lane, label, note, y, height }: LaneRow): SVGElement {
  return svg(
    'g',
    { class: 'lane' },
    svg('title', {}, lane.label),
    svg('rect', { class: 'wash', y, width: layout.gutter, height }),
    svg('path', { class: 'rule', d: `M0 ${y + 0.5}H${layout.gutter - 0.5}v${height}H0` }),
    svg('text', { class: 'name', x: 16, y: y + 24 }, label),
    note && svg('text', { class: 'detail', x: 16, y: y + 24 + LINE_HEIGHT }, note),
  );
}

/** Arrows into the selected action from those that it needs, and out to those that need it. */
export function drawCauses({ layout, selection, suppliers, users }: Scene): Content {
  const selected = layout.cards.find(({ action }) => action === selection?.action);
  return (
    selected &&
    layout.cards.map((card) => [
      suppliers.has(card.action) && drawArrow(card, selected, 'supplier'),
      users.has(card.action) && drawArrow(selected, card, 'user'),
    ])
  );
}

/** An arrow runs in the gaps between cards: one that crossed a card would seem to pass through its action. */
function drawArrow(from: Card, to: Card, role: string): SVGElement {
  const start = { x: from.x + from.width, y: centre(from).y };
  const tip = { x: to.x, y: centre(to).y };
  const [out, back] = [start.x + COLUMN_PADDING - 2, tip.x - COLUMN_PADDING - 2];
  const channel = to.y > from.y ? to.y - GAP / 2 : to.y + to.height + GAP / 2;
  const detour = out === back ? [] : [out, back].map((x) => ({ x, y: channel }));
  const points = [
    start,
    { x: out, y: start.y },
    ...detour,
    { x: back, y: tip.y },
    { x: tip.x - 5, y: tip.y },
  ];
  return svg(
    'g',
    { class: `cause ${role}` },
    svg('path', { class: 'shaft', d: elbows(points) }),
    svg('circle', { cx: start.x, cy: start.y, r: 2.5 }),
    svg('path', { d: arrowhead(tip, 'right') }),
  );
}

function roleOf({ selection, suppliers, users }: Scene, { action, step }: Card): string | undefined {
  if (!selection) return undefined;
  if (selection.action === undefined) return step < selection.stepsDone ? undefined : 'faded';
  if (action === selection.action) return 'selected';
  if (suppliers.has(action)) return 'supplier';
  return users.has(action) ? 'user' : 'faded';
}

function markOf(scene: Scene, action: number): { tone: Tone; sign: string; meaning: string } | undefined {
  const oldStep = scene.difference?.moved.get(action);
  if (scene.faults.has(action)) return { tone: 'error', sign: '!', meaning: 'fails' };
  if (scene.difference?.added.has(action)) return { tone: 'neutral', sign: '+', meaning: 'is new' };
  if (oldStep !== undefined) {
    const sign = oldStep < scene.story.actions[action].step ? '→' : '←';
    return { tone: 'warning', sign, meaning: `was in step ${oldStep + 1}` };
  }
  return scene.achievers.has(action) ? { tone: 'good', sign: '✓', meaning: 'achieves a goal' } : undefined;
}
