// Guesses which bracket is missing or extra in a segment: first from what each form may hold, then from
// the indentation, and failing both at the segment's end.
import type { Budget } from '../../budget';
import { MAX_NESTING } from '../limits';
import {
  endsBeforeWord,
  hasRoomForList,
  holdsOnlyLists,
  lacksOperands,
  lacksValue,
  takesAnyNumber,
  type UnclosedList,
  startsList,
} from './shapes';
import type { Span } from '../source';
import { type Segment, shiftOf, type Token } from '../tokens/tokens';
import { headOf, type List } from '../tree';

export type Repair =
  /** A `)` goes at `at`, to close `form` before the token `before`. */
  | { readonly kind: 'close'; readonly at: number; readonly form: List; readonly before: Token | undefined }
  /** A `(` goes before the token. */
  | { readonly kind: 'open'; readonly token: Token }
  /** The bracket goes. Were it kept, it would end `form`. */
  | { readonly kind: 'drop'; readonly token: Token; readonly form: UnclosedList | undefined };

/** The repairs of one segment, whose span this is. */
export interface BracketFault extends Span {
  readonly repairs: readonly Repair[];
  /** The next most likely repair, where one bracket is missing from the last segment. */
  readonly alternative: Repair | undefined;
  /** Whether the bracket could hardly belong anywhere else. */
  readonly isCertain: boolean;
  /** The keyword of the segment after it. */
  readonly following: string | undefined;
}

interface Builder {
  readonly open: UnclosedList[];
  readonly repairs: Repair[];
  /** The last token taken. */
  previous: Token;
  /** How many more lists the segment opens than it should; negative if it closes too many. */
  balance: number;
  /** How many `)` may still be put in on the evidence of indentation alone. */
  guesses: number;
  alternative?: Repair;
  last: List | undefined;
  tooDeepAt: number | undefined;
}

const WORK_PER_TOKEN = 32;

export function repairBrackets(
  segments: readonly Segment[],
  budget: Budget | undefined,
): { form: List; faults: BracketFault[] } | { tooDeepAt: number } {
  const faults: BracketFault[] = [];
  const open: UnclosedList[] = [];
  let form: List | undefined;
  for (const [i, segment] of segments.entries()) {
    const next = segments.at(i + 1);
    budget?.spend(WORK_PER_TOKEN * segment.tokens.length);
    const builder = repairSegment(open, segment, next);
    if (builder.tooDeepAt !== undefined) return { tooDeepAt: builder.tooDeepAt };
    const { tokens } = segment;
    const span = { start: tokens[0].start, end: tokens[tokens.length - 1].end };
    const named = next?.tokens.find(({ word, whole }) => word ?? whole);
    const following = named && (named.word?.text ?? headOf(named.whole));
    const { repairs, alternative } = builder;
    if (repairs.length > 0) {
      const isCertain = repairs.length === 1 && tokens.filter(takesAnyNumber).length < 2;
      faults.push({ ...span, repairs, alternative, isCertain, following });
    }
    form = builder.last;
  }
  if (!form) throw new Error('The last segment closes the definition.');
  return { form, faults };
}

function repairSegment(open: UnclosedList[], segment: Segment, next: Segment | undefined): Builder {
  const depthAfter = next?.depth ?? 0;
  let balance = open.length - depthAfter;
  for (const token of segment.tokens) balance += shiftOf(token);
  const begin = (lists: UnclosedList[], guesses: number): Builder => ({
    open: lists,
    repairs: [],
    previous: segment.tokens[0],
    balance,
    guesses,
    last: undefined,
    tooDeepAt: undefined,
  });

  const run = (lists: UnclosedList[], guesses: number): Builder => {
    const builder = begin(lists, guesses);
    takeTokens(builder, segment, depthAfter);
    return builder;
  };
  const trial = (guesses: number): Builder =>
    run(
      open.map((list) => ({ ...list, items: list.items.slice(0, 1) })),
      guesses,
    );

  let guesses = balance > 0 ? trial(0).balance : 0;
  let alternative: Repair | undefined;
  const lacksOneAtEnd = !next && balance === 1;
  const isWellShaped = guesses > 0;
  if (lacksOneAtEnd && isWellShaped) {
    // Every form is well shaped if only the definition's own `)` is missing, and that is the likeliest loss.
    // Indentation is too often careless to overrule it, so it may only say which of the last brackets is missing.
    const guess = trial(1).repairs.at(0);
    const isAmongLast =
      guess?.kind === 'close' && segment.tokens.every(({ kind, start }) => kind === ')' || start < guess.at);
    if (!isAmongLast) alternative = guess;
    if (!isAmongLast || !endsUnderDefine(open, segment)) guesses = 0;
  }
  const builder = run(open, guesses);
  while (open.length > depthAfter) supplyClose(builder, next?.tokens[0]);
  // A shape that looks wrong may be right, as where an object fluent is an argument. Trying the fixes will tell.
  if (lacksOneAtEnd && !isWellShaped && builder.last)
    alternative = { kind: 'close', at: builder.previous.end, form: builder.last, before: undefined };
  return { ...builder, alternative };
}

/** Whether the last bracket, and nothing else in its section, stands under `(define`. It is then surely that one's. */
function endsUnderDefine(open: readonly UnclosedList[], { tokens }: Segment): boolean {
  const margin = open.at(0)?.opener.indent ?? 0;
  const atMargin = [open.at(1)?.opener ?? tokens[0], ...tokens].filter(({ column }) => column <= margin);
  return atMargin.length === 1 && atMargin[0] === tokens.at(-1);
}

function takeTokens(builder: Builder, { tokens, depth }: Segment, depthAfter: number): void {
  const { open } = builder;
  for (let i = 0; i < tokens.length && builder.tooDeepAt === undefined;) {
    const token = tokens[i];
    if (token.kind === ')') {
      if (builder.balance < 0 && open.length > 0 && lacksValue(open[open.length - 1]))
        supplyOpen(builder, token);
      let after = i;
      while (tokens.at(after)?.kind === ')') after++;
      const next = tokens.at(after);
      takeClosers(builder, tokens.slice(i, after), next, next ? Math.max(1, depthAfter) : depthAfter);
      i = after;
      continue;
    }
    if (token.word) {
      if (builder.balance > 0 && open.length > 2 && endsBeforeWord(open, token.word))
        supplyClose(builder, token);
      const lacksBracket =
        i === 0 ? depth < 2 : builder.balance < 0 && startsList(open, token.word, tokens.at(i + 1));
      if (lacksBracket) supplyOpen(builder, token);
      open[open.length - 1].items.push(token.word);
    } else if (!token.whole && builder.balance > 0 && open.length > 0 && tokens.at(i + 1)?.kind === '(') {
      drop(builder, token);
    } else {
      while (builder.balance > 0 && open.length > 2 && endsBefore(builder, token))
        supplyClose(builder, token);
      openList(builder, token);
    }
    builder.previous = token;
    i++;
  }
}

/** Whether the innermost list should have been closed before the `(` of `token`. */
function endsBefore(builder: Builder, token: Token): boolean {
  const { open } = builder;
  const list = open[open.length - 1];
  if (!open.slice(Math.max(1, open.length - 4), -1).some(hasRoomOnceFilled)) return false;
  if (!hasRoomForList(list)) return true;
  if (lacksOperands(list, 0)) return false;
  const { opener, lastChild } = list;
  const parent = open[open.length - 2];
  const isInParent = opener.column === opener.indent || token.column > parent.opener.column;
  const isSibling = token.column <= opener.column && isInParent;
  const isOutdented = token.column === token.indent && token.column < (lastChild?.column ?? 0);
  return isSibling && isOutdented && hasRoomOnceFilled(parent) && builder.guesses-- > 0;
}

function hasRoomOnceFilled(list: UnclosedList): boolean {
  return hasRoomForList(list, 1);
}

/** Takes a run of `)`, after which at least `floor` lists stay open. */
function takeClosers(builder: Builder, run: readonly Token[], next: Token | undefined, floor: number): void {
  const { open } = builder;
  const extra = countExtra(builder, run.length, next, floor);
  // A `)` that stands under its `(` is surely meant, so the extra ones come before it.
  let keptAtEnd = 0;
  while (extra > 0 && keptAtEnd < run.length - extra) {
    const closer = run[run.length - 1 - keptAtEnd];
    const { opener } = open[open.length - (run.length - extra) + keptAtEnd];
    if (closer.column !== closer.indent || closer.column !== opener.indent) break;
    keptAtEnd++;
  }
  run.forEach((token, i) => {
    const fromEnd = run.length - i;
    if (fromEnd > keptAtEnd && fromEnd <= keptAtEnd + extra) {
      drop(builder, token);
    } else {
      while (builder.balance > 0 && open.length > floor + fromEnd && closesOuterList(builder, token)) {
        supplyClose(builder, undefined);
      }
      closeList(builder, token.end, true);
    }
    builder.previous = token;
  });
}

function countExtra(builder: Builder, run: number, next: Token | undefined, floor: number): number {
  const { open, balance } = builder;
  const least = Math.max(0, floor - (open.length - run));
  // A name that has no place is more likely to have lost its `(`.
  const lostItsBracket = next?.word?.kind === 'name' && next.word.text !== '-';
  for (let extra = least; next && extra <= Math.min(run, -balance); extra++) {
    const list = open[open.length - run + extra - 1];
    const isDefine = list === open[0];
    const isLastChoice = extra === Math.min(run, -balance);
    if (!isLastChoice && goesOn(open[open.length - run + extra], extra < run - 1 ? 1 : 0, next)) continue;
    const takesWord = !isDefine && !holdsOnlyLists(list);
    const takesList = !isDefine && hasRoomForList(list, extra < run ? 1 : 0);
    if (next.word ? takesWord || (lostItsBracket && takesList) : takesList) return extra;
  }
  return least;
}

/** Whether `next` belongs in a list that is about to be closed, with `pending` items still to be added. */
function goesOn(list: UnclosedList, pending: number, next: Token): boolean {
  if (lacksOperands(list, pending)) return true;
  const isAligned = next.column === next.indent && next.column === list.lastChild?.column;
  return next.kind === '(' && isAligned && next.column > list.opener.column && hasRoomForList(list, pending);
}

/** Whether a `)` stands first on its line, under a list further out than the innermost. */
function closesOuterList(builder: Builder, token: Token): boolean {
  const { open } = builder;
  const { opener } = open[open.length - 1];
  const isOneLine = opener.line === builder.previous.line;
  if (token.column !== token.indent || token.column > opener.indent - (isOneLine ? 0 : 1)) return false;
  return open.slice(0, -1).some((outer) => outer.opener.indent === token.column) && builder.guesses-- > 0;
}

function supplyOpen(builder: Builder, token: Token): void {
  builder.repairs.push({ kind: 'open', token });
  builder.balance++;
  openList(builder, token);
}

function supplyClose(builder: Builder, before: Token | undefined): void {
  const form = closeList(builder, builder.previous.end, false);
  builder.repairs.push({ kind: 'close', at: builder.previous.end, form, before });
  builder.balance--;
}

function drop(builder: Builder, token: Token): void {
  builder.repairs.push({ kind: 'drop', token, form: builder.open.at(-1) });
  builder.balance += token.kind === '(' ? -1 : 1;
}

function openList(builder: Builder, opener: Token): void {
  const { open } = builder;
  if (open.length === MAX_NESTING) builder.tooDeepAt = opener.start;
  if (open.length > 0) open[open.length - 1].lastChild = opener;
  if (opener.whole) open[open.length - 1].items.push(opener.whole, ...(opener.row ?? []));
  else open.push({ opener, items: [], lastChild: undefined });
}

function closeList(builder: Builder, end: number, closed: boolean): List {
  const [{ opener, items }] = builder.open.splice(-1);
  const list: List = { kind: 'list', items, closed, start: opener.start, end };
  builder.open.at(-1)?.items.push(list);
  builder.last = list;
  return list;
}
