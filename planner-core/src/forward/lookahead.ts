import type { Budget } from '../budget';
import { type Bitset, hasBit } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import type { Progression } from '../ground/progression';
import type { Exploration } from './exploration';

/** An action of the relaxed plan, and the fact that it is there for. */
interface Intention {
  readonly operator: number;
  readonly purpose: number;
  isDone: boolean;
}

/** Carries out as much of a relaxed plan as works for real, which often skips many states at once. */
export class Lookahead {
  private readonly achievers: IdLists;
  /** For each fact, how many of the actions that are ready need it. */
  private readonly users: Int32Array;

  constructor(
    private readonly progression: Progression,
    private readonly budget: Budget,
  ) {
    const { adds, factCount } = progression.task;
    this.achievers = adds.invert(factCount);
    this.users = new Int32Array(factCount);
  }

  /** Changes `state` in place, calls `visit` after each round of operators, and gives them all. */
  follow({ plan, purposes, costs }: Exploration, state: Bitset, visit: () => void): number[] {
    const { progression } = this;
    const path: number[] = [];
    let waiting: Intention[] = [];
    for (let i = 0; i < plan.length; i++)
      waiting.push({ operator: plan.items[i], purpose: purposes.items[i], isDone: false });
    waiting.sort((a, b) => costs[a.purpose] - costs[b.purpose]);
    const perform = (intention: Intention, operator: number): void => {
      intention.isDone = true;
      if (!progression.isApplicable(operator, state)) return;
      this.budget.spend(progression.task.axioms.heads.length);
      progression.apply(operator, state);
      path.push(operator);
    };
    for (;;) {
      this.budget.spend(8 * waiting.length);
      waiting = waiting.filter(({ purpose, isDone }) => !isDone && !hasBit(state, purpose));
      const ready = waiting.filter(({ operator }) => progression.isApplicable(operator, state));
      const harmless = this.harmlessAmong(ready);
      for (const intention of harmless.length > 0 ? harmless : ready.slice(0, 1))
        perform(intention, intention.operator);
      if (ready.length === 0) {
        const stranded = waiting.find(({ purpose }) => this.standIn(purpose, state) >= 0);
        if (!stranded) return path;
        perform(stranded, this.standIn(stranded.purpose, state));
      }
      visit();
    }
  }

  /** Those that delete nothing which another of them needs. */
  private harmlessAmong(ready: readonly Intention[]): Intention[] {
    const { preconditions, deletes } = this.progression.task;
    this.countUsers(ready, 1);
    const harmless = ready.filter(({ operator }) => {
      for (let i = deletes.starts[operator]; i < deletes.starts[operator + 1]; i++) {
        if (this.users[deletes.ids[i]] > Number(preconditions.has(operator, deletes.ids[i]))) return false;
      }
      return true;
    });
    this.countUsers(ready, -1);
    return harmless;
  }

  private countUsers(ready: readonly Intention[], sign: number): void {
    const { starts, ids } = this.progression.task.preconditions;
    for (const { operator } of ready)
      for (let i = starts[operator]; i < starts[operator + 1]; i++) this.users[ids[i]] += sign;
  }

  /** An operator that gives the fact from this state, or -1. */
  private standIn(fact: number, state: Bitset): number {
    const { starts, ids } = this.achievers;
    this.budget.spend(starts[fact + 1] - starts[fact]);
    for (let i = starts[fact]; i < starts[fact + 1]; i++)
      if (this.progression.isApplicable(ids[i], state)) return ids[i];
    return -1;
  }
}
