import type { Bitset } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import type { BitRows } from './bit-rows';

/** A set of facts as its words that are not 0. Most pairs enter the graph early, so what is left to try is sparse. */
export class SparseRow {
  readonly positions: Int32Array;
  readonly words: Int32Array;
  size = 0;

  constructor(width: number) {
    this.positions = new Int32Array(width);
    this.words = new Int32Array(width);
  }

  /** Becomes the members of `all` that some listed row lacks. */
  takeMissing(rows: BitRows, { starts, ids }: IdLists, list: number, all: Bitset): void {
    const { positions, words } = this;
    const { width, words: matrix } = rows;
    const first = starts[list];
    const last = starts[list + 1] - 1;
    let size = 0;
    if (first <= last) {
      const a = ids[first] * width;
      const b = ids[last] * width;
      for (let w = 0; w < width; w++) {
        let common = matrix[a + w] & matrix[b + w];
        for (let i = first + 1; i < last; i++) common &= matrix[ids[i] * width + w];
        const missing = all[w] & ~common;
        if (missing === 0) continue;
        positions[size] = w;
        words[size++] = missing;
      }
    }
    this.size = size;
  }

  /** Keeps what every listed row holds. */
  intersect(rows: BitRows, { starts, ids }: IdLists, list: number): void {
    const { positions, words } = this;
    const { width, words: matrix } = rows;
    const first = starts[list];
    const end = starts[list + 1];
    let kept = 0;
    for (let n = 0; n < this.size; n++) {
      const w = positions[n];
      let word = words[n];
      for (let i = first; i < end && word !== 0; i++) word &= matrix[ids[i] * width + w];
      if (word === 0) continue;
      positions[kept] = w;
      words[kept++] = word;
    }
    this.size = kept;
  }

  addTo(rows: BitRows, row: number): void {
    const { positions, words } = this;
    const start = row * rows.width;
    for (let n = 0; n < this.size; n++) rows.words[start + positions[n]] |= words[n];
  }
}
