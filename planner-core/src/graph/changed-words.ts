import { lowestBit, wordsFor } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import { IntList } from '../collections/int-list';

/** Which words of a matrix of bits have changed. A layer changes few, and only those need another look. */
export class ChangedWords {
  /** The rows that have any. */
  readonly rows = new IntList();
  /** Where `listIn`, `listOf` and `listAll` write their positions, lowest first. Each gives their number. */
  readonly positions: Int32Array;
  /** The words of `marks` for one row, which has a bit for each position. */
  private readonly span: number;
  private readonly marks: Int32Array;
  private readonly isListed: Uint8Array;

  constructor(
    rowCount: number,
    private readonly width: number,
  ) {
    this.positions = new Int32Array(width);
    this.span = wordsFor(width);
    this.marks = new Int32Array(rowCount * this.span);
    this.isListed = new Uint8Array(rowCount);
  }

  mark(row: number, position: number): void {
    this.marks[row * this.span + (position >>> 5)] |= 1 << position;
    if (this.isListed[row] === 1) return;
    this.isListed[row] = 1;
    this.rows.push(row);
  }

  /** Whether any of the listed rows has changed. */
  isIn({ starts, ids }: IdLists, list: number): boolean {
    for (let i = starts[list]; i < starts[list + 1]; i++) if (this.isListed[ids[i]] === 1) return true;
    return false;
  }

  /** The positions at which any of the listed rows has changed; for an empty list, all. */
  listIn({ starts, ids }: IdLists, list: number): number {
    const { marks, span, positions } = this;
    const first = starts[list];
    const end = starts[list + 1];
    if (first === end) return this.listAll();
    let count = 0;
    for (let s = 0; s < span; s++) {
      let word = 0;
      for (let i = first; i < end; i++) word |= marks[ids[i] * span + s];
      for (; word !== 0; word &= word - 1) positions[count++] = (s << 5) + lowestBit(word);
    }
    return count;
  }

  listOf(row: number): number {
    const { marks, span, positions } = this;
    let count = 0;
    for (let s = 0; s < span; s++) {
      for (let word = marks[row * span + s]; word !== 0; word &= word - 1)
        positions[count++] = (s << 5) + lowestBit(word);
    }
    return count;
  }

  listAll(): number {
    for (let position = 0; position < this.width; position++) this.positions[position] = position;
    return this.width;
  }

  clear(): void {
    const { rows, span, marks } = this;
    for (let n = 0; n < rows.length; n++) {
      const row = rows.items[n];
      this.isListed[row] = 0;
      for (let s = 0; s < span; s++) marks[row * span + s] = 0;
    }
    rows.length = 0;
  }
}
