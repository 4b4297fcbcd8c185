import type { Budget } from '../../budget';
import { Progression, type State } from '../../ground/progression';
import { rangeOf } from '../durations';
import type { TemporalObjective } from '../objective';
import type { Move } from '../schedule/partial-plan';
import { markRunning, type TemporalAction, type TemporalTask } from '../temporal-task';
import { TIME_ROUNDING } from '../windows';

/** An action that has started and not ended. */
export interface Run {
  readonly action: TemporalAction;
  readonly earliestEnd: number;
  /** It has been started again while it ran. The copies are not counted, so it may end any number of times. */
  readonly isRepeated: boolean;
}

/** Where a plan stands at one moment. */
export interface Situation {
  readonly state: State;
  readonly now: number;
  /** When the last action started or ended. Timed literals do not lengthen a plan. */
  readonly finish: number;
  /** The part of the objective that is not time. */
  readonly cost: number;
  /** By their actions' ids. */
  readonly runs: readonly Run[];
  /** How many timed literals have come. */
  readonly literals: number;
  /** The moves that led here from the situation before. There are none if only time has passed. */
  readonly moves: readonly Move[];
}

/**
 * A relaxation of a temporal task: an action may last longer than its duration, and events need no separation.
 * Every plan of the task is a plan here, also one in which an action overlaps itself, so what cannot be done here
 * cannot be done at all.
 *
 * With no upper bounds on durations nothing is gained by starting late. So it is enough to act at the decision epochs:
 * when an action can end, and when a timed literal comes. `over all` conditions are tested whenever time passes.
 */
export class StretchedTask {
  readonly progression: Progression;
  private readonly timed: readonly TemporalAction[];
  private readonly startable: readonly TemporalAction[];

  /** `onLoss` is called for each successor that cannot be represented. */
  constructor(
    temporal: TemporalTask,
    private readonly objective: TemporalObjective,
    private readonly onLoss: () => void,
    private readonly budget: Budget,
  ) {
    this.progression = new Progression(temporal.ground);
    this.timed = temporal.actions.filter(({ kind }) => kind === 'timed');
    this.startable = temporal.actions.slice(this.timed.length);
  }

  /** It leaves out states in which the task's `over all` conditions are tested, so no effect may depend on those tests. */
  static relaxes({ covers, snap }: TemporalTask): boolean {
    return covers === 'all' && !snap.snaps.some((part) => part.role === 'hold' && part.memory === 'run');
  }

  get initial(): Situation {
    const { progression } = this;
    const { metric } = progression.task;
    const cost = this.objective.metric && metric?.kind === 'costs' ? metric.constant : 0;
    const state = progression.initialState();
    return this.at(0, { state, now: 0, finish: 0, cost, runs: [], literals: 0, moves: [] });
  }

  isGoal({ state, runs, literals }: Situation): boolean {
    return runs.length === 0 && literals === this.timed.length && this.progression.isGoal(state);
  }

  /** Whether all `over all` conditions hold. They may be false between the events of one instant. */
  canWait({ state, runs }: Situation): boolean {
    return runs.every(
      ({ action: { holds, cannotLast } }) =>
        !cannotLast && (holds.length === 0 || this.copyAmong(holds, state) !== undefined),
    );
  }

  /** Whether it was reached by waiting for an action's end. That end, or more waiting, is all that may follow. */
  isWaiting({ moves, now }: Situation): boolean {
    return moves.length === 0 && now > 0;
  }

  successorsOf(from: Situation): Situation[] {
    const { now, runs, literals } = from;
    const isWaiting = this.isWaiting(from);
    const successors: Situation[] = [];
    let next = this.timed.at(literals)?.time ?? Infinity;
    for (const run of runs) {
      if (run.earliestEnd > now + TIME_ROUNDING) next = Math.min(next, run.earliestEnd);
      else if (!isWaiting || run.earliestEnd > now - TIME_ROUNDING) successors.push(...this.end(run, from));
    }
    if (next < Infinity && this.canWait(from)) successors.push(this.at(next, from));
    if (isWaiting) return successors;
    this.budget.spend(4 * this.startable.length);
    for (const action of this.startable) {
      const started = this.start(action, from);
      if (started) successors.push(started);
    }
    return successors;
  }

  /** Lets time pass, and applies the timed literals of the new time. */
  private at(now: number, from: Situation): Situation {
    const { timed } = this;
    const state = from.state.slice();
    const moves: Move[] = [];
    let { literals } = from;
    for (; (timed.at(literals)?.time ?? Infinity) <= now + TIME_ROUNDING; literals++) {
      const action = timed[literals];
      const operator = this.copyAmong(action.starts, state);
      if (operator === undefined || !this.progression.apply(operator, state)) this.onLoss();
      moves.push({ action, part: 'whole' });
    }
    return { ...from, state, now, literals, moves };
  }

  private start(action: TemporalAction, from: Situation): Situation | undefined {
    const operator = this.copyAmong(action.starts, from.state);
    if (operator === undefined) return undefined;
    if (action.kind === 'plain') return this.apply(operator, { action, part: 'whole' }, from, from.runs);
    const { least, most } = rangeOf(action.startBounds, this.progression.valuesOf(from.state), 0);
    if (least > most + TIME_ROUNDING) return undefined;
    const earlier = from.runs.find((run) => run.action === action);
    // Two copies would share the facts in which an action remembers its start.
    if (earlier && action.remembers) return void this.onLoss();
    const earliestEnd = Math.min(from.now + (least || 0), earlier?.earliestEnd ?? Infinity);
    const runs = [
      ...from.runs.filter((run) => run !== earlier),
      { action, earliestEnd, isRepeated: !!earlier },
    ];
    runs.sort((a, b) => a.action.id - b.action.id);
    const started = this.apply(operator, { action, part: 'start' }, from, runs);
    if (started) markRunning(action, started.state);
    return started;
  }

  private end(run: Run, from: Situation): Situation[] {
    const { action } = run;
    const operator = this.copyAmong(action.ends, from.state);
    const others = from.runs.filter((other) => other !== run);
    const ended =
      operator === undefined ? undefined : this.apply(operator, { action, part: 'end' }, from, others);
    if (!ended) return [];
    if (!run.isRepeated) return [ended];
    const state = ended.state.slice();
    markRunning(action, state);
    return [ended, { ...ended, state, runs: from.runs }];
  }

  private apply(operator: number, move: Move, from: Situation, runs: readonly Run[]): Situation | undefined {
    const { progression, objective } = this;
    const state = from.state.slice();
    this.budget.spend(200 + state.length + progression.effort);
    const price = objective.metric ? progression.costOf(operator, state) : 0;
    const cost = from.cost + price + (move.part === 'end' ? 0 : objective.perAction);
    if (!progression.apply(operator, state)) return void this.onLoss();
    return { state, now: from.now, finish: from.now, cost, runs, literals: from.literals, moves: [move] };
  }

  private copyAmong(operators: readonly number[], state: State): number | undefined {
    for (const operator of operators) if (this.progression.isApplicable(operator, state)) return operator;
    return undefined;
  }
}
