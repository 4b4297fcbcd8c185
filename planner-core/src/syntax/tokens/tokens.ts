// A definition whose brackets do not add up is cut at its keywords, since the depth at which each of them
// must stand is known. Each segment can then be repaired on its own.
import { ACTION_PARTS, PART_KEYWORDS, SECTION_KEYWORDS } from '../keywords';
import { MAX_TOKENS_REPAIRED } from '../limits';
import type { Scanner } from './scanner';
import type { Span } from '../source';
import { endsDefinition } from '../surroundings';
import type { Tape } from '../tape/tape';
import { headOf, type List, type Word } from '../tree';
import { readRowOfFacts, readIntactForm } from '../tape/intact-forms';

export interface Token extends Span {
  readonly kind: '(' | ')' | 'word';
  readonly word: Word | undefined;
  /** For a `(`: its list, where that is intact and needs no repair. The token then ends with it. */
  readonly whole: List | undefined;
  /** In a long run of intact facts in `:init`: the facts after `whole` that this one token stands for as well. */
  readonly row: readonly List[] | undefined;
  readonly line: number;
  readonly column: number;
  /** The column of the first token on its line. */
  readonly indent: number;
}

export interface Segment {
  readonly tokens: readonly Token[];
  /** How many lists are open before it: 0 for the header, 1 for a section, 2 for a part of an action. */
  readonly depth: number;
}

/** Where a fact lost its `)`, the next few facts show it. The intact facts after those can share one token. */
const FACTS_TAKEN_SINGLY = 8;

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const OPEN = 40;
const TAB_WIDTH = 8;

/** Keywords that start a list inside a section. */
const INNER_KEYWORDS = new Set([...PART_KEYWORDS, ':vars', ':serial', ':parallel', ':private']);

/** The definition at `start`. Leaves the scanner at its end. CacheVersions the limit, gives the last keyword read. */
export function readSegments(scanner: Scanner, tape: Tape, start: number): Segment[] | { tooLongAt: Span } {
  const tokens = readTokens(scanner, tape, start);
  if (tokens.length > MAX_TOKENS_REPAIRED)
    return { tooLongAt: tokens.findLast(({ word }) => word?.kind === 'keyword') ?? tokens[0] };
  const cuts = [{ at: 0, depth: 0 }];
  let section = '';
  tokens.forEach(({ word, whole }, i) => {
    if (SECTION_KEYWORDS.has(headOf(whole))) cuts.push({ at: i, depth: 1 });
    if (word?.kind !== 'keyword' || i < 2) return;
    // In `:parameters ( :effect`, the bracket belongs to the keyword before it.
    const followsEmptyValue =
      PART_KEYWORDS.has(word.text) && PART_KEYWORDS.has(tokens[i - 2].word?.text ?? '');
    const isHead = tokens[i - 1].kind === '(' && !followsEmptyValue;
    // `:constraints` is also a requirement, and a part of HDDL's methods.
    const isInner =
      word.text === ':constraints' && (section === ':requirements' || !SECTION_KEYWORDS.has(section));
    if (isHead ? !INNER_KEYWORDS.has(word.text) : SECTION_KEYWORDS.has(word.text) && !isInner) {
      section = word.text;
      cuts.push({ at: isHead ? i - 1 : i, depth: 1 });
    } else if (!isHead && hasParts(section, word.text)) {
      cuts.push({ at: i, depth: 2 });
    }
  });
  const segments = cuts.map(({ at, depth }, i) => ({ tokens: tokens.slice(at, cuts.at(i + 1)?.at), depth }));
  const last = cuts[cuts.length - 1];
  const length = lengthWithoutProse(segments[segments.length - 1]);
  segments[segments.length - 1] = { tokens: tokens.slice(last.at, last.at + length), depth: last.depth };
  scanner.end = tokens[last.at + length - 1].end;
  return segments;
}

/** How many more lists are open after the token than before it. */
export function shiftOf({ kind, whole }: Token): number {
  return kind === 'word' || whole ? 0 : kind === '(' ? 1 : -1;
}

function hasParts(section: string, keyword: string): boolean {
  if (ACTION_PARTS.has(section)) return true;
  return section !== '' && !SECTION_KEYWORDS.has(section) && PART_KEYWORDS.has(keyword);
}

function readTokens(scanner: Scanner, tape: Tape, start: number): Token[] {
  const { text } = scanner;
  const tokens: Token[] = [];
  let measured = start;
  while (measured > 0 && ' \t'.includes(text[measured - 1])) measured--;
  let line = 0;
  let column = 0;
  let indent = -1;
  let head = '';
  let wholesInRow = 0;
  scanner.end = start;
  for (
    let kind = scanner.next();
    kind !== 'end' && tokens.length <= MAX_TOKENS_REPAIRED;
    kind = scanner.next()
  ) {
    const { start, end } = scanner;
    const word = kind === 'word' ? scanner.word : undefined;
    if (tokens.length > 1 && endsDefinition(scanner)) break;
    for (; measured < start; measured++) {
      const code = text.charCodeAt(measured);
      column += code === TAB ? TAB_WIDTH - (column % TAB_WIDTH) : 1;
      if (indent < 0 && code === OPEN) indent = column - 1;
      if (code !== LINE_FEED && code !== RETURN) continue;
      line++;
      column = 0;
      indent = -1;
    }
    if (indent < 0) indent = column;
    const whole = kind === '(' && tokens.length > 1 ? readIntactForm(scanner, tape, start) : undefined;
    scanner.end = whole?.end ?? end;
    // In `(:init (and …`, the indentation of any fact may show where the `and` ends.
    if (word?.kind === 'keyword' || word?.text === 'and') head = word.text;
    wholesInRow = whole ? wholesInRow + 1 : 0;
    const row =
      wholesInRow > FACTS_TAKEN_SINGLY && head === ':init' ? readRowOfFacts(scanner, tape) : undefined;
    tokens.push({ kind, word, whole, row, start, end: scanner.end, line, column, indent });
    // Lines are only told apart, so those that lie wholly inside a token need not be counted.
    if (whole) measured += Math.max(0, text.slice(start, scanner.end).lastIndexOf('\n'));
  }
  return tokens;
}

/** Prose is taken to start with a name at the left margin, after a `)` that ended all the open lists. */
function lengthWithoutProse({ tokens, depth }: Segment): number {
  for (let i = 0; i < tokens.length; i++) {
    const { word, column } = tokens[i];
    if (i > 0 && depth <= 0 && word?.kind === 'name' && column === 0) return i;
    depth += shiftOf(tokens[i]);
  }
  return tokens.length;
}
