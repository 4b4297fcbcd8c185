// What a faultless action adds to its domain's model, in a form that fits any version of the text.
import type { List } from '../../syntax/tree';
import { type Context, type IndexBuilder, markUnsupported } from '../context';
import type { Excerpt, Meaning } from './occurrences';
import type { ActionDeclaration, Declaration, Scope, Use, VariableDeclaration } from './symbols';

/** What reading an action adds to its context, apart from names and diagnostics. */
export type ActionUsage = Pick<
  Context,
  'changed' | 'costFunctions' | 'counters' | 'assigned' | 'openTypes' | 'features'
>;

/** It holds no syntax and no declaration from outside the action, which would keep their version alive. */
export interface ActionSummary extends Pick<ActionDeclaration, 'keyword' | 'name' | 'start' | 'end'> {
  /** Where the action's form started. All places are those of that version. */
  readonly origin: number;
  readonly variables: readonly VariableDeclaration[];
  /** These and the variables of the scopes are positions in `variables`. */
  readonly parameters: readonly number[];
  readonly scopes: readonly (Omit<Scope, 'variables'> & { readonly variables: readonly number[] })[];
  readonly cells: Excerpt['cells'];
  readonly references: readonly Reference[];
  readonly usage: ActionUsage;
}

/** A meaning, by name. */
interface Reference extends Pick<Declaration, 'kind' | 'name'> {
  /** For a variable, its position in `variables`. */
  readonly variable: number;
  readonly use: Use;
  readonly isInBody: boolean;
}

export function summarise(
  action: ActionDeclaration,
  { cells, meanings }: Excerpt,
  scopes: readonly Scope[],
  usage: ActionUsage,
): ActionSummary {
  const { keyword, name, start, end } = action;
  const variables = scopes.flatMap((scope) => scope.variables);
  const positions = new Map<Declaration, number>();
  variables.forEach((variable, i) => positions.set(variable, i));
  const positionOf = (declaration: Declaration): number => positions.get(declaration) ?? -1;
  return {
    keyword,
    name,
    start,
    end,
    origin: action.form.start,
    variables,
    parameters: action.parameters.map(positionOf),
    scopes: scopes.map((scope) => ({ ...scope, variables: scope.variables.map(positionOf) })),
    cells,
    references: meanings.map(({ declaration, use, action }) => ({
      kind: declaration.kind,
      name: declaration.name,
      variable: positionOf(declaration),
      use,
      isInBody: action !== undefined,
    })),
    usage,
  };
}

/** Has the effects of reading `form`, whose text is that of the summary, and gives its declaration. */
export function replay(
  context: Context,
  index: IndexBuilder,
  summary: ActionSummary,
  form: List,
): ActionDeclaration {
  const { file } = context.source;
  const shift = form.start - summary.origin;
  const variables = summary.variables.map(({ kind, name, start, end, types }) => ({
    kind,
    name,
    file,
    start: start + shift,
    end: end + shift,
    types,
  }));
  const variableAt = (position: number): VariableDeclaration => variables[position];
  const action: ActionDeclaration = {
    kind: 'action',
    keyword: summary.keyword,
    name: summary.name,
    file,
    start: summary.start + shift,
    end: summary.end + shift,
    parameters: summary.parameters.map(variableAt),
    form,
  };
  for (const { start, end, variables } of summary.scopes)
    index.scopes.push({ start: start + shift, end: end + shift, variables: variables.map(variableAt) });
  const meanings = summary.references.map(({ kind, name, variable, use, isInBody }): Meaning => {
    const declaration =
      kind === 'variable' ? variables[variable] : kind === 'action' ? action : lookUp(context, kind, name);
    if (use !== 'declares') context.used.add(declaration);
    return { declaration, use, action: isInBody ? action : undefined };
  });
  index.occurrences.append({ cells: summary.cells, meanings }, shift);
  addUsage(context, summary.usage, shift);
  return action;
}

export function addUsage(context: Context, usage: ActionUsage, shift: number): void {
  for (const name of usage.changed) context.changed.add(name);
  for (const name of usage.costFunctions) context.costFunctions.add(name);
  for (const counter of usage.counters) context.counters.push(counter);
  for (const name of usage.assigned) context.assigned.add(name);
  for (const type of usage.openTypes) context.openTypes.add(type);
  for (const { feature, start, end } of usage.features)
    markUnsupported(context, feature, { start: start + shift, end: end + shift });
}

function lookUp({ names, objects }: Context, kind: Declaration['kind'], name: string): Declaration {
  const declarations =
    kind === 'predicate'
      ? names?.predicates
      : kind === 'type'
        ? names?.types
        : kind === 'function'
          ? names?.functions
          : objects;
  const declaration = declarations?.get(name);
  if (!declaration) throw new Error('A summary is dropped when a name in it loses its declaration.');
  return declaration;
}
