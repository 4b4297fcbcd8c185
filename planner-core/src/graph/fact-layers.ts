import type { Budget } from '../budget';
import { type Bitset, hasBit, lowestBit, newBitset, setBit } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import type { NewTable } from '../collections/tables';
import { BitRows } from './bit-rows';
import { MarkedWords, Positions } from './marked-words';
import { PairLevels } from './pair-levels';

/**
 * The last finished layer of facts and the one being built, with the level at which each pair came in.
 *
 * In a large task few pairs are ever mutex. So the row of a present fact holds every absent one in advance, and a
 * fact that arrives is only taken out of the rows of those that it is mutex with. Mask a row with what is present.
 * Its own row starts out full, but for the words in which it may have a mutex.
 */
export class FactLayers {
  readonly pairs: PairLevels;
  readonly last: BitRows;
  readonly next: BitRows;
  /** After `mirror`: `last`, and in row `p` each fact that an action has just added beside a persisting `p`. */
  readonly addedBeside: BitRows;
  readonly present: Bitset;
  readonly nextPresent: Bitset;
  /** Where `last` has mutexes. */
  readonly mutexes: MarkedWords;
  /** Where mutexes ended in `last`. The rows of its new facts are listed too. */
  readonly freed: MarkedWords;
  /** Where mutexes began in `last`. */
  readonly blocked: MarkedWords;
  /** Where `next` differs from `last`. For a new fact, where its row may not be full. */
  readonly pending: MarkedWords;
  /** The positions of the words that hold a fact which is new in `next`. */
  readonly arrivals: Bitset;
  /** The facts that the other rows of `next` are right about. */
  private readonly settled: Bitset;
  private readonly positions: Positions;

  /** No pair outside `allowed` comes in. */
  constructor(
    factCount: number,
    private readonly budget: Budget,
    newTable: NewTable,
    private readonly allowed?: BitRows,
  ) {
    this.last = new BitRows(factCount, newTable);
    this.pairs = new PairLevels(factCount, this.last, newTable);
    this.next = new BitRows(factCount, newTable);
    this.addedBeside = new BitRows(factCount, newTable);
    const { width } = this.last;
    this.present = newBitset(factCount);
    this.nextPresent = newBitset(factCount);
    this.settled = newBitset(factCount);
    this.arrivals = newBitset(width);
    this.mutexes = new MarkedWords(factCount, width);
    this.freed = new MarkedWords(factCount, width);
    this.blocked = new MarkedWords(factCount, width);
    this.pending = new MarkedWords(factCount, width);
    this.positions = new Positions(width);
  }

  /** Notes the list's absent facts in `arrivals`. */
  expect({ starts, ids }: IdLists, list: number): void {
    for (let i = starts[list]; i < starts[list + 1]; i++)
      if (!hasBit(this.nextPresent, ids[i])) setBit(this.arrivals, ids[i] >>> 5);
  }

  /** Lists the gathered positions, as those in which facts that are about to arrive may have mutexes. */
  listDoubtful(positions: Positions): number {
    return this.allowed ? positions.listAll() : positions.list();
  }

  /** Lets an absent fact in. Its row is empty in the first `count` of `positions`, and full in all others. */
  arrive(p: number, { items }: Positions, count: number): void {
    const { words, width } = this.next;
    setBit(this.nextPresent, p);
    words.fill(-1, p * width, (p + 1) * width);
    this.pending.markRow(p);
    for (let i = 0; i < count; i++) {
      words[p * width + items[i]] = 0;
      this.pending.mark(p, items[i]);
    }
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

  /** Like `add` after `mirror`, and completes their rows at once. */
  addBothWays(p: number, position: number, facts: number): number {
    const fresh = this.add(p, position, facts);
    this.transpose(p, position, fresh, this.next);
    return fresh;
  }

  /**
   * Lets the facts hold together and beside all that has arrived. Only the rows of new facts are written, so each of
   * `facts` must be new, or beside all the old ones already.
   */
  addBesideAll(facts: Bitset): void {
    const { nextPresent, positions } = this;
    const doubtful = this.listDoubtful(positions);
    this.forEachOutside(nextPresent, facts, (fact) => this.arrive(fact, positions, doubtful));
    this.forEachOutside(this.settled, nextPresent, (fact) => {
      const others = hasBit(facts, fact) ? nextPresent : facts;
      this.pending.gatherOf(fact, positions);
      for (let i = positions.list() - 1; i >= 0; i--)
        this.add(fact, positions.items[i], others[positions.items[i]]);
    });
  }

  /** Pairs each fact of list `a` with each of list `b`. */
  pairLists({ starts, ids }: IdLists, a: number, b: number): void {
    for (let i = starts[a]; i < starts[a + 1]; i++) {
      const p = ids[i];
      for (let j = starts[b]; j < starts[b + 1]; j++) {
        this.add(p, ids[j] >>> 5, 1 << ids[j]);
        this.add(ids[j], p >>> 5, 1 << p);
      }
      this.budget.spend(starts[b + 1] - starts[b]);
    }
  }

  /** Makes `next` symmetric. */
  mirror(): void {
    const { last, next, addedBeside, pending, settled, positions } = this;
    for (let n = 0, changed = pending.rows.length; n < changed; n++) {
      const p = pending.rows.items[n];
      if (!hasBit(settled, p)) continue;
      pending.gatherOf(p, positions);
      const count = positions.list();
      for (let i = 0; i < count; i++) {
        const w = positions.items[i];
        const at = p * last.width + w;
        this.transpose(p, w, next.words[at] & ~last.words[at] & settled[w], addedBeside);
      }
      this.budget.spend(8 * count);
    }
    for (let n = 0; n < pending.rows.length; n++) {
      const p = pending.rows.items[n];
      if (!hasBit(settled, p)) continue;
      pending.gatherOf(p, positions);
      for (let i = positions.list() - 1; i >= 0; i--) {
        const at = p * last.width + positions.items[i];
        next.words[at] |= addedBeside.words[at] & settled[positions.items[i]];
      }
    }
    this.forEachOutside(settled, this.nextPresent, (fact) => this.tellOthersOf(fact));
    this.settled.set(this.nextPresent);
  }

  /** `mirror`, where the one change since the last is that `fact` has arrived. */
  settle(fact: number): void {
    this.tellOthersOf(fact);
    setBit(this.settled, fact);
  }

  /** Finishes the new layer. Gives whether it differs from the last. */
  commit(level: number): boolean {
    const { pending, freed, blocked, pairs, positions } = this;
    pairs.makeRoomFor(level);
    freed.clear();
    blocked.clear();
    for (let n = 0; n < pending.rows.length; n++) {
      const p = pending.rows.items[n];
      if (!hasBit(this.present, p)) {
        pairs.factLevels[p] = level;
        freed.markRow(p);
        for (const { words, width } of [this.last, this.addedBeside])
          words.fill(-1, p * width, (p + 1) * width);
      }
      pending.gatherOf(p, positions);
      this.commitRow(p, positions.list(), level);
    }
    this.present.set(this.nextPresent);
    this.arrivals.fill(0);
    pending.clear();
    return freed.rows.length > 0;
  }

  private commitRow(p: number, count: number, level: number): void {
    const { last, next, addedBeside, present, nextPresent, pairs } = this;
    for (let i = 0; i < count; i++) {
      const w = this.positions.items[i];
      const at = p * last.width + w;
      const before = present[w] & ~last.words[at];
      const after = nextPresent[w] & ~next.words[at];
      last.words[at] = addedBeside.words[at] = next.words[at];
      if ((after & ~before) !== 0) {
        this.blocked.mark(p, w);
        this.mutexes.mark(p, w);
      }
      if ((before & ~after) !== 0) {
        pairs.endMutexes(p, w, before & ~after, level);
        this.freed.mark(p, w);
        if (after === 0) this.mutexes.unmark(p, w);
      }
    }
    this.budget.spend(8 * count);
  }

  private forEachOutside(excluded: Bitset, facts: Bitset, visit: (fact: number) => void): void {
    for (let w = 0; w < facts.length; w++) {
      for (let word = facts[w] & ~excluded[w]; word !== 0; word &= word - 1) {
        visit((w << 5) + lowestBit(word));
        this.budget.spend(facts.length);
      }
    }
  }

  /** Takes a new fact out of the settled rows that it is mutex with, and gives its own row the absent facts. */
  private tellOthersOf(fact: number): void {
    const { addedBeside, settled, nextPresent, pending, positions } = this;
    const { words, width } = this.next;
    const column = fact >>> 5;
    setBit(this.arrivals, column);
    pending.gatherOf(fact, positions);
    for (let i = positions.list() - 1; i >= 0; i--) {
      const w = positions.items[i];
      for (let word = settled[w] & ~words[fact * width + w]; word !== 0; word &= word - 1) {
        const other = (w << 5) + lowestBit(word);
        words[other * width + column] &= ~(1 << fact);
        addedBeside.words[other * width + column] &= ~(1 << fact);
        pending.mark(other, column);
      }
      words[fact * width + w] |= ~nextPresent[w];
    }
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
