import type { Budget } from '../budget';
import type { Diagnostic } from '../syntax/diagnostic';
import type { Source } from '../syntax/source';
import type { Definition, Word } from '../syntax/tree';
import type {
  ActionDeclaration,
  FunctionDeclaration,
  ObjectDeclaration,
  PredicateDeclaration,
  PreferenceDeclaration,
  SymbolIndex,
  TypeDeclaration,
} from './editing/symbols';
import type { Counter } from './formulas/counters';
import type { ObjectUse } from './formulas/terms';
import type { FeatureUse } from './features';
import type { Condition, InitialValue, TaskDomain, TaskProblem, TimedLiteral } from './task';

/** What could be made of a definition, however broken. It never changes, so it can be cached. */
interface DefinitionModel {
  readonly source: Source;
  readonly definition: Definition;
  /** `''` where it is missing. */
  readonly name: string;
  /** The flags in force, such as `:typing`, with those that they imply. */
  readonly requirements: ReadonlySet<string>;
  /** A problem's include those of its domain. */
  readonly preferences: ReadonlyMap<string, PreferenceDeclaration>;
  /** Those of the syntax tree are not repeated here. */
  readonly diagnostics: readonly Diagnostic[];
  /** The first use of each feature that goes beyond classical planning with action costs. */
  readonly features: readonly FeatureUse[];
  /** Names whose declaration is missing or at fault, each like `predicate on`. Their uses are not reported. */
  readonly reported: ReadonlySet<string>;
  /** Empty unless it is for editing. */
  readonly index: SymbolIndex;
}

/** The names that a domain declares, but for its constants and actions. */
export interface Vocabulary {
  readonly types: ReadonlyMap<string, TypeDeclaration>;
  /** For each type, `object` included: itself and all the types above it. */
  readonly ancestors: ReadonlyMap<string, ReadonlySet<string>>;
  /** The types with several parents, through which two unrelated types can share objects. */
  readonly joins: readonly string[];
  readonly predicates: ReadonlyMap<string, PredicateDeclaration>;
  readonly functions: ReadonlyMap<string, FunctionDeclaration>;
  readonly derived: ReadonlySet<string>;
}

export interface DomainModel extends DefinitionModel, Vocabulary {
  readonly kind: 'domain';
  readonly constants: ReadonlyMap<string, ObjectDeclaration>;
  readonly actions: ReadonlyMap<string, ActionDeclaration>;
  /** The predicates and functions that some effect changes. One that is neither this nor derived is static. */
  readonly changed: ReadonlySet<string>;
  /** The functions whose values are the costs of actions. */
  readonly costFunctions: ReadonlySet<string>;
  /** The function terms that an action counts with: it increases or decreases them, and does not read them. */
  readonly counters: readonly Counter[];
  /** The functions that some effect assigns. */
  readonly assigned: ReadonlySet<string>;
  /** Where it names an object that is none of its constants. That is an error unless the problem declares it. */
  readonly undeclaredObjects: readonly ObjectUse[];
  /** The types of the variables that can stand for an object of which no fact holds. */
  readonly openTypes: ReadonlySet<string>;
  /** Absent for editing. Has a meaning only where there is no error. */
  readonly taskDomain: TaskDomain | undefined;
}

export interface ProblemModel extends DefinitionModel {
  readonly kind: 'problem';
  /** The name after `:domain`. */
  readonly domainName: Word | undefined;
  /** Without one, only what the problem alone decides is checked. */
  readonly domain: DomainModel | undefined;
  readonly objects: ReadonlyMap<string, ObjectDeclaration>;
  readonly goal: Condition;
  readonly initialValues: readonly InitialValue[];
  readonly timedLiterals: readonly TimedLiteral[];
  /** Absent for editing. Has a meaning only where there is a domain and no error. */
  readonly taskProblem: TaskProblem | undefined;
}

export interface CheckOptions {
  /**
   * The model gets its `index` in place of its half of a task. An editor makes one for each keystroke, and all that it
   * holds on to is work for the garbage collector.
   */
  readonly forEditing?: boolean;
  /** Where it runs out, the check ends with a `LimitReached`. */
  readonly budget?: Budget;
}
