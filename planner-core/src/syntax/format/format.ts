import { ACTION_PARTS, isMisplaced } from '../keywords';
import { parse } from '../parse';
import { type Gap, Printer } from './printer';
import type { Source } from '../source';
import { unfolded } from '../tape/tape';
import { headOf, type List, type Node } from '../tree';

interface FormatOptions {
  /** One level of indentation; two spaces unless given. */
  readonly indent?: string;
}

const WIDTH = 80;

/** Sections that get a line for each entry, or for each group of one type. */
const TABLES = new Set([':types', ':constants', ':objects', ':predicates', ':functions', ':init']);
/** Forms that are easier to read on several lines once they hold one of their own kind. */
const BLOCKS = new Set(['and', 'or', 'forall', 'exists', 'when', 'imply']);
/** Forms whose operands are all alike, so that the first starts a line as the others do. */
const SERIES = new Set(['and', 'or', '+', '*']);
/** Forms whose only formula starts on their own line. */
const WRAPPERS = new Set([
  ...[':goal', ':constraints', ':metric', 'not', 'at', 'over', 'preference'],
  ...['always', 'sometime', 'at-most-once', 'within'],
]);

/** The text laid out anew: only white space changes. Gives `undefined` for a text that does not parse cleanly. */
export function format(source: Source, { indent = '  ' }: FormatOptions = {}): string | undefined {
  const tree = parse(source);
  if (tree.diagnostics.length > 0 || tree.definitions.some(({ form }) => isGarbled(form, 1)))
    return undefined;
  const printer = new Printer(tree, indent);
  for (const { form } of tree.definitions) {
    printer.copyUpTo(form.start);
    printDefinition(printer, form);
  }
  return printer.finish();
}

/** Mistakes that leave the brackets balanced, but that a new layout would hide or change. */
function isGarbled(list: List, depth: number): boolean {
  return list.items.some((item, i) => {
    if (item.kind === 'list') return isGarbled(unfolded(item), depth + 1);
    return (
      item.text === ':' ||
      item.text === '?' ||
      isMisplaced(item.text, depth, i === 0) ||
      (depth === 1 && i > 0)
    );
  });
}

function printDefinition(printer: Printer, { start, end, items }: List): void {
  printer.token(start, start + 1, 'none', 0);
  items.forEach((item, i) => {
    const standsApart = i > 2 && (isOperator(item) || isOperator(items[i - 1]));
    print(
      printer,
      unfolded(item),
      i === 0 ? 'none' : i === 1 ? 'space' : standsApart ? 'blank' : 'line',
      1,
      0,
    );
  });
  printer.token(end - 1, end, 'line', 0, 1);
}

function isOperator(node: Node): boolean {
  return ACTION_PARTS.has(headOf(node)) || headOf(node) === ':derived';
}

/** `closers` is how many `)` follow the node at once. */
function print(printer: Printer, node: Node, gap: Gap, level: number, closers: number): void {
  if (node.kind !== 'list') {
    printer.token(node.start, node.end, gap, level);
    return;
  }
  printer.token(node.start, node.start + 1, gap, level);
  const own = printer.level;
  const { items } = node;
  // A value that is set apart from its function is harder to find than one at the end of a long line.
  const isValue = headOf(node) === '=' && items.at(-1)?.kind === 'number';
  if (fitsOnLine(printer, node, isValue ? 2 * WIDTH : WIDTH - printer.column + 1 - closers)) {
    printFlatItems(printer, node);
  } else {
    items.forEach((item, i) => {
      const before = i === 0 ? 'none' : gapBefore(printer, node, i, own + 1);
      print(printer, unfolded(item), before, own + 1, i === items.length - 1 ? closers + 1 : 0);
    });
  }
  printer.token(node.end - 1, node.end, 'none', own, own + 1);
}

function printFlatItems(printer: Printer, { items }: List): void {
  items.forEach((item, i) => {
    printer.token(
      item.start,
      item.kind === 'list' ? item.start + 1 : item.end,
      i === 0 ? 'none' : 'space',
      0,
    );
    if (item.kind !== 'list') return;
    printFlatItems(printer, item);
    printer.token(item.end - 1, item.end, 'none', 0);
  });
}

function fitsOnLine(printer: Printer, list: List, room: number): boolean {
  return flatWidth(list, room) <= room && !printer.hasCommentBefore(list.end) && !wantsLines(list);
}

/** Stops counting once versions `room`. */
function flatWidth(node: Node, room: number): number {
  if (node.kind !== 'list') return node.end - node.start;
  let width = node.items.length === 0 ? 2 : 1;
  for (let i = 0; i < node.items.length && width <= room; i++)
    width += flatWidth(node.items[i], room - width - 1) + 1;
  return width;
}

function wantsLines(list: List): boolean {
  const head = headOf(list);
  if (isOperator(list)) return true;
  if (TABLES.has(head)) return list.items.filter((_, i) => i > 0 && startsEntry(list.items, i)).length > 1;
  return list.items.some(
    (item) => item.kind === 'list' && (BLOCKS.has(head) ? holdsBlocks(item) : wantsLines(item)),
  );
}

/** One `and` inside a `when` reads well enough on a line. A block inside that does not. */
function holdsBlocks(list: List): boolean {
  const isBlock = (node: Node): boolean => BLOCKS.has(headOf(node));
  return list.items.some(
    (item) => item.kind === 'list' && ((isBlock(list) && isBlock(item)) || holdsBlocks(item)),
  );
}

/** The gap before item `i` of a list that takes several lines. */
function gapBefore(printer: Printer, list: List, i: number, level: number): Gap {
  const { items } = list;
  const item = items[i];
  const head = headOf(list);
  const room = WIDTH - printer.column - 1;
  if (ACTION_PARTS.has(head)) return item.kind === 'keyword' ? 'line' : 'space';
  if (isHyphen(item) || (i > 1 && isHyphen(items[i - 1]))) return 'space';
  if (TABLES.has(head) && startsEntry(items, i)) return 'line';

  if (item.kind !== 'list') {
    if (items[i - 1].kind === 'list' && (i === 1 || !startsEntry(items, i))) return 'line';
    const isNewGroup = i > 2 && isHyphen(items[i - 2]);
    const needed = widthToBreak(items, i, isNewGroup && groupFits(printer, items, i, level));
    return needed <= room ? 'space' : 'line';
  }
  if (SERIES.has(head) || items[i - 1].kind === 'list') return 'line';
  if (WRAPPERS.has(head) && i === items.length - 1) return 'space';
  const isHeading = head === 'forall' || head === 'exists' || head === ':derived';
  return isHeading || fitsOnLine(printer, item, room) ? 'space' : 'line';
}

function groupFits(printer: Printer, items: readonly Node[], from: number, level: number): boolean {
  return printer.widthOf(level) + widthToBreak(items, from, true) <= WIDTH;
}

/** The width of a word with the `- type` that follows it; or of its whole group. */
function widthToBreak(items: readonly Node[], from: number, isWholeGroup: boolean): number {
  let width = -1;
  for (let i = from; i < items.length && width <= WIDTH; i++) {
    const isType = isHyphen(items[i - 1]);
    if (i > from && !isWholeGroup && !isType && !isHyphen(items[i])) break;
    width += flatWidth(items[i], WIDTH) + 1;
    if (isType) break;
  }
  return width;
}

/** In a table: whether item `i` is a fact, a declaration, or the first name of a group. */
function startsEntry(items: readonly Node[], i: number): boolean {
  if (isHyphen(items[i]) || isHyphen(items[i - 1])) return false;
  return i === 1 || items[i].kind === 'list' || isHyphen(items[i - 2]);
}

function isHyphen(node: Node): boolean {
  return node.kind === 'name' && node.text === '-';
}
