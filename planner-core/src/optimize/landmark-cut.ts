import type { Budget } from '../budget';
import { hasBit } from '../collections/bitset';
import { IdLists } from '../collections/id-lists';
import { IntList } from '../collections/int-list';
import { Marks } from '../collections/marks';
import { PriorityQueue } from '../collections/priority-queue';
import type { Relaxation } from '../forward/relaxation';
import type { State } from '../ground/progression';

/** The hardest need of a rule that needs nothing, and of one that is out of reach. */
const NO_NEED = -1;
const UNREACHED = -2;

/**
 * Helmert and Domshlak's LM-cut, an estimate that is never too high. Each round finds a landmark: a set of operators
 * of which every plan has one. Its cheapest cost is added to the estimate and taken off all its members, so that no
 * cost is counted twice. The conditional effects of an operator share that operator's cost.
 */
export class LandmarkCut {
  /** By operator: the part of its cost that no landmark has taken yet. The last entry, always 0, is for axioms. */
  private readonly remaining: Float64Array;
  /** By fact: h-max under the remaining costs. */
  private readonly hMax: Float64Array;
  /** By rule: its operator, its need with the highest h-max, and how many of its needs have no h-max yet. */
  private readonly owners: Int32Array;
  private readonly hardestNeeds: Int32Array;
  private readonly missing: Int32Array;
  private readonly needCounts: Int32Array;
  private readonly achievers: IdLists;
  private readonly rulesOfOperators: IdLists;
  /** The facts that cost nothing: those of the state, and those that the relaxation takes for granted. */
  private readonly given = new IntList();
  private readonly queue = new PriorityQueue();
  private readonly stack = new IntList();
  /** The facts from which the goal is reached at no cost, and those that are reached without passing through them. */
  private readonly goalZone: Marks;
  private readonly beforeGoalZone: Marks;
  private readonly landmark = new IntList();
  private readonly inLandmark: Marks;

  /** No cost may be negative. */
  constructor(
    private readonly relaxation: Relaxation,
    private readonly costs: Float64Array,
    private readonly budget: Budget,
  ) {
    const { factCount, needs, gives, firstAxiom } = relaxation;
    const rules = { length: needs.count };
    this.remaining = new Float64Array(costs.length + 1);
    this.hMax = new Float64Array(factCount);
    this.owners = Int32Array.from(rules, (_, rule) =>
      rule < firstAxiom ? relaxation.operatorOf(rule) : costs.length,
    );
    this.hardestNeeds = new Int32Array(needs.count);
    this.missing = new Int32Array(needs.count);
    this.needCounts = Int32Array.from(rules, (_, rule) => needs.sizeOf(rule));
    this.achievers = gives.invert(factCount);
    this.rulesOfOperators = IdLists.from(Array.from(this.owners, (owner) => [owner])).invert(
      costs.length + 1,
    );
    this.goalZone = new Marks(factCount);
    this.beforeGoalZone = new Marks(factCount);
    this.inLandmark = new Marks(costs.length);
  }

  /** Infinity if the goal is out of reach. It stops early once the estimate is `enough`. */
  estimate(state: State, enough = Infinity): number {
    const { remaining, hMax, landmark } = this;
    const { goal, needs } = this.relaxation;
    remaining.set(this.costs);
    this.computeHMax(state);
    if (hMax[goal] === Infinity) return Infinity;
    let estimate = 0;
    while (hMax[goal] > 0 && estimate < enough) {
      this.budget.spend(needs.ids.length + 20);
      this.markGoalZone();
      this.findLandmark();
      let cheapest = Infinity;
      for (let i = 0; i < landmark.length; i++) cheapest = Math.min(cheapest, remaining[landmark.items[i]]);
      for (let i = 0; i < landmark.length; i++) remaining[landmark.items[i]] -= cheapest;
      estimate += cheapest;
      this.lowerHMax();
    }
    return estimate;
  }

  private computeHMax(state: State): void {
    const { hMax, hardestNeeds, missing, given, queue } = this;
    const { goal, assumed, free, users } = this.relaxation;
    this.budget.spend(2 * users.ids.length + hMax.length);
    hMax.fill(Infinity);
    hardestNeeds.fill(UNREACHED);
    missing.set(this.needCounts);
    given.length = 0;
    for (let fact = 0; fact < goal; fact++) if (hasBit(state, fact)) given.push(fact);
    for (const fact of assumed) if (!hasBit(state, fact)) given.push(fact);
    for (let i = 0; i < given.length; i++) this.offer(given.items[i], 0);
    for (const rule of free) this.fire(rule, NO_NEED);
    while (queue.size > 0) {
      const fact = queue.pop();
      if (queue.key > hMax[fact]) continue;
      for (let i = users.starts[fact]; i < users.starts[fact + 1]; i++)
        if (--missing[users.ids[i]] === 0) this.fire(users.ids[i], fact);
    }
  }

  /** Brings h-max up to date after the landmark's operators have become cheaper. */
  private lowerHMax(): void {
    const { hMax, hardestNeeds, landmark, queue } = this;
    const { users } = this.relaxation;
    const { starts, ids } = this.rulesOfOperators;
    for (let n = 0; n < landmark.length; n++) {
      const operator = landmark.items[n];
      for (let i = starts[operator]; i < starts[operator + 1]; i++)
        if (hardestNeeds[ids[i]] !== UNREACHED) this.fire(ids[i], this.hardestNeedOf(ids[i]));
    }
    while (queue.size > 0) {
      const fact = queue.pop();
      if (queue.key > hMax[fact]) continue;
      for (let i = users.starts[fact]; i < users.starts[fact + 1]; i++) {
        const rule = users.ids[i];
        if (hardestNeeds[rule] === fact) this.fire(rule, this.hardestNeedOf(rule));
      }
    }
  }

  private hardestNeedOf(rule: number): number {
    const { hMax } = this;
    const { starts, ids } = this.relaxation.needs;
    let hardest = this.hardestNeeds[rule];
    for (let i = starts[rule]; i < starts[rule + 1]; i++) if (hMax[ids[i]] > hMax[hardest]) hardest = ids[i];
    return hardest;
  }

  private fire(rule: number, hardestNeed: number): void {
    const { starts, ids } = this.relaxation.gives;
    const cost = (hardestNeed === NO_NEED ? 0 : this.hMax[hardestNeed]) + this.remaining[this.owners[rule]];
    this.hardestNeeds[rule] = hardestNeed;
    for (let i = starts[rule]; i < starts[rule + 1]; i++) this.offer(ids[i], cost);
  }

  private offer(fact: number, cost: number): void {
    if (cost >= this.hMax[fact]) return;
    this.hMax[fact] = cost;
    this.queue.push(fact, cost);
  }

  private markGoalZone(): void {
    const { goalZone, stack, hardestNeeds, remaining, owners } = this;
    const { starts, ids } = this.achievers;
    goalZone.clear();
    goalZone.add(this.relaxation.goal);
    for (stack.push(this.relaxation.goal); stack.length > 0;) {
      const fact = stack.items[--stack.length];
      for (let i = starts[fact]; i < starts[fact + 1]; i++) {
        const need = hardestNeeds[ids[i]];
        if (need >= 0 && remaining[owners[ids[i]]] === 0 && goalZone.addIfNew(need)) stack.push(need);
      }
    }
  }

  /** Walks from the state along hardest needs. The rules that would enter the goal zone are the cut. */
  private findLandmark(): void {
    const { beforeGoalZone, stack, given, hardestNeeds } = this;
    const { free, users } = this.relaxation;
    beforeGoalZone.clear();
    this.inLandmark.clear();
    this.landmark.length = 0;
    for (let i = 0; i < given.length; i++) {
      beforeGoalZone.add(given.items[i]);
      stack.push(given.items[i]);
    }
    for (const rule of free) this.cross(rule);
    while (stack.length > 0) {
      const fact = stack.items[--stack.length];
      for (let i = users.starts[fact]; i < users.starts[fact + 1]; i++)
        if (hardestNeeds[users.ids[i]] === fact) this.cross(users.ids[i]);
    }
  }

  private cross(rule: number): void {
    const { starts, ids } = this.relaxation.gives;
    for (let i = starts[rule]; i < starts[rule + 1]; i++) {
      if (!this.goalZone.has(ids[i])) continue;
      if (this.inLandmark.addIfNew(this.owners[rule])) this.landmark.push(this.owners[rule]);
      return;
    }
    for (let i = starts[rule]; i < starts[rule + 1]; i++)
      if (this.beforeGoalZone.addIfNew(ids[i])) this.stack.push(ids[i]);
  }
}
