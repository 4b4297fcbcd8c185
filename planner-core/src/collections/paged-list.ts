import { IntList } from './int-list';

const PAGE_BITS = 20;
const PAGE_MASK = (1 << PAGE_BITS) - 1;

/** A list of 32-bit integers that may grow to fill the memory limit, so it never copies more than a page. */
export class PagedList {
  length = 0;
  private readonly pages: IntList[] = [];

  push(value: number): void {
    (this.pages[this.length++ >>> PAGE_BITS] ??= new IntList()).push(value);
  }

  at(index: number): number {
    return this.pages[index >>> PAGE_BITS].items[index & PAGE_MASK];
  }

  set(index: number, value: number): void {
    this.pages[index >>> PAGE_BITS].items[index & PAGE_MASK] = value;
  }
}
