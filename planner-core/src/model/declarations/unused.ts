import { nearest, quote } from '../../syntax/wording';
import type { Context } from '../context';
import type { DomainModel } from '../model';
import type { Declaration, TypeDeclaration } from '../editing/symbols';
import type { Condition, Parameter } from '../task';
import { fits } from './types';

type Declared = Pick<DomainModel, 'types' | 'constants' | 'predicates' | 'functions' | 'actions'>;

export function reportUnusedInDomain(context: Context, declared: Declared): void {
  // What could not be read may hold the uses.
  if (!context.report.isErrorFree) return;
  const { types, constants, predicates, functions, actions } = declared;
  const parents = new Set([...types.values()].flatMap((type) => type.parents));
  const isIdle = (type: TypeDeclaration): boolean => !parents.has(type.name) && type.parents.length === 0;
  hintUnused(context, [...types.values()].filter(isIdle), 'unused-type', 'is not used in this domain');
  hintUnused(context, constants.values(), 'unused-constant', 'is not used in this domain');
  hintUnused(context, predicates.values(), 'unused-predicate', 'is not used by any action or rule');
  hintUnused(context, functions.values(), 'unused-function', 'is not used by any action or rule');
  for (const { name, parameters } of actions.values()) {
    if (parameters.every((parameter) => context.used.has(parameter))) continue;
    hintUnused(
      context,
      parameters,
      'unused-parameter',
      `is not used by ${quote(name)}, and only multiplies its instances`,
    );
  }
}

/** An object that the problem never mentions may still be needed, as the pan that any action can pick. */
export function reportUnusedObjects(context: Context): void {
  const { domain, objects, used } = context;
  if (!domain || !context.report.isErrorFree || domain.features.length + context.features.length > 0) return;
  const unmentioned = [...objects.values()].filter((object) => object.kind === 'object' && !used.has(object));
  if (unmentioned.length === 0 || domain.reported.size > 0 || domain.definition.damaged.length > 0) return;
  const open = [...context.openTypes];
  const idle = unmentioned.filter(({ types }) => !fits(domain.ancestors, types, open));
  hintUnused(context, idle, 'unused-object', 'is in neither `:init` nor `:goal`, so no action can use it');
}

/** Notes that the variables can stand for any object, but for those that an atom of `condition` asks a fact of. */
export function noteOpenTypes(
  { openTypes }: Context,
  variables: readonly Parameter[],
  condition?: Condition,
): void {
  const conjuncts = condition?.kind === 'and' ? condition.operands : [condition];
  for (const { name, types } of variables) {
    if (conjuncts.some((part) => part?.kind === 'atom' && part.terms.includes(name))) continue;
    for (const type of types) openTypes.add(type);
  }
}

function hintUnused(
  context: Context,
  declarations: Iterable<Declaration>,
  code: string,
  state: string,
): void {
  for (const declaration of declarations) {
    if (context.used.has(declaration)) continue;
    context.report.hint(code, declaration, `The ${declaration.kind} ${quote(declaration.name)} ${state}.`);
  }
}

/** A parent needs no declaration of its own, so a misspelt one silently makes a new type. */
export function reportMisspeltParents(context: Context, implicit: readonly TypeDeclaration[]): void {
  const types = context.names?.types ?? new Map<string, TypeDeclaration>();
  for (const type of implicit.filter((one) => !context.used.has(one)).slice(0, 100)) {
    const candidates = [...types.values()].filter(
      (one) => context.used.has(one) && !one.parents.includes(type.name),
    );
    const suggestion = nearest(
      type.name,
      candidates.map(({ name }) => name),
    );
    if (suggestion === undefined || suggestion.replace(/\d/g, '') === type.name.replace(/\d/g, '')) continue;
    const message = `The type ${quote(type.name)} is named only here, as a parent.`;
    context.report.warning('undeclared-type', type, message, { suggestion });
  }
}
