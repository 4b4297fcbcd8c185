import type { Budget } from '../budget';
import { type Bitset, lowestBit, newBitset, setBit } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import { BitRows } from './bit-rows';
import { ChangedWords } from './changed-words';
import { PairLevels } from './pair-levels';

/** The last finished layer of facts and the one being built, with the level at which each pair came in. */
export class FactLayers {
  readonly pairs: PairLevels;
  readonly last: BitRows;
  readonly next: BitRows;
  /** After `mirror`: `last`, and in row `p` each fact that an action has just added beside a persisting `p`. */
  readonly addedBeside: BitRows;
  readonly present: Bitset;
  readonly nextPresent: Bitset;
  /** Where `last` differs from the layer before it. */
  gained: ChangedWords;
  /** Where `next` differs from `last`. */
  pending: ChangedWords;

  /** No pair outside `allowed` comes in. */
  constructor(
    factCount: number,
    private readonly budget: Budget,
    private readonly allowed?: BitRows,
  ) {
    this.pairs = new PairLevels(factCount);
    this.last = new BitRows(factCount);
    this.next = new BitRows(factCount);
    this.addedBeside = new BitRows(factCount);
    this.present = newBitset(factCount);
    this.nextPresent = newBitset(factCount);
    this.gained = new ChangedWords(factCount, this.last.width);
    this.pending = new ChangedWords(factCount, this.last.width);
  }

  /** Puts in row `p` the facts of one word. `mirror` completes their rows. Gives those that are new. */
  add(p: number, position: number, facts: number): number {
    const { words, width } = this.next;
    const at = p * width + position;
    const fresh = (this.allowed ? facts & this.allowed.words[at] : facts) & ~words[at];
    if (fresh === 0) return 0;
    words[at] |= fresh;
    this.pending.mark(p, position);
    return fresh;
  }

  /** Like `add`, and completes their rows at once. */
  addBothWays(p: number, position: number, facts: number): number {
    const fresh = this.add(p, position, facts);
    this.transpose(p, position, fresh, this.next);
    return fresh;
  }

  /** Lets all the facts hold together, and beside whatever is in the new layer so far. */
  addBesideAll(facts: readonly number[]): void {
    const { nextPresent } = this;
    for (const fact of facts) setBit(nextPresent, fact);
    for (const fact of facts) for (let w = 0; w < nextPresent.length; w++) this.add(fact, w, nextPresent[w]);
    this.budget.spend(facts.length * nextPresent.length);
  }

  /** Pairs each fact of list `a` with each of list `b`. */
  pairLists({ starts, ids }: IdLists, a: number, b: number): void {
    for (let i = starts[a]; i < starts[a + 1]; i++) {
      for (let j = starts[b]; j < starts[b + 1]; j++) this.addBothWays(ids[i], ids[j] >>> 5, 1 << ids[j]);
      this.budget.spend(starts[b + 1] - starts[b]);
    }
  }

  /** Makes `next` symmetric. */
  mirror(): void {
    const { last, next, addedBeside, pending } = this;
    const { width } = last;
    const { positions } = pending;
    for (let n = 0, changed = pending.rows.length; n < changed; n++) {
      const p = pending.rows.items[n];
      const count = pending.listOf(p);
      for (let i = 0; i < count; i++) {
        const at = p * width + positions[i];
        this.transpose(p, positions[i], next.words[at] & ~last.words[at], addedBeside);
      }
      this.budget.spend(8 * count);
    }
    for (let n = 0; n < pending.rows.length; n++) {
      const p = pending.rows.items[n];
      for (let i = pending.listOf(p) - 1; i >= 0; i--)
        next.words[p * width + positions[i]] |= addedBeside.words[p * width + positions[i]];
    }
  }

  /** Finishes the new layer. Gives whether it differs from the last. */
  commit(level: number): boolean {
    const { last, next, addedBeside, pending, gained, pairs } = this;
    const { positions } = pending;
    pairs.makeRoomFor(level);
    for (let n = 0; n < pending.rows.length; n++) {
      const p = pending.rows.items[n];
      const count = pending.listOf(p);
      for (let i = 0; i < count; i++) {
        const at = p * last.width + positions[i];
        pairs.set(p, positions[i], next.words[at] & ~last.words[at], level);
        last.words[at] = addedBeside.words[at] = next.words[at];
      }
      this.budget.spend(8 * count);
    }
    this.present.set(this.nextPresent);
    gained.clear();
    this.gained = pending;
    this.pending = gained;
    return pending.rows.length > 0;
  }

  /** Puts `p` in the row of each fact of one word. */
  private transpose(p: number, position: number, facts: number, { words, width }: BitRows): void {
    const column = p >>> 5;
    for (let word = facts; word !== 0; word &= word - 1) {
      const q = (position << 5) + lowestBit(word);
      words[q * width + column] |= 1 << p;
      this.pending.mark(q, column);
    }
  }
}
