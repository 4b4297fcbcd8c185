import { LimitReached } from '../budget';
import { lowestBit } from '../collections/bitset';
import type { NewTable } from '../collections/tables';
import type { BitRows } from './bit-rows';

/** The level of what never enters the graph. It is a small integer, so that typed arrays can hold it. */
export const NEVER = 0x3fffffff;

/** For each value of four bits, four bytes that are each 0 or 1. */
const BYTES_OF_BITS = new Int32Array(
  Uint8Array.from({ length: 64 }, (_, i) => ((i >> 2) >> (i & 3)) & 1).buffer,
);

/**
 * For each pair of facts, the first level at which they are both present and not mutex. Most pairs have the level
 * of their later fact, or are still mutex, and nothing is written for those. The others stand in the row of their
 * lower fact.
 */
export class PairLevels {
  readonly factLevels: Int32Array;
  /** For each word of each row, where its 32 cells start. Those in which no mutex has ended share the first 32. */
  private readonly blocks: Int32Array;
  private cellCount = 32;
  /** The level at which a pair's mutex ended, or 0. Bytes until level 255. */
  private cells: Uint8Array | Uint16Array = new Uint8Array();
  /** The bytes four at a time, while they are bytes. */
  private quads: Int32Array | undefined;
  private readonly width: number;

  /** `rows` is the last layer. */
  constructor(
    factCount: number,
    private readonly rows: BitRows,
    private readonly newTable: NewTable,
  ) {
    this.factLevels = new Int32Array(factCount).fill(NEVER);
    this.width = rows.width;
    this.blocks = newTable(factCount * this.width);
    this.moveCells(32 + 32 * factCount, false);
  }

  get(p: number, q: number): number {
    const high = Math.max(p, q);
    const at = Math.min(p, q) * this.width + (high >>> 5);
    if ((this.rows.words[at] & (1 << high)) === 0) return NEVER;
    return this.cells[this.blocks[at] + (high & 31)] || Math.max(this.factLevels[p], this.factLevels[q]);
  }

  /** Gives a level to the pairs of `p` with each fact in the word at `position` of a bitset. None may have one. */
  endMutexes(p: number, position: number, facts: number, level: number): void {
    if (position < p >>> 5) return;
    const first = (this.blocks[p * this.width + position] ||= this.newBlock());
    const { cells, quads } = this;
    if (!quads) {
      for (let word = facts; word !== 0; word &= word - 1) cells[first + lowestBit(word)] = level;
      return;
    }
    for (let word = facts; word !== 0;) {
      const shift = lowestBit(word) & ~3;
      // The level fits a byte, so the product has it in each byte that was 1, with no carry.
      quads[(first + shift) >>> 2] |= Math.imul(BYTES_OF_BITS[(word >>> shift) & 15], level);
      word &= ~(15 << shift);
    }
  }

  /** Call before the first change of each level. */
  makeRoomFor(level: number): void {
    if (level === 0x100) this.moveCells(this.cells.length, true);
    if (level === 0xffff)
      throw new LimitReached('size', 'The planning graph has more than 65,534 levels, which is the limit.');
  }

  private newBlock(): number {
    const { cellCount, width } = this;
    const forAllPairs = 32 + 32 * 16 * width * (width + 1);
    if (cellCount === this.cells.length) this.moveCells(Math.min(4 * cellCount, forAllPairs), !this.quads);
    this.cellCount += 32;
    return cellCount;
  }

  private moveCells(capacity: number, areWide: boolean): void {
    const before = this.cells;
    const table = this.newTable(capacity / (areWide ? 2 : 4));
    const { buffer, byteOffset } = table;
    this.cells = areWide
      ? new Uint16Array(buffer, byteOffset, capacity)
      : new Uint8Array(buffer, byteOffset, capacity);
    this.cells.set(before);
    this.quads = areWide ? undefined : table;
  }
}
