// The edits of the quick fixes. They keep the author's spelling and layout.
import { separatorLike } from '../../model/insertions';
import type { Edit, Fix } from '../../syntax/diagnostic';
import { parse } from '../../syntax/parse';
import type { Source, Span } from '../../syntax/source';
import { headOf, type List, type Node, type SyntaxTree, textOf } from '../../syntax/tree';
import { quote } from '../../syntax/wording';
import type { Mention, Moment, Schema } from '../schemas';

const trees = new WeakMap<Source, SyntaxTree>();

/** The lists that hold the span, from the `define` inwards. */
export function listsAround(source: Source, span: Span): List[] {
  const tree = trees.get(source) ?? parse(source);
  trees.set(source, tree);
  const lists: List[] = [];
  let items: readonly Node[] = tree.definitions.map(({ form }) => form);
  for (;;) {
    const item = items.find(({ start, end }) => start <= span.start && span.end <= end);
    if (item?.kind !== 'list') return lists;
    lists.push(item);
    items = item.items;
  }
}

/** An atom as the author wrote it, on one line. */
export function written({ text }: Source, { start, end }: Span): string {
  return text.slice(start, end).replace(/(;[^\r\n]*|\s)+/g, ' ');
}

/** Adds the literal to the action's effect, next to one that is there. `moment` counts in a durative action. */
export function addEffect(
  source: Source,
  schema: Schema,
  beside: Mention,
  literal: string,
  moment: Moment,
): Fix {
  const lists = listsAround(source, beside.atom);
  let depth = lists.length - 1;
  if (headOf(lists[depth - 1]) === 'not') depth--;
  const timed = lists.findLastIndex(
    (list, i) => i < depth && headOf(list) === 'at' && /^(start|end)$/.test(textOf(list.items.at(1))),
  );
  // Under a `when` or a `forall` inside `at end`, the literal stays with its neighbour, at the same moment.
  const canLeave = timed >= 0 && lists.slice(timed + 1, depth).every((list) => headOf(list) === 'and');
  const leaves = canLeave && (timed === depth - 1 || moment !== beside.moment);
  if (leaves) depth = timed;
  const text = leaves ? `(at ${moment} ${literal})` : literal;
  const { start, end } = lists[depth];
  const edits: Edit[] =
    headOf(lists[depth - 1]) === 'and'
      ? [{ start: end, end, text: separatorLike(source, lists[depth]) + text }]
      : [
          { start, end: start, text: '(and ' },
          { start: end, end, text: ` ${text})` },
        ];
  return { title: `Add ${quote(text)} to ${quote(schema.action.name)}`, file: source.file, edits };
}

export function addFact(source: Source, initKeyword: Span, text: string): Fix[] {
  const section = listsAround(source, initKeyword).find((list) => headOf(list) === ':init');
  const last = section?.items.at(-1);
  if (!last) return [];
  const edits = [{ start: last.end, end: last.end, text: separatorLike(source, last) + text }];
  return [{ title: `Add ${quote(text)} to \`:init\``, file: source.file, edits }];
}

export function removeFact(source: Source, fact: Span): Fix {
  // A line break in front of the fact may end a comment, so only blanks on its own line go with it.
  const blanks = /[ \t]*$/.exec(source.text.slice(Math.max(0, fact.start - 200), fact.start))?.[0] ?? '';
  const edits = [{ start: fact.start - blanks.length, end: fact.end, text: '' }];
  return { title: `Remove ${quote(written(source, fact))}`, file: source.file, edits };
}

/** Where the problem lists the object. */
export function declarationOf(source: Source, initKeyword: Span, object: string): Span | undefined {
  const sections = listsAround(source, initKeyword).at(0)?.items ?? [];
  const objects = sections.find((section): section is List => headOf(section) === ':objects');
  return objects?.items.find((item, i) => textOf(item) === object && textOf(objects.items[i - 1]) !== '-');
}
