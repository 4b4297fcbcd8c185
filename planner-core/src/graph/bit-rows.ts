import type { Budget } from '../budget';
import { type Bitset, newBitset, setBit, wordsFor } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';

/** A longer list is tested a word at a time. */
const MOST_TESTED_SINGLY = 16;

/** A square matrix of bits. In the graph, row `p` holds the facts that are not mutex with `p`. */
export class BitRows {
  readonly width: number;
  readonly words: Int32Array;
  private readonly members: Bitset;

  constructor(size: number) {
    this.width = wordsFor(size);
    this.words = new Int32Array(size * this.width);
    this.members = newBitset(size);
  }

  has(row: number, column: number): boolean {
    return (this.words[row * this.width + (column >>> 5)] & (1 << column)) !== 0;
  }

  /** Whether every pair of the list's ids, each with itself too, is set. */
  hasAllPairs({ starts, ids }: IdLists, list: number, budget: Budget): boolean {
    const first = starts[list];
    const end = starts[list + 1];
    for (let i = first; i < end; i++) if (!this.has(ids[i], ids[i])) return false;
    if (end - first > MOST_TESTED_SINGLY) return this.hasAllPairsOfMany(ids.subarray(first, end), budget);
    budget.spend(end - first);
    for (let i = first; i < end; i++) {
      for (let j = i + 1; j < end; j++) if (!this.has(ids[i], ids[j])) return false;
    }
    return true;
  }

  private hasAllPairsOfMany(ids: Int32Array, budget: Budget): boolean {
    const { words, width, members } = this;
    const positions: number[] = [];
    members.fill(0);
    for (const id of ids) {
      if (members[id >>> 5] === 0) positions.push(id >>> 5);
      setBit(members, id);
    }
    for (const id of ids) {
      for (const w of positions) if ((members[w] & ~words[id * width + w]) !== 0) return false;
      budget.spend(positions.length);
    }
    return true;
  }

  /** The same for a plain array, outside the inner loops. */
  holdTogether(facts: readonly number[]): boolean {
    return facts.every((p) => facts.every((q) => this.has(p, q)));
  }

  /** Writes the AND of the listed rows to `target`; for an empty list, `all`. */
  intersect({ starts, ids }: IdLists, list: number, all: Bitset, target: Bitset): void {
    const { words, width } = this;
    const first = starts[list];
    const end = starts[list + 1];
    if (first === end) return target.set(all);
    const a = ids[first] * width;
    const b = ids[end - 1] * width;
    for (let w = 0; w < width; w++) target[w] = words[a + w] & words[b + w];
    for (let i = first + 1; i < end - 1; i++) {
      const row = ids[i] * width;
      for (let w = 0; w < width; w++) target[w] &= words[row + w];
    }
  }

  /** Those of `facts`, a word at `position`, that all the listed rows hold. */
  common({ starts, ids }: IdLists, list: number, position: number, facts: number): number {
    const { words, width } = this;
    const end = starts[list + 1];
    for (let i = starts[list]; i < end && facts !== 0; i++) facts &= words[ids[i] * width + position];
    return facts;
  }
}
