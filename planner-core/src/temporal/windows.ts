import { append } from '../collections/multimap';
import type { GroundTask } from '../ground/ground-task';
import type { TemporalAction } from './temporal-task';

/** Times that differ by less than this differ only by rounding. */
export const TIME_ROUNDING = 1e-8;

/** A stretch of time in which timed literals let a fact hold. It opens at -Infinity if the fact holds at first. */
export interface Window {
  readonly opens: number;
  readonly closes: number;
}

/** A condition on a fact that no action adds, so that it can only be met within the fact's windows. */
export interface WindowNeed {
  readonly fact: number;
  readonly when: 'start' | 'overAll' | 'end';
  readonly windows: readonly Window[];
}

/**
 * When the first window opens, of those that last until `until`; Infinity if none does. A condition at the
 * start or the end keeps `separation` from the timed literals, and may never meet one. `over all` may.
 */
export function openingFor({ when, windows }: WindowNeed, until: number, separation: number): number {
  const isOverAll = when === 'overAll';
  const closing = isOverAll ? until : until + Math.max(separation, 2 * TIME_ROUNDING);
  for (const { opens, closes } of windows)
    if (closing <= closes + TIME_ROUNDING) return isOverAll ? opens : opens + separation;
  return Infinity;
}

/** The earliest start, from `ready` on, at which an action of this duration meets all its windows. */
export function fitWindows(
  needs: readonly WindowNeed[],
  ready: number,
  duration: number,
  separation: number,
): number {
  let start = ready;
  for (let before = -1; start > before + TIME_ROUNDING && start < Infinity;) {
    before = start;
    for (const need of needs) {
      const opening = openingFor(need, need.when === 'start' ? start : start + duration, separation);
      start = Math.max(start, need.when === 'end' ? opening - duration : opening);
    }
  }
  return start;
}

/** Finds the windows of the facts that timed literals change and no action adds. */
export class Windows {
  /** For each such fact, when a timed literal gives or takes it, earliest first. */
  private readonly changes = new Map<number, { readonly time: number; readonly holds: boolean }[]>();
  private readonly init: ReadonlySet<number>;

  constructor(ground: GroundTask, timed: readonly Pick<TemporalAction, 'starts' | 'time'>[]) {
    this.init = new Set(timed.length > 0 ? ground.init : []);
    const { adds, deletes, effects } = ground;
    for (const { starts, time = 0 } of timed) {
      for (const fact of new Set([...adds.of(starts[0]), ...deletes.of(starts[0])]))
        append(this.changes, fact, { time, holds: adds.has(starts[0], fact) });
    }
    if (timed.length === 0) return;
    const isTimed = new Set(timed.map(({ starts }) => starts[0]));
    for (let operator = 0; operator < ground.operatorCount; operator++)
      if (!isTimed.has(operator)) for (const fact of adds.of(operator)) this.changes.delete(fact);
    for (const fact of effects.adds.ids) this.changes.delete(fact);
  }

  get isEmpty(): boolean {
    return this.changes.size === 0;
  }

  /** Those of the facts that have windows. */
  needsAmong(facts: readonly number[], when: WindowNeed['when']): WindowNeed[] {
    return facts
      .filter((fact) => this.changes.has(fact))
      .map((fact) => ({ fact, when, windows: this.of(fact, when) }));
  }

  /** A timed literal that repeats a true fact splits its window, since no start or end may read it just then. */
  private of(fact: number, when: WindowNeed['when']): Window[] {
    const windows: Window[] = [];
    let opens = this.init.has(fact) ? -Infinity : undefined;
    for (const { time, holds } of this.changes.get(fact) ?? []) {
      if (opens !== undefined && holds && when === 'overAll') continue;
      if (opens !== undefined) windows.push({ opens, closes: time });
      opens = holds ? time : undefined;
    }
    return opens === undefined ? windows : [...windows, { opens, closes: Infinity }];
  }
}
