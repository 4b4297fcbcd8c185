import type { Budget } from '../budget';
import { type Bitset, newBitset, wordsFor } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import type { PackedLists } from '../collections/packed-lists';
import type { Operators } from '../ground/ground-task';
import type { BitRows } from './bit-rows';

/** Tells which units can share a step with one that is kept in hand, at a cost that grows only with their lists. */
export class Company {
  private inHand = 0;
  /** What is not mutex with the preconditions of the unit in hand. A word is worked out when it is first needed. */
  private readonly beside: Bitset;
  private readonly isKnown: Uint8Array;
  private readonly deleted: Bitset;
  private readonly kept: Bitset;
  private readonly needs: PackedLists;
  private readonly guards: PackedLists;

  /** `guarded` holds the preconditions that no other unit of the step may delete. */
  constructor(
    private readonly units: Operators,
    private readonly guarded: IdLists,
    private readonly rows: BitRows,
    factCount: number,
    private readonly budget: Budget,
  ) {
    this.beside = newBitset(factCount);
    this.isKnown = new Uint8Array(wordsFor(factCount));
    this.deleted = newBitset(factCount);
    this.kept = newBitset(factCount);
    this.needs = units.preconditions.packed;
    this.guards = guarded.packed;
  }

  takeInHand(unit: number): void {
    const { adds, deletes } = this.units;
    this.inHand = unit;
    this.isKnown.fill(0);
    this.beside.fill(0);
    deletes.addTo(unit, this.deleted.fill(0));
    adds.addTo(unit, this.kept.fill(0));
    this.guarded.addTo(unit, this.kept);
    this.budget.spend(this.rows.width);
  }

  /** Both units must be in the graph. */
  admits(other: number): boolean {
    const { adds, deletes } = this.units;
    return (
      this.needsNoMutex(other) &&
      !deletes.touches(other, this.kept) &&
      !this.guards.touches(other, this.deleted) &&
      !adds.touches(other, this.deleted)
    );
  }

  private needsNoMutex(other: number): boolean {
    const { beside } = this;
    const { starts, positions, words } = this.needs;
    for (let i = starts[other]; i < starts[other + 1]; i++) {
      const w = positions[i];
      if ((words[i] & ~beside[w]) === 0) continue;
      if (this.isKnown[w] === 1 || (words[i] & ~this.learn(w)) !== 0) return false;
    }
    return true;
  }

  private learn(position: number): number {
    const { preconditions } = this.units;
    this.isKnown[position] = 1;
    this.budget.spend(preconditions.sizeOf(this.inHand));
    return (this.beside[position] = this.rows.common(preconditions, this.inHand, position, -1));
  }
}
