import { LimitReached } from '../budget';
import { BitMatrix } from '../collections/bit-matrix';
import { type Bitset, lowestBit, membersOf } from '../collections/bitset';
import type { FactLayer } from './fact-layer';

/** ∞: the level of what never enters the graph. It is a small integer, so that typed arrays can hold it. */
export const NEVER = 0x3fffffff;

const MAX_LEVEL = 65_534;

/** lev(p) for each fact and lev(p, q) for each pair, as far as the graph has been grown. */
export class PairLevels {
  readonly factLevels: Int32Array;
  /** The pairs that some layer has as mutex. Any other pair has the level of its later fact. */
  readonly everMutex: BitMatrix;
  /**
   * `mutexEnds[p][q]`, for q below p, is the level at which their mutex ended. It is 0 if they were never mutex, or
   * still are. Rows that are all 0 share one array, so the table grows with the graph.
   */
  private readonly mutexEnds: Uint16Array[];
  private readonly noEnds: Uint16Array;

  constructor(
    factCount: number,
    private readonly last: FactLayer,
  ) {
    this.factLevels = new Int32Array(factCount).fill(NEVER);
    this.everMutex = new BitMatrix(factCount);
    this.noEnds = new Uint16Array(factCount);
    this.mutexEnds = Array.from({ length: factCount }, () => this.noEnds);
  }

  /** The first level that has both facts, not mutex; `NEVER` if there is none so far. */
  get(p: number, q: number): number {
    if (this.last.mutexes.has(p, q)) return NEVER;
    const mutexEnd = p > q ? this.mutexEnds[p][q] : this.mutexEnds[q][p];
    return mutexEnd > 0 ? mutexEnd : Math.max(this.factLevels[p], this.factLevels[q]);
  }

  /** The facts that are mutex with `p` in the last layer. */
  stillMutexWith(p: number): number[] {
    return membersOf(this.last.mutexes.row(p));
  }

  /** Whether any of them is among `others`. */
  isStillMutex(p: number, others: Bitset): boolean {
    for (let w = 0; w < others.length; w++) if ((this.last.mutexes.word(p, w) & others[w]) !== 0) return true;
    return false;
  }

  recordFact(p: number, level: number): void {
    this.factLevels[p] = level;
  }

  /** Records what word `w` of the row of `p` becomes at this level. Call it before the last layer is changed. */
  recordMutexes(p: number, w: number, word: number, level: number): void {
    this.everMutex.setWord(p, w, this.everMutex.word(p, w) | word);
    if (level > MAX_LEVEL)
      throw new LimitReached('size', 'The planning graph has more than 65,534 levels, which is the limit.');
    for (let rest = this.last.mutexes.word(p, w) & ~word; rest !== 0; rest &= rest - 1) {
      const q = (w << 5) + lowestBit(rest);
      // The same pair is met from the row of `q`.
      if (q > p) return;
      if (this.mutexEnds[p] === this.noEnds) this.mutexEnds[p] = new Uint16Array(p);
      this.mutexEnds[p][q] = level;
    }
  }
}
