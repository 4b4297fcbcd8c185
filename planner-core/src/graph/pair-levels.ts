import { LimitReached } from '../budget';

/** The level of what never enters the graph. It is a small integer, so that typed arrays can hold it. */
export const NEVER = 0x3fffffff;

/** For each pair of facts, the first level at which they are both present and not mutex. */
export class PairLevels {
  /** Levels plus one, so that fresh memory means "never". A byte each, until the levels outgrow it. */
  private cells: Uint8Array | Uint16Array;

  constructor(private readonly factCount: number) {
    this.cells = new Uint8Array(factCount * factCount);
  }

  get(p: number, q: number): number {
    return (this.cells[p * this.factCount + q] - 1) & NEVER;
  }

  set(p: number, q: number, level: number): void {
    this.cells[p * this.factCount + q] = level + 1;
  }

  /** Call before the first `set` of each level. */
  makeRoomFor(level: number): void {
    if (level === 0xff) this.cells = new Uint16Array(this.cells);
    if (level === 0xffff)
      throw new LimitReached('size', 'The planning graph has more than 65,534 levels, which is the limit.');
  }
}
