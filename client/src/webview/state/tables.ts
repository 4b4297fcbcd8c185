import type { Signature } from '../../../../server/src/protocol';
import { classes, type Content, html } from '../page/dom';
import { groupBy } from '../page/group';
import { icon } from '../page/icons';
import { compareNames, number, quantity } from '../page/wording';
import { type Link, oneWayAmongTwoWay } from './links';
import { argumentsOf, spell, type World } from './world';

/** A state, with what its tables and graphs share. */
export interface Sheet extends World {
  readonly wanted: ReadonlyMap<string, boolean>;
  readonly kinds: ReadonlyMap<string, string>;
  readonly matches: (text: string) => boolean;
}

const MOST_ROWS = 200;
const MOST_COLUMNS = 24;

/** For each kind of object, a row an object and a column for each predicate or function of one argument. */
export function propertyTables(sheet: Sheet): (readonly [kind: string, table: Content])[] {
  const { task, kinds, matches } = sheet;
  const members = new Map(task.objectsOfType.map(([type, objects]) => [type, new Set(objects)]));
  const hasManyKinds = new Set(kinds.values()).size > 1;
  const unary = [...task.predicates, ...task.functions].filter(({ parameters }) => parameters.length === 1);
  const fits = ({ parameters: [{ types }] }: Signature, object: string): boolean =>
    types.some((type) => members.get(type)?.has(object));
  return [...groupBy([...kinds.keys()], (object) => kinds.get(object) ?? '')].flatMap(([kind, objects]) => {
    // An argument of no type fits every object, so such a column is shown only where it is used.
    const belongs = (one: Signature, object: string): boolean =>
      one.parameters[0].types[0] === 'object' && hasManyKinds
        ? isMentioned(sheet, spell(one.name, [object]))
        : fits(one, object);
    const isShown = (one: Signature, object: string): boolean =>
      belongs(one, object) && matches(spell(one.name, [object]));
    const columns = unary.filter(
      (one) => one.name !== kind && objects.some((object) => isShown(one, object)),
    );
    const rows = objects.filter((object) => columns.some(({ name }) => matches(spell(name, [object]))));
    const cellOf = (object: string, one: Signature): HTMLElement =>
      fits(one, object) ? cell(sheet, spell(one.name, [object]), task.functions.includes(one)) : html('td');
    const row = (object: string): Content => [rowName(object), columns.map((one) => cellOf(object, one))];
    const names = ['', ...columns.map(({ name }) => name)];
    return columns.length > 0 ? [[kind, table(names, rows, row)] as const] : [];
  });
}

/** The predicates and functions with no argument. */
export function globalTable(sheet: Sheet): Content {
  const { predicates, functions } = sheet.task;
  const rows = [...predicates, ...functions].filter(
    ({ name, parameters }) => parameters.length === 0 && sheet.matches(spell(name, [])),
  );
  const row = (one: Signature): Content => [
    rowName(one.name),
    cell(sheet, spell(one.name, []), functions.includes(one)),
  ];
  return rows.length > 0 && table([], rows, row);
}

/** A function of two objects, unless it has too many columns. A value that lacks its reverse shows as a gap. */
export function matrix(sheet: Sheet, links: readonly Link[]): Content {
  const shown = links.filter(({ text }) => sheet.matches(text));
  const gaps = oneWayAmongTwoWay(links)
    .filter(({ reverse }) => sheet.matches(reverse))
    .map(({ text, from, to, reverse }) => ({ text: reverse, from: to, to: from, reverse: text }));
  const cells = new Map([...shown, ...gaps].map((link) => [`${link.from} ${link.to}`, link.text]));
  const [rows, columns] = (['from', 'to'] as const).map((end) =>
    [...new Set([...shown, ...gaps].map((link) => link[end]))].sort(compareNames),
  );
  const row = (from: string): Content => [
    rowName(from),
    columns.map((to) => {
      const text = cells.get(`${from} ${to}`);
      return text === undefined ? html('td') : cell(sheet, text, true);
    }),
  ];
  return columns.length <= MOST_COLUMNS && table(['', ...columns], rows, row);
}

/** A row for each atom or term, and a column for each argument. */
export function tupleTable(sheet: Sheet, signature: Signature, texts: readonly string[]): Content {
  const isNumber = sheet.task.functions.includes(signature);
  const row = (text: string): Content => [
    argumentsOf(text).map((name) => html('td', { class: 'argument' }, name)),
    cell(sheet, text, isNumber),
  ];
  const names = [...signature.parameters.map(({ name }) => name), isNumber ? 'value' : 'holds'];
  return table(names, texts.filter(sheet.matches).sort(compareNames), row);
}

function table<Row>(names: readonly string[], rows: readonly Row[], draw: (row: Row) => Content): Content {
  return [
    html(
      'table',
      {},
      names.length > 0 &&
        html(
          'tr',
          {},
          names.map((name) => html('th', { scope: 'col' }, name)),
        ),
      rows.slice(0, MOST_ROWS).map((row) => html('tr', {}, draw(row))),
    ),
    rows.length > MOST_ROWS && html('p', { class: 'quiet' }, `and ${number(rows.length - MOST_ROWS)} more`),
  ];
}

function rowName(name: string): HTMLElement {
  return html('th', { scope: 'row' }, name);
}

function cell({ facts, values, changed, wanted }: Sheet, text: string, isNumber: boolean): HTMLElement {
  const [value, goal, holds] = [values.get(text), wanted.get(text), facts.has(text)];
  const meaning = isNumber ? (value === undefined ? 'no value' : quantity(value)) : String(holds);
  const aim = goal !== undefined && `the goal wants it ${goal}`;
  const title = `${text}: ${[meaning, changed.has(text) && 'just changed', aim].filter(Boolean).join(', ')}`;
  const isMissing = isNumber && value === undefined;
  return html(
    'td',
    {
      title,
      'aria-label': title,
      class: classes(changed.has(text) && 'changed', isMissing && 'warning toned'),
    },
    isNumber ? meaning : holds ? '●' : html('span', { class: 'false' }, '·'),
    aim && html('span', { class: classes('toned', goal === holds ? 'good' : 'neutral') }, icon('flag')),
  );
}

function isMentioned({ facts, values, changed, wanted }: Sheet, text: string): boolean {
  return [facts, values, changed, wanted].some((known) => known.has(text));
}
