import { clearBit, hasBit, setBit, wordsFor } from '../collections/bitset';
import { Deriver } from './derive';
import { FactKind, type GroundTask, type Operators } from './ground-task';
import { evaluate } from './numbers/expression';
import { Updater } from './numbers/updater';

/**
 * A bit for each fact, and behind those two words for each variable's value. So a state is copied, compared and
 * hashed as one array, and a fact is tested as in a `Bitset`. Only its first `factWords` may be listed as one.
 */
export type State = Int32Array;

const NO_VALUES = new Float64Array(0);

/** Applies operators to states: conditional effects, numbers and derived facts included. */
export class Progression {
  readonly factWords: number;
  /** What `apply` costs beyond the operator's own lists, in a budget's units. */
  readonly effort: number;
  /** Where the values begin. A double must start at an even word. */
  private readonly firstValueWord: number;
  private readonly deriver: Deriver | undefined;
  private readonly updater: Updater | undefined;
  private readonly fired: number[] = [];
  /** Most callers work on one state, so the view of its values is kept. */
  private viewed: State | undefined;
  private view: Float64Array = NO_VALUES;

  constructor(readonly task: GroundTask) {
    this.factWords = wordsFor(task.factCount);
    this.firstValueWord = this.factWords + (task.numbers ? this.factWords % 2 : 0);
    this.effort = task.axioms.heads.length + (task.numbers ? 20 : 0);
    this.deriver = task.axioms.heads.length > 0 ? new Deriver(task) : undefined;
    this.updater = task.numbers && new Updater(task.numbers);
  }

  initialState(): State {
    const initial = this.task.numbers?.initial ?? NO_VALUES;
    const state = new Int32Array(this.firstValueWord + 2 * initial.length);
    for (const fact of this.task.init) setBit(state, fact);
    this.valuesOf(state).set(initial);
    return state;
  }

  /** A view, not a copy, of the values of the variables. Change them only through `apply` and `setValue`. */
  valuesOf(state: State): Float64Array {
    const { numbers } = this.task;
    if (numbers && state !== this.viewed) {
      const offset = state.byteOffset + Int32Array.BYTES_PER_ELEMENT * this.firstValueWord;
      this.view = new Float64Array(state.buffer, offset, numbers.initial.length);
      this.viewed = state;
    }
    return this.view;
  }

  setValue(variable: number, value: number, state: State): void {
    const values = this.valuesOf(state);
    values[variable] = value;
    this.updater?.refresh(variable, values, state);
    this.deriver?.update(state);
  }

  isGoal(state: State): boolean {
    return this.task.goals.some((goal) => goal.every((fact) => hasBit(state, fact)));
  }

  isApplicable(operator: number, state: State): boolean {
    return this.task.preconditions.isWithin(operator, state);
  }

  /**
   * Changes `state` in place. Conditions and amounts are read first, and deletes come before adds. Gives false if a
   * number overflows. That state must be dropped, and a search that drops one proves nothing by running out.
   */
  apply(operator: number, state: State): boolean {
    const { task } = this;
    const { effects } = task;
    const fired = this.firing(operator, state);
    task.deletes.removeFrom(operator, state);
    for (const effect of fired) effects.deletes.removeFrom(effect, state);
    this.add(task, operator, state);
    for (const effect of fired) this.add(effects, effect, state);
    const isFinite = this.updater?.apply(operator, fired, this.valuesOf(state), state) ?? true;
    this.deriver?.update(state);
    return isFinite;
  }

  /** What it costs to apply an operator in a state. It is 1 unless the task's metric is a sum of costs. */
  costOf(operator: number, state: State): number {
    const { metric } = this.task;
    if (metric?.kind !== 'costs') return 1;
    const values = this.valuesOf(state);
    let cost = evaluate(metric.ofOperators[operator], values);
    for (const effect of this.firing(operator, state)) cost += evaluate(metric.ofEffects[effect], values);
    return cost;
  }

  /** The metric, to be minimised, of a plan that ends in a state and whose `costOf` add up to `spent`. */
  metricAt(state: State, spent: number): number {
    const { metric } = this.task;
    if (metric?.kind !== 'final-value') return (metric?.constant ?? 0) + spent;
    // A metric reads a counter that was never set as 0.
    return evaluate(
      metric.expression,
      this.valuesOf(state).map((value) => value || 0),
    );
  }

  /** The operator's conditional effects whose conditions hold. The list is reused by the next call. */
  firing(operator: number, state: State): readonly number[] {
    const { fired } = this;
    const { effects } = this.task;
    fired.length = 0;
    for (let effect = effects.firstOf[operator]; effect < effects.firstOf[operator + 1]; effect++) {
      if (effects.preconditions.isWithin(effect, state)) fired.push(effect);
    }
    return fired;
  }

  /** Where one effect adds an atom and another deletes it, the atom wins over its negation. */
  private add({ adds }: Operators, list: number, state: State): void {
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
