import type { Budget } from '../budget';
import { type Bitset, listBits } from '../collections/bitset';
import { IntList } from '../collections/int-list';
import { Marks } from '../collections/marks';
import { NEVER } from '../graph/pair-levels';
import type { Relaxation } from './relaxation';

/** Additive costs can double with each level, so they are capped. That keeps reachability exact. */
const MAX_COST = 4095;

/** Finds a relaxed plan from a state, over the achievers that are cheapest by additive cost. */
export class Exploration {
  /** The operators that the last state allows. */
  readonly applicable = new IntList();
  /** The last relaxed plan, needs before their users: its operators, and the fact that each is there for. */
  readonly plan = new IntList();
  readonly purposes = new IntList();
  readonly inPlan: Marks;
  readonly costs: Int32Array;
  private readonly supporters: Int32Array;
  /** For each rule, two numbers: how many needs are still missing, and the cost so far. */
  private readonly progress: Int32Array;
  private readonly initialProgress: Int32Array;
  /** Facts by cost, as linked lists over `entries` (fact, next). */
  private readonly buckets = new Int32Array(MAX_COST + 1).fill(-1);
  private readonly entries = new IntList();
  private highest = 0;
  private readonly facts: Int32Array;
  private readonly visited: Marks;
  private readonly stack = new IntList();

  constructor(
    private readonly relaxation: Relaxation,
    private readonly operatorCount: number,
    private readonly budget: Budget,
  ) {
    const { factCount, needs, firstAxiom } = relaxation;
    this.costs = new Int32Array(factCount);
    this.supporters = new Int32Array(factCount);
    this.facts = new Int32Array(factCount);
    this.visited = new Marks(factCount);
    this.inPlan = new Marks(operatorCount);
    this.progress = new Int32Array(2 * needs.count);
    this.initialProgress = new Int32Array(2 * needs.count);
    for (let rule = 0; rule < needs.count; rule++) {
      this.initialProgress[2 * rule] = needs.sizeOf(rule);
      this.initialProgress[2 * rule + 1] = rule < firstAxiom ? 1 : 0;
    }
  }

  /** The relaxed plan's length, or `NEVER` if the goal is out of reach from the state. */
  explore(state: Bitset): number {
    const { relaxation, costs, buckets, facts } = this;
    this.budget.spend(relaxation.needs.ids.length + 100);
    this.progress.set(this.initialProgress);
    costs.fill(NEVER);
    buckets.fill(-1, 0, this.highest + 1);
    this.highest = this.entries.length = this.applicable.length = 0;
    const count = listBits(state, facts);
    for (let i = 0; i < count; i++) costs[facts[i]] = 0;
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
    const { starts, ids } = this.relaxation.gives;
    if (cost === 1 && rule < this.operatorCount) this.applicable.push(rule);
    for (let i = starts[rule], end = starts[rule + 1]; i < end; i++)
      if (cost < costs[ids[i]]) this.offer(ids[i], cost, rule);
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
    const { relaxation, stack, visited, inPlan, plan, purposes, costs } = this;
    const { starts, ids } = relaxation.needs;
    visited.clear();
    inPlan.clear();
    plan.length = purposes.length = 0;
    let assumptions = 0;
    for (stack.push(relaxation.goal); stack.length > 0;) {
      const fact = stack.items[--stack.length];
      if (fact < 0) {
        const operator = relaxation.operatorOf(this.supporters[~fact]);
        if (inPlan.has(operator)) continue;
        inPlan.add(operator);
        plan.push(operator);
        purposes.push(~fact);
      } else if (!visited.has(fact)) {
        visited.add(fact);
        const rule = this.supporters[fact];
        if (rule < 0) assumptions++;
        else {
          if (rule < relaxation.firstAxiom) stack.push(~fact);
          for (let i = starts[rule]; i < starts[rule + 1]; i++) if (costs[ids[i]] > 0) stack.push(ids[i]);
        }
      }
    }
    return plan.length + assumptions;
  }
}
