// Plain and durative actions in one flat shape: the atoms that each needs, adds and deletes.
import { append } from '../collections/multimap';
import { bind, type Binding, valueOf, valuesOf } from '../model/binding';
import {
  type Action,
  type Atom,
  type Condition,
  conjunctsOf,
  type DurativeAction,
  type Effect,
  type Parameter,
  type Task,
  type Term,
} from '../model/task';
import { indexOf, type TaskIndex } from '../plan/states/task-index';
import { isSamePattern, type Pattern, type Range, Ranges } from './ranges';

/** All of a plain action is at its `start`. */
export type Moment = 'start' | 'over all' | 'end';

/** An atom that a condition or an effect mentions. In `terms`, the variables of a `forall` are renamed apart. */
export interface Mention extends Pattern {
  readonly atom: Atom;
  readonly moment: Moment;
}

/** What the conjuncts of a condition ask for. Anything more involved is left out, which only loses invariants. */
export interface Conditions {
  readonly needs: readonly Mention[];
  readonly forbids: readonly Mention[];
  readonly unequal: readonly (readonly [Term, Term])[];
}

/** An add or a delete, with the conditions of its action and of the `when`s around it. */
export interface Change extends Mention, Conditions {
  readonly whens: readonly Effect[];
  readonly quantified: readonly Parameter[];
}

export interface Schema extends Conditions {
  readonly action: Action | DurativeAction;
  readonly isDurative: boolean;
  readonly adds: readonly Change[];
  readonly deletes: readonly Change[];
}

/** Balancing an action compares each of its effects with every other. */
const MOST_EFFECTS = 200;

export class Schemas {
  readonly index: TaskIndex;
  readonly ranges: Ranges;
  /** The actions, except those with too many effects. */
  readonly all: Schema[] = [];
  readonly goal: Conditions;
  private readonly changers = new Map<string, Schema[]>();
  private needers: Map<string, Schema[]> | undefined;
  private readonly open = new Set<string>();

  constructor(readonly task: Task) {
    this.index = indexOf(task);
    this.ranges = new Ranges(this.index);
    this.goal = conditionsOf(task.problem.goal, 'end');
    for (const schema of [...task.domain.actions, ...task.domain.durativeActions].map(schemaOf)) {
      const changes = schema.adds.concat(schema.deletes);
      if (changes.length > MOST_EFFECTS) {
        for (const { predicate } of changes) this.open.add(predicate);
      } else {
        this.all.push(schema);
        listUnder(this.changers, changes, schema);
      }
    }
    for (const { effect } of task.problem.timedLiterals)
      if (effect.kind === 'add') this.open.add(effect.atom.predicate);
  }

  /** Those that add or delete one of the predicates. */
  changing(predicates: Iterable<string>): Schema[] {
    return listedUnder(this.changers, predicates);
  }

  /** Those that need an atom of one of the predicates. */
  needing(predicates: Iterable<string>): Schema[] {
    if (!this.needers) {
      this.needers = new Map();
      for (const schema of this.all) listUnder(this.needers, schema.needs, schema);
    }
    return listedUnder(this.needers, predicates);
  }

  rangeOf(term: Term, { action }: Schema, { needs, quantified = [] }: Conditions & Partial<Change>): Range {
    return this.ranges.of(term, [...quantified, ...action.parameters], needs);
  }

  /** Whether a timed literal adds its atoms, or an action with too many effects changes them. Nothing is claimed of it. */
  isOpen(predicate: string): boolean {
    return this.open.has(predicate);
  }
}

function listUnder(lists: Map<string, Schema[]>, atoms: readonly Pattern[], schema: Schema): void {
  for (const { predicate } of atoms)
    if (lists.get(predicate)?.at(-1) !== schema) append(lists, predicate, schema);
}

function listedUnder(lists: ReadonlyMap<string, readonly Schema[]>, predicates: Iterable<string>): Schema[] {
  const found = new Set<Schema>();
  for (const predicate of predicates) for (const schema of lists.get(predicate) ?? []) found.add(schema);
  return [...found];
}

function schemaOf(action: Action | DurativeAction): Schema {
  const isDurative = 'atStart' in action;
  const own = isDurative
    ? joined([
        conditionsOf(action.atStart.condition, 'start'),
        conditionsOf(action.overAll, 'over all'),
        conditionsOf(action.atEnd.condition, 'end'),
      ])
    : conditionsOf(action.precondition, 'start');
  const adds: Change[] = [];
  const deletes: Change[] = [];
  let renamed = 0;

  function collect(effect: Effect, scope: Omit<Change, keyof Pattern | 'atom'>, binding: Binding): void {
    switch (effect.kind) {
      case 'and':
        for (const part of effect.effects) collect(part, scope, binding);
        break;
      case 'when': {
        const inner = [scope, conditionsOf(effect.condition, scope.moment, binding)];
        if (effect.atStart) inner.push(conditionsOf(effect.atStart, 'start', binding));
        collect(effect.effect, { ...scope, ...joined(inner), whens: [...scope.whens, effect] }, binding);
        break;
      }
      case 'forall': {
        // No name in a text has a space in it.
        const fresh = effect.variables.map(({ name, types }) => ({ name: `${name} ${renamed++}`, types }));
        const names = fresh.map(({ name }) => name);
        const quantified = [...scope.quantified, ...fresh];
        collect(effect.effect, { ...scope, quantified }, bind(effect.variables, names, binding));
        break;
      }
      case 'numeric':
        break;
      default: {
        const { atom } = effect;
        const { needs, forbids, unequal, moment, whens, quantified } = scope;
        const { predicate, terms } = mentionOf(atom, moment, binding);
        const change = { predicate, terms, atom, moment, needs, forbids, unequal, whens, quantified };
        (effect.kind === 'add' ? adds : deletes).push(change);
      }
    }
  }

  const outermost = { ...own, whens: [], quantified: [] };
  collect(isDurative ? action.atStart.effect : action.effect, { ...outermost, moment: 'start' }, undefined);
  if (isDurative) collect(action.atEnd.effect, { ...outermost, moment: 'end' }, undefined);
  return { action, isDurative, ...own, adds, deletes };
}

/** Whether the atom must hold before the action starts, or at least without the action's own help. */
export function isNeeded(pattern: Pattern, { needs }: Conditions, { adds }: Schema): boolean {
  const isOwnWork = adds.some((add) => add.moment === 'start' && add.predicate === pattern.predicate);
  return needs.some((need) => isSamePattern(need, pattern) && (need.moment === 'start' || !isOwnWork));
}

export function conditionsOf(condition: Condition, moment: Moment, binding?: Binding): Conditions {
  const needs: Mention[] = [];
  const forbids: Mention[] = [];
  const unequal: [Term, Term][] = [];
  for (const conjunct of conjunctsOf(condition)) {
    const negated = conjunct.kind === 'not' ? conjunct.operand : undefined;
    if (conjunct.kind === 'atom') needs.push(mentionOf(conjunct, moment, binding));
    if (negated?.kind === 'atom') forbids.push(mentionOf(negated, moment, binding));
    if (negated?.kind === 'equal')
      unequal.push([valueOf(negated.left, binding), valueOf(negated.right, binding)]);
  }
  return { needs, forbids, unequal };
}

function mentionOf(atom: Atom, moment: Moment, binding: Binding): Mention {
  return {
    predicate: atom.predicate,
    terms: binding ? valuesOf(atom.terms, binding) : atom.terms,
    atom,
    moment,
  };
}

function joined(all: readonly Conditions[]): Conditions {
  return {
    needs: all.flatMap(({ needs }) => needs),
    forbids: all.flatMap(({ forbids }) => forbids),
    unequal: all.flatMap(({ unequal }) => unequal),
  };
}
