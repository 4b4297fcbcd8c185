import { NEVER } from '../graph/pair-levels';
import type { Node } from './node';

/** The ways to regress an expanded node. A child becomes a node only when the search takes it. */
export class Children {
  readonly actions: number[] = [];
  /** `NEVER` once a child has been taken. */
  readonly estimates: number[] = [];
  /** The fattened step, which is better than any single action, until it is taken. */
  fat: { readonly step: readonly number[]; readonly estimate: number } | undefined;
  /** The estimate of the child that `take` gives next. */
  estimate = NEVER;
  private best = -1;

  constructor(
    readonly parent: Node,
    /** The number of the expansion. */
    readonly serial: number,
  ) {}

  add(action: number, estimate: number): void {
    this.actions.push(action);
    this.estimates.push(estimate);
  }

  /** Picks the child with the lowest estimate. Among equals, `prefer` picks one of their indices. */
  select(prefer: (children: Children, tied: readonly number[]) => number): number | undefined {
    const { estimates } = this;
    let lowest = NEVER;
    const tied: number[] = [];
    for (let i = 0; i < estimates.length; i++) {
      if (estimates[i] > lowest || estimates[i] === NEVER) continue;
      if (estimates[i] < lowest) tied.length = 0;
      lowest = estimates[i];
      tied.push(i);
    }
    this.estimate = lowest;
    this.best = tied.length === 0 ? -1 : tied.length === 1 ? tied[0] : prefer(this, tied);
    return this.best < 0 ? undefined : this.actions[this.best];
  }

  fatten(step: readonly number[], estimate: number): void {
    this.fat = { step, estimate };
    this.estimate = estimate;
  }

  /** Removes the selected child and gives its step. Select again before taking another. */
  take(): readonly number[] {
    const { fat, best } = this;
    this.fat = undefined;
    if (fat) return fat.step;
    this.estimates[best] = NEVER;
    return [this.actions[best]];
  }
}
