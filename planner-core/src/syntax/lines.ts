import type { Diagnostic, LocatedDiagnostic } from './diagnostic';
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
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.starts.push(lineEnd.lastIndex);
  }

  position(offset: number): Position {
    let line = 0;
    for (let last = this.starts.length - 1; line < last;) {
      const middle = (line + last + 1) >> 1;
      if (this.starts[middle] <= offset) line = middle;
      else last = middle - 1;
    }
    return { line, column: offset - this.starts[line] };
  }

  /** A column past the end of its line gives the end of that line. */
  offset(line: number, column: number): number {
    if (line >= this.starts.length) return this.text.length;
    const start = this.starts[line];
    let end = this.starts.at(line + 1) ?? this.text.length;
    while (end > start && '\r\n'.includes(this.text[end - 1])) end--;
    return Math.min(start + column, end);
  }
}

/** Gives diagnostics the lines and columns, counted from 1, that output shows. */
export function locate(diagnostics: readonly Diagnostic[], sources: readonly Source[]): LocatedDiagnostic[] {
  const indexes = new Map<string, LineIndex>();
  function find(file: string, offset: number): Position {
    let index = indexes.get(file);
    if (!index) {
      index = new LineIndex(sources.find((source) => source.file === file)?.text ?? '');
      indexes.set(file, index);
    }
    const { line, column } = index.position(offset);
    return { line: line + 1, column: column + 1 };
  }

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
