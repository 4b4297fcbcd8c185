import { IntList } from '../collections/int-list';

/** Up to here each estimate has a bucket. Counting repetitions gives far larger ones, and those that are close share one. */
const EXACT_KEYS = 1 << 14;

/** Takes a turn of the list that has had the fewest, unless all are empty. */
export function nextList(lists: readonly OpenList[]): OpenList | undefined {
  let next: OpenList | undefined;
  for (const list of lists) if (!list.isEmpty && (!next || list.turns < next.turns)) next = list;
  if (next) next.turns += next.turnLength;
  return next;
}

/** Successors that wait under their parent's estimate, first in first out. One entry holds a run of them. */
export class OpenList {
  /** How many turns the list has had, less its bonuses. The list with the fewest goes next. */
  turns = 0;
  /** The parent of the successor that `pop` gave last. */
  parent = -1;
  /** Entries of three numbers: the parent, and where its run starts and ends. */
  private readonly buckets: (IntList | undefined)[] = [];
  private readonly heads: number[] = [];
  private lowest = 0;
  private size = 0;

  /** A list with longer turns goes less often. */
  constructor(readonly turnLength = 1) {}

  get isEmpty(): boolean {
    return this.size === 0;
  }

  push(estimate: number, parent: number, start: number, end: number): void {
    if (start === end) return;
    const key =
      estimate < EXACT_KEYS ? estimate : Math.floor(EXACT_KEYS * (1 + Math.log(estimate / EXACT_KEYS)));
    while (this.buckets.length <= key) {
      this.buckets.push(undefined);
      this.heads.push(0);
    }
    const bucket = (this.buckets[key] ??= new IntList());
    bucket.push(parent);
    bucket.push(start);
    bucket.push(end);
    this.lowest = Math.min(this.lowest, key);
    this.size++;
  }

  /** The position of the next successor. The list must not be empty. */
  pop(): number {
    for (; ; this.lowest++) {
      const bucket = this.buckets[this.lowest];
      const head = this.heads[this.lowest];
      if (!bucket || head === bucket.length) continue;
      this.parent = bucket.items[head];
      const position = bucket.items[head + 1]++;
      if (position + 1 === bucket.items[head + 2]) {
        this.heads[this.lowest] += 3;
        this.size--;
      }
      return position;
    }
  }
}
