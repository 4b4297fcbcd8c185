import type { Word } from '../tree';

const HYPHEN = 45;
const NINE = 57;
const UPPER_A = 65;
const UPPER_Z = 90;
const TO_LOWER = 32;
/** V8 makes a slice of this length point into its text. */
const LEAST_SHARED = 13;
const NUMBER = /^-?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/;

/**
 * Numbers the words of a text, with one lower-case string for all the ASCII spellings of each. A file repeats
 * few words many times, so this saves a slice and a case conversion for each of them, and the maps that later
 * look a word up find its hash already computed.
 */
export class WordTable {
  readonly texts: string[] = [];
  readonly kinds: Word['kind'][] = [];
  /** Open addressing. A slot is two cells: a word's number plus one, and its hash. */
  private slots = new Int32Array(512);

  constructor(private readonly text: string) {}

  word(number: number, start: number, end: number): Word {
    return { kind: this.kinds[number], text: this.texts[number], start, end };
  }

  /** `hash` must not depend on letter case. */
  intern(start: number, end: number, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = spread(hash) & mask;
    for (; slots[slot] > 0; slot = (slot + 2) & mask) {
      if (slots[slot + 1] === hash && this.spells(this.texts[slots[slot] - 1], start, end))
        return slots[slot] - 1;
    }
    const number = this.add(this.text.slice(start, end).toLowerCase());
    slots[slot] = number + 1;
    slots[slot + 1] = hash;
    if (4 * number > mask) this.grow();
    return number;
  }

  /** For a word that is not spelt as it is compared. */
  add(text: string): number {
    this.kinds.push(kindOf(text));
    return this.texts.push(copyOf(text)) - 1;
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
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 4));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let slot = spread(old[from + 1]) & mask;
      while (slots[slot] > 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

function kindOf(word: string): Word['kind'] {
  if (word.startsWith('?')) return 'variable';
  if (word.startsWith(':')) return 'keyword';
  const first = word.charCodeAt(0);
  return first >= HYPHEN && first <= NINE && NUMBER.test(word) ? 'number' : 'name';
}

/** The same string, where a slice would keep the whole of its file alive. */
export function copyOf(slice: string): string {
  return slice.length < LEAST_SHARED ? slice : ` ${slice}`.slice(1);
}

function spread(hash: number): number {
  return (hash ^ (hash >>> 15)) << 1;
}

/** What word processors put in place of a hyphen. */
export const DASHES = /[\u2010-\u2015\u2212]/g;

/** The form in which a word with characters beyond ASCII is compared. */
export function normalise(spelling: string): string {
  return spelling.toLowerCase().normalize('NFC').replace(DASHES, '-');
}
