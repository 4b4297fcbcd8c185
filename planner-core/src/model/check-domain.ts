import type { Source } from '../syntax/source';
import type { Definition } from '../syntax/tree';
import type { ActionMemory } from './editing/action-memory';
import { readAction } from './declarations/actions';
import { readConstraints } from './formulas/conditions';
import { createContext, finishIndex } from './context';
import { allowingForDialects } from './features';
import { reportUndeclaredObject } from './formulas/terms';
import { readRule, readRuleHead } from './declarations/derived';
import { readTypes } from './declarations/hierarchy';
import type { CheckOptions, DomainModel } from './model';
import { readObjects } from './declarations/objects';
import { readRequirements } from './requirements';
import { formsOf, readSections } from './sections';
import { NUMBER, readFunctions, readPredicates } from './declarations/signatures';
import { stratify } from './declarations/strata';
import type {
  ActionDeclaration,
  FunctionDeclaration,
  PredicateDeclaration,
  TypeDeclaration,
} from './editing/symbols';
import type { Action, DurativeAction, Predicate } from './task';
import { noteOpenTypes, reportMisspeltParents, reportUnusedInDomain } from './declarations/unused';

interface DomainOptions extends CheckOptions {
  /** For editing: what was learnt from other versions of the text. The model is the same with or without it. */
  readonly memory?: ActionMemory;
}

export function checkDomain(
  source: Source,
  definition: Definition,
  options: DomainOptions = {},
): DomainModel {
  const names = {
    types: new Map<string, TypeDeclaration>(),
    ancestors: new Map<string, ReadonlySet<string>>(),
    joins: new Array<string>(),
    predicates: new Map<string, PredicateDeclaration>(),
    functions: new Map<string, FunctionDeclaration>(),
    derived: new Set<string>(),
  };
  const context = createContext(source, definition, { names, domain: undefined }, options);

  // Sections may come in any order, so each kind is read after those that it can refer to.
  const sections = readSections(context);
  for (const form of formsOf(sections, ':requirements')) readRequirements(context, form);
  const implicitTypes = readTypes(context, formsOf(sections, ':types'), names);
  for (const form of formsOf(sections, ':constants')) readObjects(context, form, 'constant');
  for (const form of formsOf(sections, ':predicates')) readPredicates(context, form, names.predicates);
  for (const form of formsOf(sections, ':functions')) readFunctions(context, form, names.functions);
  const heads = formsOf(sections, ':derived').flatMap(
    (form) => readRuleHead(context, form, names.predicates) ?? [],
  );
  for (const { name } of heads) names.derived.add(name.text);

  const actions = new Map<string, ActionDeclaration>();
  const plainActions: Action[] = [];
  const events: Action[] = [];
  const durativeActions: DurativeAction[] = [];
  const cachedReader = context.index && options.memory?.readerFor(context, context.index, actions);
  for (const { name, keyword, form } of sections) {
    if (name === ':constraints') readConstraints(context, keyword, form);
    if (name === ':action' || name === ':durative-action' || name === ':process' || name === ':event') {
      if (cachedReader) {
        cachedReader.read(form, name);
        continue;
      }
      const action = readAction(context, form, name, actions);
      if ('duration' in action) durativeActions.push(action);
      else (name === ':action' ? plainActions : events).push(action);
    }
  }
  const rules = heads.map((head) => readRule(context, head));
  for (const { parameters, body } of rules) noteOpenTypes(context, parameters, body);
  const derivations = stratify(rules, context.report);

  // These come last, since a problem may turn them into warnings, and they must then have hidden no error.
  for (const use of context.undeclaredObjects) reportUndeclaredObject(context, use);

  const declared = { ...names, constants: context.objects, actions };
  reportMisspeltParents(context, implicitTypes);
  reportUnusedInDomain(context, declared);
  const name = definition.name?.text ?? '';
  return {
    kind: 'domain',
    source,
    definition,
    name,
    ...declared,
    requirements: context.requirements,
    preferences: context.preferences,
    openTypes: context.openTypes,
    changed: context.changed,
    counters: context.counters,
    assigned: context.assigned,
    undeclaredObjects: context.undeclaredObjects,
    costFunctions: context.costFunctions,
    reported: context.reported,
    diagnostics: allowingForDialects(context.report.diagnostics, context.features),
    features: context.features,
    index: finishIndex(context),
    taskDomain: options.forEditing
      ? undefined
      : {
          name,
          source,
          predicates: withoutSyntax(names.predicates.values()),
          functions: withoutSyntax([...names.functions.values()].filter(({ types }) => types === NUMBER)),
          actions: plainActions,
          durativeActions,
          derivations,
          events,
          continuous: context.continuous,
        },
  };
}

/** A task must not keep the syntax tree alive through a long search. */
function withoutSyntax(declarations: Iterable<Predicate>): Map<string, Predicate> {
  const predicates = new Map<string, Predicate>();
  for (const { name, parameters, start, end } of declarations) {
    predicates.set(name, { name, parameters, start, end });
  }
  return predicates;
}
