import { type Bitset, lowestBit, newBitset, setBit, wordsFor } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import { IntList } from '../collections/int-list';

export const FIRST_ROUND = 1;

/** Some of the words of a matrix of bits, such as those that a layer has changed. Only they need a look. */
export class MarkedWords {
  /** The rows that have any. */
  readonly rows = new IntList();
  /** The words of `marks` for one row, which has a bit for each position. */
  private readonly span: number;
  private readonly marks: Int32Array;
  /** For each row, the round of its latest mark, or 0. */
  private readonly rounds: Int32Array;
  private round = FIRST_ROUND;

  constructor(rowCount: number, width: number) {
    this.span = wordsFor(width);
    this.marks = new Int32Array(rowCount * this.span);
    this.rounds = new Int32Array(rowCount);
  }

  mark(row: number, position: number): void {
    this.marks[row * this.span + (position >>> 5)] |= 1 << position;
    this.markRow(row);
  }

  /** The row stays listed. */
  unmark(row: number, position: number): void {
    this.marks[row * this.span + (position >>> 5)] &= ~(1 << position);
  }

  /** Lists the row, with no position. */
  markRow(row: number): void {
    if (this.rounds[row] === 0) this.rows.push(row);
    this.rounds[row] = this.round;
  }

  /** Gives its number, by which to ask for the marks from now on. */
  startRound(): number {
    return ++this.round;
  }

  has(row: number, sinceRound: number): boolean {
    return this.rounds[row] >= sinceRound;
  }

  /** Whether any of the listed rows is marked. */
  isIn({ starts, ids }: IdLists, list: number, sinceRound = FIRST_ROUND): boolean {
    for (let i = starts[list]; i < starts[list + 1]; i++) if (this.rounds[ids[i]] >= sinceRound) return true;
    return false;
  }

  /** Gathers the positions at which any of the listed rows is marked. */
  gatherIn({ starts, ids }: IdLists, list: number, positions: Positions): void {
    const end = starts[list + 1];
    if (this.span > 1) {
      for (let i = starts[list]; i < end; i++) this.gatherOf(ids[i], positions);
      return;
    }
    // Most tasks have so few facts.
    let word = 0;
    for (let i = starts[list]; i < end; i++) word |= this.marks[ids[i]];
    positions.gathered[0] |= word;
  }

  gatherOf(row: number, { gathered }: Positions): void {
    if (this.rounds[row] === 0) return;
    const { marks, span } = this;
    for (let s = 0; s < span; s++) gathered[s] |= marks[row * span + s];
  }

  clear(): void {
    const { rows, span, marks } = this;
    for (let n = 0; n < rows.length; n++) {
      const row = rows.items[n];
      this.rounds[row] = 0;
      for (let s = 0; s < span; s++) marks[row * span + s] = 0;
    }
    rows.length = 0;
  }
}

/** The positions in a row that need a look. They are gathered as a set, and then listed. */
export class Positions {
  readonly gathered: Bitset;
  readonly items: Int32Array;

  constructor(width: number) {
    this.gathered = newBitset(width);
    this.items = new Int32Array(width);
  }

  gather(positions: Bitset): void {
    for (let s = 0; s < positions.length; s++) this.gathered[s] |= positions[s];
  }

  /** Gathers those of the list's ids. */
  gatherIds({ starts, ids }: IdLists, list: number): void {
    for (let i = starts[list]; i < starts[list + 1]; i++) setBit(this.gathered, ids[i] >>> 5);
  }

  /** Moves what was gathered to `items`, lowest first, and gives their number. */
  list(): number {
    const { gathered, items } = this;
    let count = 0;
    for (let s = 0; s < gathered.length; s++) {
      for (let word = gathered[s]; word !== 0; word &= word - 1) items[count++] = (s << 5) + lowestBit(word);
      gathered[s] = 0;
    }
    return count;
  }

  listAll(): number {
    const { items } = this;
    this.gathered.fill(0);
    for (let position = 0; position < items.length; position++) items[position] = position;
    return items.length;
  }
}
