import type { Place, Span } from '../../syntax/source';
import type { List } from '../../syntax/tree';
import type { Occurrences } from './occurrences';

/** Something that the author has named. The place is that of the name; `name` is in lower case. */
export type Declaration =
  | TypeDeclaration
  | ObjectDeclaration
  | VariableDeclaration
  | PredicateDeclaration
  | FunctionDeclaration
  | ActionDeclaration
  | PreferenceDeclaration;

interface NamedPlace extends Place {
  readonly name: string;
}

/** `object` is built in and has no declaration. A type that is only named as a parent is declared there. */
export interface TypeDeclaration extends NamedPlace {
  readonly kind: 'type';
  /** The direct parents, `object` left out. Cycles are cut. */
  readonly parents: readonly string[];
}

export interface ObjectDeclaration extends NamedPlace {
  readonly kind: 'constant' | 'object';
  /** It belongs to each of these; `['object']` when untyped. */
  readonly types: readonly string[];
}

export interface VariableDeclaration extends NamedPlace {
  readonly kind: 'variable';
  /** More than one for `(either …)`; `['object']` when untyped. */
  readonly types: readonly string[];
}

interface WithParameters extends NamedPlace {
  readonly parameters: readonly VariableDeclaration[];
  /** The whole declaration: `(on ?x ?y - block)`, `(:action …)`. */
  readonly form: List;
}

export interface PredicateDeclaration extends WithParameters {
  readonly kind: 'predicate';
}

export interface FunctionDeclaration extends WithParameters {
  readonly kind: 'function';
  /** `['number']` but for object fluents. */
  readonly types: readonly string[];
}

export interface ActionDeclaration extends WithParameters {
  readonly kind: 'action';
  readonly keyword: ':action' | ':durative-action' | ':process' | ':event';
}

export interface PreferenceDeclaration extends NamedPlace {
  readonly kind: 'preference';
}

/** Where the names of one definition stand. Only the editor asks for it. */
export interface SymbolIndex {
  readonly occurrences: Occurrences;
  /** An outer scope comes before those inside it, whose variables shadow its own. */
  readonly scopes: readonly Scope[];
}

export interface Occurrence extends Span {
  /** Compare by identity: a problem's occurrences point at the declarations of the domain it was given. */
  readonly declaration: Declaration;
  readonly use: Use;
  /** The action that it stands in. */
  readonly action: ActionDeclaration | undefined;
}

/**
 * Predicates and functions: `needs` and `needs-false` in any condition or expression, goals included;
 * `adds` and `deletes` in effects and timed literals; `changes` in numeric effects; `derives` as the
 * head of a rule; `initial` in `:init`. All other names are declared or mentioned.
 */
export type Use =
  'declares' | 'mentions' | 'needs' | 'needs-false' | 'adds' | 'deletes' | 'changes' | 'derives' | 'initial';

/** The span is that of the action, rule, declaration or quantifier. */
export interface Scope extends Span {
  readonly variables: readonly VariableDeclaration[];
}

/** `fact` is an entry of `:init`; `expression` is a number or an object computed from functions. */
export type FormRole = 'condition' | 'effect' | 'fact' | 'expression';
