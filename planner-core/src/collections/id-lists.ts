import { type Bitset, clearBit, hasBit, setBit } from './bitset';
import { IntList } from './int-list';
import { PackedLists } from './packed-lists';

/** Up to this length, scanning a list again and again costs less than making a set of it. */
const LONG_LIST = 128;

/** Many lists of ids in two flat arrays: list `i` is `ids[starts[i]]` up to `ids[starts[i + 1]]`. */
export class IdLists {
  readonly count: number;
  private inverse: IdLists | undefined;
  private knownPacked: PackedLists | undefined;

  constructor(
    readonly starts: Int32Array,
    readonly ids: Int32Array,
  ) {
    this.count = starts.length - 1;
  }

  static from(lists: Iterable<Iterable<number>>): IdLists {
    const builder = new IdListsBuilder();
    for (const list of lists) builder.addList(list);
    return builder.build();
  }

  static concat(parts: readonly IdLists[]): IdLists {
    const starts = new Int32Array(parts.reduce((sum, { count }) => sum + count, 1));
    const ids = new Int32Array(parts.reduce((sum, part) => sum + part.ids.length, 0));
    let list = 0;
    for (const part of parts) {
      const offset = starts[list];
      ids.set(part.ids, offset);
      for (let i = 1; i <= part.count; i++) starts[++list] = offset + part.starts[i];
    }
    return new IdLists(starts, ids);
  }

  get packed(): PackedLists {
    return (this.knownPacked ??= new PackedLists(this.starts, this.ids));
  }

  /** A copy of one list. Inner loops read `starts` and `ids` instead. */
  of(list: number): number[] {
    const copy: number[] = [];
    for (let i = this.starts[list]; i < this.starts[list + 1]; i++) copy.push(this.ids[i]);
    return copy;
  }

  sizeOf(list: number): number {
    return this.starts[list + 1] - this.starts[list];
  }

  has(list: number, id: number): boolean {
    for (let i = this.starts[list]; i < this.starts[list + 1]; i++) if (this.ids[i] === id) return true;
    return false;
  }

  isWithin(list: number, set: Bitset): boolean {
    const { starts, ids } = this;
    for (let i = starts[list]; i < starts[list + 1]; i++) if (!hasBit(set, ids[i])) return false;
    return true;
  }

  touches(list: number, set: Bitset): boolean {
    const { starts, ids } = this;
    for (let i = starts[list]; i < starts[list + 1]; i++) if (hasBit(set, ids[i])) return true;
    return false;
  }

  addTo(list: number, set: Bitset): void {
    const { starts, ids } = this;
    for (let i = starts[list]; i < starts[list + 1]; i++) setBit(set, ids[i]);
  }

  removeFrom(list: number, set: Bitset): void {
    const { starts, ids } = this;
    for (let i = starts[list]; i < starts[list + 1]; i++) clearBit(set, ids[i]);
  }

  /** Whether `list` shares an id with `otherList` of `other`. */
  meets(list: number, other: IdLists, otherList: number): boolean {
    if (this.sizeOf(list) > LONG_LIST && other.sizeOf(otherList) > LONG_LIST)
      return haveCommonId(this.of(list), other.of(otherList));
    for (let i = this.starts[list]; i < this.starts[list + 1]; i++) {
      if (other.has(otherList, this.ids[i])) return true;
    }
    return false;
  }

  /** For each id below `idCount`, the lists that hold it, in order. */
  invert(idCount: number): IdLists {
    // Several stages ask for the achievers and the consumers of facts.
    if (this.inverse?.count !== idCount) {
      const all = new Int32Array(this.count);
      for (let list = 0; list < all.length; list++) all[list] = list;
      this.inverse = this.invertSome(all, idCount);
    }
    return this.inverse;
  }

  /** For each id below `idCount`, those of the chosen lists that hold it. This is a counting sort. */
  invertSome(chosen: Int32Array, idCount: number): IdLists {
    const { starts, ids } = this;
    const ends = new Int32Array(idCount + 2);
    for (let n = 0; n < chosen.length; n++) {
      for (let i = starts[chosen[n]]; i < starts[chosen[n] + 1]; i++) ends[ids[i] + 2]++;
    }
    for (let id = 2; id < ends.length; id++) ends[id] += ends[id - 1];
    const lists = new Int32Array(ends[idCount + 1]);
    for (let n = 0; n < chosen.length; n++) {
      for (let i = starts[chosen[n]]; i < starts[chosen[n] + 1]; i++) lists[ends[ids[i] + 1]++] = chosen[n];
    }
    return new IdLists(ends.subarray(0, idCount + 1), lists);
  }

  /** The chosen lists with their ids renamed. An id that is renamed to -1 is left out. */
  select(lists: ArrayLike<number>, rename: Int32Array): IdLists {
    const starts = new Int32Array(lists.length + 1);
    const ids = new Int32Array(this.ids.length);
    let size = 0;
    for (let n = 0; n < lists.length; n++) {
      for (let i = this.starts[lists[n]]; i < this.starts[lists[n] + 1]; i++) {
        const id = rename[this.ids[i]];
        if (id >= 0) ids[size++] = id;
      }
      starts[n + 1] = size;
    }
    return new IdLists(starts, ids.subarray(0, size));
  }
}

function haveCommonId(some: readonly number[], others: readonly number[]): boolean {
  const members = new Set(some);
  return others.some((id) => members.has(id));
}

/** Builds lists one after the other. Ids are added to the open list, which `close` ends. */
export class IdListsBuilder {
  private readonly starts = new IntList();
  private readonly ids = new IntList();

  constructor() {
    this.starts.push(0);
  }

  get count(): number {
    return this.starts.length - 1;
  }

  add(id: number): void {
    this.ids.push(id);
  }

  close(): void {
    this.starts.push(this.ids.length);
  }

  addList(list: Iterable<number>): void {
    for (const id of list) this.ids.push(id);
    this.close();
  }

  /** Keeps the first `count` lists, and drops the open one. */
  truncate(count: number): void {
    this.starts.length = count + 1;
    this.ids.length = this.starts.items[count];
  }

  build(): IdLists {
    return new IdLists(this.starts.view(), this.ids.view());
  }
}
