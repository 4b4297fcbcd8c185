const UPPER_A = 65;
const UPPER_Z = 90;
const TO_LOWER = 32;

/**
 * Gives one lower-case string for all the ASCII spellings of a word. A file repeats few words many times,
 * so this saves a slice and a case conversion for each of them, and the maps that later look a word up
 * find its hash already computed.
 */
export class WordTable {
  private hashes = new Int32Array(256);
  private words = new Array<string>(256).fill('');
  private count = 0;

  constructor(private readonly text: string) {}

  /** `hash` must not depend on letter case. */
  intern(start: number, end: number, hash: number): string {
    const mask = this.words.length - 1;
    let slot = spread(hash) & mask;
    for (let word = this.words[slot]; word.length > 0; word = this.words[slot]) {
      if (this.hashes[slot] === hash && this.spells(word, start, end)) return word;
      slot = (slot + 1) & mask;
    }
    const word = this.text.slice(start, end).toLowerCase();
    this.words[slot] = word;
    this.hashes[slot] = hash;
    if (++this.count * 2 > mask) this.grow();
    return word;
  }

  private spells(word: string, start: number, end: number): boolean {
    if (word.length !== end - start) return false;
    for (let i = start; i < end; i++) {
      const code = this.text.charCodeAt(i);
      const lower = code >= UPPER_A && code <= UPPER_Z ? code + TO_LOWER : code;
      if (lower !== word.charCodeAt(i - start)) return false;
    }
    return true;
  }

  private grow(): void {
    const { hashes, words } = this;
    const mask = words.length * 4 - 1;
    this.hashes = new Int32Array(mask + 1);
    this.words = new Array<string>(mask + 1).fill('');
    for (let old = 0; old < words.length; old++) {
      if (words[old].length === 0) continue;
      let slot = spread(hashes[old]) & mask;
      while (this.words[slot].length > 0) slot = (slot + 1) & mask;
      this.words[slot] = words[old];
      this.hashes[slot] = hashes[old];
    }
  }
}

function spread(hash: number): number {
  return hash ^ (hash >>> 15);
}

/** What word processors put in place of a hyphen. */
export const DASHES = /[\u2010-\u2015\u2212]/g;

/** The form in which a word with characters beyond ASCII is compared. */
export function normalise(spelling: string): string {
  return spelling.toLowerCase().normalize('NFC').replace(DASHES, '-');
}
