/** A text and the name that messages give it: a path on the command line, a URI in the editor. */
export interface Source {
  readonly file: string;
  readonly text: string;
}

/** A half-open range of UTF-16 offsets into a text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span in a named file. */
export interface Place extends Span {
  readonly file: string;
}

export function isSameSource(a: Source, b: Source): boolean {
  return a.file === b.file && a.text === b.text;
}
