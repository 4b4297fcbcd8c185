import type { Span } from '../../../../planner-core/src/syntax/source';
import type { List, Node, Word } from '../../../../planner-core/src/syntax/tree';
import { treeOf } from '../../workspace/models';
import type { TextFile } from '../../workspace/text-file';
import { lastStartingBy, spanAt } from './positions';

/** The lists around an offset, from the `define` inwards. One that lacks its `)` reaches to what follows. */
export function listsAround(file: TextFile, offset: number): List[] {
  const lists: List[] = [];
  let items: readonly Node[] = treeOf(file).definitions.map(({ form }) => form);
  for (;;) {
    const index = lastStartingBy(items, offset - 1);
    const item = index < 0 ? undefined : items[index];
    if (item?.kind !== 'list' || (item.closed && offset >= item.end)) return lists;
    lists.push(item);
    items = item.items;
  }
}

export function wordAt(file: TextFile, offset: number): Word | undefined {
  const { items = [] } = listsAround(file, offset).at(-1) ?? {};
  const touched = [spanAt(items, offset), spanAt(items, offset - 1)];
  return touched.find(
    (item): item is Word => item !== undefined && item.kind !== 'list' && offset <= item.end,
  );
}

/** The part of a word that has been typed before the cursor. */
export function typedWord(text: string, offset: number): Span {
  let start = offset;
  while (start > 0 && !/[\s();]/.test(text[start - 1]) && (start === offset || text[start] !== '?')) start--;
  return { start, end: offset };
}

/** How many of a list's items come before `offset`. */
export function itemsBefore(list: List, offset: number): number {
  return lastStartingBy(list.items, offset - 1) + 1;
}

export function lineBefore(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return text.slice(start, offset);
}

export function isInComment(text: string, offset: number): boolean {
  return lineBefore(text, offset).includes(';');
}
