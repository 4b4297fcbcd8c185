import { IntList } from '../../collections/int-list';
import { TupleTable } from '../../collections/tuple-table';

/** The argument tuples found so far for a predicate or an action. */
export class Relation {
  readonly tuples: TupleTable;
  private indexes?: Map<string, Index>;

  constructor(arity: number) {
    this.tuples = new TupleTable(arity);
  }

  indexOn(positions: readonly number[]): Index {
    this.indexes ??= new Map();
    const key = positions.join();
    let index = this.indexes.get(key);
    if (!index) this.indexes.set(key, (index = new Index(this.tuples, positions)));
    return index;
  }
}

/** Chains the tuples that agree at some positions, oldest first. */
export class Index {
  private readonly keys: TupleTable;
  private readonly firsts = new IntList();
  private readonly lasts = new IntList();
  private readonly nexts = new IntList();
  private readonly key: Int32Array;

  constructor(
    private readonly tuples: TupleTable,
    private readonly positions: readonly number[],
  ) {
    this.keys = new TupleTable(positions.length);
    this.key = new Int32Array(positions.length);
  }

  /** The oldest tuple with these values at the positions, or -1. */
  first(values: Int32Array): number {
    if (this.nexts.length < this.tuples.size) this.catchUp();
    const chain = this.keys.find(values);
    return chain < 0 ? -1 : this.firsts.items[chain];
  }

  next(tuple: number): number {
    return this.nexts.items[tuple];
  }

  private catchUp(): void {
    const { tuples, positions, key, firsts, lasts, nexts } = this;
    for (let id = nexts.length; id < tuples.size; id++) {
      for (let i = 0; i < positions.length; i++)
        key[i] = tuples.values.items[id * tuples.width + positions[i]];
      const chain = this.keys.add(key);
      nexts.push(-1);
      if (chain === firsts.length) {
        firsts.push(id);
        lasts.push(id);
      } else {
        nexts.items[lasts.items[chain]] = id;
        lasts.items[chain] = id;
      }
    }
  }
}
