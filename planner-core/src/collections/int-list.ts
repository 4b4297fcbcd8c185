/** A list of 32-bit integers that grows. `items` is replaced on growth, so do not hold it across a push. */
export class IntList {
  items: Int32Array;
  length = 0;

  constructor(capacity = 16) {
    this.items = new Int32Array(capacity);
  }

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = value;
  }

  /** Makes room for `count` more. */
  reserve(count: number): void {
    if (this.length + count <= this.items.length) return;
    const larger = new Int32Array(Math.max(this.length + count, this.length * 2, 256));
    larger.set(this.items);
    this.items = larger;
  }

  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}
