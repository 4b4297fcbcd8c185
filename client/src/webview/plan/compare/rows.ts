import { type Content, html } from '../../page/dom';

// The rows of a comparison: a name, and a cell for each plan.

export function row(name: string, cells: readonly Content[]): HTMLElement {
  return html(
    'tr',
    {},
    html('th', { scope: 'row' }, name),
    cells.map((cell) => html('td', {}, cell)),
  );
}

export function heading(title: string): HTMLElement {
  return html('tr', { class: 'part' }, html('th', { colspan: 3, scope: 'rowgroup' }, html('h3', {}, title)));
}

export function remark(text: string): HTMLElement {
  return html('tr', {}, html('td', { colspan: 3, class: 'quiet' }, text));
}
