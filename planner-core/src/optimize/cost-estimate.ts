import type { Budget } from '../budget';
import type { IntList } from '../collections/int-list';
import { Exploration } from '../forward/exploration';
import { relax } from '../forward/relaxation';
import { NEVER } from '../graph/pair-levels';
import type { Progression, State } from '../ground/progression';
import type { Costs } from './costs';

/** An operator of average cost weighs this much. */
const AVERAGE_WEIGHT = 8;
/** The exploration caps its sums, and would take an operator as heavy as that cap for one that cannot be applied. */
const MAX_WEIGHT = 500;

/**
 * The cost of a relaxed plan from a state: FF's estimate, with achievers chosen by cost. Costs are rounded to small
 * whole weights, none below 1, so that actions which cost nothing still count as progress.
 */
export class CostEstimate {
  /** The lowest estimate since this was last set to Infinity. */
  lowest = Infinity;
  private readonly exploration: Exploration;
  private readonly progression: Progression;
  private readonly goal: number;
  private readonly weights: Int32Array;
  /** The cost that a weight of 1 stands for. */
  private readonly unit: number;

  constructor({ task, least, progression }: Costs, budget: Budget) {
    this.progression = progression;
    this.goal = task.factCount;
    // A cost that depends on the state is taken as it is at the start.
    const start = progression.initialState();
    const typical = least.map((cost, operator) =>
      Math.max(cost, progression.costOf(operator, start) || cost),
    );
    const sizes = typical.map(Math.abs).filter((size) => size > 0 && size < Infinity);
    const isUniform = typical.every((cost) => cost > 0 && cost === typical[0]);
    const average = sizes.length > 0 ? sizes.reduce((sum, size) => sum + size) / sizes.length : 1;
    this.unit = isUniform ? average : average / AVERAGE_WEIGHT;
    this.weights = Int32Array.from(typical, (cost) =>
      Math.max(1, Math.min(MAX_WEIGHT, Math.round(cost / this.unit))),
    );
    this.exploration = new Exploration(relax(task, budget), task.operatorCount, budget, this.weights);
  }

  /** Infinity if the goal is out of reach. */
  of(state: State): number {
    const weight = this.exploration.explore(
      state.subarray(0, this.progression.factWords),
      this.progression.valuesOf(state),
    );
    const estimate = weight === NEVER ? Infinity : weight * this.unit;
    this.lowest = Math.min(this.lowest, estimate);
    return estimate;
  }

  /** The last state's additive estimate, which counts an operator once for each subgoal that needs it. */
  get additive(): number {
    return this.exploration.costs[this.goal] * this.unit;
  }

  /** The operators that the last state allows. */
  get applicable(): IntList {
    return this.exploration.applicable;
  }

  isPreferred(operator: number): boolean {
    return this.exploration.inPlan.has(operator);
  }

  /** What an operator of the relaxed plan adds to the estimate. */
  shareOf(operator: number): number {
    return this.weights[operator] * this.unit;
  }
}
