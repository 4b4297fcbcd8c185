import { type Content, html, svg } from './dom';
import type { Point } from './geometry';
import type { Hues } from './hues';
import type { Tone } from './notices';
import { words } from './wording';

/** A ground action in running text, in its colour. With `click` it is a button. */
export function actionChip(text: string, hues: Hues, click?: () => void): HTMLElement {
  const [name, ...args] = words(text);
  const label = [html('b', {}, name), args.map((arg) => ` ${arg}`).join('')];
  return html(click ? 'button' : 'span', { class: `chip ${hues(name)}`, click }, label);
}

/** A small disc with a sign on it, so that no mark relies on its colour alone. */
export function badge({ x, y }: Point, tone: Tone, sign: string): SVGElement {
  return svg(
    'g',
    { class: `badge ${tone}` },
    svg('circle', { cx: x, cy: y, r: 7.5 }),
    svg('text', { x, y: y + 3.5 }, sign),
  );
}

export function plannerName(): Content {
  return ['AltAlt', html('sup', {}, 'p')];
}
