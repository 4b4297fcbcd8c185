import { LimitReached } from '../budget';
import { lowestBit, wordsFor } from '../collections/bitset';

/** The level of what never enters the graph. It is a small integer, so that typed arrays can hold it. */
export const NEVER = 0x3fffffff;

/** For each value of four bits, four bytes that are each 0 or 1. */
const BYTES_OF_BITS = new Int32Array(
  Uint8Array.from({ length: 64 }, (_, i) => ((i >> 2) >> (i & 3)) & 1).buffer,
);

/** For each pair of facts, the first level at which they are both present and not mutex. */
export class PairLevels {
  /** Levels plus one, so that fresh memory means "never". A byte each, until the levels outgrow it. */
  private cells: Uint8Array | Uint16Array;
  /** The bytes four at a time, while they are bytes. */
  private quads: Int32Array | undefined;
  private readonly stride: number;

  constructor(factCount: number) {
    this.stride = 32 * wordsFor(factCount);
    this.cells = new Uint8Array(factCount * this.stride);
    this.quads = new Int32Array(this.cells.buffer);
  }

  get(p: number, q: number): number {
    return (this.cells[p * this.stride + q] - 1) & NEVER;
  }

  /** Gives a level to `p` with each fact in the word at `position` of a bitset. None may have one yet. */
  set(p: number, position: number, facts: number, level: number): void {
    const { cells, quads } = this;
    const first = p * this.stride + (position << 5);
    if (!quads) {
      for (let word = facts; word !== 0; word &= word - 1) cells[first + lowestBit(word)] = level + 1;
      return;
    }
    // A level fits a byte, so the product has it in each byte that was 1, with no carry.
    for (let word = facts, quad = first >>> 2; word !== 0; word >>>= 4, quad++)
      quads[quad] |= Math.imul(BYTES_OF_BITS[word & 15], level + 1);
  }

  /** Call before the first `set` of each level. */
  makeRoomFor(level: number): void {
    if (level === 0xff) {
      this.cells = new Uint16Array(this.cells);
      this.quads = undefined;
    }
    if (level === 0xffff)
      throw new LimitReached('size', 'The planning graph has more than 65,534 levels, which is the limit.');
  }
}
