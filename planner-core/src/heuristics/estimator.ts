import type { Budget } from '../budget';
import { Marks } from '../collections/marks';
import { NEVER } from '../graph/pair-levels';
import type { PlanningGraph } from '../graph/planning-graph';
import type { GroundTask } from '../ground/ground-task';
import { sumOfLevels } from './estimates';
import { RelaxedPlanner } from './relaxed-plan';

/** `relaxed-plan` is h_AdjSum2M without its δ. */
export type Heuristic = 'adjsum2m' | 'sum' | 'relaxed-plan';

/**
 * Estimates a set of subgoals, and its neighbours: the sets that one regression leads to.
 *
 * h_AdjSum2M needs the largest δ over all pairs of a set, and a neighbour differs from its parent in a few facts. So
 * the parent's pairs are counted by their δ. With counts {0: 7, 2: 3}, a neighbour that drops all three pairs of
 * δ = 2 is left with 0, and only the pairs of the facts that it gains need a look.
 */
export class Estimator {
  evaluations = 0;
  private subgoals: readonly number[] = [];
  private members: Marks;
  private nextMembers: Marks;
  /** The facts that the operator at hand achieves, and so takes out of the set. */
  private readonly leaving: Marks;
  /** How many pairs of the subgoals have each δ. */
  private readonly pairsByDelta: Int32Array;
  /** How many of those the neighbour lacks. */
  private readonly lostByDelta: Int32Array;
  private readonly neighbour: Int32Array;
  private readonly planner: RelaxedPlanner;
  private readonly addsDelta: boolean;

  constructor(
    private readonly task: GroundTask,
    private readonly graph: PlanningGraph,
    private readonly heuristic: Heuristic,
    private readonly budget: Budget,
  ) {
    this.members = new Marks(task.factCount);
    this.nextMembers = new Marks(task.factCount);
    this.leaving = new Marks(task.factCount);
    this.pairsByDelta = new Int32Array(graph.lastLevel + 2);
    this.lostByDelta = new Int32Array(graph.lastLevel + 2);
    this.neighbour = new Int32Array(task.factCount);
    this.planner = new RelaxedPlanner(task, graph);
    this.addsDelta = heuristic === 'adjsum2m' && graph.hasMutexes;
  }

  /** Makes these the subgoals that `after` regresses, and estimates them. No two may be permanently mutex. */
  focus(subgoals: readonly number[]): number {
    const { members, nextMembers, neighbour } = this;
    nextMembers.clear();
    for (const fact of subgoals) nextMembers.add(fact);
    if (this.addsDelta) {
      let kept = 0;
      for (const fact of this.subgoals) if (nextMembers.has(fact)) neighbour[kept++] = fact;
      let size = kept;
      for (const fact of this.subgoals)
        if (!nextMembers.has(fact)) this.countPairs(this.pairsByDelta, fact, size++, -1);
      size = kept;
      for (const fact of subgoals)
        if (!members.has(fact)) this.countPairs(this.pairsByDelta, fact, size++, 1);
    }
    [this.subgoals, this.members, this.nextMembers] = [subgoals, nextMembers, members];
    this.lostByDelta.fill(0);
    return this.baseEstimate(subgoals, subgoals.length) + this.largestDeltaLeft(0);
  }

  /**
   * The estimate after regressing over an operator, or `NEVER` if that leaves a pair that is permanently mutex.
   * `pinned` facts stay even if the operator adds them, since another action of its step needs them.
   */
  after(operator: number, pinned?: Marks): number {
    const { graph, members, leaving, neighbour, subgoals } = this;
    const { preconditions, adds } = this.task;
    leaving.clear();
    for (let i = adds.starts[operator]; i < adds.starts[operator + 1]; i++) {
      if (!pinned?.has(adds.ids[i])) leaving.add(adds.ids[i]);
    }
    const [first, end] = [preconditions.starts[operator], preconditions.starts[operator + 1]];
    for (let i = first; i < end; i++) leaving.delete(preconditions.ids[i]);
    let kept = 0;
    for (let i = 0; i < subgoals.length; i++) if (!leaving.has(subgoals[i])) neighbour[kept++] = subgoals[i];
    this.budget.spend(8 * kept + 40);

    let size = kept;
    let delta = 0;
    for (let i = first; i < end; i++) {
      const fact = preconditions.ids[i];
      if (members.has(fact)) continue;
      delta = Math.max(delta, graph.largestDeltaWith(fact, neighbour, size));
      if (delta === NEVER) return NEVER;
      neighbour[size++] = fact;
    }
    const baseEstimate = this.baseEstimate(neighbour, size);
    if (!this.addsDelta) return baseEstimate;

    this.lostByDelta.fill(0);
    if (this.largestDeltaLeft(delta) === delta) return baseEstimate + delta;
    for (let i = adds.starts[operator]; i < adds.starts[operator + 1]; i++) {
      const fact = adds.ids[i];
      if (leaving.has(fact) && members.has(fact)) this.countPairs(this.lostByDelta, fact, kept++, 1);
    }
    return baseEstimate + this.largestDeltaLeft(delta);
  }

  /** The estimate without δ. */
  private baseEstimate(facts: ArrayLike<number>, count: number): number {
    this.evaluations++;
    return this.heuristic === 'sum'
      ? sumOfLevels(this.graph, facts, count)
      : this.planner.length(facts, count);
  }

  /** Counts the pairs of `fact` with the first `size` facts of `neighbour`, and appends it there. */
  private countPairs(counts: Int32Array, fact: number, size: number, sign: number): void {
    const { graph, neighbour } = this;
    for (let i = 0; i < size; i++) counts[graph.delta(fact, neighbour[i])] += sign;
    neighbour[size] = fact;
  }

  /** The largest δ among the pairs that are not lost, or `atLeast` if that is more. */
  private largestDeltaLeft(atLeast: number): number {
    let delta = this.pairsByDelta.length - 1;
    while (delta > atLeast && this.pairsByDelta[delta] === this.lostByDelta[delta]) delta--;
    return delta;
  }
}
