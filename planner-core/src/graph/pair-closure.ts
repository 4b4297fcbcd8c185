import type { Budget } from '../budget';
import { type Bitset, hasBit, lowestBit, newBitset, setBit } from '../collections/bitset';
import { IntList } from '../collections/int-list';
import type { GroundTask } from '../ground/ground-task';
import { BitRows } from './bit-rows';

/**
 * Finds the pairs and operators that a STRIPS task's graph has at level-off, without their levels. One layer
 * is changed in place, so that a few sweeps do the work of all the levels.
 */
export class PairClosure {
  readonly rows: BitRows;
  /** The operators found so far, each after those that it depends on. */
  readonly operators = new IntList();
  private readonly present: Bitset;
  private readonly beside: Bitset;
  /** For each operator, how many of its preconditions are absent. */
  private readonly missing: Int32Array;
  /** The operators with none absent that have yet to be found. */
  private candidates: number[] = [];

  constructor(
    private readonly task: GroundTask,
    private readonly budget: Budget,
  ) {
    const { factCount, operatorCount, preconditions, init } = task;
    this.rows = new BitRows(factCount);
    this.present = newBitset(factCount);
    this.beside = newBitset(factCount);
    this.missing = new Int32Array(operatorCount).map((_, operator) => preconditions.sizeOf(operator));
    this.missing.forEach((count, operator) => count === 0 && this.candidates.push(operator));
    for (const fact of init) this.reach(fact);
    for (const fact of init) this.rows.words.set(this.present, fact * this.rows.width);
  }

  /** Applies every operator that can be applied. Gives whether any pair was new. */
  sweep(): boolean {
    let isNew = false;
    for (const operator of this.operators.view()) {
      this.findBeside(operator);
      isNew = this.apply(operator) || isNew;
    }
    const blocked: number[] = [];
    // Applying one may bring more candidates, which this loop then reaches too.
    for (const operator of this.candidates) {
      if (this.task.preconditions.isWithin(operator, this.findBeside(operator))) {
        this.operators.push(operator);
        isNew = this.apply(operator) || isNew;
      } else blocked.push(operator);
    }
    this.candidates = blocked;
    return isNew;
  }

  /** The facts that are paired with all that the operator needs. */
  private findBeside(operator: number): Bitset {
    const { preconditions, adds } = this.task;
    this.budget.spend(this.rows.width * (1 + preconditions.sizeOf(operator) + adds.sizeOf(operator)));
    this.rows.intersect(preconditions, operator, this.present, this.beside);
    return this.beside;
  }

  /** Call `findBeside` first. Gives whether any pair was new. */
  private apply(operator: number): boolean {
    const { adds, deletes } = this.task;
    const { rows, beside } = this;
    const { words, width } = rows;
    deletes.removeFrom(operator, beside);
    adds.addTo(operator, beside);
    let isNew = false;
    for (let i = adds.starts[operator]; i < adds.starts[operator + 1]; i++) {
      const p = adds.ids[i];
      if (!hasBit(this.present, p)) this.reach(p);
      for (let w = 0; w < width; w++) {
        let fresh = beside[w] & ~words[p * width + w];
        isNew ||= fresh !== 0;
        words[p * width + w] |= fresh;
        for (; fresh !== 0; fresh &= fresh - 1)
          words[((w << 5) + lowestBit(fresh)) * width + (p >>> 5)] |= 1 << p;
      }
    }
    return isNew;
  }

  private reach(fact: number): void {
    const { starts, ids } = this.task.preconditions.invert(this.task.factCount);
    setBit(this.present, fact);
    for (let i = starts[fact]; i < starts[fact + 1]; i++)
      if (--this.missing[ids[i]] === 0) this.candidates.push(ids[i]);
  }
}
