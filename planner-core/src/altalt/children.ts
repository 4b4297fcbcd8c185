import { NEVER } from '../graph/pair-levels';
import type { Node } from './node';

/** Picks one of several actions that regress a node to the same estimate. */
export type TieBreak = (node: Node, actions: readonly number[]) => number;

/** The ways to regress an expanded node. A child becomes a node only when the search takes it. */
export class Children {
  readonly actions: number[] = [];
  /** `NEVER` once a child has been taken. */
  readonly estimates: number[] = [];
  /** The estimate of the child that `take` gives next; `NEVER` when none is left. */
  estimate = NEVER;
  /** The fattened step, which is better than any single action, until it is taken. */
  private fattened: readonly number[] | undefined;
  private best: number | undefined;

  constructor(
    readonly parent: Node,
    /** How many nodes were expanded before the parent. */
    readonly expansion: number,
    private readonly breakTie: TieBreak,
  ) {}

  add(action: number, estimate: number): void {
    this.actions.push(action);
    this.estimates.push(estimate);
    this.estimate = Math.min(this.estimate, estimate);
  }

  addFattened(step: readonly number[], estimate: number): void {
    this.fattened = step;
    this.estimate = estimate;
  }

  /** The best single action. There must be one, and no fattened step ahead of it. */
  pivot(): number {
    this.best ??= this.breakTie(
      this.parent,
      this.actions.filter((_, i) => this.estimates[i] === this.estimate),
    );
    return this.best;
  }

  /** Removes the best child and gives its step. */
  take(): readonly number[] {
    const { fattened, estimates } = this;
    const step = fattened ?? [this.pivot()];
    if (fattened) this.fattened = undefined;
    else {
      estimates[this.actions.indexOf(step[0])] = NEVER;
      this.best = undefined;
    }
    this.estimate = NEVER;
    for (let i = 0; i < estimates.length; i++) if (estimates[i] < this.estimate) this.estimate = estimates[i];
    return step;
  }
}
