import { append } from '../../collections/multimap';
import { FALSE, TRUE, UNKNOWN, type Formula, type Truth } from '../states/formula';
import type { ActionInstance } from '../states/instances';
import type { State } from '../states/state';

/** What an action does in some state. */
export interface Firing {
  readonly action: ActionInstance;
  readonly adds: readonly number[];
  /** Those that it adds again included. */
  readonly deletes: readonly number[];
  readonly cost: number;
}

/** For each atom, places in a step. */
type Writers = ReadonlyMap<number, readonly number[]>;

const FEW_EFFECTS = 16;

/** What the actions of one step do. They are referred to by their place in it. */
export class Step {
  private knownAdders: Writers | undefined;
  private knownDeleters: Writers | undefined;
  /** The only firing, where its lists are short enough to search. Most steps of a long plan need no tables. */
  private readonly lone: Firing | undefined;

  /** `state` is the one before the step. */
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
    const isOpen = (condition: Formula): boolean => this.state.valueOf(condition) === UNKNOWN;
    return this.inEachView(({ action }) => effectConditionsOf(action).some(isOpen) || undefined) ?? false;
  }

  /** Deletes, then adds. Returns the atoms whose value changed. */
  apply(): number[] {
    const { lone } = this;
    if (lone)
      return this.state.assign(lone.deletes.concat(lone.adds), (atom) =>
        lone.adds.includes(atom) ? TRUE : FALSE,
      );
    const written = [...this.deleters.keys(), ...this.adders.keys()];
    return this.state.assign(written, (atom) => (this.adders.has(atom) ? TRUE : FALSE));
  }
}

function writersOf(firings: readonly Firing[], kind: 'adds' | 'deletes'): Writers {
  const writers = new Map<number, number[]>();
  firings.forEach((firing, place) => {
    for (const atom of firing[kind]) append(writers, atom, place);
  });
  return writers;
}

/** All actions fired in the state before the step. */
export function fireTogether(state: State, actions: readonly ActionInstance[]): Step {
  return new Step(
    state,
    actions.map((action) => fire(state, action)),
  );
}

/** What a valid step does: where the order may decide what fires, the order is the written one. */
export function fireStep(state: State, actions: readonly ActionInstance[]): Step {
  const together = fireTogether(state, actions);
  if (!together.hasOpenEffects()) return together;
  const undos: (() => void)[] = [];
  const firings = actions.map((action) => {
    const firing = fire(state, action);
    undos.push(tryOut(state, firing));
    return firing;
  });
  for (const undo of undos.reverse()) undo();
  return new Step(state, firings);
}

/** An action with no `when` does the same in every state. */
const fixedFirings = new WeakMap<ActionInstance, Firing>();

export function fire(state: State, action: ActionInstance): Firing {
  const fixed = fixedFirings.get(action);
  if (fixed) return fixed;
  const adds = new Set<number>();
  const deletes = new Set<number>();
  let cost = 0;
  for (const { atom, isAdd, condition } of action.effects) {
    if (state.valueOf(condition) === TRUE) (isAdd ? adds : deletes).add(atom);
  }
  for (const { condition, amount } of action.costs) if (state.valueOf(condition) === TRUE) cost += amount;
  const firing = { action, adds: [...adds], deletes: [...deletes], cost };
  if (action.whens.length === 0) fixedFirings.set(action, firing);
  return firing;
}

/** Applies one action, and returns the function that takes it back. */
export function tryOut(state: State, firing: Firing): () => void {
  const before = new Map([...firing.deletes, ...firing.adds].map((atom) => [atom, state.values[atom]]));
  new Step(state, [firing]).apply();
  return () => void state.assign(before.keys(), (atom) => before.get(atom) ?? FALSE);
}

/** The conditions that decide what the action does. */
export function effectConditionsOf({ effects, costs, whens }: ActionInstance): Formula[] {
  return whens.length === 0 ? [] : [...effects, ...costs].map(({ condition }) => condition);
}
