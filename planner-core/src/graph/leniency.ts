import type { Budget } from '../budget';
import type { IdLists } from '../collections/id-lists';
import { areIndependent, type GroundTask } from '../ground/ground-task';
import type { BitRows } from './bit-rows';
import { unitsOf } from './units';

/**
 * The planner never lets one action of a step change the condition of another's effect. The step rule does,
 * where every order still ends in the same state. A graph whose levels are to bound all plans must allow it too.
 */
export interface Leniency {
  /** The preconditions that no other action of the step may delete. */
  readonly ownPreconditions: IdLists;
  /** The pairs that are not mutex at level-off without leniency. No kind of step can reach others. */
  readonly compatible: BitRows;
}

/** Whether some two actions are kept apart only because one changes the condition of the other's effect. */
export function needsLeniency(
  task: GroundTask,
  { ownPreconditions, compatible }: Leniency,
  budget: Budget,
): boolean {
  const { preconditions, adds, deletes } = unitsOf(task);
  const lenient = { preconditions: ownPreconditions, adds, deletes };
  const deleters = deletes.invert(task.factCount);
  const nameOf = (unit: number): string =>
    task.operatorName(unit < task.operatorCount ? unit : task.effects.owners[unit - task.operatorCount]);
  for (let unit = 0; unit < preconditions.count; unit++) {
    const needs = preconditions.of(unit);
    const canJoin = (other: number): boolean =>
      areIndependent(lenient, unit, other) &&
      preconditions.of(other).every((p) => needs.every((q) => compatible.has(p, q))) &&
      nameOf(other) !== nameOf(unit);
    for (const fact of needs) {
      if (ownPreconditions.has(unit, fact)) continue;
      budget.spend(20 * deleters.sizeOf(fact));
      if (deleters.of(fact).some(canJoin)) return true;
    }
  }
  return false;
}
