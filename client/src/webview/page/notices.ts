import type { LocatedDiagnostic, LocatedNote } from '../../../../planner-core/src/syntax/diagnostic';
import { sourceLink } from './controls';
import { type Content, html } from './dom';
import { icon, type IconName } from './icons';
import { fileName } from './wording';

export type Tone = 'good' | 'neutral' | 'warning' | 'error';

/** A page that has one thing to say. */
export function notice(tone: Tone, symbol: IconName, title: string, ...content: Content[]): HTMLElement {
  return html(
    'section',
    { class: `notice ${tone}` },
    html('div', { class: 'notice-symbol' }, icon(symbol)),
    html('h1', {}, title),
    content,
  );
}

/** A line above content that is still worth showing. */
export function banner(tone: Tone, symbol: IconName, text: Content, action?: Content): HTMLElement {
  return html(
    'div',
    { class: `banner ${tone}` },
    icon(symbol),
    html('div', { class: 'banner-text' }, text),
    action,
  );
}

export function staleBanner(action: Content): HTMLElement {
  return banner('warning', 'clock', 'Out of date: the files may have changed since.', action);
}

export function buttonRow(...buttons: Content[]): HTMLElement {
  return html('div', { class: 'row' }, buttons);
}

/** A message of the planner, whose names stand between backticks. */
export function prose(message: string): Content {
  return message.split(/`([^`]*)`/).map((part, index) => (index % 2 ? code(part) : part));
}

export function paragraph(message: string): HTMLElement {
  return html('p', {}, prose(message));
}

export function code(text: string): HTMLElement {
  return html('code', {}, text);
}

export function diagnosticList(diagnostics: readonly LocatedDiagnostic[]): Content {
  const items = diagnostics.map((diagnostic) =>
    html(
      'li',
      {},
      html('p', { class: 'note' }, placedNote(diagnostic)),
      diagnostic.related?.map((note) => html('p', { class: 'note related' }, placedNote(note))),
    ),
  );
  return items.length > 0 && html('ul', { class: 'diagnostics' }, items);
}

function placedNote({ file, line, column, message }: LocatedNote): Content {
  const place = { type: 'revealLine', file, line, column } as const;
  const name = sourceLink(`${fileName(file)}:${line}`, place, `Go to line ${line}, column ${column}`);
  return [html('span', {}, prose(message)), ' ', name];
}
