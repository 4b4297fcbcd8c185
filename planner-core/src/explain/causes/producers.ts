import { append } from '../../collections/multimap';
import {
  isVariable,
  type NumericEffect,
  type Condition,
  type Derivation,
  type Effect,
  type Parameter,
  type Term,
} from '../../model/task';
import { valueOf, type Binding } from '../../model/binding';
import type { TaskIndex } from '../../plan/states/task-index';
import type { Reach } from '../reachability/reach';
import type { Schema } from '../reachability/schemas';
import { needsAll, partsOf, type Part } from './part';

/** An effect or a rule, with everything that must hold for it to give its atom a value. */
export interface Producer {
  readonly source: Schema | Derivation;
  readonly head: readonly Term[];
  /** `false` for a delete. */
  readonly value: boolean;
  /** Where it changes a number, and not an atom. `head` then has the function's arguments. */
  readonly update?: NumericEffect;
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

export function isAction(source: Schema | Derivation): source is Schema {
  return 'effect' in source;
}

/** By predicate, or by function. */
export function producersOf(
  { task: { domain }, schemas }: Reach,
  of: 'atoms' | 'numbers',
): Map<string, Producer[]> {
  const producers = new Map<string, Producer[]>();
  const collect = (effect: Effect, context: Omit<Producer, 'head' | 'value'>): void => {
    if (effect.kind === 'and') {
      for (const part of effect.effects) collect(part, context);
    } else if (effect.kind === 'when') {
      const conditions = [effect.atStart, effect.overAll, effect.condition].filter((one) => !!one);
      collect(effect.effect, { ...context, conditions: [...context.conditions, ...conditions] });
    } else if (effect.kind === 'forall') {
      collect(effect.effect, { ...context, variables: [...context.variables, ...effect.variables] });
    } else if (effect.kind === 'numeric') {
      const { name, terms } = effect.target;
      if (of === 'numbers') append(producers, name, { ...context, head: terms, value: true, update: effect });
    } else if (of === 'atoms') {
      const { predicate, terms } = effect.atom;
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
  for (const source of schemas) {
    collect(source.effect, { source, variables: source.parameters, conditions: [source.precondition] });
  }
  for (const source of of === 'atoms' ? domain.derivations : []) {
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
