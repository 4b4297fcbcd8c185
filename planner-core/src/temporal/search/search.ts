import type { Budget } from '../../budget';
import { Heap } from '../../collections/heap';
import type { Random } from '../../collections/random';
import type { Work } from '../../work';
import type { Move, PartialPlan } from '../schedule/partial-plan';
import type { RelaxedSchedule } from './relaxed-schedule';

export interface SearchVariant {
  /** How many moves of the relaxed plan one unit of its finishing time is worth. */
  readonly urgency: number;
  /** How often a state may be expanded, each time with another schedule. */
  readonly visits: number;
  /** A partial plan is dropped if this says so. */
  readonly isHopeless?: (finish: number) => boolean;
  /** Now and then swaps the order of two helpful moves. */
  readonly random?: Random;
}

/** Of all the searches of a solve. */
export interface SearchCounts {
  expanded: number;
  evaluated: number;
}

interface Node {
  readonly parent: Node | undefined;
  readonly move: Move | undefined;
  readonly depth: number;
}

/** Successors that wait under their parent's estimate. */
interface Waiting {
  readonly parent: Node;
  readonly moves: readonly Move[];
  readonly key: number;
  readonly serial: number;
  next: number;
}

/** The turns that the list of helpful moves gains whenever the estimate reaches a new low. */
const BONUS = 20;

/**
 * Greedy best-first search over partial plans, from the one that it is given. A successor is scheduled and evaluated
 * only when it is taken. Two open lists take turns: one of the helpful moves, and one of all moves.
 *
 * It proves nothing by running out. No action overlaps itself in the sequence, events that must be simultaneous
 * cannot be put in one, and of the schedules that lead to one state only a few are followed.
 */
export class TemporalSearch {
  /** Whether a state was left out because it had had all its visits. */
  hasSkipped = false;
  /** The nodes that have been evaluated since the estimate last reached a new low. */
  stall = 0;
  private readonly helpful = new Heap<Waiting>(isBefore);
  private readonly all = new Heap<Waiting>(isBefore);
  /** Positive while the helpful moves are owed turns. */
  private credit = 0;
  private nearest = Infinity;
  /** For each state, by its hash, the sums of times of the schedules with which it was expanded. */
  private readonly visits = new Map<number, number[]>();
  /** The nodes of the partial plan in hand. The first is the root. */
  private readonly path: Node[] = [{ parent: undefined, move: undefined, depth: 0 }];
  private readonly rootLength: number;

  constructor(
    private readonly plan: PartialPlan,
    private readonly relaxed: RelaxedSchedule,
    private readonly variant: SearchVariant,
    private readonly counts: SearchCounts,
    private readonly budget: Budget,
  ) {
    this.rootLength = plan.moves.length;
  }

  /** Pauses after each node. If it gives true, the partial plan has become complete. Nothing else may change that meanwhile. */
  *run(): Work<boolean> {
    for (let node: Node | undefined = this.path[0]; node; node = this.nextNode()) {
      if (this.plan.isComplete()) return true;
      this.expand(node);
      yield;
    }
    return false;
  }

  private expand(node: Node): void {
    const { plan, relaxed, variant } = this;
    this.counts.evaluated++;
    this.stall++;
    const estimate = relaxed.estimate();
    if (!estimate) return;
    const finish = Math.max(estimate.finish, plan.makespan);
    if (variant.isHopeless?.(finish)) return;
    const key = estimate.distance + variant.urgency * finish;
    const entry = { parent: node, key, serial: this.counts.expanded++, next: 0 };
    const helpful = this.shuffled(estimate.helpful);
    const others = relaxed.enabledMoves().filter((move) => !helpful.includes(move));
    if (helpful.length > 0) this.helpful.push({ ...entry, moves: helpful });
    if (helpful.length + others.length > 0) this.all.push({ ...entry, moves: [...helpful, ...others] });
    if (estimate.distance >= this.nearest) return;
    this.credit = Math.max(this.credit, 0) + BONUS;
    this.nearest = estimate.distance;
    this.stall = 0;
  }

  private shuffled(moves: readonly Move[]): readonly Move[] {
    const { random } = this.variant;
    if (!random || moves.length < 2 || random.below(4) > 0) return moves;
    const first = random.below(moves.length);
    return [moves[first], ...moves.toSpliced(first, 1)];
  }

  /** Makes the partial plan that of the next successor which can be scheduled and is new. */
  private nextNode(): Node | undefined {
    for (;;) {
      this.budget.spend(50);
      const fromHelpful = this.credit >= 0 ? this.helpful.pop() : undefined;
      const waiting = fromHelpful ?? this.all.pop();
      if (!waiting) return undefined;
      this.credit = fromHelpful ? this.credit - 1 : Math.max(this.credit, 0);
      const { parent, moves } = waiting;
      const move = moves[waiting.next++];
      if (waiting.next < moves.length) (fromHelpful ? this.helpful : this.all).push(waiting);
      if (!this.goTo(parent) || !this.plan.push(move)) continue;
      if (!this.isNew()) continue;
      const node = { parent, move, depth: parent.depth + 1 };
      this.path.push(node);
      return node;
    }
  }

  /** Takes moves back as far as the node's branch, and makes those of the branch. */
  private goTo(target: Node): boolean {
    const { path, plan } = this;
    const branch: Node[] = [];
    let shared = target;
    for (; path[shared.depth] !== shared && shared.parent; shared = shared.parent) branch.push(shared);
    path.length = shared.depth + 1;
    plan.truncate(this.rootLength + shared.depth);
    return branch.reverse().every((node) => node.move && plan.push(node.move) && path.push(node));
  }

  private isNew(): boolean {
    const { plan } = this;
    this.budget.spend(plan.state.length + 4 * plan.moves.length);
    const hash = hashOf(plan.state);
    const timing = plan.timeline.network.times.reduce((sum, time) => sum + time, 0);
    const earlier = this.visits.get(hash);
    if (!earlier) this.visits.set(hash, [timing]);
    else if (earlier.some((other) => Math.abs(other - timing) < 1e-6)) return false;
    else if (earlier.length < this.variant.visits) earlier.push(timing);
    else return !(this.hasSkipped = true);
    return true;
  }
}

/** Among equals the newest goes first, so that the search walks across a plateau and does not flood it. */
function isBefore(a: Waiting, b: Waiting): boolean {
  return a.key < b.key || (a.key === b.key && a.serial > b.serial);
}

/** 52 bits. Two states that share them are taken for one, which can lose a plan but never make a wrong one. */
function hashOf(state: Int32Array): number {
  let [a, b] = [0x2545f491, 0x1b873593];
  for (let i = 0; i < state.length; i++) {
    a = Math.imul(a ^ state[i], 0x9e3779b1);
    a ^= a >>> 15;
    b = Math.imul(b + state[i], 0x85ebca6b);
    b ^= b >>> 13;
  }
  return (a >>> 0) * 0x100000 + (b >>> 12);
}
