import type { Budget } from '../budget';
import { IdLists } from '../collections/id-lists';
import { FactKind, type GroundTask, type Operators } from '../ground/ground-task';
import type { BitRows } from './bit-rows';
import { Company } from './company';
import { NEVER } from './pair-levels';
import { operatorOf, componentsOf } from './components';

/** What the graph knows at level-off without leniency. No kind of step can reach more than this. */
interface StrictGraph {
  /** Those of `FactLayers`: the columns of absent facts are set. */
  readonly rows: BitRows;
  readonly unitLevels: Int32Array;
}

/**
 * The planner never lets one action of a step change the condition of another's effect. The step rule does,
 * where every order still ends in the same state. A graph whose levels are to bound all plans must allow it too.
 */
export interface Leniency {
  readonly strict: StrictGraph;
  /** For each unit, all that must hold when its turn in the step comes. */
  readonly conditions: IdLists;
  /** The part of that which must hold before the step. */
  readonly preconditions: IdLists;
  /** The part of that which no other action of the step may delete. */
  readonly ownPreconditions: IdLists;
}

/** After so many pairs have been tried, the rest are taken to share steps. That can only lower levels. */
const MAX_TRIES = 1_000_000;

/** `undefined` if the task has no such steps. */
export function leniencyFor(
  task: GroundTask,
  ownPreconditions: IdLists,
  strict: StrictGraph,
  budget: Budget,
): Leniency | undefined {
  const units = componentsOf(task);
  const { preconditions, adds, deletes } = units;
  const [achievers, deleters] = [adds.invert(task.factCount), deletes.invert(task.factCount)];
  const hasMate = mateFinder(task, { preconditions: ownPreconditions, adds, deletes }, strict, budget);
  const isDerived = (fact: number): boolean =>
    task.kinds[fact] === FactKind.derived || task.kinds[fact] === FactKind.negatedDerived;
  const testsOf = (unit: number): number[] =>
    preconditions.of(unit).filter((fact) => !ownPreconditions.has(unit, fact));
  const all = Array.from({ length: preconditions.count }, (_, unit) => unit);

  // An effect enabled within the step shows in its end state only if, in other orders, a second action's does the same.
  const enabled = all.map((unit) =>
    testsOf(unit).filter((fact) => isDerived(fact) || hasMate(unit, achievers, fact)),
  );
  const isOpen = (unit: number): boolean => enabled[unit].length > 0;
  const hasTwin = (unit: number): boolean =>
    adds.of(unit).some((fact) => hasMate(unit, achievers, fact, isOpen)) ||
    deletes.of(unit).some((fact) => hasMate(unit, deleters, fact, isOpen));
  if (all.some((unit) => isOpen(unit) && hasTwin(unit))) {
    const before = all.map((unit) => preconditions.of(unit).filter((fact) => !enabled[unit].includes(fact)));
    return { strict, conditions: preconditions, preconditions: IdLists.from(before), ownPreconditions };
  }
  const canBeDisabled = all.some((unit) => testsOf(unit).some((fact) => hasMate(unit, deleters, fact)));
  return canBeDisabled ? { strict, conditions: preconditions, preconditions, ownPreconditions } : undefined;
}

/** Gives a test of whether one of the units listed under a fact can share a step with `unit`, conditions of effects aside. */
function mateFinder(
  task: GroundTask,
  own: Operators,
  { rows, unitLevels }: StrictGraph,
  budget: Budget,
): (unit: number, lists: IdLists, fact: number, isWanted?: (other: number) => boolean) => boolean {
  const company = new Company(own, own.preconditions, rows, task.factCount, budget);
  let inHand = -1;
  let triesLeft = MAX_TRIES;
  const nameOf = (unit: number): string => task.operatorName(operatorOf(task, unit));
  return (unit, { starts, ids }, fact, isWanted) => {
    if (triesLeft <= 0) return true;
    if (unitLevels[unit] === NEVER) return false;
    budget.spend(20 + starts[fact + 1] - starts[fact]);
    if (inHand !== unit) company.takeInHand(unit);
    inHand = unit;
    for (let i = starts[fact]; i < starts[fact + 1]; i++, triesLeft--) {
      const other = ids[i];
      if (unitLevels[other] === NEVER || !company.admits(other) || isWanted?.(other) === false) continue;
      if (nameOf(other) !== nameOf(unit)) return true;
    }
    return false;
  };
}
