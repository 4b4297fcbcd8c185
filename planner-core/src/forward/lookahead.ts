import { type Bitset, hasBit } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import type { Exploration } from './exploration';
import type { Progression } from '../ground/progression';

/** Carries out as much of a relaxed plan as works for real, which often skips many states at once. */
export class Lookahead {
  private readonly achievers: IdLists;

  constructor(private readonly progression: Progression) {
    this.achievers = progression.task.adds.invert(progression.task.factCount);
  }

  /** Changes `state` in place, calls `visit` after each operator, and gives the operators. */
  follow({ plan, purposes, costs }: Exploration, state: Bitset, visit: () => void): number[] {
    const { progression } = this;
    const path: number[] = [];
    let waiting = Array.from({ length: plan.length }, (_, i) => i).sort(
      (a, b) => costs[purposes.items[a]] - costs[purposes.items[b]],
    );
    const perform = (operator: number): void => {
      progression.apply(operator, state);
      path.push(operator);
      visit();
    };
    for (;;) {
      waiting = waiting.filter((i) => !hasBit(state, purposes.items[i]));
      const ready = waiting.filter((i) => progression.isApplicable(plan.items[i], state));
      const harms = (i: number): boolean =>
        ready.some(
          (j) =>
            j !== i &&
            progression.task.deletes.meets(plan.items[i], progression.task.preconditions, plan.items[j]),
        );
      const harmless = ready.filter((i) => !harms(i));
      const chosen = harmless.length > 0 ? harmless : ready.slice(0, 1);
      for (const i of chosen) if (progression.isApplicable(plan.items[i], state)) perform(plan.items[i]);
      if (chosen.length === 0) {
        const stranded = waiting.find((i) => this.standIn(purposes.items[i], state) >= 0);
        if (stranded === undefined) return path;
        perform(this.standIn(purposes.items[stranded], state));
        chosen.push(stranded);
      }
      waiting = waiting.filter((i) => !chosen.includes(i));
    }
  }

  /** An operator that gives the fact from this state, or -1. */
  private standIn(fact: number, state: Bitset): number {
    const { starts, ids } = this.achievers;
    for (let i = starts[fact]; i < starts[fact + 1]; i++)
      if (this.progression.isApplicable(ids[i], state)) return ids[i];
    return -1;
  }
}
