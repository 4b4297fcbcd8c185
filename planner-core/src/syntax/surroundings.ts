// Where the definitions of a file start and end, and what stands around them.
import type { Diagnostic, Edit } from './diagnostic';
import { endOfLine, type Scanner } from './tokens/scanner';
import type { Source, Span } from './source';
import { nearest } from './wording';

/** Where the next definition starts, at or after `from`; -1 if there is none. */
export function findDefine(scanner: Scanner, from: number): number {
  let doubtful = -1;
  let bracket = -1;
  scanner.end = from;
  for (let token = scanner.next(); token !== 'end'; token = scanner.next()) {
    const { start } = scanner;
    if (doubtful < 0 && token === 'word' && scanner.word.text === 'define') doubtful = bracket;
    if (startsDefinition(scanner, start)) return start;
    bracket = token === '(' ? start : -1;
  }
  // Prose may mention `(define …)`, so one with no header counts only in a file that has no other.
  return from === 0 ? doubtful : -1;
}

/**
 * Whether `(define (domain` or `(define (problem` stands at `start`. At the start of a line it may have one
 * fault. Leaves the scanner's position as it was.
 */
export function startsDefinition(scanner: Scanner, start: number): boolean {
  const { end, text } = scanner;
  scanner.end = start;
  let token = scanner.next();
  let faults = token === '(' ? 0 : 1;
  if (token === '(') token = scanner.next();
  const word = token === 'word' ? scanner.word.text : '';
  if (word !== 'define') faults += word.startsWith('d') && nearest(word, ['define']) ? 1 : 2;
  if (faults < 2) {
    let brackets = 0;
    for (token = scanner.next(); token === '(' && brackets < 3; token = scanner.next()) brackets++;
    const kind = token === 'word' ? scanner.word.text : '';
    faults += Math.abs(brackets - 1);
    if (kind !== 'domain' && kind !== 'problem') faults += nearest(kind, ['domain', 'problem']) ? 1 : 2;
  }
  scanner.end = end;
  return faults === 0 || (faults === 1 && /(^|[\r\n])\s*$/.test(text.slice(Math.max(0, start - 40), start)));
}

/** Spares nearly every token a look ahead. */
const NO_DEFINE = /\(?[a-ce-z?:)]/iy;

/** Whether the token just scanned can be no part of the definition before it. */
export function endsDefinition(scanner: Scanner): boolean {
  const { text, start } = scanner;
  if (text.startsWith('```', start) || text.startsWith('~~~', start)) return true;
  NO_DEFINE.lastIndex = start;
  return !NO_DEFINE.test(text) && startsDefinition(scanner, start);
}

/** Whether what follows a `define` that ends at `end` is more of it, cut off by an extra `)`. */
export function continuesDefinition(scanner: Scanner, end: number): boolean {
  scanner.end = end;
  let depth = 0;
  let count = 0;
  let last = '';
  for (let token = scanner.next(); token !== 'end'; token = scanner.next(), count++) {
    const isKeyword = token === 'word' && scanner.word.kind === 'keyword';
    if (count === 0 ? token === ')' || isKeyword : count === 1 && last === '(' && isKeyword) return true;
    if (endsDefinition(scanner)) break;
    if (token !== 'word') depth += token === '(' ? 1 : -1;
    last = token;
  }
  return depth < 0 && last === ')';
}

const FOREIGN_FORMATS: readonly [RegExp, string][] = [
  [/^\{\\rtf/, 'This is a rich-text (RTF) file. Save it as plain text.'],
  [/^%PDF/, 'This is a PDF file. Copy the PDDL into a plain text file.'],
  [/^PK.{2,600}\0/s, 'This is a zip archive or a Word document. Copy the PDDL into a plain text file.'],
  [/^\s{0,99}<(!doctype|html)/i, 'This is a web page. Download the raw PDDL file instead.'],
];

/** Why a file is not PDDL, even though it may hold a `define`. */
export function findOtherFormat({ file, text }: Source): Diagnostic | undefined {
  const cause = FOREIGN_FORMATS.find(([signature]) => signature.test(text))?.[1];
  if (cause) return { file, start: 0, end: 0, severity: 'error', code: 'missing-define', message: cause };
  // The other PDDL extension expands a file with this comment before it reads it.
  const mark = /;;\s{0,8}!pre-parsing:/i.exec(text);
  if (!mark) return undefined;
  const message =
    'This file is a template (it has a `;;!pre-parsing:` comment), so it is not checked or solved. ' +
    'Expand it first, and use the PDDL that results.';
  const span = { start: mark.index, end: endOfLine(text, mark.index) };
  return { file, ...span, severity: 'information', code: 'template', message };
}

/** At most one diagnostic, for all that lies outside the `extents` of the definitions. */
export function describeSurroundings(
  source: Source,
  scanner: Scanner,
  extents: readonly Span[],
): Diagnostic[] {
  const { file, text } = source;
  const strays = [...extents, { start: text.length, end: text.length }].flatMap((next, i) =>
    strayText(scanner, i === 0 ? 0 : extents[i - 1].end, next.start),
  );
  if (strays.length === 0 && extents.length > 0) return [];
  const form = '`(define (domain NAME) …)` or `(define (problem NAME) …)`';
  if (strays.length === 0) {
    const state = scanner.comments.length > 0 ? 'has only comments' : 'is empty';
    const message = `This file ${state}. A PDDL file holds ${form}.`;
    return [{ file, start: 0, end: 0, severity: 'error', code: 'empty-file', message }];
  }

  const { start } = strays[0];
  const place = { file, start, end: Math.min(strays[0].end, endOfLine(text, start)) };
  if (extents.length === 0) {
    const cause = text.includes('\0') ? 'This is a binary file.' : 'This file has no `define`.';
    const message = `${cause} A PDDL file holds ${form}.`;
    return [{ ...place, severity: 'error', code: 'missing-define', message }];
  }
  const isFenced = strays.some((stray) => /```|~~~/.test(text.slice(stray.start, stray.end)));
  const what = isFenced ? 'The Markdown around the `define`' : 'This text outside the `define`';
  const message = `${what} is not PDDL and is skipped, but other tools will refuse it. Remove it, or start each line with \`;\`.`;
  const edits = strays.map((stray) => ({ ...stray, text: '' }));
  const fixes = [
    { title: 'Remove the text outside `define`', file, edits },
    {
      title: 'Turn it into comments',
      file,
      edits: strays.map((stray) => commentedOut(text, stray)),
      isCertain: true,
    },
  ];
  return [{ ...place, severity: 'warning', code: 'text-outside-define', message, fixes }];
}

function commentedOut(text: string, { start, end }: Span): Edit {
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const sharesLine = text.slice(end, endOfLine(text, end)).trim() !== '';
  return {
    start,
    end,
    text: `; ${text.slice(start, end).replace(/\r\n?|\n/g, '$&; ')}${sharesLine ? lineEnd : ''}`,
  };
}

function strayText(scanner: Scanner, from: number, to: number): Span[] {
  let start = -1;
  let end = -1;
  scanner.end = from;
  while (scanner.next() !== 'end' && scanner.start < to) {
    if (start < 0) start = scanner.start;
    end = scanner.end;
  }
  // PDDL 1.2 files were also Lisp files.
  if (start < 0 || /^\(\s*in-package\s[^()]*\)$/i.test(scanner.text.slice(start, end))) return [];
  return [{ start, end }];
}
