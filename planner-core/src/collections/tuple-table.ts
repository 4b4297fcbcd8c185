import { IntList } from './int-list';

/** Shared by the tables of width 0, which hold one tuple at most and can be very many. */
const NO_VALUES = new IntList(0);

/** Numbers distinct tuples of one width in the order that they are added. */
export class TupleTable {
  size = 0;
  /** Tuple `id` starts at `id * width`. */
  readonly values: IntList;
  /** Open addressing; a slot holds an id plus one. */
  private slots: Int32Array;

  constructor(readonly width: number) {
    this.values = width === 0 ? NO_VALUES : new IntList();
    this.slots = width === 0 ? NO_VALUES.items : new Int32Array(16);
  }

  /** The id of the tuple at the start of `tuple`, or -1. */
  find(tuple: Int32Array): number {
    return (this.width === 0 ? this.size : this.slots[this.slotOf(tuple)]) - 1;
  }

  /** Gives the tuple's id, which is `size - 1` if it is new. */
  add(tuple: Int32Array): number {
    if (this.width === 0) {
      this.size = 1;
      return 0;
    }
    const slot = this.slotOf(tuple);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    const { values, width } = this;
    values.reserve(width);
    for (let i = 0; i < width; i++) values.items[values.length++] = tuple[i];
    this.slots[slot] = ++this.size;
    if (this.size * 2 > this.slots.length) this.grow();
    return this.size - 1;
  }

  /** Copies a tuple to the start of `target`. */
  read(id: number, target: Int32Array): void {
    const { width } = this;
    const { items } = this.values;
    for (let i = 0; i < width; i++) target[i] = items[id * width + i];
  }

  private slotOf(tuple: Int32Array): number {
    const { slots, width } = this;
    const { items } = this.values;
    const mask = slots.length - 1;
    for (let slot = hashInts(tuple, 0, width) & mask; ; slot = (slot + 1) & mask) {
      if (slots[slot] === 0) return slot;
      const start = (slots[slot] - 1) * width;
      let i = 0;
      while (i < width && items[start + i] === tuple[i]) i++;
      if (i === width) return slot;
    }
  }

  private grow(): void {
    const slots = new Int32Array(this.slots.length * (this.size < 1 << 14 ? 8 : 2));
    const mask = slots.length - 1;
    for (let id = 0; id < this.size; id++) {
      let slot = hashInts(this.values.items, id * this.width, this.width) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = id + 1;
    }
    this.slots = slots;
  }
}

export function hashInts(values: Int32Array, start: number, count: number): number {
  let hash = 0x2545f491;
  for (let i = start; i < start + count; i++) {
    hash = Math.imul(hash ^ values[i], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}
