// What a list may hold, as far as its first word tells: the evidence from which brackets are repaired.
import { ACTION_PARTS, OPERAND_COUNTS } from './keywords';
import type { Token } from './tokens';
import type { Node } from './tree';

/** A list whose `)` is yet to come. */
export interface OpenList {
  readonly opener: Token;
  readonly items: Node[];
  /** The `(` of the last list inside it. */
  lastChild: Token | undefined;
}

const ANY_NUMBER = new Set(['and', 'or', '+', '*', ':init', ':predicates', ':functions', ':constraints']);
const OTHER_COUNTS = new Map([
  [':goal', 1],
  [':metric', 2],
  [':derived', 2],
  ['-', 2],
  ['define', 1],
]);
const LISTS_ONLY = new Set([
  ...['and', 'or', 'not', 'imply', 'when', 'forall', 'exists', 'define'],
  ...[':init', ':goal', ':predicates', ':functions', ':derived', ':constraints'],
]);
const TIME_WORDS = new Set(['start', 'end', 'all']);

/** Whether another list may follow the items so far and `pending` more. */
export function hasRoomForList({ items }: OpenList, pending = 0): boolean {
  const head = textOf(items.at(0));
  const operands = items.length - 1 + pending;
  if (ANY_NUMBER.has(head)) return true;
  if (ACTION_PARTS.has(head)) return pending === 0 && items.at(-1)?.kind === 'keyword';
  const count = OPERAND_COUNTS.get(head) ?? OTHER_COUNTS.get(head);
  if (count !== undefined) return operands < count;
  if (pending > 0) return false;
  if (head === 'preference') return items.at(-1)?.kind !== 'list';
  if (head === 'at' || head === 'over') {
    if (operands === 1 && (items[1].kind === 'number' || TIME_WORDS.has(textOf(items[1])))) return true;
  }
  return head.startsWith(':') ? head !== ':domain' : textOf(items.at(-1)) === '-';
}

/** Whether a word would be out of place after the items so far. */
export function holdsOnlyLists({ items }: OpenList): boolean {
  const head = textOf(items.at(0));
  const last = items.at(-1);
  if (ACTION_PARTS.has(head)) return items.length > 1;
  if (head === ':functions') return items.length === 1;
  if (head === 'at' || head === 'over') return items.length === 2 && TIME_WORDS.has(textOf(last));
  return LISTS_ONLY.has(head);
}

function textOf(node: Node | undefined): string {
  return !node || node.kind === 'list' ? '' : node.text;
}
