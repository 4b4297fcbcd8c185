import type { Binding } from '../model/binding';
import type { ArithmeticOperator, Assignment, Condition, Expression } from '../model/task';
import type { NormalFunction } from './numbers/functions';
import { type GroundComparator, OPPOSITE } from './numbers/numbers';

/** A task with numbers for names, negation only on atoms, and effects in flat groups. */
export interface NormalTask {
  readonly objects: readonly string[];
  readonly objectIds: ReadonlyMap<string, number>;
  readonly predicates: readonly NormalPredicate[];
  readonly predicateIds: ReadonlyMap<string, number>;
  readonly functions: readonly NormalFunction[];
  readonly schemas: readonly Schema[];
  readonly derivations: readonly NormalDerivation[];
  /** `sign` is -1 for `maximize`. */
  readonly metric?: { readonly expression: LiftedExpression; readonly sign: 1 | -1; readonly isSum: boolean };
  /** Brings a condition with no free variables into normal form. */
  closed(condition: Condition): Scoped & { readonly formula: Formula };
  /** The same for an expression, whose variables have these values. */
  closedExpression(expression: Expression, binding?: Binding): LiftedExpression;
}

export interface NormalPredicate {
  readonly name: string;
  readonly arity: number;
  role: 'static' | 'fluent' | 'derived';
  stratum: number;
}

/** An object's id, or `~slot` for a variable. */
export type Argument = number;

export interface LiftedLiteral {
  readonly kind: 'literal';
  readonly predicate: number;
  readonly args: readonly Argument[];
  readonly negated: boolean;
}

interface Equality {
  readonly kind: 'equal';
  readonly args: readonly Argument[];
  readonly negated: boolean;
}

export type LiftedExpression =
  | number
  | LiftedTerm
  | {
      readonly operator: ArithmeticOperator;
      readonly left: LiftedExpression;
      readonly right: LiftedExpression;
    };

export interface LiftedTerm {
  readonly function: number;
  readonly args: readonly Argument[];
}

/** A negation is taken into the comparator, since neither holds of an undefined value. */
export interface LiftedComparison {
  readonly kind: 'compare';
  readonly comparator: GroundComparator;
  readonly left: LiftedExpression;
  readonly right: LiftedExpression;
  /** Those of all its terms. */
  readonly args: readonly Argument[];
  /** Whether no action changes any of its functions. */
  readonly isStatic: boolean;
}

export interface LiftedUpdate {
  readonly operation: Assignment;
  readonly target: LiftedTerm;
  readonly amount: LiftedExpression;
}

export interface Quantified {
  readonly kind: 'forall' | 'exists';
  readonly slots: readonly number[];
  readonly body: Formula;
}

export type Formula =
  | LiftedLiteral
  | Equality
  | LiftedComparison
  | Quantified
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Formula[] };

/** The objects that a variable ranges over. */
export interface Range {
  readonly objects: readonly number[];
  readonly includes: Uint8Array;
}

/** Each variable has a slot of its own. Parameters come first. */
export interface Scoped {
  readonly ranges: readonly Range[];
}

export interface Schema extends Scoped {
  readonly name: string;
  readonly arity: number;
  readonly precondition: Formula;
  /** The first group is the unconditional one. */
  readonly effects: readonly EffectGroup[];
}

/** For all values of `slots`: when `condition` holds, the literals come true and the numbers change. */
export interface EffectGroup {
  readonly slots: readonly number[];
  readonly condition: Formula;
  readonly literals: LiftedLiteral[];
  readonly updates: LiftedUpdate[];
}

interface NormalDerivation extends Scoped {
  readonly predicate: number;
  readonly body: Formula;
}

export function conjuncts(formula: Formula): readonly Formula[] {
  return formula.kind === 'and' ? formula.parts : [formula];
}

export function negation(formula: Formula): Formula {
  switch (formula.kind) {
    case 'literal':
    case 'equal':
      return { ...formula, negated: !formula.negated };
    case 'compare':
      return { ...formula, comparator: OPPOSITE[formula.comparator] };
    case 'and':
    case 'or':
      return { kind: formula.kind === 'and' ? 'or' : 'and', parts: formula.parts.map(negation) };
    case 'forall':
    case 'exists':
      return {
        ...formula,
        kind: formula.kind === 'forall' ? 'exists' : 'forall',
        body: negation(formula.body),
      };
  }
}

export function termsOf(expression: LiftedExpression): LiftedTerm[] {
  if (typeof expression === 'number') return [];
  return 'args' in expression ? [expression] : [...termsOf(expression.left), ...termsOf(expression.right)];
}

/** Writes the objects that `args` stand for to the start of `tuple`. */
export function substitute(args: readonly Argument[], binding: Int32Array, tuple: Int32Array): Int32Array {
  for (let i = 0; i < args.length; i++) tuple[i] = args[i] < 0 ? binding[~args[i]] : args[i];
  return tuple;
}

export function idOf(ids: ReadonlyMap<string, number>, name: string): number {
  const id = ids.get(name);
  if (id === undefined) throw new Error(`The checked task does not declare ${name}.`);
  return id;
}
