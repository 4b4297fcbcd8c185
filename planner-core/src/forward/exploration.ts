import type { Budget } from '../budget';
import { type Bitset, listBits } from '../collections/bitset';
import { IntList } from '../collections/int-list';
import { Marks } from '../collections/marks';
import { NEVER } from '../graph/pair-levels';
import { evaluate } from '../ground/numbers/expression';
import { holds } from '../ground/numbers/numbers';
import type { Achievers } from '../numeric/achievers';
import { NOT_YET, repetitionsOf } from '../numeric/repetitions';
import type { Relaxation } from './relaxation';

/** Additive costs can double with each level, so they are capped. That keeps reachability exact. */
const MAX_COST = 4095;

/** An achiever that does not help yet counts as so many actions. */
const NOT_YET_PENALTY = 10;
/** No plan is estimated to need one action more often than this. */
const MAX_REPETITIONS = 1_000_000;

const NO_VALUES = new Float64Array(0);

/**
 * Finds a relaxed plan from a state, over the achievers that are cheapest by additive cost. An achiever of a comparison
 * costs one for each time that it must be repeated, and the plan has each operator as often as any subgoal needs it.
 */
export class Exploration {
  /** The operators that the last state allows. */
  readonly applicable = new IntList();
  /** The last relaxed plan, needs before their users: its operators, and the fact that each is there for. */
  readonly plan = new IntList();
  readonly purposes = new IntList();
  /** For each operator of the plan, how often it is there. */
  readonly repetitions: Int32Array;
  readonly inPlan: Marks;
  /** The facts that the plan needs and the state lacks. */
  readonly needed: Marks;
  readonly costs: Int32Array;
  private readonly supporters: Int32Array;
  /** For each fact, how often its supporter is needed, or `NOT_YET`. */
  private readonly counts: Int32Array;
  /** The values of the last state, and there the difference of each subgoal that is false. */
  private values: Float64Array = NO_VALUES;
  private readonly differences: Float64Array;
  /** For each rule, two numbers: how many needs are still missing, and the cost so far. */
  private readonly progress: Int32Array;
  private readonly initialProgress: Int32Array;
  /** Facts by cost, as linked lists over `entries` (fact, next). */
  private readonly buckets = new Int32Array(MAX_COST + 1).fill(-1);
  private readonly entries = new IntList();
  private highest = 0;
  private readonly facts: Int32Array;
  private readonly stack = new IntList();

  /** `weights` are small positive integers that stand for the operators' costs. */
  constructor(
    private readonly relaxation: Relaxation,
    private readonly operatorCount: number,
    private readonly budget: Budget,
    private readonly weights: Int32Array = new Int32Array(operatorCount).fill(1),
  ) {
    const { factCount, needs, firstAxiom } = relaxation;
    this.costs = new Int32Array(factCount);
    this.supporters = new Int32Array(factCount);
    this.counts = new Int32Array(factCount).fill(1);
    this.repetitions = new Int32Array(operatorCount);
    this.differences = new Float64Array(relaxation.achievers?.subgoals.length ?? 0);
    this.facts = new Int32Array(factCount);
    this.needed = new Marks(factCount);
    this.inPlan = new Marks(operatorCount);
    this.progress = new Int32Array(2 * needs.count);
    this.initialProgress = new Int32Array(2 * needs.count);
    for (let rule = 0; rule < needs.count; rule++) {
      this.initialProgress[2 * rule] = needs.sizeOf(rule);
      this.initialProgress[2 * rule + 1] = rule < firstAxiom ? weights[relaxation.operatorOf(rule)] : 0;
    }
  }

  /** The relaxed plan's weight, or `NEVER` if the goal is out of reach from these facts and values. */
  explore(state: Bitset, values: Float64Array = NO_VALUES): number {
    const { relaxation, costs, buckets, facts } = this;
    this.budget.spend(
      relaxation.needs.ids.length + 4 * (relaxation.gives.ids.length - relaxation.adds.ids.length) + 100,
    );
    this.progress.set(this.initialProgress);
    costs.fill(NEVER);
    buckets.fill(-1, 0, this.highest + 1);
    this.highest = this.entries.length = this.applicable.length = 0;
    let count = listBits(state, facts);
    for (let i = 0; i < count; i++) costs[facts[i]] = 0;
    if (relaxation.achievers) count = this.measure(relaxation.achievers, values, count);
    for (const fact of relaxation.assumed) if (costs[fact] > 0) this.offer(fact, 1, -1);
    for (const rule of relaxation.free) this.fire(rule, this.progress[2 * rule + 1]);
    for (let i = 0; i < count; i++) this.settle(facts[i], 0);
    for (let cost = 0; cost <= this.highest && costs[relaxation.goal] === NEVER;) {
      const entry = buckets[cost];
      if (entry < 0) {
        cost++;
        continue;
      }
      const fact = this.entries.items[entry];
      buckets[cost] = this.entries.items[entry + 1];
      if (costs[fact] === cost) this.settle(fact, cost);
    }
    return costs[relaxation.goal] === NEVER ? NEVER : this.extractPlan();
  }

  /** Notes how far each subgoal is from holding. Enablers that hold join the `count` facts, whose new number it gives. */
  private measure({ subgoals }: Achievers, values: Float64Array, count: number): number {
    const { costs, facts, differences } = this;
    this.values = values;
    for (let i = 0; i < subgoals.length; i++) {
      const { fact, difference } = subgoals[i];
      if (fact > this.relaxation.goal && holds(subgoals[i], values)) costs[(facts[count++] = fact)] = 0;
      else if (costs[fact] > 0) differences[i] = evaluate(difference, values);
    }
    return count;
  }

  private settle(fact: number, cost: number): void {
    const { progress } = this;
    const { starts, ids } = this.relaxation.users;
    for (let i = starts[fact], end = starts[fact + 1]; i < end; i++) {
      const at = ids[i] << 1;
      const sum = (progress[at + 1] += cost);
      if (--progress[at] === 0) this.fire(ids[i], sum < MAX_COST ? sum : MAX_COST);
    }
  }

  private fire(rule: number, cost: number): void {
    const { costs } = this;
    const { adds, achievers, firstEnabling, firstAxiom } = this.relaxation;
    const { starts, ids } = adds;
    if (rule < this.operatorCount && cost === this.weights[rule]) this.applicable.push(rule);
    for (let i = starts[rule], end = starts[rule + 1]; i < end; i++)
      if (cost < costs[ids[i]]) this.offer(ids[i], cost, rule);
    if (!achievers || rule >= firstAxiom) return;
    if (rule < firstEnabling) this.fireAchievers(achievers, rule, cost);
    else this.fireEnabling(achievers, rule, cost);
  }

  /** One that does not help yet is the last resort. It keeps the comparison in reach, so a dead end is a true one. */
  private fireAchievers({ of, subgoals }: Achievers, rule: number, cost: number): void {
    for (const achiever of of[rule]) {
      const { fact, comparator } = subgoals[achiever.subgoal];
      if (this.costs[fact] <= cost) continue;
      const count = repetitionsOf(achiever, comparator, this.differences[achiever.subgoal], this.values);
      if (count >= NOT_YET) this.offerRepeated(fact, cost, count, rule);
    }
  }

  /** What the achiever will add once it is enabled is not known. It is taken to be 1. */
  private fireEnabling({ enablings, subgoals }: Achievers, rule: number, cost: number): void {
    const { achiever, enabler } = enablings[rule - this.relaxation.firstEnabling];
    if (this.costs[subgoals[enabler].fact] === 0) return;
    const count = Number.isNaN(achiever.gain)
      ? 1
      : Math.ceil(Math.abs(this.differences[achiever.subgoal])) || 1;
    this.offerRepeated(subgoals[achiever.subgoal].fact, cost, count, rule);
  }

  private offerRepeated(fact: number, cost: number, count: number, rule: number): void {
    const repeats = (count - 1) * this.initialProgress[2 * rule + 1];
    const total = count === NOT_YET ? MAX_COST : Math.max(cost, Math.min(cost + repeats, MAX_COST - 1));
    if (total >= this.costs[fact]) return;
    this.counts[fact] = Math.min(count, MAX_REPETITIONS);
    this.offer(fact, total, rule);
  }

  private offer(fact: number, cost: number, rule: number): void {
    this.costs[fact] = cost;
    this.supporters[fact] = rule;
    this.entries.push(fact);
    this.entries.push(this.buckets[cost]);
    this.buckets[cost] = this.entries.length - 2;
    if (cost > this.highest) this.highest = cost;
  }

  /** A depth-first walk from the goal. `~fact` on the stack stands for a fact whose needs are done. */
  private extractPlan(): number {
    const { relaxation, stack, needed, inPlan, plan, purposes, costs, repetitions, weights } = this;
    const { starts, ids } = relaxation.needs;
    needed.clear();
    inPlan.clear();
    plan.length = purposes.length = 0;
    let length = 0;
    for (stack.push(relaxation.goal); stack.length > 0;) {
      const fact = stack.items[--stack.length];
      if (fact < 0) {
        const operator = relaxation.operatorOf(this.supporters[~fact]);
        const count = this.counts[~fact];
        if (inPlan.addIfNew(operator)) {
          plan.push(operator);
          purposes.push(~fact);
          repetitions[operator] = 1;
          length += weights[operator];
        }
        if (count === NOT_YET) length += NOT_YET_PENALTY;
        else if (count > repetitions[operator]) {
          length += weights[operator] * (count - repetitions[operator]);
          repetitions[operator] = count;
        }
      } else if (!needed.has(fact)) {
        needed.add(fact);
        const rule = this.supporters[fact];
        if (rule < 0) length++;
        else {
          if (rule < relaxation.firstAxiom) stack.push(~fact);
          for (let i = starts[rule]; i < starts[rule + 1]; i++) if (costs[ids[i]] > 0) stack.push(ids[i]);
        }
      }
    }
    return Math.min(length, NEVER - 1);
  }
}
