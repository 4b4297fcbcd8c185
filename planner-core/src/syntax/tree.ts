import type { Diagnostic } from './diagnostic';
import type { Source, Span } from './source';
import { firstItem } from './tape/tape';

/**
 * A PDDL file as nested lists. Nothing is lost: every character of the source lies in a word, a bracket
 * or a comment, or else is white space or text outside any `define`.
 */
export interface SyntaxTree {
  readonly source: Source;
  /** Usually one. A file may hold a domain and its problem, or nothing that can be read. */
  readonly definitions: readonly Definition[];
  /** Each from its `;` to the end of its line, in order. */
  readonly comments: readonly Span[];
  /** What is wrong with the brackets and with the text around the definitions. */
  readonly diagnostics: readonly Diagnostic[];
}

/** `(define (domain NAME) …)` or `(define (problem NAME) …)`. */
export interface Definition {
  readonly kind: 'domain' | 'problem';
  readonly form: List;
  /** The `(domain NAME)` or `(problem NAME)`. */
  readonly header: List | undefined;
  readonly name: Word | undefined;
  /** What follows the header: normally lists that start with a keyword. */
  readonly sections: readonly Node[];
  /** The stretches whose brackets had to be guessed, in order. Nothing else is reported inside them. */
  readonly damaged: readonly Span[];
}

export type Node = List | Word;

export interface List extends Span {
  readonly kind: 'list';
  readonly items: readonly Node[];
  /** False where the `)` is missing. The list then ends with its last item. */
  readonly closed: boolean;
}

export interface Word extends Span {
  /** A variable starts with `?` and a keyword with `:`. Operators such as `-` and `>=` are names. */
  readonly kind: 'name' | 'variable' | 'keyword' | 'number';
  /** In lower case, with its `?` or `:`. The source has the author's spelling. */
  readonly text: string;
}

/** The text of the word that a list starts with; `''` for anything else. */
export function headOf(node: Node | undefined): string {
  return node?.kind === 'list' ? textOf(firstItem(node)) : '';
}

/** The text of a word; `''` for anything else. */
export function textOf(node: Node | undefined): string {
  return !node || node.kind === 'list' ? '' : node.text;
}
