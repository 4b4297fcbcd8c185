// A definition whose brackets do not add up is cut at its keywords, since the depth at which each of them
// must stand is known. Each segment can then be repaired on its own.
import { ACTION_PARTS, PART_KEYWORDS, SECTION_KEYWORDS } from './keywords';
import type { Scanner } from './scanner';
import type { Span } from './source';
import { endsDefinition } from './surroundings';
import type { Word } from './tree';

export interface Token extends Span {
  readonly kind: '(' | ')' | 'word';
  readonly word: Word | undefined;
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

const TAB_WIDTH = 8;

/** Keywords that start a list inside a section. */
const INNER_KEYWORDS = new Set([...PART_KEYWORDS, ':vars', ':serial', ':parallel', ':private']);

/** The definition at `start`. Leaves the scanner at its end. */
export function readSegments(scanner: Scanner, start: number): Segment[] {
  const tokens = readTokens(scanner, start);
  const cuts = [{ at: 0, depth: 0 }];
  let section = '';
  tokens.forEach(({ word }, i) => {
    if (word?.kind !== 'keyword' || i < 2) return;
    const isHead = tokens[i - 1].kind === '(';
    const isFlag = section === ':requirements' && word.text === ':constraints';
    if (isHead ? !INNER_KEYWORDS.has(word.text) : SECTION_KEYWORDS.has(word.text) && !isFlag) {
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

function hasParts(section: string, keyword: string): boolean {
  if (ACTION_PARTS.has(section)) return true;
  return section !== '' && !SECTION_KEYWORDS.has(section) && PART_KEYWORDS.has(keyword);
}

function readTokens(scanner: Scanner, start: number): Token[] {
  const { text } = scanner;
  const tokens: Token[] = [];
  let measured = start;
  while (measured > 0 && ' \t'.includes(text[measured - 1])) measured--;
  let line = 0;
  let column = 0;
  let indent = -1;
  scanner.end = start;
  for (let kind = scanner.next(); kind !== 'end'; kind = scanner.next()) {
    const { start, end } = scanner;
    const word = kind === 'word' ? scanner.word : undefined;
    if (tokens.length > 1 && endsDefinition(scanner)) break;
    for (; measured < start; measured++) {
      const character = text[measured];
      if (character === '\n' || character === '\r') [line, column, indent] = [line + 1, 0, -1];
      else column += character === '\t' ? TAB_WIDTH - (column % TAB_WIDTH) : 1;
    }
    if (indent < 0) indent = column;
    tokens.push({ kind, word, start, end, line, column, indent });
  }
  return tokens;
}

/** Prose is taken to start with a name at the left margin, after a `)` that ended all the open lists. */
function lengthWithoutProse({ tokens, depth }: Segment): number {
  for (const [i, { kind, word, column }] of tokens.entries()) {
    if (i > 0 && depth <= 0 && word?.kind === 'name' && column === 0) return i;
    if (kind !== 'word') depth += kind === '(' ? 1 : -1;
  }
  return tokens.length;
}
