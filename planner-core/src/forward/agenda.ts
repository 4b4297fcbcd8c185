import { type Bitset, hasBit, lowestBit } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import type { Exploration } from './exploration';

/** An action of the relaxed plan, and the fact that it is there for. */
export interface Intention {
  readonly operator: number;
  readonly purpose: number;
  /** Its place in the agenda. */
  readonly rank: number;
  isDone: boolean;
}

/**
 * What is left of a relaxed plan while it is carried out, the cheapest purpose first. An intention that
 * cannot run sleeps until the fact that it lacks comes, so a round does not cost a pass over a long plan.
 */
export class Agenda {
  /** The intentions that the state allows. */
  ready: Intention[];
  private intentions: Intention[];
  private readonly byPurpose = new Map<number, Intention>();
  private readonly sleepers = new Map<number, Intention[]>();
  private readonly before: Bitset;

  /** `state` is the one that was explored. Call `update` whenever it has changed. */
  constructor(
    { plan, purposes, costs }: Exploration,
    private readonly preconditions: IdLists,
    private readonly state: Bitset,
  ) {
    this.intentions = Array.from({ length: plan.length }, (_, i) => i)
      .sort((a, b) => costs[purposes.items[a]] - costs[purposes.items[b]])
      .map((i, rank) => ({ operator: plan.items[i], purpose: purposes.items[i], rank, isDone: false }));
    for (const intention of this.intentions) this.byPurpose.set(intention.purpose, intention);
    this.before = state.slice();
    this.ready = this.sift(this.intentions);
  }

  /** The intentions that are not done, ready or not. */
  left(): readonly Intention[] {
    return (this.intentions = this.intentions.filter(({ isDone }) => !isDone));
  }

  /** Calls `onGain` for each fact that has become true. An intention whose purpose is among them is done. */
  update(onGain: (fact: number) => void): void {
    const { state, before, sleepers } = this;
    const awake = [...this.ready];
    for (let w = 0; w < state.length; w++) {
      for (let word = state[w] & ~before[w]; word !== 0; word &= word - 1) {
        const fact = (w << 5) + lowestBit(word);
        onGain(fact);
        const served = this.byPurpose.get(fact);
        if (served) served.isDone = true;
        for (const sleeper of sleepers.get(fact) ?? []) awake.push(sleeper);
        sleepers.delete(fact);
      }
    }
    before.set(state);
    this.ready = this.sift(awake).sort((a, b) => a.rank - b.rank);
  }

  /** Gives the intentions that can run, and puts the others that are not done to sleep. */
  private sift(intentions: readonly Intention[]): Intention[] {
    const ready: Intention[] = [];
    for (const intention of intentions) {
      if (intention.isDone) continue;
      const lack = this.lackOf(intention.operator);
      if (lack < 0) ready.push(intention);
      else if (this.sleepers.has(lack)) this.sleepers.get(lack)?.push(intention);
      else this.sleepers.set(lack, [intention]);
    }
    return ready;
  }

  /** A precondition that does not hold, or -1. */
  private lackOf(operator: number): number {
    const { starts, ids } = this.preconditions;
    for (let i = starts[operator]; i < starts[operator + 1]; i++)
      if (!hasBit(this.state, ids[i])) return ids[i];
    return -1;
  }
}
