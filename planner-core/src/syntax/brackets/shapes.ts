// What a list may hold, as far as its first word tells: the evidence from which brackets are repaired.
import { ACTION_PARTS, ASSIGNMENTS, COMPARISONS, OPERAND_COUNTS } from '../keywords';
import type { Token } from '../tokens/tokens';
import { type Node, textOf, type Word } from '../tree';

/** A list whose `)` is yet to come. */
export interface UnclosedList {
  readonly opener: Token;
  readonly items: Node[];
  /** The `(` of the last list inside it. */
  lastChild: Token | undefined;
}

const ANY_NUMBER = new Set([
  'and',
  'or',
  '+',
  '*',
  'oneof',
  'probabilistic',
  ':init',
  ':predicates',
  ':functions',
  ':constraints',
]);
const OTHER_COUNTS = new Map([
  [':goal', 1],
  [':metric', 2],
  [':derived', 2],
  ['-', 2],
  ['define', 1],
]);
const LISTS_ONLY = new Set([
  ...['and', 'or', 'not', 'imply', 'when', 'forall', 'exists', 'define'],
  ...['always', 'sometime', 'at-most-once', 'sometime-after', 'sometime-before'],
  ...[':init', ':goal', ':predicates', ':derived', ':constraints'],
]);
const ARITHMETIC = new Set(['+', '-', '*', '/']);
const TIME_WORDS = new Set(['start', 'end', 'all']);

/** A list that starts with one of these holds more than names. */
export const SHAPED_HEADS: readonly string[] = [
  ...LISTS_ONLY,
  ...OPERAND_COUNTS.keys(),
  'preference',
  'either',
];

/** Whether another list may follow the items so far and `pending` more. */
export function hasRoomForList({ items }: UnclosedList, pending = 0): boolean {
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
export function holdsOnlyLists({ items }: UnclosedList): boolean {
  const head = textOf(items.at(0));
  const last = items.at(-1);
  if (ACTION_PARTS.has(head)) return items.length > 1;

  if (head === 'at' || head === 'over')
    return items.length === 2 && (last?.kind === 'number' || TIME_WORDS.has(textOf(last)));
  if (head === 'preference') return items.length === 2;
  return LISTS_ONLY.has(head);
}

/** Whether the innermost list is an action whose last keyword is still without its value. */
export function lacksValue({ items }: UnclosedList): boolean {
  return items.length > 1 && ACTION_PARTS.has(textOf(items[0])) && items[items.length - 1].kind === 'keyword';
}

/** Where two such lists are nested, an operand fits into either, and shapes alone cannot tell where one ends. */
export function takesAnyNumber({ word }: Token): boolean {
  return word?.kind === 'name' && ANY_NUMBER.has(word.text);
}

export function lacksOperands({ items }: UnclosedList, pending: number): boolean {
  return items.length - 1 + pending < (OPERAND_COUNTS.get(textOf(items.at(0))) ?? 0);
}

/** Whether `word`, which comes before `next`, looks like the first word of a list of its own. */
export function startsList(open: readonly UnclosedList[], word: Word, next: Token | undefined): boolean {
  const list = open[open.length - 1];
  const head = textOf(list.items.at(0));
  const last = textOf(list.items.at(-1));
  if (holdsOnlyLists(list)) return true;
  if (word.kind !== 'name' || list.items.length === 0) return false;
  // Among numbers, a name is an operator or a function, and few authors leave a function bare.
  if (isNumeric(open, open.length - 1)) return true;
  // An equality of objects seldom starts with a constant, and a comparison usually starts with a function.
  if (head === '=' && list.items.length === 1) return true;
  if (head === ':metric' && list.items.length === 2) return next?.kind !== '(' || ARITHMETIC.has(word.text);
  if (word.text === '-') return false;
  if (last === '-') return word.text === 'either';
  return head === ':functions' && next?.kind !== '(';
}

/** Whether the innermost list should have been closed before `word`. */
export function endsBeforeWord(open: readonly UnclosedList[], word: Word): boolean {
  const { items } = open[open.length - 1];
  const head = textOf(items.at(0));
  if (head === 'either') return word.kind === 'variable';
  const isCall = items.length > 0 && !ARITHMETIC.has(head);
  return (
    isCall &&
    word.kind === 'number' &&
    (isNumeric(open, open.length - 2) || textOf(open[open.length - 2].items.at(0)) === '=')
  );
}

function isNumeric(open: readonly UnclosedList[], depth: number): boolean {
  const [head, first] = [open[depth].items.at(0), open[depth].items.at(1)].map(textOf);
  if (head === '=')
    return (
      first === '?duration' ||
      open[depth].items.at(1)?.kind === 'list' ||
      textOf(open[depth - 1].items.at(0)) === ':init'
    );
  return ARITHMETIC.has(head) || ASSIGNMENTS.includes(head) || COMPARISONS.includes(head);
}
