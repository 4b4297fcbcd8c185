import { checkbox } from '../../page/controls';
import { type Content, html } from '../../page/dom';
import { actionChip } from '../../page/marks';
import { code } from '../../page/notices';
import { number, quantity } from '../../page/wording';
import type { Scene } from '../scene';
import type { Selection } from '../state';
import { isChanging, type Series } from '../story/numbers';
import { whenText } from '../story/times';

/** What the reader can do from the details. */
export interface DetailsListener {
  select(selection: Selection | undefined): void;
  plot(fluent: string, isOn: boolean): void;
}

/** Longer lists are cut; the filter finds the rest. */
const MOST_LISTED = 300;

export function section(title: string, look: string, items: readonly HTMLElement[]): Content {
  return items.length > 0 && html('section', {}, html('h3', {}, title), html('ul', { class: look }, items));
}

export function capped<Item>(items: readonly Item[], draw: (item: Item) => HTMLElement): HTMLElement[] {
  const rest = items.length - MOST_LISTED;
  const more = rest > 0 ? [html('li', { class: 'quiet' }, `and ${number(rest)} more`)] : [];
  return [...items.slice(0, MOST_LISTED).map((item) => draw(item)), ...more];
}

export function pair(left: Content, right: Content): HTMLElement {
  return html('li', {}, left, html('span', { class: 'sources' }, right));
}

export function aside(text: string): HTMLElement {
  return html('span', { class: 'quiet nowrap' }, text);
}

/** An action with its time, as a button that selects it. */
export function actionButton({ story, hues }: Scene, action: number, listener: DetailsListener): HTMLElement {
  const chip = actionChip(story.actions[action].text, hues, () => listener.select({ action }));
  return html(
    'span',
    { class: 'source', 'data-action': action },
    chip,
    aside(whenText(story.actions[action])),
  );
}

/** A number with the box that plots it, where it changes at all. */
export function numberName(scene: Scene, series: Series, listener: DetailsListener): Content {
  const { fluent } = series;
  if (!isChanging(series)) return code(fluent);
  const isPlotted = scene.layout.plots.some((plot) => plot.series === series);
  const label = [html('span', { class: 'spoken' }, 'Plot '), code(fluent)];
  return checkbox(`number-${fluent}`, label, isPlotted, (isOn) => listener.plot(fluent, isOn));
}

/** "40 → 28", or "28" where the two are the same. */
export function valueChange(from: number | undefined, to: number | undefined): HTMLElement {
  const text = (value: number | undefined): string => (value === undefined ? 'no value' : quantity(value));
  return html('span', { class: 'value' }, from !== to && `${text(from)} → `, html('b', {}, text(to)));
}
