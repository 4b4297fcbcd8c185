import { LimitReached } from '../budget';
import { lowestBit, wordsFor } from '../collections/bitset';

/** The level of what never enters the graph. It is a small integer, so that typed arrays can hold it. */
export const NEVER = 0x3fffffff;

/** For each value of four bits, four bytes that are each 0 or 1. */
const BYTES_OF_BITS = new Int32Array(
  Uint8Array.from({ length: 64 }, (_, i) => ((i >> 2) >> (i & 3)) & 1).buffer,
);

const MUTEX = 1;

/**
 * For each pair of facts, the first level at which they are both present and not mutex. Most pairs have the level
 * of their later fact, and nothing is written for those. The others stand in the row of their lower fact.
 */
export class PairLevels {
  readonly factLevels: Int32Array;
  /** For each word of each row, where its 32 cells start. Those that have no mutex share the first 32. */
  private readonly blocks: Int32Array;
  private cellCount = 32;
  /** 0 for a pair that was never mutex, `MUTEX` while it is, and then its level plus one. Bytes until level 255. */
  private cells: Uint8Array | Uint16Array;
  /** The bytes four at a time, while they are bytes. */
  private quads: Int32Array | undefined;
  private readonly width: number;

  constructor(factCount: number) {
    this.factLevels = new Int32Array(factCount).fill(NEVER);
    this.width = wordsFor(factCount);
    this.blocks = new Int32Array(factCount * this.width);
    // Memory that is never touched costs no time.
    this.cells = new Uint8Array(32 * (16 * this.width * (this.width + 1) + 1));
    this.quads = new Int32Array(this.cells.buffer);
  }

  get(p: number, q: number): number {
    const high = Math.max(p, q);
    const cell = this.cells[this.blocks[Math.min(p, q) * this.width + (high >>> 5)] + (high & 31)];
    if (cell === 0) return Math.max(this.factLevels[p], this.factLevels[q]);
    return cell === MUTEX ? NEVER : cell - 1;
  }

  /** Makes `p` mutex with each fact in the word at `position` of a bitset. None may have been so before. */
  startMutexes(p: number, position: number, facts: number): void {
    if (position < p >>> 5) return;
    this.blocks[p * this.width + position] ||= (this.cellCount += 32) - 32;
    this.flip(p, position, facts, MUTEX);
  }

  /** Gives a level to pairs that are mutex. */
  endMutexes(p: number, position: number, facts: number, level: number): void {
    if (position >= p >>> 5) this.flip(p, position, facts, MUTEX ^ (level + 1));
  }

  /** Call before the first change of each level. */
  makeRoomFor(level: number): void {
    if (level === 0xff) {
      const bytes = this.cells;
      this.cells = new Uint16Array(bytes.length);
      this.cells.set(bytes.subarray(0, this.cellCount));
      this.quads = undefined;
    }
    if (level === 0xffff)
      throw new LimitReached('size', 'The planning graph has more than 65,534 levels, which is the limit.');
  }

  private flip(p: number, position: number, facts: number, bits: number): void {
    const { cells, quads } = this;
    const first = this.blocks[p * this.width + position];
    if (!quads) {
      for (let word = facts; word !== 0; word &= word - 1) cells[first + lowestBit(word)] ^= bits;
      return;
    }
    for (let word = facts; word !== 0;) {
      const shift = lowestBit(word) & ~3;
      // `bits` fit a byte, so the product has them in each byte that was 1, with no carry.
      quads[(first + shift) >>> 2] ^= Math.imul(BYTES_OF_BITS[(word >>> shift) & 15], bits);
      word &= ~(15 << shift);
    }
  }
}
