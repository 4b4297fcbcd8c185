import { classes, type Content, svg } from '../../page/dom';
import { badge } from '../../page/marks';
import type { Tone } from '../../page/notices';
import { BAR_HEIGHT, type Card, CARD_PADDING, LABEL_GAP, LINE_HEIGHT } from '../layout/cards';
import type { Scene } from '../scene';
import { progressAt, startOf, startText, whenText } from '../story/times';

interface Mark {
  readonly tone: Tone;
  readonly sign: string;
  readonly meaning: string;
}

/** The same shapes serve the page and the exported file. */
export function drawCard(scene: Scene, card: Card): SVGElement {
  const action = scene.story.actions[card.action];
  const mark = markOf(scene, card.action);
  const isCritical = scene.criticalPath.includes(card.action);
  const notes = [mark?.meaning, isCritical && 'on the critical path'].filter(Boolean).join(', ');
  const when = whenText(action);
  // In an overview a tick on every other bar would hide the bars.
  const showsMark =
    mark && (mark.tone === 'error' || (card.width >= 12 && card.height >= BAR_HEIGHT.oneLine));
  return svg(
    'g',
    {
      id: `action-${card.action}`,
      class: classes(
        'card',
        scene.hues(action.name),
        roleOf(scene, card.action),
        scene.faults.has(card.action) && 'faulty',
      ),
      transform: `translate(${card.x} ${card.y})`,
      role: 'option',
      'aria-selected': scene.selection?.action === card.action,
      'aria-label': `${when[0].toUpperCase()}${when.slice(1)}: ${action.text}${notes && `, ${notes}`}`,
    },
    svg(
      'title',
      {},
      action.text,
      (scene.story.timing || !isLabelled(card)) && ` ${when}`,
      notes && ` ${notes}`,
    ),
    action.time !== undefined && action.duration === undefined ? drawInstant(card) : drawBar(card),
    drawLabel(card),
    showsMark && badge({ x: card.width - 3, y: 3 }, mark.tone, mark.sign),
  );
}

export function isLabelled({ label }: Card): boolean {
  return label.width > 0;
}

/** A bar with no text on it has only its colour to tell what it is, so the colour is stronger. */
function drawBar(card: Card): Content {
  const { width, height } = card;
  const holdsText = isLabelled(card) && card.label.side === 'inside';
  const edge = holdsText ? 0.5 : Math.min(0.5, width / 16);
  const shape = { x: edge, y: 0.5, width: width - 2 * edge, height: height - 1 };
  return [
    svg('rect', {
      class: classes('tinted', !holdsText && 'solid'),
      ...shape,
      rx: Math.min(6, width / 5, height / 5),
    }),
    holdsText && svg('rect', { class: 'swatch', x: 4, y: 5, width: 3, height: height - 10, rx: 1.5 }),
  ];
}

/** A plain action among durative ones takes no time, and is a diamond. */
function drawInstant({ width, height }: Card): SVGElement {
  const radius = Math.max(Math.min(width, height) / 2, 3);
  const sides = `l${radius} ${radius}l${-radius} ${radius}l${-radius} ${-radius}z`;
  return svg('path', { class: 'tinted solid', d: `M${width / 2} ${height / 2 - radius}${sides}` });
}

function drawLabel({ label: { name, lines, side }, width, height }: Card): Content {
  const x = { inside: CARD_PADDING.left, right: width + LABEL_GAP, left: -LABEL_GAP }[side];
  const texts = [...(name ? [name] : []), ...lines];
  const top = (height - texts.length * LINE_HEIGHT) / 2;
  return (
    texts.length > 0 &&
    svg(
      'g',
      { class: classes('label', side === 'left' && 'before') },
      texts.map((text, line) =>
        svg(
          'text',
          { class: name && line === 0 ? 'name' : 'detail', x, y: top + 11 + line * LINE_HEIGHT },
          text,
        ),
      ),
    )
  );
}

function roleOf({ story, selection, links }: Scene, action: number): string | undefined {
  if (!selection) return undefined;
  if (selection.action === undefined) {
    const progress = progressAt(story, story.actions[action], selection);
    return progress === 'waiting' ? 'faded' : progress;
  }
  if (action === selection.action) return 'selected';
  if (links.some(({ from }) => from === action)) return 'supplier';
  return links.some(({ to }) => to === action) ? 'user' : 'faded';
}

function markOf({ story, faults, difference, achievers }: Scene, action: number): Mark | undefined {
  const old = difference?.moved.get(action);
  if (faults.has(action)) return { tone: 'error', sign: '!', meaning: 'fails' };
  if (difference?.added.has(action)) return { tone: 'neutral', sign: '+', meaning: 'is new' };
  if (old) {
    const sign = startOf(old) < startOf(story.actions[action]) ? '→' : '←';
    return { tone: 'warning', sign, meaning: `was ${startText(old)}` };
  }
  return achievers.has(action) ? { tone: 'good', sign: '✓', meaning: 'achieves a goal' } : undefined;
}
