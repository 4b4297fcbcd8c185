import type { Span } from '../../syntax/source';
import { headOf, type List, type Node, textOf, type Word } from '../../syntax/tree';
import { nearest, quote } from '../../syntax/wording';
import { type Context, markUnsupported } from '../context';
import { need } from '../requirements';

/** `a b - t`: some entries and the type that they share. */
export interface TypedGroup {
  readonly entries: readonly Node[];
  /** Empty when untyped; several for `(either …)`; `undefined` where the type could not be read. */
  readonly types: readonly Word[] | undefined;
}

/** Splits the items of `list`, from its item `from` on, at the hyphens. Only `:functions` has lists as entries. */
export function readTypedList(
  context: Context,
  list: List,
  from: number,
  holds: 'names' | 'lists' = 'names',
): TypedGroup[] {
  const { items } = list;
  const groups: TypedGroup[] = [];
  let entries: Node[] = [];
  for (let i = from; i < items.length; i++) {
    const item = items[i];
    const next = items.at(i + 1);
    if (item.kind === 'list' && (holds === 'names' || headOf(item) === ':private')) {
      if (entries.length > 0) groups.push({ entries, types: undefined });
      entries = [];
      for (const group of readInnerList(context, list, item, holds)) groups.push(group);
      continue;
    }
    if (textOf(item) === '-' && textOf(next) === '-') {
      const fixes = [context.report.remove('Remove this hyphen', item)];
      context.report.error('malformed-type', item, 'One `-` goes before a type, not two.', { fixes });
      continue;
    }
    const isColon = entries.length > 0 && textOf(item) === ':' && isTypeLike(next);
    if (
      item.kind === 'list' ||
      item.kind === 'number' ||
      !(isColon || isHyphenated(context, list, item, next))
    ) {
      entries.push(item);
      continue;
    }
    const reversed =
      item.text === '-' && next && entries.length === 1 && readReversed(context, entries[0], next);
    if (reversed) {
      groups.push(reversed);
      entries = [];
      i++;
      continue;
    }

    if (holds === 'names') need(context, item, 'A type', ':typing');
    let types: Word[] | undefined;
    if (item.text === '-' || isColon) {
      if (isColon) reportColon(context, items[i - 1], item, items[i + 1]);
      types = readType(context, item, next);
      if (next?.kind !== 'variable') i++;
    } else if (item.text.startsWith('-')) {
      types = [{ kind: 'name', text: item.text.slice(1), start: item.start + 1, end: item.end }];
      reportGlued(context, item, item.start + 1, `- ${types[0].text}`);
    } else {
      const name = { ...item, text: item.text.slice(0, -1), end: item.end - 1 };
      reportGlued(context, item, name.end, `${name.text} -`);
      entries.push(name);
      types = readType(context, item, items[++i]);
    }
    if (entries.length === 0 && types) reportTypeOfNothing(context, { start: item.start, end: items[i].end });
    groups.push({ entries, types });
    entries = [];
  }
  if (entries.length > 0) groups.push({ entries, types: [] });
  return groups;
}

function readInnerList(context: Context, outer: List, inner: List, holds: 'names' | 'lists'): TypedGroup[] {
  const { report } = context;
  if (headOf(inner) === ':private') {
    markUnsupported(context, 'multi-agent privacy', inner.items[0]);
    return readTypedList(context, inner, 1, holds);
  }
  const key = `brackets ${outer.start}`;
  if (!report.repeats(key, inner)) {
    const lists = outer.items
      .filter((item) => item.kind === 'list')
      .filter((item) => headOf(item) !== 'either');
    const brackets = lists.flatMap(({ start, end }) => [start, end - 1]);
    const edits = brackets.map((start) => ({
      start,
      end: start + 1,
      text: context.source.text[start + 1] === '(' ? ' ' : '',
    }));
    const fixes = [{ title: 'Remove the inner brackets', file: context.source.file, edits }];
    const message =
      'Names and their types follow each other with no brackets of their own: `a b - block h - hand`.';
    report.error('unexpected-form', inner, message, { key, fixes });
  }
  return readTypedList(context, inner, 0);
}

/** `truck - lorry`, where `truck` is the type and `lorry` is none. */
function readReversed({ names, report }: Context, type: Node, name: Node): TypedGroup | undefined {
  if (type.kind !== 'name' || name.kind === 'list' || report.isFull()) return undefined;
  if (
    !names?.types.has(type.text) ||
    names.ancestors.has(name.text) ||
    nearest(name.text, names.ancestors.keys())
  )
    return undefined;
  const span = { start: type.start, end: name.end };
  const suggestion = `${report.textOf(name)} - ${report.textOf(type)}`;
  report.error('malformed-type', span, 'The name comes first, and its type after the hyphen.', {
    suggestion,
  });
  return { entries: [name], types: [type] };
}

/** A name may end in a hyphen, so that one counts only before a type. */
function isHyphenated({ names }: Context, list: List, { text, kind }: Word, next: Node | undefined): boolean {
  if (text.startsWith('-')) return true;
  if (!text.endsWith('-') || !next) return false;
  if (next.kind === 'list') return headOf(next) === 'either';
  if (next.kind !== 'name' || next.text === '-') return false;
  return kind === 'variable' || headOf(list) === ':types' || !!names?.ancestors.has(next.text);
}

function isTypeLike(node: Node | undefined): boolean {
  return node?.kind === 'name' ? node.text !== '-' : headOf(node) === 'either';
}

function readType(context: Context, hyphen: Word, node: Node | undefined): Word[] | undefined {
  const { report } = context;
  if (!node || node.kind === 'variable') {
    report.error('malformed-type', hyphen, 'A type must follow this hyphen, as in `?b - block`.');
    return undefined;
  }
  if (node.kind !== 'list') return [node];
  const isEither = headOf(node) === 'either';
  const words = node.items.slice(isEither ? 1 : 0).filter((item) => item.kind !== 'list');
  if (isEither && words.length > 0 && words.length === node.items.length - 1) return words;
  report.error('malformed-type', node, 'A type is a name, or `(either …)` with one or more names.');
  return undefined;
}

/** `?r : robot`, as other languages have it. */
function reportColon({ report }: Context, name: Node, colon: Word, type: Node): void {
  const span = { start: colon.start, end: type.end };
  const meant = `${report.textOf(name)} - ${report.textOf(type)}`;
  const message = `A hyphen goes between a name and its type, not a colon: ${quote(meant)}.`;
  const fixes = [report.replace('Change to a hyphen', colon, name.end === colon.start ? ' -' : '-')];
  report.error('malformed-type', span, message, { fixes });
}

function reportGlued({ report }: Context, word: Word, at: number, meant: string): void {
  const message = `The hyphen in ${quote(word.text)} needs a space on each side. It is read as ${quote(meant)}, but other tools may refuse it.`;
  report.warning('glued-hyphen', word, message, { fixes: [report.insert('Add the space', at, ' ')] });
}

/** Generators write this for a type that happens to have no objects. */
function reportTypeOfNothing({ report }: Context, at: Span): void {
  report.hint('unused-type', at, 'No names stand before this hyphen, so nothing gets this type.', {
    fixes: [report.remove('Remove it', at)],
  });
}
