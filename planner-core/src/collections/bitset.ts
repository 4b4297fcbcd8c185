/** A set of small integers, 32 to a word. */
export type Bitset = Int32Array;

export function wordsFor(size: number): number {
  return (size + 31) >>> 5;
}

export function newBitset(size: number): Bitset {
  return new Int32Array(wordsFor(size));
}

export function bitsetOf(members: readonly number[], size: number): Bitset {
  const set = newBitset(size);
  for (const member of members) setBit(set, member);
  return set;
}

export function isEmpty(set: Bitset): boolean {
  return set.every((word) => word === 0);
}

export function hasBit(set: Bitset, bit: number): boolean {
  return (set[bit >>> 5] & (1 << bit)) !== 0;
}

export function setBit(set: Bitset, bit: number): void {
  set[bit >>> 5] |= 1 << bit;
}

export function clearBit(set: Bitset, bit: number): void {
  set[bit >>> 5] &= ~(1 << bit);
}

/** The position of the lowest set bit of a word that is not 0. `word & (word - 1)` clears it. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** Writes the members to `target`, lowest first, and gives their number. */
export function listBits(set: Bitset, target: Int32Array): number {
  let count = 0;
  for (let w = 0; w < set.length; w++) {
    for (let word = set[w]; word !== 0; word &= word - 1) target[count++] = (w << 5) + lowestBit(word);
  }
  return count;
}

/** The members, lowest first. Inner loops use `listBits`, which allocates nothing. */
export function membersOf(set: Bitset): number[] {
  const members: number[] = [];
  for (let w = 0; w < set.length; w++) {
    for (let word = set[w]; word !== 0; word &= word - 1) members.push((w << 5) + lowestBit(word));
  }
  return members;
}
