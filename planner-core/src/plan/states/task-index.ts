import { append } from '../../collections/multimap';
import {
  isVariable,
  spell,
  type Action,
  type Assignment,
  type Atom,
  type Condition,
  type Derivation,
  type DurativeAction,
  type Effect,
  type Parameter,
  type Task,
  type Term,
} from '../../model/task';
import { unbind, valueOf, valuesOf, type Binding } from '../../model/binding';

/** Values of a quantifier's variables matter only if they can give this condition the wanted value. */
export interface Guard {
  readonly condition: Condition;
  readonly wanted: boolean;
}

let latest: TaskIndex | undefined;

/** Kept for the latest task, since a solve checks many plans against it. */
export function indexOf(task: Task): TaskIndex {
  if (latest?.task !== task) latest = new TaskIndex(task);
  return latest;
}

/** Look-ups in a task that hold for all of its plans. */
export class TaskIndex {
  readonly actions = new Map<string, Action | DurativeAction>();
  readonly rules = new Map<string, Derivation[]>();
  /** The predicates that some action or timed literal adds or deletes. */
  readonly changed = new Set<string>();
  /** The functions that one of them changes, and how. */
  readonly updated = new Map<string, Assignment[]>();
  readonly init = new Set<string>();
  /** Its plans have times rather than steps. */
  readonly isTemporal: boolean;
  private readonly initByPredicate = new Map<string, Atom[]>();
  private readonly members = new Map<string, ReadonlySet<string>>();
  private readonly projections = new Map<string, Map<string, Set<string>>>();

  constructor(readonly task: Task) {
    const { actions, durativeActions } = task.domain;
    const { timedLiterals } = task.problem;
    for (const action of [...actions, ...durativeActions]) this.actions.set(action.name, action);
    const parts = [...actions, ...durativeActions.flatMap(({ atStart, atEnd }) => [atStart, atEnd])];
    for (const { effect } of [...parts, ...timedLiterals]) this.noteChangesOf(effect);
    this.isTemporal = durativeActions.length > 0 || timedLiterals.length > 0;
    for (const rule of task.domain.derivations) append(this.rules, rule.predicate, rule);
    for (const atom of task.problem.init) {
      this.init.add(spell(atom.predicate, atom.terms));
      append(this.initByPredicate, atom.predicate, atom);
    }
  }

  isStatic(predicate: string): boolean {
    return !this.changed.has(predicate) && !this.rules.has(predicate);
  }

  initOf(predicate: string): readonly Atom[] {
    return this.initByPredicate.get(predicate) ?? [];
  }

  objectsOf(types: readonly string[]): ReadonlySet<string> {
    const key = types.length === 1 ? types[0] : types.join(' ');
    let objects = this.members.get(key);
    if (!objects) {
      objects = new Set(types.flatMap((type) => this.task.objectsOfType.get(type) ?? []));
      this.members.set(key, objects);
    }
    return objects;
  }

  fits(parameters: readonly Parameter[], objects: readonly string[]): boolean {
    return parameters.every(({ types }, i) => this.objectsOf(types).has(objects[i]));
  }

  /**
   * Visits the values of a quantifier's variables, but for those that static facts keep from giving the
   * guard the wanted value. Stops, and says so, when `visit` returns true.
   */
  someBinding(
    variables: readonly Parameter[],
    outer: Binding,
    guard: Guard | undefined,
    visit: (binding: Binding) => boolean,
  ): boolean {
    const extend = (depth: number, binding: Binding): boolean => {
      if (depth === variables.length) return visit(binding);
      const { name, types } = variables[depth];
      const typed = this.objectsOf(types);
      const candidates = guard && this.candidates(name, guard.condition, guard.wanted, binding);
      for (const value of candidates ?? typed) {
        if (typed.has(value) && extend(depth + 1, { variable: name, value, outer: binding })) return true;
      }
      return false;
    };
    return extend(0, unbind(variables, outer));
  }

  /** Whether `someBinding` is sure to have more than `count` bindings to visit. */
  hasMoreBindingsThan(
    count: number,
    variables: readonly Parameter[],
    outer: Binding,
    guard: Guard | undefined,
  ): boolean {
    if (variables.reduce((product, { types }) => product * this.objectsOf(types).size, 1) <= count)
      return false;
    const binding = unbind(variables, outer);
    return (
      !guard || variables.every(({ name }) => !this.candidates(name, guard.condition, guard.wanted, binding))
    );
  }

  private noteChangesOf(effect: Effect): void {
    if (effect.kind === 'and') for (const part of effect.effects) this.noteChangesOf(part);
    else if (effect.kind === 'when' || effect.kind === 'forall') this.noteChangesOf(effect.effect);
    else if (effect.kind === 'numeric') append(this.updated, effect.target.name, effect.operation);
    else this.changed.add(effect.atom.predicate);
  }

  /** The only values of `variable` that can give the condition the wanted value; `undefined` if any can. */
  private candidates(
    variable: string,
    condition: Condition,
    wanted: boolean,
    binding: Binding,
  ): ReadonlySet<string> | undefined {
    switch (condition.kind) {
      case 'atom':
        if (!wanted || !this.isStatic(condition.predicate)) return undefined;
        return this.project(condition.predicate, valuesOf(condition.terms, binding), variable);
      case 'compare':
        return undefined;
      case 'equal': {
        const sides = [valueOf(condition.left, binding), valueOf(condition.right, binding)];
        const object = sides.find((side) => !isVariable(side));
        return wanted && object !== undefined && sides.includes(variable) ? new Set([object]) : undefined;
      }
      case 'not':
        return this.candidates(variable, condition.operand, !wanted, binding);
      case 'forall':
      case 'exists':
        // The other quantifier gives the wanted value for free when its type is empty.
        if ((condition.kind === 'exists') !== wanted) return undefined;
        if (condition.variables.some(({ name }) => name === variable)) return undefined;
        return this.candidates(variable, condition.body, wanted, unbind(condition.variables, binding));
      case 'and':
      case 'or': {
        const sets = condition.operands.map((operand) => this.candidates(variable, operand, wanted, binding));
        const known = sets.filter((set) => set !== undefined);
        if ((condition.kind === 'and') === wanted) return known.sort((a, b) => a.size - b.size).at(0);
        return known.length < sets.length ? undefined : new Set(known.flatMap((set) => [...set]));
      }
    }
  }

  /** The objects in the variable's place among the facts that have the pattern's objects. */
  private project(predicate: string, pattern: readonly Term[], variable: string): Set<string> | undefined {
    const place = pattern.indexOf(variable);
    if (place < 0) return undefined;
    const keyOf = (terms: readonly Term[]): string =>
      terms.filter((_, i) => !isVariable(pattern[i])).join(' ');
    const shape = `${predicate} ${place} ${pattern.map((term) => (isVariable(term) ? '?' : '.')).join('')}`;
    let projection = this.projections.get(shape);
    if (!projection) {
      this.projections.set(shape, (projection = new Map<string, Set<string>>()));
      for (const { terms } of this.initOf(predicate)) {
        const key = keyOf(terms);
        projection.set(key, (projection.get(key) ?? new Set<string>()).add(terms[place]));
      }
    }
    return projection.get(keyOf(pattern)) ?? new Set();
  }
}
