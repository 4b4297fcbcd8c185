import type { Budget } from '../../budget';
import { IntList } from '../../collections/int-list';
import type { Relaxation } from '../../forward/relaxation';
import { FactQueue } from './fact-queue';

/** When a task's operators can start, and when their effects come. */
export interface Timing {
  /** How long each operator takes. */
  readonly durations: Float64Array;
  /** Whether an effect comes only after that time. */
  isLate(operator: number, fact: number): boolean;
  /** Whether windows, or a set time, restrict when the operator starts. */
  isRestricted(operator: number): boolean;
  /** For such an operator, its earliest start from `ready` on; Infinity if there is none. */
  startFrom(operator: number, ready: number): number;
}

/**
 * A temporal relaxed planning graph: how early each fact can hold if nothing is ever deleted. Facts are settled
 * in order, as in Dijkstra's algorithm, and each by the rule that gives it soonest.
 *
 * With `efforts`, a rule is judged by its time plus the efforts of all rules that lead to it. The times are
 * then no longer bounds, but the supporters do not go a long way round for a small gain in time.
 */
export class TemporalGraph {
  /** For each fact, when it comes and by which rule (-1 if it is given). */
  readonly times: Float64Array;
  readonly supporters: Int32Array;
  /** When each rule fires; Infinity if it has not. */
  readonly starts: Float64Array;
  /** The rules whose needs are all given. */
  readonly enabled = new IntList();
  /** For each rule, in units of time. */
  readonly efforts: Float64Array;
  private readonly keys: Float64Array;
  private readonly isSettled: Uint8Array;
  private readonly missing: Int32Array;
  private readonly needCounts: Int32Array;
  /** For each rule, two numbers: when its settled needs all hold, and the sum of their efforts. */
  private readonly progress: Float64Array;
  /** Each rule's operator, or -1 for an axiom. */
  private readonly operators: Int32Array;
  private readonly isRestricted: Uint8Array;
  /** For each entry of `gives`. */
  private readonly isLate: Uint8Array;
  private readonly queue = new FactQueue();

  constructor(
    readonly relaxation: Relaxation,
    private readonly timing: Timing,
    private readonly budget: Budget,
  ) {
    const { factCount, needs, gives, firstAxiom } = relaxation;
    this.times = new Float64Array(factCount);
    this.keys = new Float64Array(factCount);
    this.supporters = new Int32Array(factCount);
    this.isSettled = new Uint8Array(factCount);
    this.starts = new Float64Array(needs.count);
    this.efforts = new Float64Array(needs.count);
    this.progress = new Float64Array(2 * needs.count);
    this.missing = new Int32Array(needs.count);
    this.needCounts = this.missing.map((_, rule) => needs.sizeOf(rule));
    this.operators = this.missing.map((_, rule) => (rule < firstAxiom ? relaxation.operatorOf(rule) : -1));
    this.isRestricted = new Uint8Array(needs.count);
    this.isLate = new Uint8Array(gives.ids.length);
    for (let rule = 0; rule < firstAxiom; rule++) {
      const operator = this.operators[rule];
      this.isRestricted[rule] = Number(timing.isRestricted(operator));
      for (let i = gives.starts[rule]; i < gives.starts[rule + 1]; i++)
        this.isLate[i] = Number(timing.isLate(operator, gives.ids[i]));
    }
  }

  /** Starts again. Call `give` for each fact of the state, perhaps `delay`, and then `grow`. */
  clear(): void {
    this.budget.spend(2 * this.relaxation.needs.ids.length + this.relaxation.gives.ids.length + 100);
    this.times.fill(Infinity);
    this.keys.fill(Infinity);
    this.starts.fill(Infinity);
    this.isSettled.fill(0);
    this.progress.fill(0);
    this.missing.set(this.needCounts);
    this.queue.size = this.enabled.length = 0;
    for (const rule of this.relaxation.free) this.enabled.push(rule);
  }

  give(fact: number, time: number): void {
    const { progress, missing } = this;
    const { starts, ids } = this.relaxation.users;
    this.times[fact] = time;
    this.keys[fact] = -Infinity;
    this.supporters[fact] = -1;
    this.isSettled[fact] = 1;
    for (let i = starts[fact]; i < starts[fact + 1]; i++) {
      const rule = ids[i];
      if (time > progress[2 * rule]) progress[2 * rule] = time;
      if (--missing[rule] === 0) this.enabled.push(rule);
    }
  }

  delay(rule: number, until: number): void {
    if (until > this.progress[2 * rule]) this.progress[2 * rule] = until;
  }

  isGiven(fact: number): boolean {
    return this.keys[fact] === -Infinity;
  }

  /** Settles facts until `target` is among them, or with none, until nothing more can be reached. */
  grow(target = -1): void {
    const { queue, isSettled, enabled } = this;
    for (const fact of this.relaxation.assumed) if (isSettled[fact] === 0) this.offer(fact, 0, 0, -1);
    for (let i = 0; i < enabled.length; i++) this.fire(enabled.items[i]);
    while (queue.size > 0) {
      const fact = queue.pop();
      if (fact === target) return;
      if (isSettled[fact] === 0) this.settle(fact);
    }
  }

  private settle(fact: number): void {
    const { progress, missing } = this;
    const { starts, ids } = this.relaxation.users;
    const time = this.times[fact];
    const effort = this.keys[fact] - time;
    this.isSettled[fact] = 1;
    for (let i = starts[fact], end = starts[fact + 1]; i < end; i++) {
      const rule = ids[i];
      if (time > progress[2 * rule]) progress[2 * rule] = time;
      progress[2 * rule + 1] += effort;
      if (--missing[rule] === 0) this.fire(rule);
    }
  }

  private fire(rule: number): void {
    const { timing, keys, isLate } = this;
    const { starts, ids } = this.relaxation.gives;
    const operator = this.operators[rule];
    const ready = this.progress[2 * rule];
    const start = (this.starts[rule] =
      this.isRestricted[rule] === 1 ? timing.startFrom(operator, ready) : ready);
    const late = operator < 0 ? start : start + timing.durations[operator];
    const effort = this.progress[2 * rule + 1] + this.efforts[rule];
    for (let i = starts[rule], end = starts[rule + 1]; i < end; i++) {
      const time = isLate[i] === 1 ? late : start;
      if (time + effort < keys[ids[i]] && this.isSettled[ids[i]] === 0)
        this.offer(ids[i], time, effort, rule);
    }
  }

  private offer(fact: number, time: number, effort: number, rule: number): void {
    this.times[fact] = time;
    this.keys[fact] = time + effort;
    this.supporters[fact] = rule;
    this.queue.push(fact, time + effort);
  }
}
