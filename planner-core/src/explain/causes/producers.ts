import { append } from '../../collections/multimap';
import {
  isVariable,
  type Action,
  type Atom,
  type Condition,
  type FunctionTerm,
  type Derivation,
  type Effect,
  type Parameter,
  type Task,
  type Term,
} from '../../model/task';
import { valueOf, type Binding } from '../../model/binding';
import type { TaskIndex } from '../../plan/states/task-index';
import { needsAll, partsOf, type Part } from './part';

/** An effect or a rule, with everything that must hold for it to give its atom a value. */
export interface Producer {
  readonly source: Action | Derivation;
  readonly head: readonly Term[];
  /** `false` for a delete. */
  readonly value: boolean;
  readonly variables: readonly Parameter[];
  readonly conditions: readonly Condition[];
}

/** An atom whose variables range over some objects. */
export interface Pattern {
  readonly predicate: string;
  readonly terms: readonly Term[];
  readonly rangeOf: (variable: string) => ReadonlySet<string>;
}

/** Values for some variables, and the objects that the others range over. */
export interface Scope {
  readonly binding: Binding;
  readonly ranges: ReadonlyMap<string, ReadonlySet<string>>;
  /** Variables that range over less than their types, which a message could not show. */
  readonly narrowed?: readonly string[];
}

export function isAction(source: Action | Derivation): source is Action {
  return 'effect' in source;
}

/** By predicate. */
export function producersOf({ domain }: Task): Map<string, Producer[]> {
  const producers = new Map<string, Producer[]>();
  const collect = (effect: Effect, context: Omit<Producer, 'head' | 'value'>): void => {
    if (effect.kind === 'and') {
      for (const part of effect.effects) collect(part, context);
    } else if (effect.kind === 'when') {
      collect(effect.effect, { ...context, conditions: [...context.conditions, effect.condition] });
    } else if (effect.kind === 'forall') {
      collect(effect.effect, { ...context, variables: [...context.variables, ...effect.variables] });
    } else if (effect.kind !== 'numeric') {
      const { predicate, terms }: Atom = effect.atom;
      const { source, variables, conditions } = context;
      append(producers, predicate, {
        source,
        head: terms,
        value: effect.kind === 'add',
        variables,
        conditions,
      });
    }
  };
  for (const source of domain.actions) {
    collect(source.effect, { source, variables: source.parameters, conditions: [source.precondition] });
  }
  for (const source of domain.derivations) {
    const { predicate, parameters, body } = source;
    const head = parameters.map(({ name }) => name);
    append(producers, predicate, { source, head, value: true, variables: parameters, conditions: [body] });
  }
  return producers;
}

export function scopeOf(index: TaskIndex, variables: readonly Parameter[], binding?: Binding): Scope {
  return { binding, ranges: new Map(variables.map(({ name, types }) => [name, index.objectsOf(types)])) };
}

/** The scope in which the producer's atom fits the pattern, if there is one. */
export function unify(index: TaskIndex, producer: Producer, { terms, rangeOf }: Pattern): Scope | undefined {
  const ranges = new Map(scopeOf(index, producer.variables).ranges);
  const narrowed: string[] = [];
  let binding: Binding;
  for (const [i, wanted] of terms.entries()) {
    if (isVariable(wanted)) continue;
    const given = valueOf(producer.head[i], binding);
    if (isVariable(given) ? !ranges.get(given)?.has(wanted) : given !== wanted) return undefined;
    if (isVariable(given)) binding = { variable: given, value: wanted, outer: binding };
  }
  for (const [i, wanted] of terms.entries()) {
    if (!isVariable(wanted)) continue;
    const [given, allowed] = [valueOf(producer.head[i], binding), rangeOf(wanted)];
    const range = isVariable(given) ? (ranges.get(given) ?? allowed) : new Set([given]);
    const shared = range === allowed ? range : new Set([...range].filter((object) => allowed.has(object)));
    if (shared.size === 0) return undefined;
    if (shared.size === range.size) continue;
    ranges.set(given, shared);
    if (shared.size === 1) binding = { variable: given, value: [...shared][0], outer: binding };
    else narrowed.push(given);
  }
  return { binding, ranges, narrowed };
}

/** Makes the variables of each `exists` among the parts variables of the scope, unless their names are taken. */
export function withExistsOpened(
  index: TaskIndex,
  written: readonly Part[],
  { binding, ranges: outerRanges, narrowed }: Scope,
  outerVariables: readonly Parameter[],
): { parts: Part[]; scope: Scope; variables: Parameter[] } {
  const ranges = new Map(outerRanges);
  const variables = [...outerVariables];
  const isFree = ({ name }: Parameter): boolean => !ranges.has(name) && valueOf(name, binding) === name;
  const open = (part: Part): Part[] => {
    const { condition, wanted, file } = part;
    if (!('variables' in condition) || needsAll(condition, wanted) || !condition.variables.every(isFree))
      return [part];
    for (const variable of condition.variables) ranges.set(variable.name, index.objectsOf(variable.types));
    variables.push(...condition.variables);
    return partsOf(condition.body, binding, file, wanted).flatMap(open);
  };
  return { parts: written.flatMap(open), scope: { binding, ranges, narrowed }, variables };
}

/** The cost functions that must have a value for an action with this effect to run. */
export function requiredCosts(effect: Effect): FunctionTerm[] {
  if (effect.kind === 'and') return effect.effects.flatMap(requiredCosts);
  return effect.kind === 'numeric' && effect.amount.kind === 'function' ? [effect.amount] : [];
}
