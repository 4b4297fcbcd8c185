import type { Budget } from '../budget';
import { type Bitset, clearBit, hasBit, newBitset, setBit } from '../collections/bitset';
import { IntList } from '../collections/int-list';
import { Marks } from '../collections/marks';
import { NEVER } from '../graph/pair-levels';
import type { PlanningGraph } from '../graph/planning-graph';
import type { GroundTask } from '../ground/ground-task';
import { sumOfLevels } from './estimates';
import { RelaxedPlanner } from './relaxed-plan';
import { SupporterClosure } from './supporter-closure';

/** `relaxed-plan` is h_AdjSum2M without its δ. */
export type Heuristic = 'adjsum2m' | 'sum' | 'relaxed-plan';

/**
 * Estimates a set of subgoals, and its neighbours: the sets that one regression leads to. A neighbour differs from its
 * parent in a few facts, so both parts of h_AdjSum2M are updated from the parent's where they can be.
 *
 * For the largest δ over all pairs, the parent's pairs are counted by their δ. With counts {1: 7, 2: 3}, a neighbour
 * that drops all three pairs of δ = 2 is left with 1, and only the pairs of the facts that it gains need a look.
 */
export class Estimator {
  evaluations = 0;
  private subgoals: readonly number[] = [];
  /** The same as a set. Within `after` it is the neighbour's for a while. */
  private readonly members: Bitset;
  private readonly nextMembers: Marks;
  /** The facts that the neighbour lacks, and those that it gains. */
  private readonly leaving = new IntList();
  private readonly entering = new IntList();
  /** How many pairs of the subgoals have each δ above 0. */
  private readonly pairsByDelta: Int32Array;
  private largestDelta = 0;
  /** How many of those pairs the neighbour lacks. */
  private readonly lostByDelta: Int32Array;
  private readonly neighbour: Int32Array;
  private readonly planner: RelaxedPlanner;
  private readonly closure: SupporterClosure | undefined;
  private readonly addsDelta: boolean;

  constructor(
    private readonly task: GroundTask,
    private readonly graph: PlanningGraph,
    private readonly heuristic: Heuristic,
    private readonly budget: Budget,
  ) {
    this.members = newBitset(task.factCount);
    this.nextMembers = new Marks(task.factCount);
    this.pairsByDelta = new Int32Array(graph.lastLevel + 2);
    this.lostByDelta = new Int32Array(graph.lastLevel + 2);
    this.neighbour = new Int32Array(task.factCount);
    this.planner = new RelaxedPlanner(task, graph);
    // Beyond the last layer of an unfinished graph, supporters may need each other in a circle.
    if (heuristic !== 'sum' && graph.hasLevelledOff)
      this.closure = new SupporterClosure(this.planner.supporters, graph.factLevels);
    this.addsDelta = heuristic === 'adjsum2m' && graph.hasMutexes;
  }

  /** Makes these the subgoals that `after` regresses, and estimates them. No two may be permanently mutex. */
  focus(subgoals: readonly number[]): number {
    const { members, nextMembers } = this;
    nextMembers.clear();
    for (const fact of subgoals) nextMembers.add(fact);
    for (const fact of this.subgoals) if (!nextMembers.has(fact)) this.change(fact, -1);
    for (const fact of subgoals) if (!hasBit(members, fact)) this.change(fact, 1);
    this.subgoals = subgoals;
    this.budget.spend(8 * subgoals.length);
    this.largestDelta = Math.max(
      0,
      this.pairsByDelta.findLastIndex((count) => count > 0),
    );
    this.evaluations++;
    return (this.closure?.planLength() ?? this.baseEstimate(subgoals, subgoals.length)) + this.largestDelta;
  }

  /**
   * The estimate after regressing over an operator, or `NEVER` if that leaves a pair that is permanently mutex.
   * `pinned` facts stay even if the operator adds them, since another action of its step needs them.
   */
  after(operator: number, pinned?: Marks): number {
    const { graph, members, leaving, entering, lostByDelta } = this;
    this.budget.spend(40 + 2 * members.length);
    const delta = this.regress(operator, pinned);
    const baseEstimate = delta === NEVER ? NEVER : this.estimateNeighbour();
    for (let i = 0; i < entering.length; i++) clearBit(members, entering.items[i]);
    // The parent's pairs matter only if one of them has a larger δ than the new pairs.
    const oldPairsMatter = this.largestDelta > delta;
    for (let i = 0; i < leaving.length; i++) {
      if (oldPairsMatter) graph.countDeltas(leaving.items[i], members, lostByDelta, 1);
      setBit(members, leaving.items[i]);
    }
    if (delta === NEVER || !this.addsDelta) return baseEstimate;
    return baseEstimate + (oldPairsMatter ? this.takeLargestDeltaLeft(delta) : delta);
  }

  /** Makes `members` the neighbour's, and gives the largest δ of its new pairs. It stops at the first that is `NEVER`. */
  private regress(operator: number, pinned: Marks | undefined): number {
    const { graph, members, leaving, entering } = this;
    const { preconditions, adds } = this.task;
    leaving.length = entering.length = 0;
    for (let i = adds.starts[operator]; i < adds.starts[operator + 1]; i++) {
      const fact = adds.ids[i];
      if (!hasBit(members, fact) || pinned?.has(fact) || preconditions.has(operator, fact)) continue;
      clearBit(members, fact);
      leaving.push(fact);
    }
    let delta = 0;
    for (
      let i = preconditions.starts[operator];
      i < preconditions.starts[operator + 1] && delta !== NEVER;
      i++
    ) {
      const fact = preconditions.ids[i];
      if (hasBit(members, fact)) continue;
      delta = Math.max(delta, graph.largestDeltaWith(fact, members));
      setBit(members, fact);
      entering.push(fact);
    }
    return delta;
  }

  /** The neighbour's estimate without δ. */
  private estimateNeighbour(): number {
    const { closure, members, subgoals, leaving, entering, neighbour } = this;
    this.evaluations++;
    // Where the closure could not tell the parent's length, it seldom can a neighbour's.
    if (closure?.planLength() !== undefined) {
      this.exchange(closure, entering, leaving);
      const length = closure.planLength();
      this.exchange(closure, leaving, entering);
      if (length !== undefined) return length;
    }
    let size = 0;
    for (let i = 0; i < subgoals.length; i++)
      if (hasBit(members, subgoals[i])) neighbour[size++] = subgoals[i];
    for (let i = 0; i < entering.length; i++) neighbour[size++] = entering.items[i];
    return this.baseEstimate(neighbour, size);
  }

  /** What is gained comes first, so that what both lists need stays in the closure. */
  private exchange(closure: SupporterClosure, gained: IntList, lost: IntList): void {
    for (let i = 0; i < gained.length; i++) closure.change(gained.items[i], 1);
    for (let i = 0; i < lost.length; i++) closure.change(lost.items[i], -1);
  }

  /** The estimate without δ, from scratch. */
  private baseEstimate(facts: ArrayLike<number>, count: number): number {
    this.budget.spend(6 * count);
    return this.heuristic === 'sum'
      ? sumOfLevels(this.graph, facts, count)
      : this.planner.length(facts, count);
  }

  /** Adds a subgoal (1) or takes it away (-1). */
  private change(fact: number, sign: 1 | -1): void {
    if (sign > 0) setBit(this.members, fact);
    else clearBit(this.members, fact);
    if (this.addsDelta) this.graph.countDeltas(fact, this.members, this.pairsByDelta, sign);
    this.closure?.change(fact, sign);
  }

  /** The largest δ among the pairs that are not lost, or `atLeast` if that is more. It resets the count of those lost. */
  private takeLargestDeltaLeft(atLeast: number): number {
    const { pairsByDelta, lostByDelta } = this;
    let largest = atLeast;
    for (let delta = 1; delta <= this.largestDelta; delta++) {
      if (delta > largest && pairsByDelta[delta] > lostByDelta[delta]) largest = delta;
      lostByDelta[delta] = 0;
    }
    return largest;
  }
}
