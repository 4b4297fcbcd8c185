import type { Budget } from '../../budget';
import { IdLists } from '../../collections/id-lists';
import { relax } from '../../forward/relaxation';
import { sharedBy, type TemporalAction, type TemporalTask } from '../temporal-task';
import { fitWindows, TIME_ROUNDING, type WindowNeed } from '../windows';
import { type Envelope, envelopesOf } from './envelopes';
import { TemporalGraph, type Timing } from './temporal-graph';

/** Why no plan can have an action, although what its start needs may be within reach. */
export type Hindrance =
  /** Its own start deletes a fact that it needs later, and nothing can bring that back in time. */
  | { readonly kind: 'destroyed'; readonly fact: number; readonly when: 'overAll' | 'end' }
  /** It would need the fact until `until` at the earliest, but the fact's last window `closes` too soon, or all are too short. */
  | { readonly kind: 'deadline'; readonly need: WindowNeed; readonly until: number; readonly closes: number }
  /** It needs the fact for longer than the envelope that gives it can last. */
  | { readonly kind: 'outlasts'; readonly fact: number; readonly when: 'overAll'; readonly least: number }
  /** Its `over all` or `at end` condition is out of reach. */
  | { readonly kind: 'endless' };

/**
 * Lower bounds on when things can happen in any plan of the task; Infinity means never. They allow for
 * durations, windows and deadlines, and for any separation between events, however small. They are sound
 * unless the task's `covers` is 'nothing'.
 */
export class EarliestTimes {
  readonly envelopes: ReadonlyMap<number, Envelope>;
  private readonly graph: TemporalGraph;
  /** For the actions that need an envelope: their windows, with those of the envelope. */
  private readonly enclosed = new Map<TemporalAction, WindowNeed[]>();
  /** The actions that are ruled out. */
  private readonly hindrances = new Map<TemporalAction, Hindrance>();
  /** A deadline that one of an action's operators has missed. Another may still meet it. */
  private readonly missed = new Map<TemporalAction, Hindrance>();
  /** The action of each operator. The choices of a duration share their holds and ends, and one stands for all. */
  private readonly owners: (TemporalAction | undefined)[] = [];

  constructor(
    private readonly temporal: TemporalTask,
    budget: Budget,
  ) {
    const { ground, actions } = temporal;
    for (const action of actions)
      for (const part of [action.starts, action.holds, action.ends])
        for (const operator of part) this.owners[operator] = action;
    this.envelopes = envelopesOf(temporal);
    this.noteEnclosed();
    this.noteDestroyed();
    const preconditions = IdLists.from(
      Array.from({ length: ground.operatorCount }, (_, i) => this.needsOf(i)),
    );
    const rules = relax({ ...ground, preconditions }, budget);
    // A duration that is not tried could make any comparison true.
    const unknown = temporal.covers === 'all' ? [] : (ground.numbers?.comparisons ?? []);
    const assumed = [...rules.assumed, ...unknown.map(({ fact }) => fact)];
    this.graph = new TemporalGraph({ ...rules, assumed }, this.timing(), budget);
    // What an action's start gives is of no use if the action cannot end, and that may hinder others in turn.
    for (let isStable = false; !isStable;) {
      this.graph.clear();
      for (const fact of ground.init) this.graph.give(fact, 0);
      this.graph.grow();
      const endless = actions.filter(
        (action) => this.startOf(action) < Infinity && this.endOf(action) === Infinity,
      );
      for (const action of endless) this.hindrances.set(action, { kind: 'endless' });
      isStable = endless.length === 0;
    }
  }

  /** Replaces the times by those from the middle of a plan on: the facts hold at `now`, and the actions of `runs` have yet to end. */
  growFrom(
    facts: Iterable<number>,
    now: number,
    runs: readonly { readonly action: TemporalAction; readonly earliestEnd: number }[],
  ): void {
    const { graph } = this;
    graph.clear();
    for (const rule of graph.relaxation.free) graph.delay(rule, now);
    for (const fact of facts) graph.give(fact, now);
    for (const { action, earliestEnd } of runs) for (const end of action.ends) graph.delay(end, earliestEnd);
    graph.grow();
  }

  /** When the first of some operators can be applied. */
  ofOperators(operators: readonly number[]): number {
    return operators.reduce((least, operator) => Math.min(least, this.graph.starts[operator]), Infinity);
  }

  ofFact(fact: number): number {
    return this.graph.times[fact];
  }

  /** The operator that gives the fact soonest, if one does. */
  supporterOf(fact: number): number | undefined {
    const { supporters, relaxation } = this.graph;
    const rule = supporters[fact];
    return rule < 0 || rule >= relaxation.firstAxiom ? undefined : relaxation.operatorOf(rule);
  }

  /** For a goal, or a part of one: when all facts of one of the alternatives can hold. */
  ofAlternatives(alternatives: readonly (readonly number[])[]): number {
    return leastOfLatest(alternatives, (fact) => this.ofFact(fact));
  }

  startOf(action: TemporalAction): number {
    return this.ofOperators(action.starts);
  }

  endOf(action: TemporalAction): number {
    if (action.kind !== 'durative') return this.startOf(action);
    return Math.max(this.ofOperators(action.ends), this.startOf(action) + action.duration.least);
  }

  hindranceOf(action: TemporalAction): Hindrance | undefined {
    return this.endOf(action) < Infinity
      ? undefined
      : (this.missed.get(action) ?? this.hindrances.get(action));
  }

  /**
   * No plan ends sooner. It is not the goal's time: an action must end even if its start gave the goal, and
   * a timed literal may give one after the plan.
   */
  get makespan(): number {
    const { ground } = this.temporal;
    const { needs, gives, firstAxiom, assumed, factCount } = this.graph.relaxation;
    const ends = new Float64Array(factCount).fill(Infinity);
    for (const fact of [...ground.init, ...assumed]) ends[fact] = 0;
    const lower = (rule: number, end: number): boolean => {
      const sooner = gives.of(rule).filter((fact) => end < ends[fact]);
      for (const fact of sooner) ends[fact] = end;
      return sooner.length > 0;
    };
    for (let rule = 0; rule < firstAxiom; rule++) {
      const action = this.owners[this.graph.relaxation.operatorOf(rule)];
      const start = this.graph.starts[rule];
      if (action && start < Infinity)
        lower(rule, action.kind === 'timed' ? 0 : Math.max(start, this.endOf(action)));
    }
    for (let isStable = false; !isStable;) {
      isStable = true;
      for (let rule = firstAxiom; rule < needs.count; rule++)
        if (
          lower(
            rule,
            leastOfLatest([needs.of(rule)], (fact) => ends[fact]),
          )
        )
          isStable = false;
    }
    return leastOfLatest(ground.goals, (fact) => ends[fact]);
  }

  private noteEnclosed(): void {
    const { ground, actions } = this.temporal;
    for (const action of this.envelopes.size > 0 ? actions : []) {
      const { least } = action.duration;
      const parts = { start: action.starts, overAll: action.holds, end: action.ends };
      for (const when of ['start', 'overAll', 'end'] as const) {
        for (const fact of sharedBy(parts[when], ground.preconditions)) {
          const { longest = Infinity, limits } = this.envelopes.get(fact) ?? {};
          if (when === 'overAll' && least > longest + TIME_ROUNDING)
            this.hindrances.set(action, { kind: 'outlasts', fact, when, least });
          if (!limits) continue;
          const known = this.enclosed.get(action) ?? action.windows;
          this.enclosed.set(action, [...known, { fact, when, windows: limits.windows }]);
        }
      }
    }
  }

  private noteDestroyed(): void {
    const { ground, actions } = this.temporal;
    const { preconditions, adds, deletes, effects } = ground;
    const adders = adds.invert(ground.factCount);
    const addedConditionally = new Set(effects.adds.ids);
    for (const action of actions) {
      if (action.kind !== 'durative') continue;
      const { starts, holds, ends } = action;
      const isLost = (fact: number): boolean =>
        !addedConditionally.has(fact) &&
        starts.every((start) => deletes.has(start, fact) && !adds.has(start, fact));
      const invariant = action.duration.least > 0 ? sharedBy(holds, preconditions).find(isLost) : undefined;
      const last = sharedBy(ends, preconditions).find((fact) => isLost(fact) && adders.sizeOf(fact) === 0);
      if (invariant !== undefined)
        this.hindrances.set(action, { kind: 'destroyed', fact: invariant, when: 'overAll' });
      else if (last !== undefined && action.duration.least > 0)
        this.hindrances.set(action, { kind: 'destroyed', fact: last, when: 'end' });
    }
  }

  /** The end of an action that takes time comes after its hold. */
  private needsOf(operator: number): number[] {
    const needs = this.temporal.ground.preconditions.of(operator);
    const action = this.owners[operator];
    const lacksHold =
      action && mustHold(action) && action.ends.includes(operator) && !needs.includes(action.held);
    return lacksHold ? [...needs, action.held] : needs;
  }

  private timing(): Timing {
    const { owners } = this;
    return {
      durations: Float64Array.from(
        { length: this.temporal.ground.operatorCount },
        (_, operator) => owners[operator]?.duration.least ?? 0,
      ),
      isLate: (operator, fact) => {
        const action = owners[operator];
        return action !== undefined && fact === (mustHold(action) ? action.held : action.running);
      },
      isRestricted: () => true,
      startFrom: (operator, ready) => this.startFrom(operator, ready),
    };
  }

  private startFrom(operator: number, ready: number): number {
    const action = this.owners[operator];
    if (!action) return Infinity;
    const { least, most } = action.duration;
    const isStart = action.starts.includes(operator);
    if (action.time !== undefined) return action.time;
    if (
      isStart &&
      (this.hindrances.has(action) || least > most + TIME_ROUNDING || (action.cannotLast && least > 0))
    )
      return Infinity;
    const windows = this.enclosed.get(action) ?? action.windows;
    if (windows.length === 0) return ready;
    const isEnd = action.ends.includes(operator);
    // Only a fixed duration ties the start to the windows of the end.
    const needs = windows.filter(({ when }) =>
      when === 'overAll' ? !isEnd && least > 0 : when === 'end' ? isEnd || least === most : isStart,
    );
    const duration = isEnd ? 0 : least;
    const start = fitWindows(needs, ready, duration, 0);
    if (start === Infinity && !this.missed.has(action))
      this.missed.set(action, deadlineAmong(needs, ready, duration));
    return start;
  }
}

function mustHold({ held, duration }: TemporalAction): boolean {
  return held >= 0 && duration.least > 0;
}

/** The need to blame: the first that cannot be met together with those before it, those that close last coming first. */
function deadlineAmong(needs: readonly WindowNeed[], ready: number, duration: number): Hindrance {
  const closingOf = ({ windows }: WindowNeed): number => windows.at(-1)?.closes ?? 0;
  const sorted = needs.toSorted(
    (a, b) => Number(closingOf(a) < closingOf(b)) - Number(closingOf(a) > closingOf(b)),
  );
  const count = sorted.findIndex(
    (_, i) => fitWindows(sorted.slice(0, i + 1), ready, duration, 0) === Infinity,
  );
  const need = sorted[count];
  const opens = need.when === 'end' ? 0 : (need.windows.at(0)?.opens ?? 0);
  const start = Math.max(opens, fitWindows(sorted.slice(0, count), ready, duration, 0));
  return {
    kind: 'deadline',
    need,
    until: need.when === 'start' ? start : start + duration,
    closes: closingOf(need),
  };
}

function leastOfLatest(
  alternatives: readonly (readonly number[])[],
  timeOf: (fact: number) => number,
): number {
  return alternatives.reduce(
    (least, facts) =>
      Math.min(
        least,
        facts.reduce((latest, fact) => Math.max(latest, timeOf(fact)), 0),
      ),
    Infinity,
  );
}
