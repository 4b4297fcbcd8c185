import type { Edit } from '../../syntax/diagnostic';
import type { Span } from '../../syntax/source';
import { normalise } from '../../syntax/tokens/words';

/** A name in a plan file, in lower case. */
export interface PlanWord extends Span {
  readonly text: string;
}

/** An action as it stands in a plan file. The span leaves out its time and its duration. */
export interface PlanAction extends Span {
  /** In the one spelling: `(load a t p)`. */
  readonly text: string;
  /** Its name, then its arguments. */
  readonly words: readonly PlanWord[];
  /** Counts from 1. */
  readonly line: number;
  /** As written: `3`, `3.01`. */
  readonly time?: string;
  /** The number in square brackets after it. */
  readonly duration?: Span & { readonly value: number };
}

export interface Line {
  readonly text: string;
  readonly start: number;
  readonly number: number;
}

interface LineReading {
  readonly actions: readonly PlanAction[];
  readonly mistake?: Span & { readonly message: string; readonly repair?: Edit & { readonly title: string } };
}

/** A planner that schedules with a linear program may print the time 0 as `-0.000`. */
const TIME = /^\s*(?:step\s+)?(?:-(?=0(?:\.0*)?\s*:))?(\d+(?:\.\d*)?(?:e[-+]?\d+)?|\.\d+)\s*(?::|(?=\())/i;
/** LPG puts a semicolon inside the duration, and some of its versions a stray bracket after it. */
const DURATION = /\s*\[[^\]]*\]\)?/y;
const DURATION_VALUE = /^(\s*\[\s*(?:D:\s*)?)([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?)\s*[;\]]/i;
const WORD = /[^\s(),]+/g;
const ONE_SPELLING = /^\([a-z\d_-]+( [a-z\d_-]+)*\)$/;
/** Nearly every line of a plan is like this. */
const PLAIN_LINE = /^(?:(\d+(?:\.\d+)?): *)?(\([^();]*\))$/;
const SPACE = /\s*/y;
const LISP_CALL = /\((?:[^();]*\)|[^();[]*)/y;
const FUNCTION_CALL = /[^\s();[\]]+\([^();]*\)/y;
const BARE_WORDS = /[^();[\]]+(?=$|;|\[)/y;

/**
 * Reads `(a x y)`, with or without a time before it and a duration after it. After a time, FF's `A X Y`
 * and Madagascar's `a(x,y)` are read too. An action that lacks its `)` is kept, for the editor's sake.
 */
export function readLine(line: Line): LineReading {
  const plain = PLAIN_LINE.exec(line.text);
  const end = line.start + line.text.length;
  const action = plain && actionAt(line, { start: end - plain[2].length, end }, plain.at(1));
  return action ? { actions: [action] } : readAnyLine(line);
}

function readAnyLine(line: Line): LineReading {
  const { text, start } = line;
  const stamp = TIME.exec(text);
  const costed = stamp ? [] : costedActions(line);
  if (costed.length > 0) return { actions: costed };
  const time = stamp?.[1];
  const actions: PlanAction[] = [];
  let at = stamp?.[0].length ?? 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0];
    at += found?.length ?? 0;
    return found;
  };

  for (take(SPACE); at < text.length && text[at] !== ';'; take(SPACE)) {
    const from = at;
    const isFirstAfterTime = time !== undefined && actions.length === 0;
    const call = take(LISP_CALL) ?? take(FUNCTION_CALL) ?? (isFirstAfterTime ? take(BARE_WORDS) : undefined);
    if (call === undefined) return { actions, mistake: strayText(line, from, actions.length > 0) };
    const span = { start: start + from, end: start + from + call.trimEnd().length };
    const action = actionAt(line, span, time, durationIn(start + at, take(DURATION)));
    if (action) actions.push(action);
    if (call.startsWith('(') && !call.endsWith(')')) {
      return { actions, mistake: text[at] === '(' ? nestedBracket(start + at) : unclosed(span) };
    }
    if (!action) return { actions, mistake: { ...span, message: 'An action needs a name: `(move a b)`.' } };
  }
  if (stamp && actions.length === 0) {
    const span = { start: start + text.search(/\S/), end: start + stamp[0].length };
    return { actions, mistake: { ...span, message: `The time \`${time}\` has no action after it.` } };
  }
  return { actions };
}

/** The action on a line such as `a x y (1)`, which is how Fast Downward prints it with its cost. */
export function costedActions(line: Line): PlanAction[] {
  const words = /^([^():;[\]]+) \(\d+\)\s*$/.exec(line.text)?.[1];
  if (words === undefined) return [];
  const start = line.start + words.length - words.trimStart().length;
  const action = actionAt(line, { start, end: line.start + words.length });
  return action ? [action] : [];
}

function durationIn(start: number, brackets = ''): PlanAction['duration'] {
  const match = DURATION_VALUE.exec(brackets);
  if (!match || !Number.isFinite(Number(match[2]))) return undefined;
  const [, before, digits] = match;
  return { value: Number(digits), start: start + before.length, end: start + before.length + digits.length };
}

/** The action made of the words in a part of the line, if there are any. */
function actionAt(
  line: Line,
  span: Span,
  time?: string,
  duration?: PlanAction['duration'],
): PlanAction | undefined {
  const written = line.text.slice(span.start - line.start, span.end - line.start);
  const text = ONE_SPELLING.test(written)
    ? written
    : `(${written.match(WORD)?.map(normalise).join(' ') ?? ''})`;
  return text === '()'
    ? undefined
    : new WrittenAction(written, text, span.start, span.end, line.number, time, duration);
}

/** The places of its words are found when asked for: they would be most of a long plan's memory. */
class WrittenAction implements PlanAction {
  private found: PlanWord[] | undefined;

  constructor(
    private readonly written: string,
    readonly text: string,
    readonly start: number,
    readonly end: number,
    readonly line: number,
    readonly time: string | undefined,
    readonly duration: PlanAction['duration'],
  ) {}

  get words(): readonly PlanWord[] {
    return (this.found ??= [...this.written.matchAll(WORD)].map(({ 0: word, index }) => ({
      text: normalise(word),
      start: this.start + index,
      end: this.start + index + word.length,
    })));
  }
}

function unclosed(span: Span): LineReading['mistake'] {
  const repair = { title: 'Add the `)`', start: span.end, end: span.end, text: ')' };
  return { ...span, message: 'This action lacks its closing `)`.', repair };
}

function nestedBracket(start: number): LineReading['mistake'] {
  const message = 'This `(` stands inside an action, which holds only a name and objects: `(move a b)`.';
  return { start, end: start + 1, message };
}

function strayText({ text, start }: Line, from: number, followsAction: boolean): LineReading['mistake'] {
  const stray = text.slice(from).split(';', 1)[0].trimEnd();
  const span = { start: start + from, end: start + from + stray.length };
  if (stray.startsWith(')')) {
    const bracket = { start: span.start, end: span.start + 1 };
    const repair = { title: 'Remove the `)`', ...bracket, text: '' };
    return { ...bracket, message: 'This `)` closes nothing.', repair };
  }
  if (followsAction) {
    return { ...span, message: 'Only a duration such as `[1]` or a `;` comment may follow an action.' };
  }
  const time = /^(?:-[\d.]+|\d+,\d+)(?=\s*:)/.exec(stray)?.[0];
  if (time) {
    const message = `\`${time}\` is not a time. A time is a number of 0 or more, written like \`2.5\`.`;
    return { start: span.start, end: span.start + time.length, message };
  }
  const message = 'Expected an action such as `(move a b)` or `0: (move a b)`. A comment starts with `;`.';
  if (!/^[\p{L}\d\s_-]+$/u.test(stray)) return { ...span, message };
  return { ...span, message, repair: { title: 'Put it in brackets', ...span, text: `(${stray})` } };
}
