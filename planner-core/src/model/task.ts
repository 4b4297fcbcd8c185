import type { Source, Span } from '../syntax/source';
import type { FeatureUse } from './features';

/**
 * A task that has passed every check: names are declared and in lower case, arities fit,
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
  /** The first use of each feature that goes beyond classical planning with action costs. */
  readonly features: readonly FeatureUse[];
  /**
   * Those of `features` that a task cannot hold. If there are any, parts of the formulas are missing, and only
   * the declarations, the objects and the actions' names and parameters can be relied on.
   */
  readonly unsupported: readonly FeatureUse[];
}

export interface TaskDomain {
  readonly name: string;
  readonly source: Source;
  readonly predicates: ReadonlyMap<string, Predicate>;
  /** Those whose values are numbers. */
  readonly functions: ReadonlyMap<string, NumericFunction>;
  readonly actions: readonly Action[];
  readonly durativeActions: readonly DurativeAction[];
  readonly derivations: readonly Derivation[];
  /** Events and processes, each read as an action. Only the analysis looks at them. */
  readonly events: readonly Action[];
  /** The functions that an effect with `#t` changes. */
  readonly continuous: ReadonlySet<string>;
}

export interface TaskProblem {
  readonly name: string;
  readonly source: Source;
  /** The atoms that hold at the start. One may be listed twice. */
  readonly init: readonly Atom[];
  /** The `:init` keyword, or the problem's name where the section is left out. */
  readonly initKeyword: Span;
  /** The numbers at the start, keyed like `(fuel van)`. A term that is not here is undefined. */
  readonly values: ReadonlyMap<string, number>;
  /** The same as a list, with each term once. */
  readonly initialValues: readonly InitialValue[];
  /** In the order of the text. */
  readonly timedLiterals: readonly TimedLiteral[];
  readonly goal: Condition;
  readonly goalKeyword: Span;
  readonly metric?: Metric;
}

/** The span is that of the whole `(= (fuel van) 10)`. */
export interface InitialValue extends Span {
  readonly name: string;
  readonly terms: readonly Term[];
  readonly value: number;
}

/** `(at 9 (open shop))` in `:init`. A numeric effect here always assigns a plain number. */
export interface TimedLiteral extends Span {
  readonly time: number;
  readonly effect: AtomEffect | NumericEffect;
}

/** The span is that of the `:metric` keyword. */
export interface Metric extends Span {
  readonly direction: 'minimize' | 'maximize';
  readonly expression: Expression;
}

/** The span is that of the declared name. */
export interface Predicate extends Span {
  readonly name: string;
  readonly parameters: readonly Parameter[];
}

/** A function is declared as a predicate is. */
export type NumericFunction = Predicate;

/** The span is that of the declared name. */
export interface Action extends Span {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly precondition: Condition;
  readonly effect: Effect;
}

/** The span is that of the declared name. A `forall` around timed parts is repeated inside each of them. */
export interface DurativeAction extends Span {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** All must hold. With none, any duration will do. */
  readonly duration: readonly DurationConstraint[];
  readonly atStart: Endpoint;
  /** Must hold between the start and the end, both left out. */
  readonly overAll: Condition;
  readonly atEnd: Endpoint;
  /** Whether it uses `#t`. Those effects are missing here, but a plan without this action can still be judged. */
  readonly hasContinuousEffects: boolean;
}

/** What a durative action needs and does at its start, or at its end. */
export interface Endpoint {
  readonly condition: Condition;
  readonly effect: Effect;
}

/** `(<= ?duration value)`. */
export interface DurationConstraint extends Span {
  readonly comparator: Comparator;
  readonly value: Expression;
  /** When `value` is read. */
  readonly at: 'start' | 'end';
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
  | Comparison
  | (Span & { readonly kind: 'equal'; readonly left: Term; readonly right: Term })
  | (Span & { readonly kind: 'not'; readonly operand: Condition })
  | (Span & { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] })
  | (Span & {
      readonly kind: 'forall' | 'exists';
      readonly variables: readonly Parameter[];
      readonly body: Condition;
    });

export type Comparator = '<' | '<=' | '=' | '>=' | '>';

export interface Comparison extends Span {
  readonly kind: 'compare';
  readonly comparator: Comparator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `duration` is `?duration`, found only in a durative action. `total-time` is found only in a metric. */
export type Expression =
  | (Span & { readonly kind: 'number'; readonly value: number })
  | FunctionTerm
  | (Span & { readonly kind: 'duration' })
  | (Span & { readonly kind: 'total-time' })
  | Arithmetic;

export interface FunctionTerm extends Span {
  readonly kind: 'function';
  readonly name: string;
  readonly terms: readonly Term[];
}

export type ArithmeticOperator = '+' | '-' | '*' | '/';

export interface Arithmetic extends Span {
  readonly kind: 'arithmetic';
  readonly operator: ArithmeticOperator;
  /** Two or more for `+` and `*`, two for `/`, and two for `-`, or one where it negates. */
  readonly operands: readonly Expression[];
}

export type Effect =
  | AtomEffect
  | NumericEffect
  | { readonly kind: 'and'; readonly effects: readonly Effect[] }
  | ConditionalEffect
  | { readonly kind: 'forall'; readonly variables: readonly Parameter[]; readonly effect: Effect };

export interface AtomEffect {
  readonly kind: 'add' | 'delete';
  readonly atom: Atom;
}

export type Assignment = 'assign' | 'increase' | 'decrease' | 'scale-up' | 'scale-down';

/** An action's cost is an increase of `total-cost`. */
export interface NumericEffect extends Span {
  readonly kind: 'numeric';
  readonly operation: Assignment;
  readonly target: FunctionTerm;
  readonly amount: Expression;
}

export interface ConditionalEffect {
  readonly kind: 'when';
  /** Tested at the moment of the effect. */
  readonly condition: Condition;
  /** Only among the end effects of a durative action: what must also have held at its start. */
  readonly atStart?: Condition;
  /** Likewise: what must also have held all the while that it ran. */
  readonly overAll?: Condition;
  readonly effect: Effect;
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
  if (condition.kind !== 'and') return [condition];
  const { operands } = condition;
  return operands.some(({ kind }) => kind === 'and') ? operands.flatMap(conjunctsOf) : operands;
}

/** The function terms that an expression or a comparison reads. */
export function functionTermsOf(formula: Expression | Comparison): FunctionTerm[] {
  if (formula.kind === 'compare') return [formula.left, formula.right].flatMap(functionTermsOf);
  if (formula.kind === 'arithmetic') return formula.operands.flatMap(functionTermsOf);
  return formula.kind === 'function' ? [formula] : [];
}
