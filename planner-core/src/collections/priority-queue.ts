/** Integers by rising key, and then by rising tie-break. A binary heap in flat arrays, so a push allocates nothing. */
export class PriorityQueue {
  size = 0;
  /** The key of the item that `pop` gave last. */
  key = 0;
  /** Three numbers for each entry: its key, its tie-break and its item. */
  private entries = new Float64Array(3 * 64);

  get lowestKey(): number {
    return this.size > 0 ? this.entries[0] : Infinity;
  }

  push(item: number, key: number, tieBreak = 0): void {
    if (3 * this.size === this.entries.length) {
      const larger = new Float64Array(2 * this.entries.length);
      larger.set(this.entries);
      this.entries = larger;
    }
    let at = this.size++;
    for (; at > 0 && !this.precedes((at - 1) >> 1, key, tieBreak); at = (at - 1) >> 1)
      this.copy((at - 1) >> 1, at);
    this.entries[3 * at] = key;
    this.entries[3 * at + 1] = tieBreak;
    this.entries[3 * at + 2] = item;
  }

  /** The queue must not be empty. */
  pop(): number {
    const { entries } = this;
    const item = entries[2] | 0;
    this.key = entries[0];
    const last = --this.size;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && !this.precedes(child, entries[3 * child + 3], entries[3 * child + 4])) child++;
      if (this.precedes(last, entries[3 * child], entries[3 * child + 1])) break;
      this.copy(child, at);
      at = child;
    }
    this.copy(last, at);
    return item;
  }

  /** Whether the entry at a position may come before one with this key. */
  private precedes(position: number, key: number, tieBreak: number): boolean {
    const own = this.entries[3 * position];
    return own < key || (own === key && this.entries[3 * position + 1] <= tieBreak);
  }

  private copy(from: number, to: number): void {
    const { entries } = this;
    entries[3 * to] = entries[3 * from];
    entries[3 * to + 1] = entries[3 * from + 1];
    entries[3 * to + 2] = entries[3 * from + 2];
  }
}
