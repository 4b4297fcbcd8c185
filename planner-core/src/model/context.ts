import type { Budget } from '../budget';
import type { Source, Span } from '../syntax/source';
import type { Definition, List, Word } from '../syntax/tree';
import type { CheckOptions, DomainModel, Vocabulary } from './model';
import type { FeatureUse, HeldFeature } from './features';
import type { Counter } from './formulas/counters';
import type { ObjectUse } from './formulas/terms';
import { Occurrences } from './editing/occurrences';
import { Report } from './report';
import type {
  ActionDeclaration,
  Declaration,
  ObjectDeclaration,
  PreferenceDeclaration,
  Scope,
  SymbolIndex,
  Use,
  VariableDeclaration,
} from './editing/symbols';

/** All that is known while one definition is checked. */
export interface Context {
  readonly source: Source;
  readonly definition: Definition;
  readonly report: Report;
  readonly budget: Budget | undefined;
  /** Absent for a problem that is checked without its domain. */
  readonly names: Vocabulary | undefined;
  /** The domain of the problem being checked. */
  readonly domain: DomainModel | undefined;
  /** A domain's constants; or a problem's objects, which hide constants of the same name. */
  readonly objects: Map<string, ObjectDeclaration>;
  /** The flags in force. One that is found missing is added, so that it is asked for once. */
  readonly requirements: Set<string>;
  readonly variables: Map<string, VariableDeclaration>;
  readonly preferences: Map<string, PreferenceDeclaration>;
  readonly used: Set<Declaration>;
  readonly changed: Set<string>;
  /** The functions that an effect with `#t` changes. */
  readonly continuous: Set<string>;
  readonly costFunctions: Set<string>;
  readonly counters: Counter[];
  readonly assigned: Set<string>;
  readonly undeclaredObjects: ObjectUse[];
  /** The types of the variables that can stand for an object of which no fact holds. */
  readonly openTypes: Set<string>;
  /** Names whose declaration is missing or at fault, each like `predicate on`. Their uses are not reported. */
  readonly reported: Set<string>;
  readonly features: FeatureUse[];
  /** Only for editing; see `CheckOptions`. */
  readonly index: IndexBuilder | undefined;
  /** The action, rule or section being read. */
  section: List | undefined;
  action: ActionDeclaration | undefined;
}

/** What looking up a name takes from the budget. */
export const WORK_PER_NAME = 16;

/** A text seldom has fewer characters for each name, so an index sized by this seldom has to grow. */
const CHARACTERS_PER_NAME = 5;

export interface IndexBuilder {
  readonly occurrences: Occurrences;
  readonly scopes: Scope[];
}

export function createContext(
  source: Source,
  definition: Definition,
  known: Pick<Context, 'names' | 'domain'>,
  options: CheckOptions,
): Context {
  return {
    source,
    definition,
    report: new Report(source, definition.damaged),
    budget: options.budget,
    names: known.names,
    domain: known.domain,
    objects: new Map(),
    requirements: new Set(known.domain?.requirements),
    variables: new Map(),
    preferences: new Map(known.domain?.preferences),
    used: new Set(),
    changed: new Set(),
    continuous: new Set(),
    costFunctions: new Set(),
    counters: [],
    assigned: new Set(),
    undeclaredObjects: [],
    openTypes: new Set(known.domain?.openTypes),
    reported: new Set(known.domain?.reported),
    features: [],
    index: options.forEditing ? emptyIndex(definition.form.end - definition.form.start) : undefined,
    section: undefined,
    action: undefined,
  };
}

export function record(context: Context, word: Word, declaration: Declaration, use: Use): void {
  context.budget?.spend(WORK_PER_NAME);
  if (use !== 'declares') context.used.add(declaration);
  context.index?.occurrences.add(word, declaration, use, context.action);
}

/** Stands in `reported` when a section could not be read, since any name may be declared there. */
export const ANY_NAME = '*';

/** Whether to keep quiet about a use of a name, because what is wrong with it has been said. */
export function isReported({ report, reported }: Context, key: string, at: Span): boolean {
  if (report.repeats(key, at) || reported.has(key) || reported.has(ANY_NAME)) return true;
  reported.add(key);
  return false;
}

/** Notes a feature that the task holds. */
export function noteFeature(context: Context, feature: HeldFeature, at: Span): void {
  markUnsupported(context, feature, at);
}

/** Notes a feature that the task cannot hold. Only the first use of each is kept. */
export function markUnsupported(context: Context, feature: string, at: Span): void {
  if (context.features.some((use) => use.feature === feature)) return;
  context.features.push({ feature, file: context.source.file, start: at.start, end: at.end });
}

/** Reads the part of the text that `variables` are visible in. */
export function inScope<T>(
  context: Context,
  span: Span,
  variables: readonly VariableDeclaration[],
  read: () => T,
): T {
  context.index?.scopes.push({ start: span.start, end: span.end, variables });
  const hidden = variables.map(({ name }) => context.variables.get(name));
  for (const variable of variables.toReversed()) context.variables.set(variable.name, variable);
  const result = read();
  variables.forEach(({ name }, i) => {
    const outer = hidden[i];
    if (outer) context.variables.set(name, outer);
    else context.variables.delete(name);
  });
  return result;
}

export function finishIndex({ index }: Context): SymbolIndex {
  index?.scopes.sort((a, b) => a.start - b.start);
  return index ?? emptyIndex(0);
}

function emptyIndex(characters: number): IndexBuilder {
  return { occurrences: new Occurrences(Math.ceil(characters / CHARACTERS_PER_NAME)), scopes: [] };
}
