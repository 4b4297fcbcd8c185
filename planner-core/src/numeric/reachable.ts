import type { Budget } from '../budget';
import { componentsOf } from '../graph/components';
import type { GroundTask } from '../ground/ground-task';
import type { Guards } from './guards';
import { areSame, combine, hull, type Interval, isEmpty, point } from './interval';
import { type Change, RelaxedState } from './relaxed-state';

/** Two variables can push each other on for ever. An end that has moved in so many rounds is taken to be infinite. */
const MOVES_BEFORE_WIDENING = 12;

/**
 * The fixpoint of the interval relaxation. Whatever it lacks, a fact or a value, is in no state that a plan can reach.
 * Its levels tell only whether something is reached.
 */
export function reachFixpoint(task: GroundTask, guards: Guards, budget: Budget): RelaxedState {
  const state = new RelaxedState(task, componentsOf(task).preconditions, () => true, budget);
  const moves = new Int32Array(state.intervals.length);
  for (let round = 1, hasMoved = true; hasMoved || state.hasNews; round++) {
    state.applyNew(round);
    // Facts cost far less than intervals, so they go as far as they can first.
    while (state.hasNews) state.applyNew(++round);
    const before = state.intervals;
    const after = [...before];
    for (const change of state.changes())
      after[change.variable] = hull(after[change.variable], afterRepeating(change, task, guards, before));
    hasMoved = false;
    state.intervals = after.map((interval, variable) => {
      if (areSame(interval, before[variable])) return interval;
      hasMoved = true;
      return ++moves[variable] > MOVES_BEFORE_WIDENING ? widened(before[variable], interval) : interval;
    });
    state.compare(round);
  }
  return state;
}

/** An increase can be repeated until the operator's own preconditions stop it. */
function afterRepeating(
  { operator, variable, shift, result }: Change,
  task: GroundTask,
  guards: Guards,
  intervals: readonly Interval[],
): Interval {
  if (isEmpty(shift)) return result;
  const start = startOfShifts(task, variable, intervals);
  const limits = combine('+', guards.limitsOf(operator, variable, intervals), shift);
  const low = shift.low < 0 ? limits.low : start.low;
  const high = shift.high > 0 ? limits.high : start.high;
  return hull(result, hull(start, { low, high }));
}

/** The values from which an increase may start. An undefined variable starts from 0. */
export function startOfShifts(
  { numbers }: GroundTask,
  variable: number,
  intervals: readonly Interval[],
): Interval {
  return Number.isNaN(numbers?.initial[variable]) ? hull(intervals[variable], point(0)) : intervals[variable];
}

function widened(before: Interval, { low, high }: Interval): Interval {
  return { low: low < before.low ? -Infinity : low, high: high > before.high ? Infinity : high };
}
