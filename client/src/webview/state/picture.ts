import './picture.css';
import type { Signature } from '../../../../server/src/protocol';
import { sourceLink } from '../page/controls';
import { classes, type Content, html } from '../page/dom';
import type { Fonts } from '../page/fonts';
import { send } from '../page/host';
import { assignHues } from '../page/hues';
import { icon } from '../page/icons';
import { code } from '../page/notices';
import { count, number, quantity } from '../page/wording';
import { drawLinks, type GraphStyle, type LinkLook } from './graph';
import { type Link, oneWayAmongTwoWay, type Relation, relationsOf } from './links';
import { globalTable, matrix, propertyTables, type Sheet, tupleTable } from './tables';
import { byName, kindsOf, revealing, spell, wantedAtoms, type World } from './world';

export interface PictureOptions {
  readonly width: number;
  readonly fonts: Fonts;
  readonly matches: (text: string) => boolean;
}

type Style = Omit<GraphStyle, 'lookOf'>;

const MOST_LISTED = 100;
const MOST_ONE_WAY_LISTED = 8;
/** What the margins of the picture and of a panel take from the width, as in picture.css. */
const MARGINS = 76;

/** A state and the goal: a graph for each relation, and tables for properties and numbers. */
export function drawWorld(world: World, { width, fonts, matches }: PictureOptions): Content {
  const { task } = world;
  const sheet: Sheet = { ...world, wanted: wantedAtoms(task), kinds: kindsOf(task), matches };
  const hues = assignHues([...new Set(sheet.kinds.values())]);
  const style: Style = {
    width: width - MARGINS,
    measure: fonts.name,
    hueOf: (object) => hues(sheet.kinds.get(object) ?? ''),
    open({ text }) {
      const written = [...task.facts, ...task.goals].find((one) => one.text === text);
      if (written?.span) send(revealing(task, written.span));
    },
  };
  const atoms = byName(new Set([...world.facts, ...world.changed, ...sheet.wanted.keys()]));
  const terms = byName(world.values.keys());
  const joining = (signatures: readonly Signature[]): Signature[] =>
    signatures.filter(({ parameters }) => parameters.length > 1);
  const global = globalTable(sheet);
  return [
    joining(task.predicates).flatMap((one) => predicatePanels(sheet, one, atoms.get(one.name) ?? [], style)),
    propertyTables(sheet).map(([kind, table]) =>
      panel(html('span', { class: `kind ${hues(kind)}` }, kind), undefined, table),
    ),
    joining(task.functions).flatMap((one) => functionPanels(sheet, one, terms.get(one.name) ?? [])),
    global && panel('Global', undefined, global),
    timedLiteralsPanel(sheet),
    goalPanel(sheet),
  ];
}

function predicatePanels(sheet: Sheet, signature: Signature, atoms: string[], style: Style): Content[] {
  const note = signature.isStatic ? 'never changes' : undefined;
  const title = titleOf(signature);
  // No action can ever use a fact of this predicate, which is worth seeing.
  if (atoms.length === 0 && signature.isStatic && sheet.matches(title))
    return [panel(code(title), note, html('p', { class: 'warning toned' }, 'Holds of nothing.'))];
  if (!atoms.some(sheet.matches)) return [];
  const relations = relationsOf(signature, atoms);
  if (!relations) return [panel(code(title), note, tupleTable(sheet, signature, atoms))];
  return relations.map((relation) => relationPanel(sheet, relation, note, style));
}

function relationPanel(
  sheet: Sheet,
  { title, links }: Relation,
  note: string | undefined,
  style: Style,
): Content {
  const { facts, changed, wanted, matches } = sheet;
  const oneWay = oneWayAmongTwoWay(links.filter(({ text }) => facts.has(text)));
  const suspects = new Set(oneWay);
  const lookNow = (link: Link): LinkLook => {
    if (!facts.has(link.text)) return { tone: 'error', isDashed: true, meaning: 'just deleted' };
    if (changed.has(link.text)) return { tone: 'good', meaning: 'just added' };
    return suspects.has(link) ? { tone: 'warning', meaning: 'one way only' } : {};
  };
  const lookOfGoal = ({ text }: Link): LinkLook =>
    facts.has(text)
      ? { tone: 'good', meaning: 'holds' }
      : { tone: 'neutral', isDashed: true, meaning: 'does not hold yet' };
  const shown = links.filter(({ text }) => matches(text));
  const now = shown.filter(({ text }) => facts.has(text) || changed.has(text));
  const goals = shown.filter(({ text }) => wanted.get(text));
  const figure = (caption: string | false, members: Link[], lookOf: GraphStyle['lookOf']): HTMLElement =>
    html(
      'figure',
      {},
      caption && html('figcaption', {}, caption),
      members.length > 0 ? drawLinks(members, { ...style, lookOf }) : html('p', { class: 'quiet' }, 'None'),
    );
  return (
    now.length + goals.length > 0 &&
    panel(code(title), note, [
      oneWayNote(sheet, oneWay),
      html(
        'div',
        { class: 'graphs' },
        figure(goals.length > 0 && sheet.title, now, lookNow),
        goals.length > 0 && figure('Goal', goals, lookOfGoal),
      ),
    ])
  );
}

function functionPanels(sheet: Sheet, signature: Signature, terms: string[]): Content[] {
  const note = signature.isStatic ? 'never changes' : undefined;
  const title = titleOf(signature);
  if (terms.length === 0 && sheet.matches(title))
    return [panel(code(title), note, html('p', { class: 'warning toned' }, 'Has no values.'))];
  if (!terms.some(sheet.matches)) return [];
  const relations = relationsOf(signature, terms);
  if (!relations) return [panel(code(title), note, tupleTable(sheet, signature, terms))];
  return relations.map(({ title, links }) => {
    const texts = links.map(({ text }) => text);
    const values = matrix(sheet, links) || tupleTable(sheet, signature, texts);
    return (
      texts.some(sheet.matches) &&
      panel(code(title), note, [oneWayNote(sheet, oneWayAmongTwoWay(links)), values])
    );
  });
}

function oneWayNote({ task }: Sheet, oneWay: readonly Link[]): Content {
  const items = oneWay.slice(0, MOST_ONE_WAY_LISTED).map(({ text, reverse }) => {
    const span = task.facts.find((fact) => fact.text === text)?.span;
    const stated = span ? sourceLink(code(text), revealing(task, span)) : code(text);
    return html('li', {}, stated, ' but no ', code(reverse));
  });
  return (
    oneWay.length > 0 &&
    html(
      'div',
      { class: 'one-way warning' },
      html('p', { class: 'toned' }, icon('warning'), `${count(oneWay.length, 'link')} one way only`),
      html('ul', {}, items, more(oneWay.length - items.length)),
    )
  );
}

function timedLiteralsPanel({ task, matches }: Sheet): Content {
  const literals = task.timedLiterals.filter(({ text }) => matches(text)).sort((a, b) => a.time - b.time);
  const items = literals
    .slice(0, MOST_LISTED)
    .map(({ time, text, span }) =>
      html('li', {}, `at ${quantity(time)} `, sourceLink(code(text), revealing(task, span))),
    );
  const list = html('ul', {}, items, more(literals.length - items.length));
  return items.length > 0 && panel('Timed literals', undefined, list);
}

/** Only an atom or its negation is judged here, since the page cannot evaluate a formula. */
function goalPanel({ task, facts, matches }: Sheet): Content {
  const goals = task.goals.filter(({ text }) => matches(text));
  const items = goals.slice(0, MOST_LISTED).map(({ text, span, literal }) => {
    const holds = literal && facts.has(literal.atom) === literal.isPositive;
    const verdict =
      literal &&
      html('span', { class: classes(holds ? 'good toned' : 'quiet') }, holds ? ' ✓ holds' : ' not yet');
    return html('li', {}, sourceLink(code(text), revealing(task, span)), verdict);
  });
  const list = html('ul', {}, items, more(goals.length - items.length));
  return items.length > 0 && panel([icon('flag'), 'Goal'], undefined, list);
}

function panel(title: Content, note: string | undefined, content: Content): HTMLElement {
  return html(
    'section',
    { class: 'panel' },
    html('h2', {}, title, note && html('span', { class: 'quiet note-beside' }, note)),
    html('div', { class: 'panel-body' }, content),
  );
}

function more(rest: number): Content {
  return rest > 0 && html('li', { class: 'quiet' }, `and ${number(rest)} more`);
}

function titleOf({ name, parameters }: Signature): string {
  return spell(
    name,
    parameters.map((parameter) => parameter.name),
  );
}
