import { append } from '../../collections/multimap';
import { assign } from '../../model/arithmetic';
import type { SnapAction } from './actions';
import { effectConditionsOf, type UpdateInstance } from './effects';
import { FALSE, TRUE, UNKNOWN, type PlanFormula, type Truth } from './formula';
import { fluentsIn } from './quantity';
import type { State } from './state';

/** What an action does in some state. */
export interface Firing {
  readonly action: SnapAction;
  readonly adds: readonly number[];
  /** Those that it adds again included. */
  readonly deletes: readonly number[];
  readonly updates: readonly FiredUpdate[];
}

/** All amounts are worked out before any number changes, so two assignments can swap two values. */
export interface FiredUpdate {
  readonly update: UpdateInstance;
  readonly amount: number;
}

/** For each atom, places among the firings. */
type Writers = ReadonlyMap<number, readonly number[]>;

const FEW_EFFECTS = 16;

/** What the actions of one step or happening do. They are referred to by their place in it. */
export class JointFiring {
  private knownAdders: Writers | undefined;
  private knownDeleters: Writers | undefined;
  /** The only firing, where its lists are short enough to search. Most steps of a long plan need no tables. */
  private readonly lone: Firing | undefined;

  /** `state` is the one before the actions. */
  constructor(
    private readonly state: State,
    readonly firings: readonly Firing[],
  ) {
    this.lone =
      firings.length === 1 && firings[0].action.effects.length <= FEW_EFFECTS ? firings[0] : undefined;
  }

  get adders(): Writers {
    return (this.knownAdders ??= writersOf(this.firings, 'adds'));
  }

  get deleters(): Writers {
    return (this.knownDeleters ??= writersOf(this.firings, 'deletes'));
  }

  /** The first action that adds the atom or, failing that, deletes it. */
  firstWriterOf(atom: number): number | undefined {
    const { lone } = this;
    if (lone) return lone.adds.includes(atom) || lone.deletes.includes(atom) ? 0 : undefined;
    return (this.adders.get(atom) ?? this.deleters.get(atom))?.[0];
  }

  /**
   * Shows each action the state as it can rely on it: unknown are the true atoms that another action
   * deletes and the false ones that another adds. Stops at the first answer that `look` gives.
   */
  inEachView<Answer>(look: (firing: Firing, place: number) => Answer | undefined): Answer | undefined {
    const { state, firings } = this;
    if (firings.length === 1) return look(firings[0], 0);
    const realValues = new Map<number, Truth>();
    const own = firings.map((): number[] => []);
    const flip = (writers: Writers, from: Truth): void => {
      for (const [atom, by] of writers) {
        if (state.values[atom] !== from) continue;
        realValues.set(atom, from);
        if (by.length === 1) own[by[0]].push(atom);
      }
    };
    flip(this.deleters, TRUE);
    flip(this.adders, FALSE);
    const realValue = (atom: number): Truth => realValues.get(atom) ?? FALSE;

    state.assign(realValues.keys(), () => UNKNOWN);
    let answer: Answer | undefined;
    for (let place = 0; place < firings.length && answer === undefined; place++) {
      state.assign(own[place], realValue);
      answer = look(firings[place], place);
      state.assign(own[place], () => UNKNOWN);
    }
    state.assign(realValues.keys(), realValue);
    return answer;
  }

  /** Whether the order of the actions may decide which conditional effects fire. */
  hasOpenEffects(): boolean {
    if (this.firings.length < 2 || this.firings.every(({ action }) => action.whens.length === 0))
      return false;
    const isOpen = (condition: PlanFormula): boolean => this.state.valueOf(condition) === UNKNOWN;
    return this.inEachView(({ action }) => effectConditionsOf(action).some(isOpen) || undefined) ?? false;
  }

  /** The values that the fluents written will have, or `undefined` if there are none. */
  newNumbers(): Map<number, number> | undefined {
    let numbers: Map<number, number> | undefined;
    for (const { updates } of this.firings) {
      for (const { update, amount } of updates) {
        const old = numbers?.get(update.fluent) ?? this.state.numbers[update.fluent];
        (numbers ??= new Map()).set(update.fluent, assign(update.written.operation, old, amount));
      }
    }
    return numbers;
  }

  /** Deletes, then adds, and changes the numbers. Returns the atoms whose value changed. */
  apply(): number[] {
    const { lone, state } = this;
    if (lone) {
      const valueOf = (atom: number): Truth => (lone.adds.includes(atom) ? TRUE : FALSE);
      return state.assign(lone.deletes.concat(lone.adds), valueOf, this.newNumbers());
    }
    const written = [...this.deleters.keys(), ...this.adders.keys()];
    return state.assign(written, (atom) => (this.adders.has(atom) ? TRUE : FALSE), this.newNumbers());
  }
}

function writersOf(firings: readonly Firing[], kind: 'adds' | 'deletes'): Writers {
  const writers = new Map<number, number[]>();
  firings.forEach((firing, place) => {
    for (const atom of firing[kind]) append(writers, atom, place);
  });
  return writers;
}

/** All actions fired in the same state. */
export function fireTogether(state: State, actions: readonly SnapAction[]): JointFiring {
  return new JointFiring(
    state,
    actions.map((action) => fire(state, action)),
  );
}

/** What a valid step does: where the order may decide what fires, the order is the written one. */
export function fireStep(state: State, actions: readonly SnapAction[]): JointFiring {
  const together = fireTogether(state, actions);
  if (!together.hasOpenEffects()) return together;
  const undos: (() => void)[] = [];
  const firings = actions.map((action) => {
    const firing = fire(state, action);
    undos.push(tryOut(state, firing));
    return firing;
  });
  for (const undo of undos.reverse()) undo();
  return new JointFiring(state, firings);
}

/** An action with no `when` and with constant amounts does the same in every state. */
const fixedFirings = new WeakMap<SnapAction, Firing>();

export function fire(state: State, action: SnapAction): Firing {
  const fixed = fixedFirings.get(action);
  if (fixed) return fixed;
  state.instances.options.budget?.spend(action.effects.length + action.updates.length);
  const adds = new Set<number>();
  const deletes = new Set<number>();
  for (const { atom, isAdd, condition } of action.effects) {
    if (state.holds(condition)) (isAdd ? adds : deletes).add(atom);
  }
  const updates = action.updates
    .filter(({ condition }) => state.holds(condition))
    .map((update) => ({ update, amount: state.amountOf(update.amount) }));
  const firing = { action, adds: [...adds], deletes: [...deletes], updates };
  if (action.whens.length === 0 && action.updates.every(({ amount }) => typeof amount === 'number')) {
    fixedFirings.set(action, firing);
  }
  return firing;
}

/** Applies one action, and returns the function that takes it back. */
export function tryOut(state: State, firing: Firing): () => void {
  const values = new Map([...firing.deletes, ...firing.adds].map((atom) => [atom, state.values[atom]]));
  const numbers = new Map(firing.updates.map(({ update }) => [update.fluent, state.numbers[update.fluent]]));
  new JointFiring(state, [firing]).apply();
  return () => void state.assign(values.keys(), (atom) => values.get(atom) ?? FALSE, numbers);
}

/** The fluents on which it depends whether the action can run, and what it does. */
export function fluentsReadIn(state: State, { action, updates }: Firing): Set<number> {
  const read = new Set<number>();
  for (const formula of [action.precondition, ...effectConditionsOf(action)])
    state.fluentsReadBy(formula, read);
  for (const { update } of updates) fluentsIn(update.amount, read);
  return read;
}

/** Increases and decreases of one number add up, in any order. */
export function isAdditive({ written: { operation } }: UpdateInstance): boolean {
  return operation === 'increase' || operation === 'decrease';
}
