import type { Budget } from '../budget';
import type { IdLists } from '../collections/id-lists';
import { IntList } from '../collections/int-list';
import { Marks } from '../collections/marks';
import { Random } from '../collections/random';
import type { GroundPlan } from '../ground/ground-task';
import type { Work } from '../work';
import { Solver, type Theory } from './sat/solver';
import { FALSE, impliedBy, type Literal, type Trail, TRUE } from './sat/trail';
import type { StepRules } from './step-rules';

/** How many open subgoals compete for each decision. */
const CANDIDATES = 10;

/** Answers "is there a plan of this many steps?" by clause learning over the planning graph. */
export class BoundedSearch implements Theory {
  private readonly solver: Solver;
  private readonly trail: Trail;
  /** One variable for each alternative of the goal, after all layers. */
  private readonly firstChoice: number;
  /** For each fact at each time, a true literal of an operator that has just added it, if that still holds. */
  private readonly supports: Int32Array;
  private readonly visited: Marks;
  /** Open subgoals as pairs of fact and time. */
  private readonly subgoals = new IntList();
  /** The operators that `suggest` last found to support the goal. */
  private readonly used = new IntList();
  /** The alternatives of the goal, each with its hardest fact last. */
  private readonly goals: readonly (readonly number[])[];
  private readonly random: Random;

  constructor(
    private readonly rules: StepRules,
    private readonly steps: number,
    seed: number,
    private readonly budget: Budget,
  ) {
    const { factCount, goals } = rules.task;
    // An idle layer before the first step and one after the last spare every rule a test for the ends.
    this.firstChoice = (steps + 2) * rules.layerSize;
    this.solver = new Solver(this.firstChoice + goals.length, budget);
    this.trail = this.solver.trail;
    this.supports = new Int32Array((steps + 1) * factCount);
    this.visited = new Marks((steps + 1) * factCount);
    const { factLevels } = rules.graph;
    this.goals = goals.map((goal) => goal.toSorted((p, q) => factLevels[p] - factLevels[q]));
    this.random = new Random(seed);
  }

  /** Gives a plan, some of whose steps may be empty, or `undefined` if there is none. Pauses often. */
  *run(): Work<GroundPlan | undefined> {
    const { rules, steps, solver } = this;
    for (let time = -1; time <= steps; time++) this.fixLevels(time);
    for (const fact of rules.task.init) solver.require([this.holds(fact, 0)]);
    for (let time = 0; time < steps; time++) {
      this.requireFrames(time);
      this.budget.spend(8 * rules.layerSize);
      yield;
    }
    const choices = rules.task.goals.map((_, i) => 2 * (this.firstChoice + i));
    solver.require(choices);
    rules.task.goals.forEach((goal, i) =>
      goal.forEach((fact) => solver.require([choices[i] ^ 1, this.holds(fact, steps)])),
    );
    return (yield* solver.solve(this)) ? this.plan() : undefined;
  }

  propagate(literal: Literal): boolean {
    const { rules, trail } = this;
    const { layerSize, task, implications } = rules;
    const layer = (literal / (2 * layerSize)) | 0;
    const base = layer * 2 * layerSize;
    const local = literal - base;
    const isOperator = local >= 2 * task.factCount;
    if ((isOperator && (literal & 1) === 1) || literal >= 2 * this.firstChoice) return true;
    const { values } = trail;
    const { starts, ids } = implications;
    const reason = impliedBy(literal);
    for (let i = starts[local], end = starts[local + 1]; i < end; i++) {
      if (values[base + ids[i]] !== TRUE && !trail.imply(base + ids[i], reason)) return false;
    }
    return !isOperator || this.perform((local >> 1) - task.factCount, layer - 1);
  }

  isMinor(literal: Literal): boolean {
    return (literal & 1) === 1 && (literal >> 1) % this.rules.layerSize >= this.rules.task.factCount;
  }

  /** Rintanen's rule: follow the goal back through its supports, and take an achiever for a subgoal that lacks one. */
  suggest(): Literal {
    const { subgoals, goals } = this;
    const { values } = this.trail;
    const { scores } = this.solver.activity;
    const choice = goals.findIndex((_, i) => values[2 * (this.firstChoice + i)] !== FALSE);
    if (values[2 * (this.firstChoice + choice)] !== TRUE) return 2 * (this.firstChoice + choice);
    this.visited.clear();
    subgoals.length = this.used.length = 0;
    for (const fact of goals[choice]) this.open(fact, this.steps);
    let best = -1;
    for (let candidates = 0; candidates < CANDIDATES && subgoals.length > 0;) {
      subgoals.length -= 2;
      const candidate = this.followBack(subgoals.items[subgoals.length], subgoals.items[subgoals.length + 1]);
      if (candidate < 0) continue;
      candidates++;
      if (best < 0 || scores[candidate >> 1] > scores[best >> 1]) best = candidate;
    }
    return best;
  }

  private open(fact: number, time: number): void {
    this.subgoals.push(fact);
    this.subgoals.push(time);
  }

  /** Goes back in time to a fact's support, whose preconditions it opens. If the fact is false first, gives an achiever to try. */
  private followBack(fact: number, neededAt: number): Literal {
    const { visited, rules } = this;
    const { factCount, preconditions } = rules.task;
    const { values } = this.trail;
    for (let time = neededAt; time > 0 && !visited.has(time * factCount + fact); time--) {
      visited.add(time * factCount + fact);
      const support = this.supports[time * factCount + fact];
      if (values[support] === TRUE) {
        const operator = ((support >> 1) % rules.layerSize) - factCount;
        this.used.push(support);
        for (let i = preconditions.starts[operator]; i < preconditions.starts[operator + 1]; i++)
          this.open(preconditions.ids[i], time - 1);
        break;
      }
      if (values[this.holds(fact, time - 1)] === FALSE) return this.openAchiever(fact, time - 1);
    }
    return -1;
  }

  /** The most active achiever that is still open. There is one, or the frame clause would have made the fact false. */
  private openAchiever(fact: number, time: number): Literal {
    const { starts, ids } = this.rules.achievers;
    const { scores } = this.solver.activity;
    let best = -1;
    let ties = 0;
    for (let i = starts[fact]; i < starts[fact + 1]; i++) {
      const literal = this.occurs(ids[i], time);
      if (this.trail.values[literal] !== 0) continue;
      const lead = best < 0 ? 1 : scores[literal >> 1] - scores[best >> 1];
      if (lead > 0) ties = 0;
      if (lead >= 0 && this.random.below(++ties) === 0) best = literal;
    }
    return best;
  }

  /** Notes what an operator supports, and keeps those that interfere with it out of its step. */
  private perform(operator: number, time: number): boolean {
    const { rules, supports } = this;
    const { preconditions, adds, deletes, factCount } = rules.task;
    for (let i = adds.starts[operator]; i < adds.starts[operator + 1]; i++) {
      const at = (time + 1) * factCount + adds.ids[i];
      if (this.trail.values[supports[at]] !== TRUE) supports[at] = this.occurs(operator, time);
    }
    return (
      this.exclude(operator, time, deletes, rules.consumers) &&
      this.exclude(operator, time, preconditions, rules.deleters) &&
      this.exclude(operator, time, deletes, rules.achievers) &&
      this.exclude(operator, time, adds, rules.deleters)
    );
  }

  private exclude(operator: number, time: number, facts: IdLists, { starts, ids }: IdLists): boolean {
    const { trail } = this;
    const reason = impliedBy(this.occurs(operator, time));
    const base = this.occurs(0, time) + 1;
    for (let n = facts.starts[operator]; n < facts.starts[operator + 1]; n++) {
      for (let i = starts[facts.ids[n]], end = starts[facts.ids[n] + 1]; i < end; i++) {
        if (
          trail.values[base + 2 * ids[i]] !== TRUE &&
          ids[i] !== operator &&
          !trail.imply(base + 2 * ids[i], reason)
        )
          return false;
      }
    }
    return true;
  }

  /** Rules out what the graph has not reached yet, and operators that come too late to serve the goal. */
  private fixLevels(time: number): void {
    const { task, graph, distances } = this.rules;
    for (let fact = 0; fact < task.factCount; fact++) {
      if (graph.factLevels[fact] > time) this.trail.fix(this.holds(fact, time) ^ 1);
    }
    for (let operator = 0; operator < task.operatorCount; operator++) {
      if (graph.operatorLevels[operator] > time + 1 || distances[operator] >= this.steps - time) {
        this.trail.fix(this.occurs(operator, time) ^ 1);
      }
    }
  }

  /** A fact changes only when some operator changes it. */
  private requireFrames(time: number): void {
    const { task, achievers, destroyers } = this.rules;
    const requireCause = (fact: number, sign: 0 | 1, { starts, ids }: IdLists): void => {
      const clause = [this.holds(fact, time) ^ sign, this.holds(fact, time + 1) ^ sign ^ 1];
      for (let i = starts[fact]; i < starts[fact + 1]; i++) clause.push(this.occurs(ids[i], time));
      this.solver.require(clause);
    };
    for (let fact = 0; fact < task.factCount; fact++) {
      requireCause(fact, 0, achievers);
      requireCause(fact, 1, destroyers);
    }
  }

  private plan(): GroundPlan {
    const { layerSize, task } = this.rules;
    const plan = Array.from({ length: this.steps }, (): number[] => []);
    for (const literal of new Set(this.used.view())) {
      plan[Math.floor((literal >> 1) / layerSize) - 1].push(((literal >> 1) % layerSize) - task.factCount);
    }
    return plan;
  }

  private holds(fact: number, time: number): Literal {
    return 2 * ((time + 1) * this.rules.layerSize + fact);
  }

  private occurs(operator: number, time: number): Literal {
    return this.holds(this.rules.task.factCount + operator, time);
  }
}
