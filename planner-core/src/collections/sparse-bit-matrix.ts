import { BitMatrix } from './bit-matrix';
import { type Bitset, lowestBit, wordsFor } from './bitset';
import type { IdLists } from './id-lists';

/** Some of the words of a `BitMatrix`: for each row, a bitset of indices of words. */
export class MarkedWords {
  /** The length of one such bitset. */
  readonly span: number;
  private readonly marks: Int32Array;

  constructor(size: number) {
    this.span = wordsFor(wordsFor(size));
    this.marks = new Int32Array(size * this.span);
  }

  mark(row: number, w: number): void {
    this.marks[row * this.span + (w >>> 5)] |= 1 << w;
  }

  unmark(row: number, w: number): void {
    this.marks[row * this.span + (w >>> 5)] &= ~(1 << w);
  }

  clear(): void {
    this.marks.fill(0);
  }

  /** A view, not a copy. */
  of(row: number): Bitset {
    return this.marks.subarray(row * this.span, (row + 1) * this.span);
  }

  /** Word `s` of the union of the marks of the rows that a list names. */
  unionWord({ starts, ids }: IdLists, list: number, s: number): number {
    const { marks, span } = this;
    let union = 0;
    for (let i = starts[list], end = starts[list + 1]; i < end; i++) union |= marks[ids[i] * span + s];
    return union;
  }
}

/** A bit matrix that knows which words of each row are not 0, so that a pass over a nearly empty row is short. */
export class SparseBitMatrix extends BitMatrix {
  private readonly occupied: MarkedWords;

  constructor(size: number) {
    super(size);
    this.occupied = new MarkedWords(size);
  }

  override set(row: number, column: number): void {
    this.setWord(row, column >>> 5, this.word(row, column >>> 5) | (1 << column));
  }

  override clear(row: number, column: number): void {
    this.setWord(row, column >>> 5, this.word(row, column >>> 5) & ~(1 << column));
  }

  override setWord(row: number, w: number, word: number): void {
    this.words[row * this.width + w] = word;
    if (word === 0) this.occupied.unmark(row, w);
    else this.occupied.mark(row, w);
  }

  /**
   * Writes to `target` the indices, of those in `among`, of the words where any row that a list names has a bit.
   * Gives their number.
   */
  listOccupied(rows: IdLists, list: number, among: Bitset, target: Int32Array): number {
    let count = 0;
    for (let s = 0; s < among.length; s++) {
      let rest = among[s] === 0 ? 0 : among[s] & this.occupied.unionWord(rows, list, s);
      for (; rest !== 0; rest &= rest - 1) target[count++] = (s << 5) + lowestBit(rest);
    }
    return count;
  }
}
