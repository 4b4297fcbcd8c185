import type { Diagnostic, Fix, LocatedDiagnostic, LocatedFix } from './diagnostic';
import type { Source } from './source';

/** Counts from 0, in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Turns offsets into lines and columns and back. LF, CRLF and a lone CR each end a line. */
export class LineIndex {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    // Each lone CR is replaced by one character, so offsets stay as they are.
    const plain = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
    for (let at = plain.indexOf('\n'); at >= 0; at = plain.indexOf('\n', at + 1)) this.starts.push(at + 1);
  }

  position(offset: number): Position {
    let line = 0;
    for (let last = this.starts.length - 1; line < last;) {
      const middle = (line + last + 1) >> 1;
      if (this.starts[middle] <= offset) line = middle;
      else last = middle - 1;
    }
    return { line, column: Math.min(offset, this.endOf(line)) - this.starts[line] };
  }

  /** A column versions the end of its line gives the end of that line. */
  offset(line: number, column: number): number {
    if (line >= this.starts.length) return this.text.length;
    return line < 0 ? 0 : Math.min(this.starts[line] + Math.max(0, column), this.endOf(line));
  }

  private endOf(line: number): number {
    const { starts, text } = this;
    if (line + 1 === starts.length) return text.length;
    const next = starts[line + 1];
    return next - starts[line] > 1 && text[next - 2] === '\r' ? next - 2 : next - 1;
  }
}

type Finder = (file: string, offset: number) => Position;

/** Its lines and columns count from 1. */
function finderFor(sources: readonly Source[]): Finder {
  const indexes = new Map<string, LineIndex>();
  return (file, offset) => {
    let index = indexes.get(file);
    if (!index) {
      index = new LineIndex(sources.find((source) => source.file === file)?.text ?? '');
      indexes.set(file, index);
    }
    const { line, column } = index.position(offset);
    return { line: line + 1, column: column + 1 };
  };
}

/** Like `locate`, and each diagnostic gets the fixes that `fixesOf` gives for it. */
export function locateWithFixes(
  diagnostics: readonly Diagnostic[],
  sources: readonly Source[],
  fixesOf: (diagnostic: Diagnostic) => readonly Fix[],
): LocatedDiagnostic[] {
  const find = finderFor(sources);
  const locateFix = ({ title, file, edits, isCertain }: Fix): LocatedFix => ({
    title,
    edits: edits.map(({ start, end, text }) => {
      const { line: endLine, column: endColumn } = find(file, end);
      return { file, ...find(file, start), endLine, endColumn, text };
    }),
    ...(isCertain && { certain: true }),
  });
  return locate(diagnostics, sources).map((located, i) => ({
    ...located,
    fixes: fixesOf(diagnostics[i]).map(locateFix),
  }));
}

/** Gives diagnostics the lines and columns, counted from 1, that output shows. */
export function locate(diagnostics: readonly Diagnostic[], sources: readonly Source[]): LocatedDiagnostic[] {
  const find = finderFor(sources);
  return diagnostics.map(({ file, start, end, severity, code, message, related }) => {
    const { line: endLine, column: endColumn } = find(file, end);
    const located = { file, ...find(file, start), endLine, endColumn, severity, code, message };
    if (!related?.length) return located;
    const notes = related.map((note) => ({
      file: note.file,
      ...find(note.file, note.start),
      message: note.message,
    }));
    return { ...located, related: notes };
  });
}
