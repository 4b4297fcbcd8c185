import type { Budget } from '../../budget';
import { listBits } from '../../collections/bitset';
import type { IdLists } from '../../collections/id-lists';
import { Marks } from '../../collections/marks';
import { append } from '../../collections/multimap';
import { relax } from '../../forward/relaxation';
import { assign } from '../../model/arithmetic';
import { evaluate } from '../../ground/numbers/expression';
import { type ComparisonFact, holds } from '../../ground/numbers/numbers';
import { isConstant, rangeOf } from '../durations';
import { TemporalGraph, type Timing } from '../graph/temporal-graph';
import type { Move, PartialPlan } from '../schedule/partial-plan';
import { sharedBy, type TemporalAction } from '../temporal-task';
import { fitWindows } from '../windows';
import type { MoveTask } from './move-task';

/** What a relaxed plan says of a partial plan. */
export interface Estimate {
  /** The moves that are left, each as often as it must be repeated. */
  readonly distance: number;
  /** When the goal would be reached. */
  readonly finish: number;
  /** The moves of the relaxed plan that can be made now, in the order to try them. */
  readonly helpful: readonly Move[];
}

/** A comparison that is far off must not drown the rest of the estimate. */
const MAX_REPETITIONS = 200;

/**
 * Estimates what is left of a partial plan by a relaxed plan in the temporal graph. Each fact enters the graph at the
 * time that the partial plan gives it, so a vehicle that is busy for long is passed over for one that is free.
 */
export class RelaxedSchedule {
  readonly graph: TemporalGraph;
  /** Each operator's least duration, in the last state where that depends on the state. */
  readonly durations: Float64Array;
  private readonly varying: number[] = [];
  private readonly deleters: IdLists;
  private readonly endsOf = new Map<TemporalAction, number[]>();
  private readonly comparisons = new Map<number, ComparisonFact>();
  private readonly madeComparisons: readonly ComparisonFact[];
  private readonly goalFacts: ReadonlySet<number>;
  private readonly facts: Int32Array;
  private readonly visited: Marks;

  constructor(
    readonly task: MoveTask,
    private readonly plan: PartialPlan,
    budget: Budget,
  ) {
    const { ground } = plan.temporal;
    this.durations = new Float64Array(task.operatorCount);
    task.moves.forEach(({ action, part }, operator) => {
      if (part === 'end') return append(this.endsOf, action, operator);
      this.durations[operator] = this.leastDurationOf(action);
      if (!action.startBounds.every(isConstant)) this.varying.push(operator);
    });
    this.graph = new TemporalGraph(relax(task, budget), this.timing(), budget);
    this.deleters = task.deletes.invert(task.factCount);
    for (const comparison of task.numbers?.comparisons ?? [])
      this.comparisons.set(comparison.fact, comparison);
    this.madeComparisons = [...this.comparisons.values()].filter(({ fact }) => fact >= ground.factCount);
    this.goalFacts = new Set(task.goals.flat());
    this.facts = new Int32Array(task.factCount);
    this.visited = new Marks(this.graph.relaxation.factCount);
  }

  /** Of the partial plan as it stands; `undefined` if even the relaxed goal is out of reach. */
  estimate(): Estimate | undefined {
    const { graph } = this;
    const { goal } = graph.relaxation;
    for (const operator of this.varying)
      this.durations[operator] = this.leastDurationOf(this.task.moves[operator].action);
    graph.clear();
    this.giveState();
    // The ends of actions are wanted whether or not the goal needs them.
    graph.grow(this.endsOf.size > 0 ? -1 : goal);
    return graph.times[goal] < Infinity ? this.extract() : undefined;
  }

  /** All moves that the last estimate's state seems to allow. */
  enabledMoves(): Move[] {
    const { enabled, starts } = this.graph;
    const moves: Move[] = [];
    for (const rule of enabled.view())
      if (rule < this.task.operatorCount && starts[rule] < Infinity) moves.push(this.task.moves[rule]);
    return moves;
  }

  private giveState(): void {
    const { graph, plan, facts, deleters } = this;
    const { timeline, footprints, running } = plan;
    const { users } = graph.relaxation;
    // A goal that a running action is going to delete has to be reached again.
    const doomed = running.flatMap(({ action }) => this.goalsDeletedBy(action));
    const count = listBits(plan.state.subarray(0, plan.progression.factWords), facts);
    for (let i = 0; i < count; i++) {
      const fact = facts[i];
      if (users.sizeOf(fact) === 0 || doomed.includes(fact)) continue;
      const variables = footprints.variablesBehind(fact);
      let time = 0;
      for (const variable of variables) time = Math.max(time, timeline.readableAt(variable));
      graph.give(fact, time);
      const free =
        variables.length === 1 && deleters.sizeOf(fact) > 0 ? timeline.changeableAt(variables[0]) : 0;
      if (free > time)
        for (let j = deleters.starts[fact]; j < deleters.starts[fact + 1]; j++)
          graph.delay(deleters.ids[j], free);
    }
    for (const comparison of this.madeComparisons)
      if (holds(comparison, plan.values)) graph.give(comparison.fact, 0);
    for (const { action, end } of running)
      for (const operator of this.endsOf.get(action) ?? [])
        graph.delay(operator, timeline.network.times[end]);
  }

  private goalsDeletedBy(action: TemporalAction): number[] {
    const { adds, deletes } = this.task;
    const ends = this.endsOf.get(action) ?? [];
    return sharedBy(ends, deletes).filter(
      (fact) =>
        this.goalFacts.has(fact) &&
        this.graph.relaxation.users.sizeOf(fact) <= this.task.goals.length &&
        !ends.some((end) => adds.has(end, fact)),
    );
  }

  private extract(): Estimate | undefined {
    const { graph, visited, task } = this;
    const { relaxation, supporters, starts } = graph;
    const { needs, firstAxiom, goal } = relaxation;
    /** How often each operator of the relaxed plan is used. An end that only has to come counts for nothing. */
    const uses = new Map<number, number>();
    const open = [goal];
    let [assumptions, finish] = [0, graph.times[goal]];
    const require = (rule: number): void => {
      for (let i = needs.starts[rule]; i < needs.starts[rule + 1]; i++)
        if (!graph.isGiven(needs.ids[i]) && visited.addIfNew(needs.ids[i])) open.push(needs.ids[i]);
    };
    const requireEnd = (action: TemporalAction): boolean => {
      const end = this.endsOf.get(action)?.reduce((a, b) => (starts[b] < starts[a] ? b : a));
      if (end === undefined || starts[end] === Infinity) return false;
      if (!uses.has(end)) uses.set(end, 0);
      finish = Math.max(finish, starts[end]);
      require(end);
      return true;
    };
    visited.clear();
    if (!this.plan.running.every(({ action }) => requireEnd(action))) return undefined;
    for (const fact of open) {
      const rule = supporters[fact];
      if (rule < 0) assumptions++;
      else require(rule);
      if (rule < 0 || rule >= firstAxiom) continue;
      const operator = relaxation.operatorOf(rule);
      uses.set(operator, Math.max(uses.get(operator) ?? 0, this.repetitionsOf(rule, fact)));
      if (task.moves[operator].part === 'start') requireEnd(task.moves[operator].action);
    }
    let distance = assumptions;
    for (const count of uses.values()) distance += count;
    return { distance, finish, helpful: this.helpfulAmong(uses) };
  }

  /** Starts come before ends, which may shut a window, and otherwise the earlier before the later. */
  private helpfulAmong(uses: ReadonlyMap<number, number>): Move[] {
    const { graph, task } = this;
    const { starts, ids } = task.preconditions;
    const isEnabled = (operator: number): boolean => {
      for (let i = starts[operator]; i < starts[operator + 1]; i++) if (!graph.isGiven(ids[i])) return false;
      return true;
    };
    const rankOf = (operator: number): number =>
      task.moves[operator].part !== 'end' ? 0 : uses.get(operator) ? 1 : 2;
    return [...uses.keys()]
      .filter(isEnabled)
      .sort((a, b) => rankOf(a) - rankOf(b) || graph.starts[a] - graph.starts[b])
      .map((operator) => task.moves[operator]);
  }

  /** How often a rule must fire to make a comparison true, if it gains each time what it would gain now. */
  private repetitionsOf(rule: number, fact: number): number {
    const { numbers, operatorCount } = this.task;
    const comparison = numbers && this.comparisons.get(fact);
    if (!numbers || !comparison) return 1;
    const before = this.plan.values;
    const after = before.slice();
    for (const { variable, operation, amount } of numbers.ofOperators[rule] ??
      numbers.ofEffects[rule - operatorCount])
      after[variable] = assign(operation, after[variable], evaluate(amount, before));
    const [gap, gapAfter] = [before, after].map(
      (values) => evaluate(comparison.left, values) - evaluate(comparison.right, values),
    );
    const times = gap / (gap - gapAfter);
    return times > 1 && times < Infinity ? Math.min(Math.ceil(times), MAX_REPETITIONS) : 1;
  }

  private leastDurationOf({ startBounds }: TemporalAction): number {
    return rangeOf(startBounds, this.plan.values, 0).least || 0;
  }

  private timing(): Timing {
    const { durations } = this;
    const { moves } = this.task;
    const { ground } = this.plan.temporal;
    return {
      durations,
      isLate: (operator, fact) => {
        const { action, part } = moves[operator];
        if (part !== 'whole') return part === 'start' && fact === action.running;
        return !action.starts.some((start) => ground.adds.has(start, fact));
      },
      isRestricted: (operator) => {
        const { action, part } = moves[operator];
        return part !== 'end' && (action.time !== undefined || action.windows.length > 0);
      },
      startFrom: (operator, ready) => {
        const { time, windows, duration } = moves[operator].action;
        const needs = duration.least < duration.most ? windows.filter(({ when }) => when !== 'end') : windows;
        return time ?? fitWindows(needs, ready, durations[operator], 0);
      },
    };
  }
}
