/** Facts by a key, least first. A binary heap in flat arrays, since each estimate fills and empties it. */
export class FactQueue {
  size = 0;
  private keys = new Float64Array(256);
  private facts = new Int32Array(256);

  push(fact: number, key: number): void {
    if (this.size === this.keys.length) this.grow();
    const { keys, facts } = this;
    let at = this.size++;
    for (let parent = (at - 1) >> 1; at > 0 && key < keys[parent]; parent = (at - 1) >> 1) {
      keys[at] = keys[parent];
      facts[at] = facts[parent];
      at = parent;
    }
    keys[at] = key;
    facts[at] = fact;
  }

  /** The queue must not be empty. */
  pop(): number {
    const { keys, facts } = this;
    const first = facts[0];
    const last = --this.size;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      keys[at] = keys[child];
      facts[at] = facts[child];
      at = child;
    }
    keys[at] = keys[last];
    facts[at] = facts[last];
    return first;
  }

  private grow(): void {
    const [keys, facts] = [new Float64Array(2 * this.size), new Int32Array(2 * this.size)];
    keys.set(this.keys);
    facts.set(this.facts);
    [this.keys, this.facts] = [keys, facts];
  }
}
