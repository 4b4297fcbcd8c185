import type { Budget } from '../budget';
import { hasBit } from '../collections/bitset';
import { IdLists } from '../collections/id-lists';
import { IntList } from '../collections/int-list';
import { Marks } from '../collections/marks';
import { PriorityQueue } from '../collections/priority-queue';
import { type Relaxation, relax } from '../forward/relaxation';
import type { Progression, State } from '../ground/progression';
import { LeastRepetitions } from '../numeric/least-repetitions';
import type { Costs } from './costs';

/** The hardest need of a rule that needs nothing, and of one that is out of reach. */
const NO_NEED = -1;
const UNREACHED = -2;

/** What is left of a cost counts as nothing below this share of it. */
const ROUNDING = 1e-12;

/** Operators of which every plan has one, and the part of the plan's cost that this accounts for. */
export interface Landmark {
  readonly value: number;
  readonly operators: Int32Array;
  /** With numbers: how often each operator is needed if it is to do the job alone. */
  readonly repetitions: Int32Array | undefined;
}

/**
 * Helmert and Domshlak's LM-cut, an estimate that is never too high. Each round finds a landmark: a set of operators
 * of which every plan has one. Its cheapest cost is added to the estimate and taken off all its members, so that no
 * cost is counted twice. The conditional effects of an operator share that operator's cost. As in Kuroiwa et al.'s
 * numeric LM-cut, an achiever of a comparison counts as often as it must be repeated.
 */
export class LandmarkCut {
  /** The value of the landmarks that have been counted since `begin`. */
  total = 0;
  private readonly relaxation: Relaxation;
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
  /** The h-max of the fact in hand. Most operators soon cost nothing, so many facts tie with it, and skip the queue. */
  private level = -1;
  private readonly stack = new IntList();
  /** The facts from which the goal is reached at no cost, and those that are reached without passing through them. */
  private readonly goalZone: Marks;
  private readonly beforeGoalZone: Marks;
  /** The operators of the cut, and by operator, the fewest repetitions with which it enters the goal zone. */
  private readonly cut = new IntList();
  private readonly inCut: Marks;
  private readonly repetitions: Int32Array;
  private readonly leastRepetitions: LeastRepetitions | undefined;
  private readonly costs: Float64Array;
  private readonly progression: Progression;
  private values: Float64Array = new Float64Array(0);

  /** The costs must be monotone. */
  constructor(
    { task, least: costs, progression }: Pick<Costs, 'task' | 'least' | 'progression'>,
    private readonly budget: Budget,
  ) {
    const relaxation = (this.relaxation = relax(task, budget));
    [this.costs, this.progression] = [costs, progression];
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
    this.inCut = new Marks(costs.length);
    this.repetitions = new Int32Array(costs.length);
    this.leastRepetitions = relaxation.achievers && new LeastRepetitions(relaxation.achievers, costs.length);
  }

  /** Infinity if the goal is out of reach. It stops early once the estimate is `enough`. */
  estimate(state: State, enough = Infinity): number {
    this.begin();
    this.findRest(state, enough);
    return this.total;
  }

  /** A plan that has this operator costs at least so much more than `total`. */
  surplusOf(operator: number): number {
    return this.remaining[operator];
  }

  begin(): void {
    this.remaining.set(this.costs);
    this.total = 0;
  }

  count({ value, operators, repetitions }: Landmark): void {
    const { remaining, costs } = this;
    this.total += value;
    for (let i = 0; i < operators.length; i++) {
      const left = remaining[operators[i]] - (repetitions ? value / repetitions[i] : value);
      remaining[operators[i]] = left > ROUNDING * costs[operators[i]] ? left : 0;
    }
  }

  /** Finds and counts landmarks until the remaining costs allow no more. */
  findRest(state: State, enough: number): Landmark[] {
    const { hMax } = this;
    const { goal, needs } = this.relaxation;
    const found: Landmark[] = [];
    if (this.total >= enough) return found;
    this.values = this.progression.valuesOf(state);
    this.computeHMax(state);
    if (hMax[goal] === Infinity) this.total = Infinity;
    while (hMax[goal] > 0 && this.total < enough) {
      this.budget.spend(needs.ids.length + 100);
      this.markGoalZone();
      this.findCut();
      const landmark = this.landmarkOfCut();
      found.push(landmark);
      this.count(landmark);
      if (this.total < enough) this.lowerHMax();
    }
    return found;
  }

  private landmarkOfCut(): Landmark {
    const operators = this.cut.view().slice().sort();
    let value = Infinity;
    for (const operator of operators)
      value = Math.min(value, this.remaining[operator] * this.repetitions[operator]);
    return {
      value,
      operators,
      repetitions: this.leastRepetitions && operators.map((each) => this.repetitions[each]),
    };
  }

  private computeHMax(state: State): void {
    const { hMax, hardestNeeds, missing, given } = this;
    const { goal, assumed, free, users } = this.relaxation;
    this.budget.spend(2 * users.ids.length + hMax.length);
    hMax.fill(Infinity);
    hardestNeeds.fill(UNREACHED);
    missing.set(this.needCounts);
    this.level = given.length = 0;
    for (let fact = 0; fact < goal; fact++) if (hasBit(state, fact)) given.push(fact);
    for (const fact of assumed) if (!hasBit(state, fact)) given.push(fact);
    for (let i = 0; i < given.length; i++) this.offer(given.items[i], 0);
    for (const rule of free) this.fire(rule, NO_NEED);
    for (let fact = this.nextFact(); fact >= 0; fact = this.nextFact()) {
      for (let i = users.starts[fact]; i < users.starts[fact + 1]; i++)
        if (--missing[users.ids[i]] === 0) this.fire(users.ids[i], fact);
    }
  }

  /** Brings h-max up to date after the landmark's operators have become cheaper. */
  private lowerHMax(): void {
    const { hardestNeeds, cut } = this;
    const { users } = this.relaxation;
    const { starts, ids } = this.rulesOfOperators;
    for (let n = 0; n < cut.length; n++) {
      const operator = cut.items[n];
      for (let i = starts[operator]; i < starts[operator + 1]; i++)
        if (hardestNeeds[ids[i]] !== UNREACHED) this.fire(ids[i], this.hardestNeedOf(ids[i]));
    }
    for (let fact = this.nextFact(); fact >= 0; fact = this.nextFact()) {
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
    if (cost === this.level) this.stack.push(fact);
    else this.queue.push(fact, cost);
  }

  /** The offered fact of lowest h-max, or -1. */
  private nextFact(): number {
    const { stack, queue } = this;
    if (stack.length > 0) return stack.items[--stack.length];
    while (queue.size > 0) {
      const fact = queue.pop();
      this.level = queue.key;
      if (queue.key === this.hMax[fact]) return fact;
    }
    return (this.level = -1);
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
  private findCut(): void {
    const { beforeGoalZone, stack, given, hardestNeeds } = this;
    const { free, users } = this.relaxation;
    beforeGoalZone.clear();
    this.inCut.clear();
    this.cut.length = 0;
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

  /** A rule that must be repeated to enter the goal zone may be applied without entering it, so the walk goes on. */
  private cross(rule: number): void {
    const { starts, ids } = this.relaxation.gives;
    const operator = this.owners[rule];
    for (let i = starts[rule]; i < starts[rule + 1]; i++) {
      if (!this.goalZone.has(ids[i])) continue;
      const count = this.leastRepetitions?.of(operator, ids[i], this.values) ?? 1;
      if (this.inCut.addIfNew(operator)) {
        this.cut.push(operator);
        this.repetitions[operator] = count;
      } else this.repetitions[operator] = Math.min(this.repetitions[operator], count);
      if (count === 1) return;
    }
    for (let i = starts[rule]; i < starts[rule + 1]; i++)
      if (!this.goalZone.has(ids[i]) && this.beforeGoalZone.addIfNew(ids[i])) this.stack.push(ids[i]);
  }
}
