import { Use } from './footprints';

interface Entry {
  readonly point: number;
  readonly use: number;
  /** Where its run begins. */
  readonly first: number;
}

/**
 * For each variable, the points that have used it, in the order of the plan. Neighbours with the same use form a
 * run, whose order does not matter. Putting each run after the one before keeps every pair in order that must be.
 */
export class UseHistory {
  private readonly entries: (Entry[] | undefined)[];
  private readonly log: number[] = [];

  constructor(variableCount: number) {
    this.entries = new Array<Entry[] | undefined>(variableCount).fill(undefined);
  }

  get size(): number {
    return this.log.length;
  }

  /** Notes a use, and gives the points that must come before it. */
  add(variable: number, use: number, point: number): number[] {
    const before = this.before(variable, use);
    const entries = (this.entries[variable] ??= []);
    const last = entries.at(-1);
    entries.push({ point, use, first: last && commute(last.use, use) ? last.first : entries.length });
    this.log.push(variable);
    return before;
  }

  /** The points that would have to come before a use. */
  before(variable: number, use: number): number[] {
    const entries = this.entries[variable] ?? [];
    const end = endOfRunBefore(entries, use);
    const points: number[] = [];
    for (let i = end > 0 ? entries[end - 1].first : 0; i < end; i++) points.push(entries[i].point);
    return points;
  }

  /** The latest time among those points, or -Infinity. */
  latestBefore(variable: number, use: number, times: readonly number[]): number {
    const entries = this.entries[variable];
    let latest = -Infinity;
    if (!entries) return latest;
    const end = endOfRunBefore(entries, use);
    for (let i = end > 0 ? entries[end - 1].first : 0; i < end; i++)
      latest = Math.max(latest, times[entries[i].point]);
    return latest;
  }

  truncate(size: number): void {
    for (let i = this.log.length - 1; i >= size; i--) this.entries[this.log[i]]?.pop();
    this.log.length = size;
  }
}

export function commute(a: number, b: number): boolean {
  return a === b && a !== Use.exclusive;
}

function endOfRunBefore(entries: readonly Entry[], use: number): number {
  if (entries.length === 0) return 0;
  const last = entries[entries.length - 1];
  return commute(last.use, use) ? last.first : entries.length;
}
