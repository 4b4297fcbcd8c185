import type { Budget } from '../budget';
import { Scheduler } from '../tighten/schedule';
import { SoloPaths } from './solo-paths';
import { NO_VARIABLE, type Transitions } from './transitions';

const NO_VALUE = -1;
/** The estimate, in steps, for a fact that takes more than one variable's moves. */
const FAR = 1000;
const MAX_DEPTH = 6;
/** Achieving one fact can undo another, round and round. A plan gets so many attempts for each operator expected. */
const ATTEMPTS_PER_OPERATOR = 8;

/**
 * Builds a sequential plan by means-ends analysis: to make a fact true, it picks an operator and first makes that
 * one's preconditions true. It never backtracks, so it often fails, but it takes only microseconds.
 */
export class PlanBuilder {
  readonly operators: number[] = [];
  readonly scheduler: Scheduler;
  /** The plan's length once it is de-ordered. */
  steps = 0;
  /** By fact, 1 if it is true. */
  private readonly state: Uint8Array;
  /** By variable. */
  private readonly values: Int32Array;
  /** A variable that is on its way to a value may not be moved for the sake of another. */
  private readonly isBusy: Uint8Array;
  private readonly paths: SoloPaths;
  private attemptsLeft = 0;

  constructor(
    private readonly transitions: Transitions,
    private readonly budget: Budget,
  ) {
    const { task, variables } = transitions;
    this.scheduler = new Scheduler(task);
    this.state = new Uint8Array(task.factCount);
    this.values = new Int32Array(variables.length);
    this.isBusy = new Uint8Array(variables.length);
    this.paths = new SoloPaths(transitions, this.state, budget);
  }

  /** Goes back to the initial state. */
  restart(expectedOperators: number): void {
    this.operators.length = this.steps = 0;
    this.attemptsLeft = ATTEMPTS_PER_OPERATOR * (expectedOperators + 10);
    this.budget.spend(this.transitions.task.init.length);
    this.scheduler.clear();
    this.state.fill(0);
    this.values.fill(NO_VALUE);
    for (const fact of this.transitions.task.init) this.makeTrue(fact);
  }

  holds(fact: number): boolean {
    return this.state[fact] === 1;
  }

  /** Appends the operator if it is applicable. */
  perform(operator: number): boolean {
    const { state, transitions } = this;
    const { preconditions, deletes, adds } = transitions.task;
    for (let i = preconditions.starts[operator]; i < preconditions.starts[operator + 1]; i++)
      if (state[preconditions.ids[i]] === 0) return false;
    for (let i = deletes.starts[operator]; i < deletes.starts[operator + 1]; i++) state[deletes.ids[i]] = 0;
    for (let i = adds.starts[operator]; i < adds.starts[operator + 1]; i++) this.makeTrue(adds.ids[i]);
    this.operators.push(operator);
    this.steps = Math.max(this.steps, this.scheduler.place(operator) + 1);
    this.budget.spend(30);
    return true;
  }

  /** Makes all the facts true at once. The hardest comes first, since it is the likeliest to undo the others. */
  achieveAll(facts: readonly number[], depth = 0): boolean {
    for (;;) {
      let hardest = -1;
      for (const fact of facts) {
        if (!this.holds(fact) && (hardest < 0 || this.estimate(fact) > this.estimate(hardest)))
          hardest = fact;
      }
      if (hardest < 0) return true;
      if (!this.achieve(hardest, depth)) return false;
    }
  }

  achieve(fact: number, depth = 0): boolean {
    const variable = this.transitions.variableOf[fact];
    if (depth > MAX_DEPTH || --this.attemptsLeft < 0) return false;
    if (variable === NO_VARIABLE) return this.performBestOf(this.transitions.achievers.of(fact), depth);
    if (this.isBusy[variable] === 1) return false;
    this.isBusy[variable] = 1;
    while (!this.holds(fact) && --this.attemptsLeft >= 0) {
      if (!this.moveTowards(fact, depth)) break;
    }
    this.isBusy[variable] = 0;
    return this.holds(fact);
  }

  private moveTowards(target: number, depth: number): boolean {
    const value = this.valueBeside(target);
    if (value === NO_VALUE) return false;
    const path = this.paths.between(value, target);
    if (!path) return this.performBestOf(this.transitions.exitsTowards(value, target).operators, depth);
    // A move may use up what the next one needs, such as fuel. The rest of the way is then sought anew.
    for (const operator of path) if (!this.perform(operator)) break;
    return true;
  }

  /** Picks the operator whose preconditions can be true soonest. */
  private performBestOf(operators: readonly number[], depth: number): boolean {
    const { preconditions } = this.transitions.task;
    let best = -1;
    let soonest = Infinity;
    for (const operator of operators) {
      let time = 0;
      for (let i = preconditions.starts[operator]; i < preconditions.starts[operator + 1]; i++)
        time += this.estimate(preconditions.ids[i]);
      if (time < soonest) [best, soonest] = [operator, time];
    }
    this.budget.spend(10 * operators.length);
    return best >= 0 && this.achieveAll(preconditions.of(best), depth + 1) && this.perform(best);
  }

  /** The step from which a fact could be true. */
  private estimate(fact: number): number {
    if (this.holds(fact)) return this.scheduler.suppliedAt(fact);
    const variable = this.transitions.variableOf[fact];
    if (variable === NO_VARIABLE) return 2 * FAR;
    const value = this.valueBeside(fact);
    if (value === NO_VALUE || this.isBusy[variable] === 1) return Infinity;
    return this.scheduler.suppliedAt(value) + (this.paths.between(value, fact)?.length ?? FAR);
  }

  /** The present value of the fact's variable. */
  private valueBeside(fact: number): number {
    const value = this.values[this.transitions.variableOf[fact]];
    return value !== NO_VALUE && this.holds(value) ? value : NO_VALUE;
  }

  private makeTrue(fact: number): void {
    const { starts, ids } = this.transitions.variablesWith;
    this.state[fact] = 1;
    for (let i = starts[fact]; i < starts[fact + 1]; i++) this.values[ids[i]] = fact;
  }
}
