import { IntList } from './int-list';
import { hashInts } from './tuple-table';

/** The first page is small, since most searches are. Each later one is twice the last, up to this many words. */
const FIRST_PAGE_STATES = 64;
const MAX_PAGE_WORDS = 1 << 20;

/**
 * Numbers a search's distinct states in the order that they are added. They fill pages and are never moved: an array
 * that doubles would need three times their room while it is copied, and so pass the memory limit.
 */
export class StateTable {
  size = 0;
  private readonly pages: Int32Array[] = [];
  private usedOfLastPage = 0;
  /** Three numbers for each state: its hash, its page, and where it starts there. */
  private readonly entries = new IntList();
  /** Open addressing; a slot holds an id plus one. */
  private slots = new Int32Array(2 * FIRST_PAGE_STATES);

  constructor(private readonly width: number) {}

  /** The state's id, or -1. */
  find(state: Int32Array): number {
    return this.slots[this.slotOf(state, hashInts(state, 0, this.width))] - 1;
  }

  /** Gives the state's id, which is `size - 1` if it is new. */
  add(state: Int32Array): number {
    const hash = hashInts(state, 0, this.width);
    const slot = this.slotOf(state, hash);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    const page = this.pageWithRoom();
    page.set(state, this.usedOfLastPage);
    this.entries.push(hash);
    this.entries.push(this.pages.length - 1);
    this.entries.push(this.usedOfLastPage);
    this.usedOfLastPage += this.width;
    this.slots[slot] = ++this.size;
    if (2 * this.size > this.slots.length) this.rehash();
    return this.size - 1;
  }

  /** Copies a state into `target`. */
  read(id: number, target: Int32Array): void {
    const { items } = this.entries;
    const [page, start] = [this.pages[items[3 * id + 1]], items[3 * id + 2]];
    for (let i = 0; i < this.width; i++) target[i] = page[start + i];
  }

  private pageWithRoom(): Int32Array {
    const last = this.pages.at(-1);
    if (last && this.usedOfLastPage + this.width <= last.length) return last;
    const words = Math.min(last ? 2 * last.length : FIRST_PAGE_STATES * this.width, MAX_PAGE_WORDS);
    const page = new Int32Array(Math.max(words, this.width));
    this.pages.push(page);
    this.usedOfLastPage = 0;
    return page;
  }

  private slotOf(state: Int32Array, hash: number): number {
    const { slots } = this;
    let slot = hash & (slots.length - 1);
    while (slots[slot] > 0 && !this.isState(slots[slot] - 1, state, hash))
      slot = (slot + 1) & (slots.length - 1);
    return slot;
  }

  private isState(id: number, state: Int32Array, hash: number): boolean {
    const { items } = this.entries;
    if (items[3 * id] !== hash) return false;
    const [page, start] = [this.pages[items[3 * id + 1]], items[3 * id + 2]];
    for (let i = 0; i < this.width; i++) if (page[start + i] !== state[i]) return false;
    return true;
  }

  private rehash(): void {
    const slots = (this.slots = new Int32Array(2 * this.slots.length));
    for (let id = 0; id < this.size; id++) {
      let slot = this.entries.items[3 * id] & (slots.length - 1);
      while (slots[slot] > 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = id + 1;
    }
  }
}
