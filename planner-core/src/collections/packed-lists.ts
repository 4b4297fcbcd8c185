/**
 * Each list of ids as a bitset, of which only the words that are not 0 are kept: [1, 2, 64] is the word 0b110 at
 * position 0 and the word 0b1 at position 2. A long list is then tested against a set 32 ids at a time.
 */
export class PackedLists {
  /** List `i` is the words from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array;
  readonly positions: Int32Array;
  readonly words: Int32Array;

  /** Takes the arrays of an `IdLists`. */
  constructor(idStarts: Int32Array, ids: Int32Array) {
    const starts = (this.starts = new Int32Array(idStarts.length));
    const positions = (this.positions = new Int32Array(ids.length));
    const words = (this.words = new Int32Array(ids.length));
    let allBits = 0;
    for (let i = 0; i < ids.length; i++) allBits |= ids[i];
    // For each position, where its latest word is, plus one.
    const ends = new Int32Array((allBits >>> 5) + 1);
    let size = 0;
    for (let list = 0; list + 1 < idStarts.length; list++) {
      for (let i = idStarts[list]; i < idStarts[list + 1]; i++) {
        const position = ids[i] >>> 5;
        if (ends[position] <= starts[list]) {
          positions[size] = position;
          ends[position] = ++size;
        }
        words[ends[position] - 1] |= 1 << ids[i];
      }
      starts[list + 1] = size;
    }
  }

  sizeOf(list: number): number {
    return this.starts[list + 1] - this.starts[list];
  }

  /** Whether the list has a member of the bitset that starts at `offset` in `sets`. */
  touches(list: number, sets: Int32Array, offset: number): boolean {
    const { starts, positions, words } = this;
    for (let i = starts[list]; i < starts[list + 1]; i++)
      if ((words[i] & sets[offset + positions[i]]) !== 0) return true;
    return false;
  }
}
