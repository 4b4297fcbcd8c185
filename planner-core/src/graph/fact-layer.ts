import type { Budget } from '../budget';
import type { BitMatrix } from '../collections/bit-matrix';
import { type Bitset, hasBit, lowestBit, newBitset, setBit } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import { MarkedWords, SparseBitMatrix } from '../collections/sparse-bit-matrix';

/**
 * One fact layer: the facts that may hold after so many steps, and the pairs of them that cannot hold together.
 *
 * Everything in this folder relies on these invariants:
 * - Row `p` of `mutexes` is the set of facts that are mutex with `p`. The matrix is symmetric, and no fact is
 *   mutex with itself.
 * - Only facts of the layer have mutexes: the row and the column of an absent fact are empty.
 * - From one layer to the next, facts only enter and mutexes only end, since no-ops carry over all that could hold.
 *   So a mutex can begin only in the layer where the later of its two facts enters.
 */
export class FactLayer {
  readonly facts: Bitset;
  readonly mutexes: SparseBitMatrix;
  /** The words of `mutexes` that may differ from the layer before. */
  changedWords: MarkedWords;

  constructor(
    factCount: number,
    protected readonly budget: Budget,
  ) {
    this.facts = newBitset(factCount);
    this.mutexes = new SparseBitMatrix(factCount);
    this.changedWords = new MarkedWords(factCount);
  }

  /** Whether all the facts of a list are in the layer, and no two of them are mutex. */
  satisfies(conditions: IdLists, list: number): boolean {
    return this.obstacleIn(conditions, list) < 0;
  }

  /** A fact of the list that is absent, or mutex with another of them; -1 if there is none. */
  obstacleIn(conditions: IdLists, list: number): number {
    const { starts, ids, packed } = conditions;
    const { words, width } = this.mutexes;
    for (let i = starts[list]; i < starts[list + 1]; i++) if (!hasBit(this.facts, ids[i])) return ids[i];
    for (let i = starts[list]; i < starts[list + 1] - 1; i++) {
      if (packed.touches(list, words, ids[i] * width)) return ids[i];
      this.budget.spend(packed.sizeOf(list));
    }
    return -1;
  }
}

/** Pairs whose state is known before the graph is grown. */
export interface KnownPairs {
  /** These facts are mutex with nothing. */
  readonly neverMutex: Bitset;
  /** These mutexes never end. */
  readonly alwaysMutex: BitMatrix | undefined;
}

/** The fact layer under construction. It starts as a copy of the one before, and notes what changes. */
export class NextFactLayer extends FactLayer {
  /** The facts that have entered or lost a mutex. */
  readonly advanced: Bitset;
  /** Both facts of each mutex that has begun. */
  readonly gainedMutex: Bitset;
  /** The indices of the words of `facts` with one that has entered. */
  readonly wordsWithNewFacts: Bitset;
  /** The facts that have entered, or gained or lost a mutex, since `takeChanged`. */
  private changed: Bitset;

  constructor(
    factCount: number,
    private readonly known: KnownPairs,
    budget: Budget,
  ) {
    super(factCount, budget);
    this.advanced = newBitset(factCount);
    this.gainedMutex = newBitset(factCount);
    this.changed = newBitset(factCount);
    this.wordsWithNewFacts = newBitset(this.facts.length);
  }

  /** Call when the layer before has been made equal to this one. */
  forgetChanges(): void {
    this.advanced.fill(0);
    this.gainedMutex.fill(0);
    this.wordsWithNewFacts.fill(0);
    this.changedWords.clear();
  }

  /** Lets an absent fact enter, mutex with those of `rivals` that are in the layer. */
  addFact(p: number, rivals: Bitset): void {
    const { facts, mutexes, gainedMutex, changed, changedWords } = this;
    const { neverMutex, alwaysMutex } = this.known;
    const width = hasBit(neverMutex, p) ? 0 : mutexes.width;
    for (let w = 0; w < width; w++) {
      const row = (rivals[w] | (alwaysMutex?.word(p, w) ?? 0)) & facts[w] & ~neverMutex[w];
      if (row === 0) continue;
      mutexes.setWord(p, w, row);
      changedWords.mark(p, w);
      for (let rest = row; rest !== 0; rest &= rest - 1) {
        const q = (w << 5) + lowestBit(rest);
        mutexes.set(q, p);
        changedWords.mark(q, p >>> 5);
      }
      setBit(gainedMutex, p);
      gainedMutex[w] |= row;
      changed[w] |= row;
    }
    setBit(facts, p);
    setBit(this.wordsWithNewFacts, p >>> 5);
    setBit(this.advanced, p);
    setBit(changed, p);
    this.budget.spend(8 * width);
  }

  /** Ends any mutex of `p` with `others`, which is word `w` of a set of facts. */
  endMutexes(p: number, w: number, others: number): void {
    const { mutexes, advanced, changed, changedWords } = this;
    const row = mutexes.word(p, w);
    const ended = row & others & ~(this.known.alwaysMutex?.word(p, w) ?? 0);
    if (ended === 0) return;
    mutexes.setWord(p, w, row & ~ended);
    changedWords.mark(p, w);
    for (let rest = ended; rest !== 0; rest &= rest - 1) {
      const q = (w << 5) + lowestBit(rest);
      mutexes.clear(q, p);
      changedWords.mark(q, p >>> 5);
    }
    advanced[w] |= ended;
    changed[w] |= ended;
    setBit(advanced, p);
    setBit(changed, p);
  }

  /** Ends the mutexes between the facts of list `a` and those of list `b`. */
  endMutexesBetween({ starts, ids }: IdLists, a: number, b: number): void {
    for (let i = starts[a]; i < starts[a + 1]; i++) {
      for (let j = starts[b]; j < starts[b + 1]; j++)
        if (this.mutexes.has(ids[i], ids[j])) this.endMutexes(ids[i], ids[j] >>> 5, 1 << ids[j]);
      this.budget.spend(starts[b + 1] - starts[b]);
    }
  }

  /** The facts that have entered, or gained or lost a mutex, since the last call. */
  takeChanged(): Bitset {
    const { changed } = this;
    this.changed = new Int32Array(changed.length);
    return changed;
  }
}
