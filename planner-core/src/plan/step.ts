import { FALSE, TRUE, UNKNOWN, type Formula } from './formula';
import type { ActionInstance } from './instances';
import type { State } from './state';
import { append } from './task-index';

/** What an action does in the state before its step. */
export interface Firing {
  readonly action: ActionInstance;
  readonly adds: readonly number[];
  /** Those that it adds again included. */
  readonly deletes: readonly number[];
}

/** The actions of one step, fired in the state before it. Actions are referred to by their place in it. */
export class Step {
  readonly firings: readonly Firing[];
  readonly adders = new Map<number, number[]>();
  readonly deleters = new Map<number, number[]>();

  constructor(
    private readonly state: State,
    actions: readonly ActionInstance[],
  ) {
    this.firings = actions.map((action, place) => {
      const adds: number[] = [];
      const deletes: number[] = [];
      for (const { atom, isAdd, condition } of action.effects) {
        const writers = isAdd ? this.adders : this.deleters;
        if (state.valueOf(condition) !== TRUE || writers.get(atom)?.at(-1) === place) continue;
        append(writers, atom, place);
        (isAdd ? adds : deletes).push(atom);
      }
      return { action, adds, deletes };
    });
  }

  /**
   * Shows each action the state as it can rely on it: unknown are the true atoms that another action
   * deletes and the false ones that another adds. Stops at the first answer that `look` gives.
   */
  inEachView<Answer>(look: (firing: Firing, place: number) => Answer | undefined): Answer | undefined {
    const { state, firings } = this;
    if (firings.length === 1) return look(firings[0], 0);
    const flipped = new Map<number, { value: typeof TRUE | typeof FALSE; by: readonly number[] }>();
    for (const [atom, by] of this.deleters) {
      if (state.values[atom] === TRUE) flipped.set(atom, { value: TRUE, by });
    }
    for (const [atom, by] of this.adders) {
      if (state.values[atom] === FALSE) flipped.set(atom, { value: FALSE, by });
    }
    const realValue = (atom: number): typeof TRUE | typeof FALSE => flipped.get(atom)?.value ?? FALSE;
    const own = firings.map((): number[] => []);
    for (const [atom, { by }] of flipped) if (by.length === 1) own[by[0]].push(atom);

    state.assign(flipped.keys(), () => UNKNOWN);
    let answer: Answer | undefined;
    for (let place = 0; place < firings.length && answer === undefined; place++) {
      state.assign(own[place], realValue);
      answer = look(firings[place], place);
      state.assign(own[place], () => UNKNOWN);
    }
    state.assign(flipped.keys(), realValue);
    return answer;
  }

  /** Deletes, then adds. Returns the atoms whose value changed. */
  apply(): number[] {
    const written = [...this.deleters.keys(), ...this.adders.keys()];
    return this.state.assign(written, (atom) => (this.adders.has(atom) ? TRUE : FALSE));
  }
}

/** The conditions that decide what the action does. */
export function effectConditionsOf({ effects, costs, whens }: ActionInstance): Formula[] {
  return whens.length === 0 ? [] : [...effects, ...costs].map(({ condition }) => condition);
}
