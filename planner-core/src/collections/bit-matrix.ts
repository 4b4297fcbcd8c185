import { type Bitset, wordsFor } from './bitset';
import type { IdLists } from './id-lists';

/** A square matrix of bits. Each row is a bitset: its word `w` holds the columns from `32 * w` to `32 * w + 31`. */
export class BitMatrix {
  /** The number of words in a row. */
  readonly width: number;
  /** The rows, one after the other. */
  readonly words: Int32Array;

  constructor(size: number) {
    this.width = wordsFor(size);
    this.words = new Int32Array(size * this.width);
  }

  has(row: number, column: number): boolean {
    return (this.word(row, column >>> 5) & (1 << column)) !== 0;
  }

  set(row: number, column: number): void {
    this.words[row * this.width + (column >>> 5)] |= 1 << column;
  }

  clear(row: number, column: number): void {
    this.words[row * this.width + (column >>> 5)] &= ~(1 << column);
  }

  /** A view, not a copy. */
  row(row: number): Bitset {
    return this.words.subarray(row * this.width, (row + 1) * this.width);
  }

  word(row: number, w: number): number {
    return this.words[row * this.width + w];
  }

  setWord(row: number, w: number, word: number): void {
    this.words[row * this.width + w] = word;
  }

  /** Keeps in `target` only what all the rows that a list names have. */
  intersect({ starts, ids }: IdLists, list: number, target: Bitset): void {
    const { words, width } = this;
    for (let i = starts[list]; i < starts[list + 1]; i++) {
      const row = ids[i] * width;
      for (let w = 0; w < width; w++) target[w] &= words[row + w];
    }
  }

  /** Writes the union of the rows that a list names to `target`. */
  union({ starts, ids }: IdLists, list: number, target: Bitset): void {
    const { words, width } = this;
    target.fill(0);
    for (let i = starts[list]; i < starts[list + 1]; i++) {
      const row = ids[i] * width;
      for (let w = 0; w < width; w++) target[w] |= words[row + w];
    }
  }

  /** Word `w` of that union. */
  unionWord({ starts, ids }: IdLists, list: number, w: number): number {
    const { words, width } = this;
    let union = 0;
    for (let i = starts[list], end = starts[list + 1]; i < end; i++) union |= words[ids[i] * width + w];
    return union;
  }

  /** Those `bits` of word `w` that the union lacks. It stops at the row that leaves none. */
  outsideUnion({ starts, ids }: IdLists, list: number, w: number, bits: number): number {
    const { words, width } = this;
    for (let i = starts[list], end = starts[list + 1]; i < end && bits !== 0; i++)
      bits &= ~words[ids[i] * width + w];
    return bits;
  }
}
