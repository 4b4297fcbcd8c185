import type { Budget } from '../../budget';
import { hasBit, setBit } from '../../collections/bitset';
import { Progression, type State } from '../../ground/progression';
import type { Plan } from '../../plan/plan';
import { type DurationBound, rangeOf } from '../durations';
import type { TemporalObjective } from '../objective';
import { markRunning, sharedBy, type TemporalAction, type TemporalTask } from '../temporal-task';
import { type Access, type Footprints, Use } from './footprints';
import { Timeline, type TimelineMark } from './timeline';

/** One decision of a search: to carry out an action from start to end, or only to start it, or to end it. */
export interface Move {
  readonly action: TemporalAction;
  readonly part: 'whole' | 'start' | 'end';
}

/** An action in the plan, with its points in the network. They are the same point if it takes no time. */
export interface Occurrence {
  readonly action: TemporalAction;
  readonly start: number;
  readonly end: number;
}

/** An occurrence that has not ended, and whether its `over all` condition holds, has yet to, or has ceased to. */
interface Run extends Occurrence {
  readonly invariant: 'holds' | 'awaited' | 'broken';
}

/** What a plan is made for. */
export interface Scheduling {
  readonly temporal: TemporalTask;
  readonly footprints: Footprints;
  readonly separation: number;
  readonly budget: Budget;
}

interface Frame {
  readonly timeline: TimelineMark;
  readonly running: readonly Run[];
  readonly coming: readonly TemporalAction[];
  readonly occurrences: number;
  readonly cost: number;
}

/** Times are given to so many places, which hides the rounding errors of long sums. */
const PRECISION = 1e9;

/**
 * A sequence of moves that can be carried out and scheduled, with the state that it leads to. It is a stack,
 * so a search goes from one node to the next by taking moves back and adding others.
 */
export class PartialPlan {
  readonly temporal: TemporalTask;
  readonly moves: Move[] = [];
  readonly progression: Progression;
  readonly footprints: Footprints;
  readonly timeline: Timeline;
  readonly state: State;
  readonly occurrences: Occurrence[] = [];
  running: readonly Run[] = [];
  /** The sum of the actions' costs, where the ground task's metric has them. */
  private cost = 0;
  /** The timed literals that are still to come, earliest first. */
  private coming: readonly TemporalAction[];
  /** By an action's start point: the one duration that its bounds allow. It is kept exact, since effects may read it. */
  private readonly givenDurations: (number | undefined)[] = [];
  private readonly separation: number;
  private readonly budget: Budget;
  private readonly frames: Frame[] = [];
  private readonly savedStates: State[] = [];

  /**
   * Two starts may supply each other's `over all` conditions, and two ends may delete them, so that no order of the two
   * works. If the plan `isLenient`, such a condition may be false between two moves, which then share an instant, and an
   * action may start again before it ends. A search does without both, since it would have far more moves to try.
   */
  constructor(
    { temporal, footprints, separation, budget }: Scheduling,
    private readonly isLenient = false,
  ) {
    this.temporal = temporal;
    this.separation = separation;
    this.budget = budget;
    const timed = temporal.actions.filter(({ kind }) => kind === 'timed');
    this.footprints = footprints;
    this.progression = new Progression(temporal.ground);
    this.timeline = new Timeline(footprints, timed, separation);
    this.state = this.progression.initialState();
    for (const fact of temporal.scheduled.facts) setBit(this.state, fact);
    this.coming = timed.filter((action) => !temporal.scheduled.literals.has(action));
  }

  get makespan(): number {
    const { times } = this.timeline.network;
    let latest = 0;
    for (const { end } of this.occurrences) if (times[end] > latest) latest = times[end];
    return latest;
  }

  get values(): Float64Array {
    return this.progression.valuesOf(this.state);
  }

  /** The objective's value, as something to minimise, if the plan ended at `finish`. */
  valueBy({ perTime, perAction, metric }: TemporalObjective, finish = this.makespan): number {
    const withoutTime = metric ? this.progression.metricAt(this.state, this.cost) : 0;
    return perTime * finish + perAction * this.occurrences.length + withoutTime;
  }

  /** Adds a move, if its conditions hold, it breaks no `over all` condition, and the times work out. */
  push(move: Move): boolean {
    const { action, part } = move;
    const { running, coming, cost, state } = this;
    if (this.copyAmong(part === 'end' ? action.ends : action.starts) === undefined) return false;
    const isRepeated = part !== 'end' && action.running >= 0 && hasBit(state, action.running);
    if (isRepeated && (!this.isLenient || action.remembers)) return false;
    this.budget.spend(400 + (state.length >> 2) + 20 * (running.length + coming.length));
    (this.savedStates[this.frames.length] ??= new Int32Array(state.length)).set(state);
    this.frames.push({
      timeline: this.timeline.mark(),
      running,
      coming,
      cost,
      occurrences: this.occurrences.length,
    });
    this.moves.push(move);
    const works =
      action.kind === 'durative'
        ? (part === 'end' || this.start(action)) && (part === 'start' || this.end(action))
        : this.happen(action);
    if (!works) this.truncate(this.moves.length - 1);
    return works;
  }

  /** Adds those of the moves that can be added, in their order. */
  pushWhatWorks(moves: readonly Move[]): void {
    for (const move of moves) this.push(move);
  }

  /** Makes the plan these moves, as far as they work. Gives whether they all do. */
  replay(moves: readonly Move[]): boolean {
    let shared = 0;
    while (shared < moves.length && moves[shared] === this.moves[shared]) shared++;
    this.truncate(shared);
    return moves.slice(shared).every((move) => this.push(move));
  }

  /** Keeps the first so many moves. */
  truncate(length: number): void {
    if (length >= this.frames.length) return;
    const frame = this.frames[length];
    this.timeline.rollBack(frame.timeline);
    this.state.set(this.savedStates[length]);
    ({ running: this.running, coming: this.coming, cost: this.cost } = frame);
    this.occurrences.length = frame.occurrences;
    this.frames.length = this.moves.length = length;
  }

  /** Whether nothing is running, and the goal holds now and after the timed literals that are still to come. */
  isComplete(): boolean {
    if (this.running.length > 0 || !this.progression.isGoal(this.state)) return false;
    const { length } = this.moves;
    const lasts =
      this.coming.every((action) => this.push({ action, part: 'whole' })) &&
      this.progression.isGoal(this.state);
    this.truncate(length);
    return lasts;
  }

  /** When the move at this place in the sequence begins. */
  timeOfMove(index: number): number {
    return this.timeline.network.times[this.pointOfMove(index)];
  }

  /** The places of the moves on a critical path: the plan cannot end sooner unless one of them changes. */
  criticalMoves(): number[] {
    const { network } = this.timeline;
    const { makespan } = this;
    const last = this.occurrences.map(({ end }) => end).filter((end) => network.times[end] === makespan);
    const isCritical = network.criticalFor(last);
    return [...this.moves.keys()].filter((index) => isCritical[this.pointOfMove(index)] === 1);
  }

  /** The same plan with each start and end as a move of its own, in the order of their times. */
  eventsByTime(): Move[] {
    const { times } = this.timeline.network;
    const events = this.moves.flatMap((move, index) => {
      const { action, part } = move;
      const time = this.timeOfMove(index);
      if (part !== 'whole' || action.kind !== 'durative') return [{ move, time }];
      const { end } = this.occurrences[this.frames[index].occurrences];
      return [
        { move: { action, part: 'start' } as const, time },
        { move: { action, part: 'end' } as const, time: times[end] },
      ];
    });
    return events.sort((a, b) => rounded(a.time) - rounded(b.time)).map(({ move }) => move);
  }

  /** Each action at its earliest time. */
  schedule(): Plan {
    const { times } = this.timeline.network;
    return this.occurrences
      .map(({ action, start, end }) => ({
        time: rounded(times[start]),
        action: this.temporal.ground.operatorName(action.starts[0]),
        ...(action.kind === 'durative' && {
          duration: this.givenDurations[start] ?? rounded(times[end] - times[start]),
        }),
      }))
      .sort((a, b) => a.time - b.time || Number(a.action > b.action) - Number(a.action < b.action));
  }

  private pointOfMove(index: number): number {
    const { action, part } = this.moves[index];
    const { running, occurrences } = this.frames[index];
    if (action.kind === 'timed') return action.id;
    const run = part === 'end' ? running.find((other) => other.action === action) : undefined;
    return run?.end ?? this.occurrences[occurrences].start;
  }

  private happen(action: TemporalAction): boolean {
    const { network } = this.timeline;
    const point = action.kind === 'timed' ? action.id : network.addPoint();
    if (action.kind === 'timed') this.coming = this.coming.filter((other) => other !== action);
    else this.occurrences.push({ action, start: point, end: point });
    return (
      action.windows.every((need) => network.keepWithin(need, point, point)) &&
      this.apply(action.starts, point)
    );
  }

  private start(action: TemporalAction): boolean {
    const { timeline, footprints } = this;
    const { network } = timeline;
    const occurrence = { action, start: network.addPoint(), end: network.addPoint() };
    const { start, end } = occurrence;
    this.occurrences.push(occurrence);
    this.givenDurations[start] = undefined;
    const isStarted =
      !action.cannotLast &&
      this.bound(occurrence, action.startBounds) &&
      action.windows.every((need) =>
        network.keepWithin(need, need.when === 'end' ? end : start, need.when === 'start' ? start : end),
      ) &&
      this.apply(action.starts, start);
    const run = isStarted ? this.tested({ action, start, end, invariant: 'awaited' }, start) : undefined;
    if (!run) return false;
    const others = this.running;
    this.running = [...others, run];
    return (
      timeline.foreseeAfterAll(end, footprints.of(action.ends)) &&
      others.every((other) => this.orderEnds(run, other) && this.orderEnds(other, run))
    );
  }

  private end(action: TemporalAction): boolean {
    const occurrence = this.running.find((other) => other.action === action);
    if (!occurrence || occurrence.invariant === 'awaited') return false;
    this.running = this.running.filter((other) => other !== occurrence);
    const hasEnded =
      (action.endBounds.length === 0 || this.bound(occurrence, action.endBounds)) &&
      this.timeline.addHold(occurrence.end, this.footprints.of(action.holds)) &&
      this.apply(action.ends, occurrence.end);
    if (this.running.some((other) => other.action === action)) markRunning(action, this.state);
    return hasEnded;
  }

  /** Where there is a choice, an action takes some time, so that its start and its end are two events. */
  private bound({ start, end }: Occurrence, bounds: readonly DurationBound[]): boolean {
    const { network } = this.timeline;
    const { least, most } = rangeOf(bounds, this.values, this.separation);
    if (!(least <= most + 1 / PRECISION) || most < 0) return false;
    if (least >= most) this.givenDurations[start] = most;
    const shortest = least > 0 ? least : Math.min(this.separation, most);
    return network.order(start, end, shortest) && (most === Infinity || network.order(end, start, -most));
  }

  /** An action whose end deletes what another needs over all must outlast it. */
  private orderEnds(inner: Occurrence, outer: Occurrence): boolean {
    if (inner.action.holds.length === 0) return true;
    const { preconditions, adds, deletes } = this.temporal.ground;
    const isCutShort = sharedBy(inner.action.holds, preconditions).some((fact) =>
      outer.action.ends.every((end) => deletes.has(end, fact) && !adds.has(end, fact)),
    );
    return !isCutShort || this.timeline.network.order(inner.end, outer.end, 0);
  }

  /** One event: a start, an end, a plain action or a timed literal. */
  private apply(operators: readonly number[], point: number): boolean {
    const { progression, timeline, footprints, state } = this;
    const operator = this.copyAmong(operators);
    if (operator === undefined) return false;
    if (this.temporal.ground.metric?.kind === 'costs') this.cost += progression.costOf(operator, state);
    const accesses = footprints.of(operators);
    if (!progression.apply(operator, state) || !timeline.addEvent(point, accesses)) return false;
    for (const run of this.running) {
      const isAffected = run.invariant !== 'broken' && changesAny(accesses, footprints.of(run.action.holds));
      const tested = isAffected ? this.tested(run, point) : run;
      if (!tested || !timeline.foresee(point, accesses, run.end, footprints.of(run.action.ends)))
        return false;
      if (tested !== run) this.running = this.running.map((other) => (other === run ? tested : other));
    }
    return this.coming.every(({ id, starts }) =>
      timeline.foresee(point, accesses, id, footprints.of(starts)),
    );
  }

  /** Tests a run's `over all` condition, just after the event at `point`. Gives `undefined` if the plan cannot go on. */
  private tested(run: Run, point: number): Run | undefined {
    const { timeline } = this;
    const { action, start, end } = run;
    const { holds } = action;
    const operator = this.copyAmong(holds);
    if (operator === undefined && holds.length > 0) {
      if (!this.isLenient) return undefined;
      if (run.invariant === 'awaited') return run;
      return timeline.network.order(end, point, 0) ? { action, start, end, invariant: 'broken' } : undefined;
    }
    if (operator !== undefined) this.progression.apply(operator, this.state);
    const isAwaited = run.invariant === 'awaited';
    if (!timeline.addHold(isAwaited ? start : point, this.footprints.of(holds))) return undefined;
    return isAwaited ? { action, start, end, invariant: 'holds' } : run;
  }

  private copyAmong(operators: readonly number[]): number | undefined {
    return operators.find((operator) => this.progression.isApplicable(operator, this.state));
  }
}

function rounded(time: number): number {
  return Math.round(time * PRECISION) / PRECISION;
}

function changesAny(accesses: readonly Access[], read: readonly Access[]): boolean {
  return read.some((a) => accesses.some((b) => a.variable === b.variable && b.use !== Use.read));
}
