import { type Bitset, listBits, wordsFor } from '../collections/bitset';

const MAX_PAIR_TABLE_BYTES = 48 << 20;

/** Tells how new a state is among the states that had the same estimate. */
export class Novelty {
  private readonly seenFacts: Bitset[] = [];
  private readonly seenPairs: Int32Array[] = [];
  private readonly tracksPairs: boolean;
  private readonly facts: Int32Array;

  constructor(
    private readonly factCount: number,
    estimateCount: number,
  ) {
    this.tracksPairs = factCount * wordsFor(factCount) * 4 * estimateCount <= MAX_PAIR_TABLE_BYTES;
    this.facts = new Int32Array(factCount);
  }

  /** 0 if the state is the first with some fact, 1 if it is the first with some pair of facts, else 2. */
  rank(state: Bitset, estimate: number): number {
    const width = state.length;
    const hasNewFact = absorb((this.seenFacts[estimate] ??= new Int32Array(width)), 0, state);
    let hasNewPair = false;
    if (this.tracksPairs) {
      const pairs = (this.seenPairs[estimate] ??= new Int32Array(this.factCount * width));
      const count = listBits(state, this.facts);
      for (let i = 0; i < count; i++) hasNewPair = absorb(pairs, this.facts[i] * width, state) || hasNewPair;
    }
    return hasNewFact ? 0 : hasNewPair ? 1 : 2;
  }
}

/** Adds a state to the row at `start`, and gives whether any of it was new. */
function absorb(rows: Int32Array, start: number, state: Bitset): boolean {
  let fresh = 0;
  for (let w = 0; w < state.length; w++) {
    fresh |= state[w] & ~rows[start + w];
    rows[start + w] |= state[w];
  }
  return fresh !== 0;
}
