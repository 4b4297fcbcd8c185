import type { Budget } from '../../budget';
import { PART_KEYWORDS } from '../keywords';
import type { Span } from '../source';
import type { Word } from '../tree';
import { DASHES, normalise, WordTable } from './words';

type TokenKind = '(' | ')' | 'word' | 'end';

/** Something that is not PDDL but whose meaning is plain, so that the scanner reads versions it. */
export interface LexicalFault extends Span {
  readonly kind:
    'comment' | 'comma' | 'comma-in-number' | 'dash' | 'spaced-keyword' | 'trailing-colon' | 'placeholder';
}

const WORK_PER_TOKEN = 8;

const SPACE = 32;
const HASH = 35;
const PERCENT = 37;
const OPEN = 40;
const CLOSE = 41;
const COMMA = 44;
const SLASH = 47;
const COLON = 58;
const SEMICOLON = 59;
const QUESTION = 63;
const BRACE = 123;
const DELETE = 127;

const ENDS_WORD = new Uint8Array(128).fill(1, 0, SPACE + 1);
for (const code of [OPEN, CLOSE, COMMA, COLON, SEMICOLON, QUESTION, DELETE]) ENDS_WORD[code] = 1;

/** Controls, spaces of any width, and marks with no width such as a byte-order mark. */
const WIDE_BLANK = /[\s\u0080-\u009f\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069]/y;
const FOREIGN_COMMENT = /\/\/|\/\*|%|#(?!\d|t\b)/iy;
const SPACED_KEYWORD = /(?<![\w-]): +[a-z][\w-]*/iy;
/** Elsewhere, as in `?r : robot`, a colon before a name more likely stands for the hyphen before a type. */
const PLACE_FOR_KEYWORD = /(?<=\(\s{0,80}|requirements[^()]{0,500}):/iy;
const LONE_COLON = /:(?=[\s(])/y;
const NUMBER_WITH_COMMAS = /-?\d[\d.]*(,\d[\d.]*)+(?![^\s();])/y;
const PLACEHOLDER = /\{[{%]/y;

/** Splits a text into brackets and words, and notes the comments and faults between them. */
export class Scanner {
  /** Where the last token starts. */
  start = 0;
  /** Where the last token ends, and the next is looked for. It may be set back to scan again. */
  end = 0;
  /** In `words`, if the last token is a word. */
  wordNumber = 0;
  readonly comments: Span[] = [];
  readonly faults: LexicalFault[] = [];
  readonly words: WordTable;

  constructor(
    readonly text: string,
    private readonly budget?: Budget,
  ) {
    this.words = new WordTable(text);
  }

  /** The last token, which must be a word. */
  get word(): Word {
    return this.words.word(this.wordNumber, this.start, this.end);
  }

  next(): TokenKind {
    const { text } = this;
    this.budget?.spend(WORK_PER_TOKEN);
    for (let at = this.end; at < text.length;) {
      const code = text.charCodeAt(at);
      if (code <= SPACE) {
        at++;
      } else if (code === OPEN || code === CLOSE) {
        this.start = at;
        this.end = at + 1;
        return code === OPEN ? '(' : ')';
      } else {
        const after = code < COLON || code === SEMICOLON || code >= BRACE ? this.skipTrivia(at, code) : at;
        if (after === at) return this.scanWord(at, code);
        at = after;
      }
    }
    this.start = this.end = text.length;
    return 'end';
  }

  /** Gives `at` itself if a word starts there. */
  private skipTrivia(at: number, code: number): number {
    const { text } = this;
    switch (code) {
      case SEMICOLON: {
        const end = endOfLine(text, at);
        if (at >= (this.comments.at(-1)?.end ?? 0)) this.comments.push({ start: at, end });
        return end;
      }
      case COMMA:
        return this.noteFault('comma', at, at + 1);
      case HASH:
      case PERCENT:
      case SLASH: {
        if (!matchesAt(FOREIGN_COMMENT, text, at)) return at;
        if (!text.startsWith('/*', at)) return this.noteFault('comment', at, endOfLine(text, at));
        const close = text.indexOf('*/', at + 2);
        return this.noteFault('comment', at, close < 0 ? text.length : close + 2);
      }
      case BRACE:
        if (matchesAt(PLACEHOLDER, text, at)) this.noteFault('placeholder', at, at + 2);
        return at;
      default:
        return code === DELETE || (code > DELETE && matchesAt(WIDE_BLANK, text, at)) ? at + 1 : at;
    }
  }

  private scanWord(start: number, first: number): 'word' {
    const { text } = this;
    let isAscii = first < DELETE;
    let hash = first | SPACE;
    let end = start + 1;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code <= DELETE) {
        if (ENDS_WORD[code] === 1) break;
        hash = Math.imul(hash, 0x01000193) ^ (code | SPACE);
      } else {
        if (matchesAt(WIDE_BLANK, text, end)) break;
        isAscii = false;
      }
    }
    const { words } = this;
    this.wordNumber = isAscii ? words.intern(start, end, hash) : words.add(this.wideWord(start, end));
    this.start = start;
    this.end = end;
    if (first === COLON) this.extendKeyword();
    else if (text.charCodeAt(end) === COMMA) this.extendNumber();
    return 'word';
  }

  /** Takes in the rest of `: effect` or `:effect:`, if that is what the last token starts. */
  private extendKeyword(): void {
    const { text, start, end } = this;
    if (end > start + 1) {
      if (text.charCodeAt(end) === COLON && matchesAt(LONE_COLON, text, end))
        this.end = this.noteFault('trailing-colon', end, end + 1);
    } else if (matchesAt(SPACED_KEYWORD, text, start)) {
      const keyword = `:${text.slice(end, SPACED_KEYWORD.lastIndex).trim().toLowerCase()}`;
      if (!PART_KEYWORDS.has(keyword) && !matchesAt(PLACE_FOR_KEYWORD, text, start)) return;
      this.wordNumber = this.words.add(keyword);
      this.end = this.noteFault('spaced-keyword', start, SPACED_KEYWORD.lastIndex);
    }
  }

  /** `2,5` is one number. Read as two, `(* 2,5 x)` would silently mean 10 times `x`. */
  private extendNumber(): void {
    const { text, start } = this;
    if (text.charCodeAt(start - 1) === COMMA || !matchesAt(NUMBER_WITH_COMMAS, text, start)) return;
    this.end = this.noteFault('comma-in-number', start, NUMBER_WITH_COMMAS.lastIndex);
  }

  private wideWord(start: number, end: number): string {
    const spelling = this.text.slice(start, end);
    if (spelling.search(DASHES) >= 0) this.noteFault('dash', start, end);
    return normalise(spelling);
  }

  private noteFault(kind: LexicalFault['kind'], start: number, end: number): number {
    if (start >= (this.faults.at(-1)?.end ?? 0)) this.faults.push({ kind, start, end });
    return end;
  }
}

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

const REST_OF_LINE = /[^\r\n]*/y;

export function endOfLine(text: string, from: number): number {
  matchesAt(REST_OF_LINE, text, from);
  return REST_OF_LINE.lastIndex;
}
