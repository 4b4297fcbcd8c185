import type { Place, Span } from './source';

export type Severity = 'error' | 'warning' | 'information' | 'hint';

/** Something to tell the author. Names in `message` stand between backticks. */
export interface Diagnostic extends Place {
  readonly severity: Severity;
  /** Stable across releases, and listed in docs/diagnostics.md. */
  readonly code: string;
  readonly message: string;
  readonly related?: readonly RelatedPlace[];
  readonly fixes?: readonly Fix[];
}

export interface RelatedPlace extends Place {
  readonly message: string;
}

export interface Fix {
  readonly title: string;
  /** The file that the edits apply to, which need not be the diagnostic's own. */
  readonly file: string;
  readonly edits: readonly Edit[];
  /** Whether it involves no guess at what the author meant, so that it may be applied unseen. */
  readonly isCertain?: boolean;
}

export interface Edit extends Span {
  readonly text: string;
}

/** A diagnostic as JSON output carries it. Lines and columns count from 1. */
export interface LocatedDiagnostic {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
  readonly related?: readonly LocatedNote[];
  /** The quick fixes, best first. Only `check` gives them, and it always does. */
  readonly fixes?: readonly LocatedFix[];
}

export interface LocatedNote {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export interface LocatedFix {
  readonly title: string;
  /** They do not overlap, and all their places are those of the text as it was checked. */
  readonly edits: readonly LocatedEdit[];
  /** Present where the fix involves no guess, so that `check --fix` applies it. */
  readonly certain?: true;
}

/** Replaces the text from the first place up to the second. */
export interface LocatedEdit {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly text: string;
}
