import type { Relation } from './relation';

/** Gives the tuples of several finished relations one run of ids. */
export class Numbering {
  /** Relation `r` has the ids from `firsts[r]` up to `firsts[r + 1]`. */
  readonly firsts: number[] = [0];
  readonly count: number;

  /** Relations for which `isNumbered` is false get no ids. */
  constructor(
    private readonly relations: readonly Relation[],
    isNumbered: (relation: number) => boolean = () => true,
  ) {
    relations.forEach(({ tuples }, r) =>
      this.firsts.push(this.firsts[r] + (isNumbered(r) ? tuples.size : 0)),
    );
    this.count = this.firsts[relations.length];
  }

  relationOf(id: number): number {
    let low = 0;
    let high = this.relations.length - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.firsts[middle + 1] <= id) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The relation of an id, and its tuple as names. */
  decode(id: number, objects: readonly string[]): { relation: number; args: string[] } {
    const relation = this.relationOf(id);
    const { values, width } = this.relations[relation].tuples;
    const start = (id - this.firsts[relation]) * width;
    const args: string[] = [];
    for (let i = 0; i < width; i++) args.push(objects[values.items[start + i]]);
    return { relation, args };
  }
}
