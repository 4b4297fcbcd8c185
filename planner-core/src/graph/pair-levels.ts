import { LimitReached } from '../budget';
import { lowestBit, membersOf } from '../collections/bitset';
import type { FactLayer } from './fact-layer';

/** ∞: the level of what never enters the graph. It is a small integer, so that typed arrays can hold it. */
export const NEVER = 0x3fffffff;

const MAX_LEVEL = 65_534;

/** lev(p) for each fact and lev(p, q) for each pair, as far as the graph has been grown. */
export class PairLevels {
  readonly factLevels: Int32Array;
  /** For each pair, the level at which its mutex ended. It is 0 if the pair was never mutex, or still is. */
  private readonly mutexEnds: Uint16Array;

  constructor(
    factCount: number,
    private readonly last: FactLayer,
  ) {
    this.factLevels = new Int32Array(factCount).fill(NEVER);
    this.mutexEnds = new Uint16Array(pairIndex(factCount, 0));
  }

  /** The first level that has both facts, not mutex; `NEVER` if there is none so far. */
  get(p: number, q: number): number {
    if (this.last.mutexes.has(p, q)) return NEVER;
    const mutexEnd = this.mutexEnds[p > q ? pairIndex(p, q) : pairIndex(q, p)];
    return mutexEnd > 0 ? mutexEnd : Math.max(this.factLevels[p], this.factLevels[q]);
  }

  /** The facts that are mutex with `p` in the last layer. */
  stillMutexWith(p: number): number[] {
    return membersOf(this.last.mutexes.row(p));
  }

  recordFact(p: number, level: number): void {
    this.factLevels[p] = level;
  }

  /** Records the end of the mutexes of `p` with `others`, which is word `w` of a set of facts. */
  recordMutexEnds(p: number, w: number, others: number, level: number): void {
    if (level > MAX_LEVEL)
      throw new LimitReached('size', 'The planning graph has more than 65,534 levels, which is the limit.');
    for (let rest = others; rest !== 0; rest &= rest - 1) {
      const q = (w << 5) + lowestBit(rest);
      // The same pair is met from the row of `q`.
      if (q > p) return;
      this.mutexEnds[pairIndex(p, q)] = level;
    }
  }
}

/** Numbers the pairs in the order (0, 0), (1, 0), (1, 1), (2, 0) and so on. */
function pairIndex(higher: number, lower: number): number {
  return ((higher * (higher + 1)) >>> 1) + lower;
}
