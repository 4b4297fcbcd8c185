import type { Budget } from '../budget';
import { IdLists } from '../collections/id-lists';
import { componentsOf, hasEffectConditions, ownPreconditionsOf } from '../graph/components';
import { NEVER } from '../graph/pair-levels';
import { FactKind, type GroundTask } from '../ground/ground-task';
import { variablesOf } from '../ground/numbers/expression';
import { isAdditive } from '../ground/numbers/numbers';
import { Guards } from './guards';
import { areSame, canHold, combine, EMPTY, hull, intersection, type Interval, resultOf } from './interval';
import { reachFixpoint, startOfShifts } from './reachable';
import { addShifts, RelaxedState } from './relaxed-state';

/** Lower bounds in parallel steps, from the interval relaxation. `NEVER` is a proof. It knows no mutexes. */
export interface NumericLevels {
  /** Comparisons included. */
  readonly factLevels: Int32Array;
  /** As in the planning graph, the level of the layer that the operator's effects enter. */
  readonly operatorLevels: Int32Array;
  /** For each variable, all the values that it can ever have, and perhaps more. */
  readonly intervals: readonly Interval[];
  /** The first level that has all facts of one of the alternatives. */
  lowestLevel(alternatives: readonly (readonly number[])[]): number;
}

/** Higher levels are given as this one. */
const MAX_LEVEL = 500_000_000;
/** Numbers that grow at changing rates are followed for so many layers without news, and then let go. */
const MAX_QUIET_LAYERS = 1000;
/** Past this much work all numbers are let go, which only lowers the later levels. */
const MAX_WORK = 30_000_000;

export function numericLevels(task: GroundTask, budget: Budget): NumericLevels {
  const guards = new Guards(task);
  const fixpoint = reachFixpoint(task, guards, budget);
  const { factLevels, componentLevels } = new Layers(task, guards, fixpoint, budget).grow();
  const levelOf = (facts: readonly number[]): number =>
    facts.reduce((most, fact) => Math.max(most, factLevels[fact]), 0);
  return {
    factLevels,
    operatorLevels: componentLevels.subarray(0, task.operatorCount),
    intervals: fixpoint.intervals,
    lowestLevel: (alternatives) =>
      alternatives.reduce((least, facts) => Math.min(least, levelOf(facts)), NEVER),
  };
}

/** Grows the relaxed state one parallel step at a time, and skips the steps in which numbers only count on. */
class Layers {
  private readonly state: RelaxedState;
  private level = 0;
  /** What the last step could add to each variable. */
  private shifts: Interval[] = [];

  constructor(
    private readonly task: GroundTask,
    private readonly guards: Guards,
    private readonly fixpoint: RelaxedState,
    private readonly budget: Budget,
  ) {
    const isAllowed = (component: number): boolean => fixpoint.componentLevels[component] !== NEVER;
    this.state = new RelaxedState(task, needsBeforeStep(task), isAllowed, budget);
  }

  grow(): RelaxedState {
    const { state, budget, fixpoint } = this;
    const lastWork = budget.work + MAX_WORK;
    for (let quietLayers = 0; ;) {
      const before = state.intervals;
      this.level = Math.min(this.level + 1, MAX_LEVEL);
      state.applyNew(this.level);
      state.intervals = budget.work < lastWork ? this.afterStep() : fixpoint.intervals;
      state.compare(this.level);
      if (state.hasNews) continue;
      const isMoving = state.intervals.map((interval, variable) => !areSame(interval, before[variable]));
      if (!isMoving.includes(true) || !state.unmet.some((each) => canHold(each, fixpoint.intervals)))
        return state;
      if (this.isSteady(isMoving)) this.skipSteps();
      else if (++quietLayers > MAX_QUIET_LAYERS) this.letGo(isMoving);
    }
  }

  /** Increases of one variable add up within a step, but an operator that reads it changes it alone. */
  private afterStep(): Interval[] {
    const { task, state } = this;
    const before = state.intervals;
    const [shared, alone, results] = [0, 1, 2].map(() => before.map(() => EMPTY));
    for (const { operator, variable, shift, result } of state.changes()) {
      if (this.guards.reads(operator, variable)) alone[variable] = hull(alone[variable], shift);
      else shared[variable] = addShifts(shared[variable], shift);
      results[variable] = hull(results[variable], result);
    }
    this.shifts = shared.map((shift, variable) => hull(shift, alone[variable]));
    return before.map((interval, variable) => {
      const shifted = combine('+', startOfShifts(task, variable, before), this.shifts[variable]);
      return this.clipped(variable, hull(hull(interval, shifted), results[variable]));
    });
  }

  private clipped(variable: number, interval: Interval): Interval {
    return intersection(interval, this.fixpoint.intervals[variable]);
  }

  /** Whether the next steps will shift each variable as the last did, since no amount reads one that moves. */
  private isSteady(isMoving: readonly boolean[]): boolean {
    return [...this.state.updates.values()]
      .flat()
      .every((update) =>
        variablesOf(isAdditive(update) ? update.amount : resultOf(update)).every((read) => !isMoving[read]),
      );
  }

  /** Goes on to the layer before the next comparison comes true, which is found by bisection. */
  private skipSteps(): void {
    const { state } = this;
    const after = (steps: number): Interval[] =>
      state.intervals.map((interval, variable) => {
        const total = combine('*', this.shifts[variable], { low: 0, high: steps });
        return this.clipped(variable, hull(interval, combine('+', interval, total)));
      });
    const bringsNews = (steps: number): boolean => {
      const intervals = after(steps);
      this.budget.spend(20 * (intervals.length + state.unmet.length));
      return state.unmet.some((comparison) => canHold(comparison, intervals));
    };
    let [quiet, loud] = [0, 1];
    for (; !bringsNews(loud); loud *= 2) {
      quiet = loud;
      if (this.level + quiet < MAX_LEVEL) continue;
      state.intervals = after(Infinity);
      this.level = MAX_LEVEL;
      return state.compare(MAX_LEVEL);
    }
    while (loud - quiet > 1) {
      const middle = (quiet + loud) / 2;
      if (bringsNews(middle)) loud = middle;
      else quiet = middle;
    }
    state.intervals = after(quiet);
    this.level = Math.min(this.level + quiet, MAX_LEVEL);
  }

  private letGo(isMoving: readonly boolean[]): void {
    const { state, fixpoint } = this;
    state.intervals = state.intervals.map((interval, variable) =>
      isMoving[variable] ? fixpoint.intervals[variable] : interval,
    );
  }
}

/**
 * What each component needs before its step. Another action of the step may meet the condition of an effect, unless
 * that is a comparison: no action may change a number that another reads.
 */
function needsBeforeStep(task: GroundTask): IdLists {
  const { preconditions } = componentsOf(task);
  if (!hasEffectConditions(task)) return preconditions;
  const own = ownPreconditionsOf(task);
  return IdLists.from(
    Array.from({ length: own.count }, (_, component) => {
      const comparisons = preconditions
        .of(component)
        .filter((fact) => task.kinds[fact] === FactKind.comparison);
      return new Set([...own.of(component), ...comparisons]);
    }),
  );
}
