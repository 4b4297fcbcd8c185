import { append } from '../../collections/multimap';
import {
  type Action,
  type Atom,
  type Condition,
  conjunctsOf,
  type DurationConstraint,
  type DurativeAction,
  type Effect,
  type Expression,
  type FunctionTerm,
  type Parameter,
  type Predicate,
  spell,
  type Task,
  type TimedLiteral,
} from '../../model/task';
import type { Span } from '../../syntax/source';
import { durationChoices } from './duration-choices';
import { allOf, assignment, atom, comparison, DurationSubstitution, number, together } from './formulas';
import { spanningEffectsOf } from './spanning-effects';
import { Statics } from './statics';

/**
 * A temporal task as one with only plain actions. A durative action becomes "snap actions" of the same name
 * and parameters: its start, its end and, between them, a `hold` that carries its `over all` condition.
 * A timed literal becomes an action that waits for the one before it on the same atom.
 */
export interface SnapTask {
  readonly task: Task;
  /** What each of `task.domain.actions` stands for. */
  readonly snaps: readonly Snap[];
}

export type Snap =
  | { readonly role: 'plain'; readonly action: Action }
  | { readonly role: 'timed'; readonly literals: readonly TimedLiteral[] }
  | {
      readonly role: 'start' | 'hold' | 'end';
      readonly action: DurativeAction;
      /** The bounds on the duration that are read at this point. */
      readonly duration: readonly DurationConstraint[];
      /** What the action's end must be told of the past, through facts and numbers that the translation adds. */
      readonly memory: 'nothing' | 'start' | 'run';
    };

/** The names that the translation adds have a space in them, which no user's name has. */
export function isBookkeeping(name: string): boolean {
  return name.includes(' ');
}

/** Holds from an action's start to its end. */
export function runningPredicate({ name }: DurativeAction): string {
  return `${name} running`;
}

/** Holds from an action's `hold` to its end. It is declared only if the action has a `hold`. */
export function heldPredicate({ name }: DurativeAction): string {
  return `${name} held`;
}

export function toSnapTask(task: Task): SnapTask {
  const translation = new Translation(task);
  for (const action of task.domain.actions) translation.add({ role: 'plain', action }, action);
  for (const action of task.domain.durativeActions) translation.addDurative(action);
  const byTarget = new Map<string, TimedLiteral[]>();
  for (const literal of task.problem.timedLiterals) append(byTarget, targetOf(literal), literal);
  for (const [target, literals] of byTarget) translation.addTimed(target, literals);
  const { predicates, functions, actions, init, snaps } = translation;
  const domain = { ...task.domain, predicates, functions, actions, durativeActions: [] };
  return { task: { ...task, domain, problem: { ...task.problem, init, timedLiterals: [] } }, snaps };
}

function targetOf({ effect }: TimedLiteral): string {
  return effect.kind === 'numeric'
    ? spell('=', [effect.target.name, ...effect.target.terms])
    : spell(effect.atom.predicate, effect.atom.terms);
}

/**
 * What can be asked of a duration before it is scheduled: that a chosen one is within its bounds, or else that
 * they are defined and leave room. As conditions, they also make the action read the numbers that its bounds read.
 */
function durationTests(constraints: readonly DurationConstraint[], choice?: Expression): Condition[] {
  const tests = constraints.flatMap(({ comparator, value }) => {
    if (choice)
      return choice === value && comparator.includes('=') ? [] : [comparison(comparator, choice, value)];
    const floor = comparator.includes('>') ? -Number.MAX_VALUE : 0;
    return value.kind === 'number' && value.value >= floor
      ? []
      : [comparison('>=', value, number(value, floor))];
  });
  return choice ? [...tests, comparison('>=', choice, number(choice, 0))] : tests;
}

class Translation {
  readonly predicates: Map<string, Predicate>;
  readonly functions: Map<string, Predicate>;
  readonly init: Atom[];
  readonly actions: Action[] = [];
  readonly snaps: Snap[] = [];
  private readonly statics: Statics;

  constructor(task: Task) {
    this.predicates = new Map(task.domain.predicates);
    this.functions = new Map(task.domain.functions);
    this.init = [...task.problem.init];
    this.statics = new Statics(task);
  }

  add(snap: Snap, action: Action): void {
    this.snaps.push(snap);
    this.actions.push(action);
  }

  addTimed(target: string, literals: readonly TimedLiteral[]): void {
    const byTime = new Map<number, TimedLiteral[]>();
    for (const literal of literals.toSorted((a, b) => a.time - b.time)) append(byTime, literal.time, literal);
    let turn = this.declare(literals[0], `${target} at first`, []);
    this.init.push(turn);
    for (const [time, group] of byTime) {
      const { start, end } = group[0];
      const next = this.declare(group[0], `${target} after ${time}`, []);
      const effects: Effect[] = [
        { kind: 'delete', atom: turn },
        { kind: 'add', atom: next },
      ];
      const effect = together([...effects, ...group.map((literal) => literal.effect)]);
      const action = { name: `at ${time}`, start, end, parameters: [], precondition: turn, effect };
      this.add({ role: 'timed', literals: group }, action);
      turn = next;
    }
  }

  addDurative(action: DurativeAction): void {
    const { statics } = this;
    const { name, start, end, parameters } = action;
    const addSnap = (
      role: 'start' | 'hold' | 'end',
      duration: readonly DurationConstraint[],
      value: Expression | undefined,
      [conditions, effects]: [Condition[], Effect[]],
    ): void => {
      const substitution = new DurationSubstitution(value ?? { kind: 'duration', start, end });
      const precondition = substitution.condition(allOf(action, conditions));
      const effect = substitution.effect(together(effects));
      this.add(
        { role, action, duration, memory: remembered },
        { name, start, end, parameters, precondition, effect },
      );
    };

    // What never changes is asked for at the start, so that grounding never makes the other instances.
    // The `over all` condition of an action that takes no time need not hold, so it stays where it is.
    const takesTime = action.duration.some(
      ({ comparator, value }) => comparator !== '<' && comparator !== '<=' && statics.isPositive(value),
    );
    const overAll = conjunctsOf(action.overAll);
    const invariants = overAll.filter((part) => !takesTime || !statics.isStatic(part));
    const settled = [...(takesTime ? overAll : []), ...conjunctsOf(action.atEnd.condition)].filter((part) =>
      statics.isStatic(part),
    );
    const spanning = spanningEffectsOf(action);
    for (const note of spanning.notes) this.declare(action, note.name, note.parameters);
    const running = this.declare(action, runningPredicate(action), parameters);
    const hasHold = invariants.length + spanning.meanwhile.length > 0;
    const held = hasHold ? [this.declare(action, heldPredicate(action), parameters)] : [];

    const choices = durationChoices(action);
    const isConstant = choices.length <= 1 && choices.every((choice) => statics.isStatic(choice));
    const memory = isConstant ? undefined : this.declareMemory(action);
    const remembered =
      spanning.meanwhile.length > 0 ? 'run' : memory || spanning.notes.length > 0 ? 'start' : 'nothing';
    const readFirst = action.duration.filter(({ at, value }) => at === 'start' || statics.isStatic(value));
    const readLast = action.duration.filter((constraint) => !readFirst.includes(constraint));
    for (const choice of choices.length > 0 ? choices : [undefined]) {
      const chosen: DurationConstraint[] = choice
        ? [{ start, end, comparator: '=', value: choice, at: 'start' }]
        : [];
      addSnap('start', [...chosen, ...readFirst], choice, [
        [action.atStart.condition, ...settled, ...durationTests(readFirst, choice)],
        [
          action.atStart.effect,
          { kind: 'add', atom: running },
          ...spanning.atStart,
          ...(memory && choice ? [assignment(memory, choice)] : []),
        ],
      ]);
    }
    const value = memory ?? choices.at(0);
    for (const mark of held)
      addSnap('hold', [], value, [
        [running, ...invariants],
        [{ kind: 'add', atom: mark }, ...spanning.meanwhile],
      ]);
    addSnap('end', readLast, value, [
      [running, ...(takesTime ? held : []), action.atEnd.condition, ...durationTests(readLast)],
      [
        spanning.atEnd,
        ...[running, ...held].map((mark): Effect => ({ kind: 'delete', atom: mark })),
        ...(memory ? [assignment(memory, number(action, 0))] : []),
      ],
    ]);
  }

  private declare({ start, end }: Span, name: string, parameters: readonly Parameter[]): Atom {
    this.predicates.set(name, { name, start, end, parameters });
    return atom({ start, end }, name, parameters);
  }

  /** A function that keeps the duration from the start to the end. */
  private declareMemory({ name: action, start, end, parameters }: DurativeAction): FunctionTerm {
    const name = `${action} duration`;
    this.functions.set(name, { name, start, end, parameters });
    return { kind: 'function', name, start, end, terms: parameters.map((parameter) => parameter.name) };
  }
}
