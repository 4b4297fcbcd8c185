import type { Regression, Subgoals } from './regression';

/** The sets of subgoals that have been expanded. */
export class ClosedList {
  private readonly byHash = new Map<number, Subgoals>();

  constructor(private readonly regression: Regression) {}

  has(subgoals: Subgoals): boolean {
    return this.byHash.has(this.keyOf(subgoals));
  }

  add(subgoals: Subgoals): void {
    this.byHash.set(this.keyOf(subgoals), subgoals);
  }

  /** Open addressing: from a hash that ignores the facts' order, the first key that holds this set or is free. */
  private keyOf(subgoals: Subgoals): number {
    let key = 0;
    for (const fact of subgoals) {
      const mixed = Math.imul(fact + 1, 0x9e3779b1);
      key = (key + Math.imul(mixed ^ (mixed >>> 15), mixed | 1)) | 0;
    }
    for (key >>>= 2; ; key++) {
      const other = this.byHash.get(key);
      if (!other || (other.length === subgoals.length && this.regression.isSubset(subgoals, other)))
        return key;
    }
  }
}
