import { openingFor, TIME_ROUNDING, type WindowNeed } from '../windows';

/** A window that must be open from one point to another. */
interface Stretch {
  readonly need: WindowNeed;
  readonly from: number;
}

/** What a network was like, for `rollBack`. */
export interface NetworkMark {
  readonly points: number;
  readonly edges: number;
  readonly raises: number;
}

/**
 * A simple temporal network that keeps each point at its earliest time. An edge says that one point comes at least
 * so long after another; a negative gap makes an upper bound. Windows are no such bounds, but a point that falls
 * between two of them just moves on to the next, so the earliest times still solve the network if anything does.
 *
 * After a method has answered false, the network has no solution and must be rolled back.
 */
export class TemporalNetwork {
  readonly times: number[] = [];
  private readonly deadlines: number[] = [];
  /** The windows that must last until each point. */
  private readonly stretches: (Stretch[] | undefined)[] = [];
  /** Each point's edges are a linked list, the latest first. */
  private readonly lastEdges: number[] = [];
  private readonly edges: { from: number; to: number; gap: number; previous: number }[] = [];
  /** Pairs of a point and the time that it had before it was raised. */
  private readonly raises: number[] = [];

  constructor(private readonly separation: number) {}

  addPoint(earliest = 0, latest = Infinity): number {
    this.deadlines.push(latest);
    this.stretches.push(undefined);
    this.lastEdges.push(-1);
    return this.times.push(earliest) - 1;
  }

  /** `to` comes at least `gap` after `from`. */
  order(from: number, to: number, gap: number): boolean {
    this.edges.push({ from, to, gap, previous: this.lastEdges[from] });
    this.lastEdges[from] = this.edges.length - 1;
    return this.raise(to, this.times[from] + gap, from);
  }

  /** One of the need's windows is open from `from` to `to`. Both points must be new since the last mark. */
  keepWithin(need: WindowNeed, from: number, to: number): boolean {
    (this.stretches[to] ??= []).push({ need, from });
    return this.raise(from, openingFor(need, this.times[to], this.separation), -1);
  }

  /** Marks the points that hold up one of the given ones: those from which edges with no slack lead there. */
  criticalFor(points: readonly number[]): Uint8Array {
    const { times } = this;
    const isCritical = new Uint8Array(times.length);
    for (const point of points) isCritical[point] = 1;
    const tight = this.edges
      .filter(({ from, to, gap }) => times[from] + gap > times[to] - TIME_ROUNDING)
      .reverse();
    for (let isStable = false; !isStable;) {
      isStable = true;
      for (const { from, to } of tight) {
        if (isCritical[to] <= isCritical[from]) continue;
        isCritical[from] = 1;
        isStable = false;
      }
    }
    return isCritical;
  }

  mark(): NetworkMark {
    return { points: this.times.length, edges: this.edges.length, raises: this.raises.length };
  }

  rollBack({ points, edges, raises }: NetworkMark): void {
    for (let i = this.raises.length - 2; i >= raises; i -= 2) this.times[this.raises[i]] = this.raises[i + 1];
    for (let i = this.edges.length - 1; i >= edges; i--)
      this.lastEdges[this.edges[i].from] = this.edges[i].previous;
    this.raises.length = raises;
    this.edges.length = edges;
    this.times.length = this.deadlines.length = this.stretches.length = this.lastEdges.length = points;
  }

  /**
   * Moves a point to a later time, and all that depends on it. The network had no cycle of positive length before
   * the edge from `origin` came, so it has one now exactly if edges alone lead back to raising `origin`.
   */
  private raise(first: number, firstTime: number, origin: number): boolean {
    const { times, edges } = this;
    if (firstTime <= times[first] + TIME_ROUNDING) return true;
    const queue = [{ point: first, time: firstTime, isByEdges: true }];
    for (const { point, time, isByEdges } of queue) {
      if (time <= times[point] + TIME_ROUNDING) continue;
      if (time === Infinity || time > this.deadlines[point] + TIME_ROUNDING) return false;
      if (point === origin && isByEdges) return false;
      this.raises.push(point, times[point]);
      times[point] = time;
      for (let edge = this.lastEdges[point]; edge >= 0; edge = edges[edge].previous) {
        const { to, gap } = edges[edge];
        if (time + gap > times[to])
          queue.push({ point: to, time: time + gap, isByEdges: isByEdges || point === origin });
      }
      for (const { need, from } of this.stretches[point] ?? [])
        queue.push({ point: from, time: openingFor(need, time, this.separation), isByEdges: false });
    }
    return true;
  }
}
