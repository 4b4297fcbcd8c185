import type { Source, Span } from '../syntax/source';

/**
 * A classical task that has passed every check: names are declared and in lower case, arities fit,
 * variables are bound and derived predicates are stratified. Spans in `domain` point into the domain's
 * source, and those in `problem` into the problem's.
 */
export interface Task {
  readonly domain: TaskDomain;
  readonly problem: TaskProblem;
  /** For every type, `object` included: its constants and objects and those of its subtypes, as declared. */
  readonly objectsOfType: ReadonlyMap<string, readonly string[]>;
  /** The declared type of each constant and object; the first where it has several. */
  readonly typeOfObject: ReadonlyMap<string, string>;
}

export interface TaskDomain {
  readonly name: string;
  readonly source: Source;
  readonly predicates: ReadonlyMap<string, Predicate>;
  readonly actions: readonly Action[];
  readonly derivations: readonly Derivation[];
}

export interface TaskProblem {
  readonly name: string;
  readonly source: Source;
  /** The atoms that hold at the start. One may be listed twice. */
  readonly init: readonly Atom[];
  /** The `:init` keyword, or the problem's name where the section is left out. */
  readonly initKeyword: Span;
  /** Values of the static functions that costs read, keyed like `(fare quay zoo)`. */
  readonly values: ReadonlyMap<string, number>;
  readonly goal: Condition;
  readonly goalKeyword: Span;
}

/** The span is that of the declared name. */
export interface Predicate extends Span {
  readonly name: string;
  readonly parameters: readonly Parameter[];
}

/** The span is that of the declared name. */
export interface Action extends Span {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly precondition: Condition;
  readonly effect: Effect;
}

/** One `:derived` rule, whose span is its head's name. The parameters are distinct variables. */
export interface Derivation extends Span {
  readonly predicate: string;
  readonly parameters: readonly Parameter[];
  readonly body: Condition;
  /** The same for all rules of a predicate. A body negates only predicates of lower strata. */
  readonly stratum: number;
}

export interface Parameter {
  /** With its question mark. */
  readonly name: string;
  /** More than one for `(either …)`; `['object']` when untyped. */
  readonly types: readonly string[];
}

/** A variable if it starts with `?`, else an object. An inner quantifier may shadow a variable. */
export type Term = string;

export interface Atom extends Span {
  readonly kind: 'atom';
  readonly predicate: string;
  readonly terms: readonly Term[];
}

/** `(imply a b)` is read as `(or (not a) b)`, and a condition left out as an empty `and`. */
export type Condition =
  | Atom
  | (Span & { readonly kind: 'equal'; readonly left: Term; readonly right: Term })
  | (Span & { readonly kind: 'not'; readonly operand: Condition })
  | (Span & { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] })
  | (Span & {
      readonly kind: 'forall' | 'exists';
      readonly variables: readonly Parameter[];
      readonly body: Condition;
    });

export type Effect =
  | { readonly kind: 'add' | 'delete'; readonly atom: Atom }
  | { readonly kind: 'and'; readonly effects: readonly Effect[] }
  | { readonly kind: 'when'; readonly condition: Condition; readonly effect: Effect }
  | { readonly kind: 'forall'; readonly variables: readonly Parameter[]; readonly effect: Effect }
  | { readonly kind: 'cost'; readonly amount: number | CostFunction };

/** A cost read from `values`. An action whose unconditional cost has no value there is not applicable. */
export interface CostFunction extends Span {
  readonly name: string;
  readonly terms: readonly Term[];
}

/** A parallel plan: for each step its ground actions, each written like `(load a t p)`. */
export type Steps = readonly (readonly string[])[];

export function isVariable(term: Term): boolean {
  return term.startsWith('?');
}

/** The one spelling of an atom, a function term or an action: `(on a b)`, `(handempty)`. */
export function spell(name: string, terms: readonly Term[]): string {
  return terms.length === 0 ? `(${name})` : `(${name} ${terms.join(' ')})`;
}

/** The operands of nested `and`s. A goal's conjuncts are what the editor and the views call its goals. */
export function conjunctsOf(condition: Condition): readonly Condition[] {
  return condition.kind === 'and' ? condition.operands.flatMap(conjunctsOf) : [condition];
}
