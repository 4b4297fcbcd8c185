import type { GroundTask } from '../ground/ground-task';
import { Progression, type State } from '../ground/progression';
import { compare } from '../model/arithmetic';

/**
 * The value of a path, as something to minimise: the task's metric, with its sign turned if it is maximised.
 * A task without a metric counts its actions.
 */
export class Costs {
  readonly progression: Progression;
  /** No action can lower the value. Only then does a path's value bound that of the plans through it. */
  readonly isMonotone: boolean;

  /** `least` is what each operator costs at least. */
  constructor(
    readonly task: GroundTask,
    readonly least: Float64Array,
  ) {
    this.progression = new Progression(task);
    this.isMonotone = task.metric?.kind !== 'final-value' && this.least.every((cost) => cost >= 0);
  }

  /** The value of the empty path. */
  get initial(): number {
    const { metric } = this.task;
    if (metric?.kind === 'final-value') return this.finalValue(this.progression.initialState(), 0);
    return metric?.constant ?? 0;
  }

  /** Applies an operator to the state at the end of a path, and gives the longer path's value; NaN if a number overflows. */
  advance(operator: number, state: State, value: number): number {
    const { progression, task } = this;
    const cost = progression.costOf(operator, state);
    if (!progression.apply(operator, state) || Number.isNaN(value)) return NaN;
    const after = task.metric?.kind === 'final-value' ? this.finalValue(state, value) : value + cost;
    return Number.isFinite(after) ? after : NaN;
  }

  /** The same for several operators, which must be applicable. */
  follow(operators: readonly number[], state: State, value: number): number {
    return operators.reduce((sum, operator) => this.advance(operator, state, sum), value);
  }

  /** The value of a sequence of operators, or Infinity if it is no plan. */
  valueOf(sequence: readonly number[]): number {
    const { progression } = this;
    const state = progression.initialState();
    let value = this.initial;
    for (const operator of sequence) {
      if (!progression.isApplicable(operator, state)) return Infinity;
      value = this.advance(operator, state, value);
    }
    return this.isEnd(state) && !Number.isNaN(value) ? value : Infinity;
  }

  /** Whether a plan may end in this state, and has a value there. */
  isEnd(state: State): boolean {
    const { progression } = this;
    return progression.isGoal(state) && !Number.isNaN(progression.metricAt(state, 0));
  }

  /** A state on the way may leave the metric undefined, as 0/0 does. It then keeps the value before it. */
  private finalValue(state: State, before: number): number {
    const value = this.progression.metricAt(state, 0);
    return Number.isNaN(value) ? before : value;
  }
}

/** Counts actions, whatever the metric is. */
export function unitCosts(task: GroundTask): Costs {
  return new Costs({ ...task, metric: undefined }, new Float64Array(task.operatorCount).fill(1));
}

/** Lower by more than rounding. */
export function isCheaper(value: number, other: number): boolean {
  return value < other && (other === Infinity || compare('<', value, other));
}

/** The cheapest plan so far, as the searches for a cheaper one see it. It can change whenever they pause. */
export interface CheapestPlan {
  readonly sequence: readonly number[];
  readonly value: number;
  /** Takes a plan, and keeps it if it is better. */
  offer(sequence: readonly number[]): void;
  /** Takes a proof that no plan has a lower value. */
  raiseBound(value: number): void;
}
