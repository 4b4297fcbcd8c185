import type { LocatedDiagnostic } from '../../../../planner-core/src/syntax/diagnostic';
import { LineIndex } from '../../../../planner-core/src/syntax/lines';
import type { Source } from '../../../../planner-core/src/syntax/source';
import { printError, printErrorLines } from './print';

/** Generated files can have everything on one line. */
const LONGEST_EXCERPT = 120;
const CONTEXT_BEFORE = 40;
const WIDE = /[\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60\u{1f300}-\u{1faff}]/gu;

/** Each diagnostic as `file:line:column`, with its source line and the places that it points to. */
export function describeDiagnostics(
  diagnostics: readonly LocatedDiagnostic[],
  sources: readonly Source[],
): string[] {
  const lineOf = lineFinder(sources);
  return diagnostics.flatMap((diagnostic) => {
    const { file, line, column, severity, code, message, related = [] } = diagnostic;
    return [
      `${file}:${line}:${column}: ${severity}: ${message} [${code}]`,
      ...excerpt(lineOf(file, line), diagnostic),
      ...related.map((note) => `  ${note.file}:${note.line}:${note.column}: note: ${note.message}`),
    ];
  });
}

/** For the commands whose answer is something else: errors and warnings go to stderr, and the outcome last. */
export function printProblems(
  { diagnostics, message }: { readonly diagnostics: readonly LocatedDiagnostic[]; readonly message?: string },
  sources: readonly Source[],
): void {
  const shown = diagnostics.filter(({ severity }) => severity !== 'hint');
  printErrorLines(describeDiagnostics(shown, sources));
  if (message !== undefined && !shown.some((diagnostic) => message.includes(diagnostic.message)))
    printError(message);
}

function lineFinder(sources: readonly Source[]): (file: string, line: number) => string {
  const texts = new Map(sources.map(({ file, text }) => [file, text]));
  const indexes = new Map<string, LineIndex>();
  return (file, line) => {
    const text = texts.get(file) ?? '';
    const index = indexes.get(file) ?? new LineIndex(text);
    indexes.set(file, index);
    return text.slice(index.offset(line - 1, 0), index.offset(line - 1, Infinity));
  };
}

function excerpt(text: string, { line, column, endLine, endColumn }: LocatedDiagnostic): string[] {
  const from = text.length > LONGEST_EXCERPT ? Math.max(0, column - 1 - CONTEXT_BEFORE) : 0;
  const to = Math.min(text.length, from + LONGEST_EXCERPT);
  if (text.slice(from, to).trim() === '') return [];
  const before = (from > 0 ? '…' : '') + text.slice(from, column - 1);
  const shown = before + text.slice(column - 1, to) + (to < text.length ? '…' : '');
  const marked = text.slice(column - 1, endLine === line ? Math.min(to, endColumn - 1) : to);
  const gutter = String(line).padStart(5);
  const marker = blanked(before, ' ') + (blanked(marked.replaceAll('\t', ' '), '^') || '^');
  return [`${gutter} | ${shown}`, `${' '.repeat(gutter.length)} | ${marker}`];
}

/** Tabs are kept, accents take no room and East Asian letters take two, so that the marker lines up. */
function blanked(text: string, filler: string): string {
  return text.replace(/\p{M}/gu, '').replace(WIDE, '  ').replace(/[^\t]/gu, filler);
}
