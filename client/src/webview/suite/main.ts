import '../page/page.css';
import './suite.css';
import type { SuiteTable } from '../messages';
import { button, command } from '../page/controls';
import { type Content, html, redraw } from '../page/dom';
import { createFrame } from '../page/frame';
import { connect, savedState, saveState, send } from '../page/host';
import { icon } from '../page/icons';
import { notice } from '../page/notices';
import { count, duration, number } from '../page/wording';
import { type ColumnName, COLUMNS, type Order, sortedIndexes } from './columns';
import { csvOf } from './csv';
import { drawCells } from './row';

let table: SuiteTable | undefined;
let order = savedState<{ order?: Order }>()?.order;
/** In the suite's order. A row keeps its element, so that a result does not take the focus from another row. */
let rowElements: HTMLElement[] = [];

const heading = html('header', { class: 'heading' });
const titles = html('tr');
const body = html('tbody');
const frame = createFrame(
  heading,
  html('div', { class: 'results' }, html('table', {}, html('thead', {}, titles), body)),
);

frame.showInstead(notice('neutral', 'busy', 'Loading the results…'));
connect((message) => {
  if (message.type === 'suite') {
    table = message.table;
    rowElements = table.rows.map((_, index) => rowElements.at(index) ?? html('tr'));
    for (const index of table.rows.keys()) drawRow(table, index);
  } else if (message.type === 'suiteRow' && table) {
    const { index, result } = message;
    table.rows[index] = { ...table.rows[index], result };
    table.current = index + 1;
    for (const changed of [index, index + 1]) if (changed < table.rows.length) drawRow(table, changed);
  }
  draw();
});

function draw(): void {
  if (!table) return;
  frame.showContent();
  redraw(heading, drawHeading(table));
  redraw(titles, (Object.keys(COLUMNS) as ColumnName[]).map(drawTitle));
  arrange(sortedIndexes(table.rows, order).map((index) => rowElements[index]));
  if (table.current === undefined) frame.announce();
}

function drawRow({ rows, current }: SuiteTable, index: number): void {
  const waiting = current === undefined ? 'not run' : index === current ? 'solving' : 'waiting';
  redraw(rowElements[index], drawCells(rows[index], index, waiting));
}

/** Moves only the rows that are out of place. */
function arrange(rows: readonly HTMLElement[]): void {
  let next = body.firstElementChild;
  for (const row of rows) {
    if (row === next) next = row.nextElementSibling;
    else body.insertBefore(row, next);
  }
  while (body.children.length > rows.length) body.lastElementChild?.remove();
}

function drawHeading({ name, rows, current }: SuiteTable): Content {
  const results = rows.flatMap(({ result }) => result ?? []);
  const amount = (isCounted: (result: (typeof results)[number]) => unknown): number =>
    results.filter(isCounted).length;
  const hasExpectations = rows.some(({ testCase }) => testCase.expected);
  const headline = `${number(amount(({ passed }) => passed))} of ${number(rows.length)} ${hasExpectations ? 'passed' : 'solved'}`;
  const counts = {
    optimal: amount(({ objective }) => objective?.optimal),
    'with no plan': amount(({ status }) => status === 'unsolvable'),
    skipped: amount(({ status }) => status === 'skipped'),
    [current === undefined ? 'not run' : 'to go']: rows.length - results.length,
  };
  const facts = Object.entries(counts).flatMap(([what, total]) =>
    total > 0 ? `${number(total)} ${what}` : [],
  );
  const time = duration(results.reduce((sum, { ms }) => sum + ms, 0));
  return [
    html('p', { class: 'subject' }, `${name} · ${count(rows.length, hasExpectations ? 'case' : 'problem')}`),
    html(
      'div',
      { class: 'row commands' },
      current === undefined
        ? command('Solve again', { type: 'solve' })
        : command([icon('stop'), 'Stop'], { type: 'stop' }),
      button('export', 'Export CSV…', exportCsv),
    ),
    html('h1', {}, headline),
    html('p', { class: 'quiet' }, [...facts, `${time} in all`].join(' · ')),
  ];
}

function drawTitle(column: ColumnName): HTMLElement {
  const direction = order?.column !== column ? undefined : order.isDescending ? 'descending' : 'ascending';
  const { title } = COLUMNS[column];
  const hint = column === 'bound' ? 'No plan is better than this. Click to sort' : 'Click to sort';
  return html(
    'th',
    { scope: 'col', class: `column-${column}`, 'aria-sort': direction },
    html('button', { id: `sort-${column}`, title: hint, click: () => sortBy(column) }, title, icon('menu')),
  );
}

function sortBy(column: ColumnName): void {
  order = { column, isDescending: order?.column === column && !order.isDescending };
  saveState({ order });
  draw();
}

function exportCsv(): void {
  const rows = table?.rows ?? [];
  send({ type: 'exportCsv', csv: csvOf(sortedIndexes(rows, order).map((index) => rows[index])) });
}
