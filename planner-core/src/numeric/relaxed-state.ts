import type { Budget } from '../budget';
import type { IdLists } from '../collections/id-lists';
import { append } from '../collections/multimap';
import { componentsOf, operatorOf } from '../graph/components';
import { NEVER } from '../graph/pair-levels';
import { FactKind, type GroundTask } from '../ground/ground-task';
import { type ComparisonFact, isAdditive, type Update } from '../ground/numbers/numbers';
import {
  canHold,
  EMPTY,
  hull,
  type Interval,
  intervalOf,
  isEmpty,
  point,
  resultOf,
  shiftOf,
} from './interval';

/** What one application of an operator may do to a variable. */
export interface Change {
  readonly operator: number;
  readonly variable: number;
  /** What its increases and decreases may add, 0 included. It is empty if it has none. */
  readonly shift: Interval;
  /** What it may assign, or scale to. */
  readonly result: Interval;
}

/**
 * A state of the interval relaxation: facts are never deleted, and a variable has every value of an interval that
 * only grows. A comparison holds if some of those values meet it.
 */
export class RelaxedState {
  readonly factLevels: Int32Array;
  /** Operators first; see `componentsOf`. */
  readonly componentLevels: Int32Array;
  intervals: Interval[];
  /** The comparisons that do not hold yet. */
  unmet: readonly ComparisonFact[];
  /** For each operator that has begun to change numbers, the updates that it can make. */
  readonly updates = new Map<number, Update[]>();
  private readonly adds: IdLists;
  private readonly components: Countdown;
  private readonly axioms: Countdown;

  /** `needs` has the facts that each component waits for, and `isAllowed` says whether it may ever take part. */
  constructor(
    private readonly task: GroundTask,
    needs: IdLists,
    private readonly isAllowed: (component: number) => boolean,
    private readonly budget: Budget,
  ) {
    this.adds = componentsOf(task).adds;
    this.factLevels = new Int32Array(task.factCount).fill(NEVER);
    this.componentLevels = new Int32Array(needs.count).fill(NEVER);
    this.intervals = Array.from(task.numbers?.initial ?? [], point);
    this.unmet = task.numbers?.comparisons ?? [];
    this.components = new Countdown(needs, task.factCount);
    this.axioms = new Countdown(task.axioms.bodies, task.factCount);
    budget.spend(needs.ids.length + task.factCount);
    for (const fact of task.init) this.reach(fact, 0);
  }

  /** Whether some component has what it needs, and has not been applied. */
  get hasNews(): boolean {
    return this.components.ready.length > 0;
  }

  /** Applies those components. Their facts come in at `level`, and their updates are noted. */
  applyNew(level: number): void {
    const { task, adds } = this;
    const { numbers, operatorCount } = task;
    for (const component of this.components.ready.splice(0)) {
      if (!this.isAllowed(component)) continue;
      this.componentLevels[component] = level;
      for (let i = adds.starts[component]; i < adds.starts[component + 1]; i++)
        this.reach(adds.ids[i], level);
      const own =
        component < operatorCount
          ? numbers?.ofOperators[component]
          : numbers?.ofEffects[component - operatorCount];
      for (const update of own ?? []) append(this.updates, operatorOf(task, component), update);
    }
    // No rule gives the negation of a derived fact, so any step is taken to give it.
    if (level === 1)
      task.kinds.forEach((kind, fact) => kind === FactKind.negatedDerived && this.reach(fact, 1));
  }

  /** Lets in the comparisons that the intervals have come to allow. */
  compare(level: number): void {
    this.budget.spend(20 * this.unmet.length);
    for (const comparison of this.unmet)
      if (canHold(comparison, this.intervals)) this.reach(comparison.fact, level);
    this.unmet = this.unmet.filter(({ fact }) => this.factLevels[fact] === NEVER);
  }

  /** What the operators that have been applied can do from the present intervals. */
  changes(): Change[] {
    const changes: Change[] = [];
    for (const [operator, updates] of this.updates) {
      this.budget.spend(40 * updates.length);
      const own = new Map<number, Change>();
      for (const update of updates) {
        const { variable } = update;
        const { shift, result } = own.get(variable) ?? { shift: EMPTY, result: EMPTY };
        const change = isAdditive(update)
          ? { shift: addShifts(shift, intervalOf(shiftOf(update), this.intervals)), result }
          : { shift, result: hull(result, intervalOf(resultOf(update), this.intervals)) };
        own.set(variable, { operator, variable, ...change });
      }
      for (const change of own.values()) changes.push(change);
    }
    return changes;
  }

  private reach(first: number, level: number): void {
    const { factLevels, axioms } = this;
    for (let fact = first; ;) {
      if (factLevels[fact] === NEVER) {
        factLevels[fact] = level;
        this.components.reach(fact);
        axioms.reach(fact);
      }
      const axiom = axioms.ready.pop();
      if (axiom === undefined) return;
      fact = this.task.axioms.heads[axiom];
    }
  }
}

/** What two shifts may add where either may be left out. */
export function addShifts(a: Interval, b: Interval): Interval {
  if (isEmpty(b)) return a;
  return { low: Math.min(0, a.low) + Math.min(0, b.low), high: Math.max(0, a.high) + Math.max(0, b.high) };
}

/** Tells which conditions have had all their facts reached. */
class Countdown {
  readonly ready: number[] = [];
  private readonly missing: Int32Array;
  private readonly users: IdLists;

  constructor(conditions: IdLists, factCount: number) {
    this.users = conditions.invert(factCount);
    this.missing = Int32Array.from({ length: conditions.count }, (_, list) => conditions.sizeOf(list));
    this.missing.forEach((count, list) => count === 0 && this.ready.push(list));
  }

  reach(fact: number): void {
    const { starts, ids } = this.users;
    for (let i = starts[fact]; i < starts[fact + 1]; i++)
      if (--this.missing[ids[i]] === 0) this.ready.push(ids[i]);
  }
}
