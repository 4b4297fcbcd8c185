import { type Bitset, newBitset } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import type { Operators } from '../ground/ground-task';
import type { BitRows } from './bit-rows';

/** Tells which units can share a step with one that is kept in hand, at a cost that grows only with their lists. */
export class Company {
  private readonly everything: Bitset;
  /** What is not mutex with the preconditions of the unit in hand. */
  private readonly beside: Bitset;
  private readonly deleted: Bitset;
  private readonly kept: Bitset;

  /** `guarded` holds the preconditions that no other unit of the step may delete. */
  constructor(
    private readonly units: Operators,
    private readonly guarded: IdLists,
    private readonly rows: BitRows,
    factCount: number,
  ) {
    this.everything = newBitset(factCount).fill(-1);
    this.beside = newBitset(factCount);
    this.deleted = newBitset(factCount);
    this.kept = newBitset(factCount);
  }

  takeInHand(unit: number): void {
    const { preconditions, adds, deletes } = this.units;
    this.rows.intersect(preconditions, unit, this.everything, this.beside);
    deletes.addTo(unit, this.deleted.fill(0));
    adds.addTo(unit, this.kept.fill(0));
    this.guarded.addTo(unit, this.kept);
  }

  admits(other: number): boolean {
    const { preconditions, adds, deletes } = this.units;
    return (
      preconditions.isWithin(other, this.beside) &&
      !deletes.touches(other, this.kept) &&
      !this.guarded.touches(other, this.deleted) &&
      !adds.touches(other, this.deleted)
    );
  }
}
