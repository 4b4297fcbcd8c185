import type { TemporalAction } from '../temporal-task';
import { type Access, type Footprints, Use } from './footprints';
import { type NetworkMark, TemporalNetwork } from './network';
import { commute, UseHistory } from './use-history';

export interface TimelineMark {
  readonly network: NetworkMark;
  readonly events: number;
  readonly holds: number;
}

/**
 * Turns a sequence of events into the orderings that it needs. Two events that interfere keep their order, a
 * separation apart. An `over all` condition keeps its place among the changes to what it reads, with no separation.
 * Everything else is free to overlap.
 */
export class Timeline {
  readonly network: TemporalNetwork;
  private readonly events: UseHistory;
  /** Has only two uses: `read` by an `over all` condition, and `adjust` for any change. */
  private readonly holds: UseHistory;

  /** The timed literals get the first points, each that of its action's id. */
  constructor(
    private readonly footprints: Footprints,
    private readonly timed: readonly TemporalAction[],
    private readonly separation: number,
  ) {
    this.network = new TemporalNetwork(separation);
    this.events = new UseHistory(footprints.variableCount);
    this.holds = new UseHistory(footprints.variableCount);
    for (const { time } of timed) this.network.addPoint(time, time);
  }

  addEvent(point: number, accesses: readonly Access[]): boolean {
    for (const { variable, use } of accesses) {
      if (!this.putAfter(this.events.add(variable, use, point), point, this.separation)) return false;
      const changesHeld = use !== Use.read && this.footprints.isHeld[variable] === 1;
      if (changesHeld && !this.putAfter(this.holds.add(variable, Use.adjust, point), point, 0)) return false;
    }
    return true;
  }

  /** An `over all` condition is known to hold at this point. */
  addHold(point: number, accesses: readonly Access[]): boolean {
    return accesses.every(({ variable }) =>
      this.putAfter(this.holds.add(variable, Use.read, point), point, 0),
    );
  }

  /**
   * Puts an event that is sure to come, such as the end of a running action, after one that has just been added, if
   * the two interfere. So a plan that cannot be scheduled fails at once, and not when that event comes.
   */
  foresee(
    point: number,
    accesses: readonly Access[],
    later: number,
    laterAccesses: readonly Access[],
  ): boolean {
    const interferes = laterAccesses.some((a) =>
      accesses.some((b) => a.variable === b.variable && !commute(a.use, b.use)),
    );
    return !interferes || this.putAfter([point], later, this.separation);
  }

  /** The same for all events so far. */
  foreseeAfterAll(later: number, accesses: readonly Access[]): boolean {
    return accesses.every(({ variable, use }) =>
      this.putAfter(this.events.before(variable, use), later, this.separation),
    );
  }

  /** A new event that reads the variable comes no sooner than this. */
  readableAt(variable: number): number {
    return this.events.latestBefore(variable, Use.read, this.network.times);
  }

  /** The same for one that reads and changes it. */
  changeableAt(variable: number): number {
    const { times } = this.network;
    return Math.max(
      this.events.latestBefore(variable, Use.exclusive, times),
      this.holds.latestBefore(variable, Use.adjust, times),
    );
  }

  mark(): TimelineMark {
    return { network: this.network.mark(), events: this.events.size, holds: this.holds.size };
  }

  rollBack({ network, events, holds }: TimelineMark): void {
    this.network.rollBack(network);
    this.events.truncate(events);
    this.holds.truncate(holds);
  }

  /** Timed literals are as close to each other as the problem puts them. */
  private putAfter(earlier: readonly number[], point: number, gap: number): boolean {
    const firstFree = this.timed.length;
    return earlier.every(
      (other) =>
        other === point || (other < firstFree && point < firstFree) || this.network.order(other, point, gap),
    );
  }
}
