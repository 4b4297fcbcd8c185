import type { Budget } from '../budget';
import { type Bitset, lowestBit, wordsFor } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import { freshTable } from '../collections/tables';

/**
 * A square matrix of bits. In the graph, row `p` holds the facts that are not mutex with `p`. An absent fact's row
 * is empty. Its column is set in the rows of `FactLayers`, and clear in those of `PairClosure`.
 */
export class BitRows {
  readonly width: number;
  readonly words: Int32Array;

  constructor(size: number, newTable = freshTable) {
    this.width = wordsFor(size);
    this.words = newTable(size * this.width);
  }

  has(row: number, column: number): boolean {
    return (this.words[row * this.width + (column >>> 5)] & (1 << column)) !== 0;
  }

  /** Whether each of the list's ids is present, and each pair of them set. */
  hasAllPairs(lists: IdLists, list: number, present: Bitset, budget: Budget): boolean {
    const { starts, ids, packed } = lists;
    const first = starts[list];
    const end = starts[list + 1];
    if (!lists.isWithin(list, present)) return false;
    for (let i = first; i < end - 1; i++) {
      if (!packed.isWithin(list, this.words, ids[i] * this.width)) return false;
      budget.spend(packed.sizeOf(list));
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

  /** `common` for a long list, where the matrix is symmetric: it asks the rows of the facts instead. */
  commonOfMany({ packed }: IdLists, list: number, position: number, facts: number, budget: Budget): number {
    for (let word = facts; word !== 0; word &= word - 1) {
      const row = (position << 5) + lowestBit(word);
      if (!packed.isWithin(list, this.words, row * this.width)) facts ^= word & -word;
      budget.spend(packed.sizeOf(list));
    }
    return facts;
  }
}
