// Quick fixes that add a declaration where the author would have put it.
import type { Fix } from '../syntax/diagnostic';
import { DOMAIN_SECTIONS, PROBLEM_SECTIONS } from '../syntax/keywords';
import type { Source } from '../syntax/source';
import { type Definition, headOf, type List, type Node } from '../syntax/tree';

interface Owner {
  readonly source: Source;
  readonly definition: Definition;
}

/** Adds `text` to the section, or the section if there is none. */
export function declareIn(owner: Owner, keyword: string, title: string, text: string): Fix[] {
  const section = findSection(owner.definition, keyword);
  return section ? [appendTo(owner.source, section, title, text)] : addSection(owner, keyword, title, text);
}

/** As `declareIn`, for a section where `- type` reaches back over the names before it. */
export function declareTyped(
  owner: Owner,
  keyword: string,
  title: string,
  name: string,
  type: string,
): Fix[] {
  const section = findSection(owner.definition, keyword);
  if (!section) return addSection(owner, keyword, title, type === 'object' ? name : `${name} - ${type}`);
  return [extendTypedList(owner.source, section, 1, title, name, type)];
}

/** The list's entries start at its item `from`. */
export function extendTypedList(
  source: Source,
  list: List,
  from: number,
  title: string,
  name: string,
  type: string,
): Fix {
  if (type === 'object') return appendTo(source, list, title, name);
  const beforeLast = list.items.at(-2);
  const endsTyped = list.items.length === from || (beforeLast?.kind === 'name' && beforeLast.text === '-');
  if (endsTyped) return appendTo(source, list, title, `${name} - ${type}`);
  const at = list.items[from].start;
  return { title, file: source.file, edits: [{ start: at, end: at, text: `${name} - ${type} ` }] };
}

export function findSection({ sections }: Definition, keyword: string): List | undefined {
  return sections.find((section): section is List => headOf(section) === keyword);
}

export function appendTo(source: Source, list: List, title: string, text: string): Fix {
  const last = list.items.at(-1);
  const at = last?.end ?? list.start + 1;
  const separator = last ? separatorLike(source, last) : '';
  return { title, file: source.file, edits: [{ start: at, end: at, text: separator + text }] };
}

export function addSection(
  { source, definition }: Owner,
  keyword: string,
  title: string,
  text: string,
): Fix[] {
  const order = definition.kind === 'domain' ? DOMAIN_SECTIONS : PROBLEM_SECTIONS;
  const earlier = order.slice(0, order.indexOf(keyword));
  const previous =
    definition.sections.findLast((node) => earlier.includes(headOf(node))) ?? definition.header;
  if (!previous) return [];
  const first = definition.sections.at(0);
  const separator = first ? separatorLike(source, first) : ' ';
  const edit = { start: previous.end, end: previous.end, text: `${separator}(${keyword} ${text})` };
  return [{ title, file: source.file, edits: [edit] }];
}

/** A new line with the node's indentation if it starts a line, else a space. */
export function separatorLike({ text }: Source, node: Node): string {
  return /(\r\n|[\r\n])[ \t]*$/.exec(text.slice(Math.max(0, node.start - 200), node.start))?.[0] ?? ' ';
}
