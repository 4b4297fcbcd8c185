import { type Bitset, clearBit, hasBit, newBitset, setBit } from '../collections/bitset';
import { Deriver } from './derive';
import { FactKind, type GroundTask, type Operators } from './ground-task';

/** Applies operators to states, conditional effects and derived facts included. */
export class Progression {
  private readonly deriver: Deriver | undefined;
  private readonly fired: number[] = [];

  constructor(readonly task: GroundTask) {
    this.deriver = task.axioms.heads.length > 0 ? new Deriver(task) : undefined;
  }

  initialState(): Bitset {
    const state = newBitset(this.task.factCount);
    for (const fact of this.task.init) setBit(state, fact);
    return state;
  }

  isGoal(state: Bitset): boolean {
    return this.task.goals.some((goal) => goal.every((fact) => hasBit(state, fact)));
  }

  isApplicable(operator: number, state: Bitset): boolean {
    return this.task.preconditions.isWithin(operator, state);
  }

  /** Changes `state` in place. Conditions are read first, and deletes come before adds. */
  apply(operator: number, state: Bitset): void {
    const { task, fired } = this;
    const { effects } = task;
    fired.length = 0;
    for (let effect = effects.firstOf[operator]; effect < effects.firstOf[operator + 1]; effect++) {
      if (effects.preconditions.isWithin(effect, state)) fired.push(effect);
    }
    task.deletes.removeFrom(operator, state);
    for (const effect of fired) effects.deletes.removeFrom(effect, state);
    this.add(task, operator, state);
    for (const effect of fired) this.add(effects, effect, state);
    this.deriver?.update(state);
  }

  /** Where one effect adds an atom and another deletes it, the atom wins over its negation. */
  private add({ adds }: Operators, list: number, state: Bitset): void {
    const { kinds, opposites } = this.task;
    for (let i = adds.starts[list]; i < adds.starts[list + 1]; i++) {
      const fact = adds.ids[i];
      const opposite = opposites[fact];
      if (opposite >= 0 && kinds[fact] === FactKind.negated && hasBit(state, opposite)) continue;
      setBit(state, fact);
      if (opposite >= 0) clearBit(state, opposite);
    }
  }
}
