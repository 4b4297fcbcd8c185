import { type Bitset, listBits, lowestBit, wordsFor } from '../collections/bitset';

const MAX_PAIR_TABLE_BYTES = 48 << 20;

/** Tells how new a state is among the states of its group, such as those that had the same estimate. */
export class Novelty {
  private readonly seenFacts: Bitset[] = [];
  /** For each group, a symmetric matrix of bits. */
  private readonly seenPairs: (Int32Array | undefined)[] = [];
  private tablesLeft: number;
  private readonly facts: Int32Array;
  private readonly gained: Bitset;

  /** Pairs are tracked for as many groups as there is room for, or for none if that is fewer than `leastGroups`. */
  constructor(
    private readonly factCount: number,
    leastGroups: number,
  ) {
    const tables = Math.floor(MAX_PAIR_TABLE_BYTES / (factCount * wordsFor(factCount) * 4));
    this.tablesLeft = tables >= leastGroups ? tables : 0;
    this.facts = new Int32Array(factCount);
    this.gained = new Int32Array(wordsFor(factCount));
  }

  /** 0 if the state is the first with some fact, 1 if it is the first with some pair of facts, else 2. */
  rank(state: Bitset, group: number): number {
    const hasNewFact = this.absorbFacts(state, group);
    const pairs = this.pairsOf(group);
    const count = pairs ? listBits(state, this.facts) : 0;
    let hasNewPair = false;
    for (let i = 0; pairs && i < count; i++)
      hasNewPair = absorb(pairs, this.facts[i] * state.length, state) || hasNewPair;
    return hasNewFact ? 0 : hasNewPair ? 1 : 2;
  }

  /** The same, but far quicker, since it looks only at the pairs with a fact that `parent` lacks. */
  rankAfter(parent: Bitset, state: Bitset, group: number): number {
    const { facts, gained } = this;
    const width = state.length;
    const hasNewFact = this.absorbFacts(state, group);
    const pairs = this.pairsOf(group);
    if (!pairs) return hasNewFact ? 0 : 2;
    for (let w = 0; w < width; w++) gained[w] = state[w] & ~parent[w];
    let hasNewPair = false;
    for (let i = listBits(gained, facts) - 1; i >= 0; i--) {
      const p = facts[i];
      for (let w = 0; w < width; w++) {
        let fresh = state[w] & ~pairs[p * width + w];
        pairs[p * width + w] |= fresh;
        hasNewPair ||= fresh !== 0;
        for (; fresh !== 0; fresh &= fresh - 1)
          pairs[((w << 5) + lowestBit(fresh)) * width + (p >>> 5)] |= 1 << p;
      }
    }
    return hasNewFact ? 0 : hasNewPair ? 1 : 2;
  }

  private absorbFacts(state: Bitset, group: number): boolean {
    return absorb((this.seenFacts[group] ??= new Int32Array(state.length)), 0, state);
  }

  private pairsOf(group: number): Int32Array | undefined {
    if (!this.seenPairs[group] && this.tablesLeft > 0) {
      this.tablesLeft--;
      this.seenPairs[group] = new Int32Array(this.factCount * this.gained.length);
    }
    return this.seenPairs[group];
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
