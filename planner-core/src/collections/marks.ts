/** A set of ids that is emptied in constant time. */
export class Marks {
  private readonly stamps: Int32Array;
  private stamp = 1;

  constructor(size: number) {
    this.stamps = new Int32Array(size);
  }

  has(id: number): boolean {
    return this.stamps[id] === this.stamp;
  }

  add(id: number): void {
    this.stamps[id] = this.stamp;
  }

  addIfNew(id: number): boolean {
    if (this.stamps[id] === this.stamp) return false;
    this.stamps[id] = this.stamp;
    return true;
  }

  delete(id: number): void {
    this.stamps[id] = 0;
  }

  clear(): void {
    if (++this.stamp < 0x3fffffff) return;
    this.stamps.fill(0);
    this.stamp = 1;
  }
}
