import type { IdLists } from '../collections/id-lists';
import { Marks } from '../collections/marks';
import { NEVER } from '../graph/pair-levels';
import type { PlanningGraph } from '../graph/planning-graph';
import type { GroundTask } from '../ground/ground-task';

/** Distinct facts that must all hold. */
export type Subgoals = readonly number[];

/** Regression over the operators of a STRIPS task. */
export class Regression {
  readonly achievers: IdLists;
  private readonly facts: Marks;
  private readonly operators: Marks;

  constructor(
    readonly task: GroundTask,
    readonly graph: PlanningGraph,
  ) {
    this.achievers = task.adds.invert(task.factCount);
    this.facts = new Marks(task.factCount);
    this.operators = new Marks(task.operatorCount);
  }

  /** The operators of the graph that give some subgoal and delete none. */
  relevantTo(subgoals: Subgoals): number[] {
    const { operators, graph } = this;
    const { starts, ids } = this.achievers;
    const relevant: number[] = [];
    this.mark(subgoals);
    operators.clear();
    for (const fact of subgoals) {
      for (let i = starts[fact]; i < starts[fact + 1]; i++) {
        const operator = ids[i];
        if (operators.has(operator) || graph.operatorLevels[operator] === NEVER) continue;
        operators.add(operator);
        if (!this.deletesMarked(operator) && this.givesMarked(operator)) relevant.push(operator);
      }
    }
    return relevant;
  }

  /** (S \ adds) ∪ preconditions, for the actions of one step. */
  regress(subgoals: Subgoals, step: readonly number[]): Subgoals {
    const { facts } = this;
    const { preconditions, adds } = this.task;
    facts.clear();
    for (const operator of step)
      for (let i = adds.starts[operator]; i < adds.starts[operator + 1]; i++) facts.add(adds.ids[i]);
    const before = subgoals.filter((fact) => !facts.has(fact));
    this.mark(before);
    for (const operator of step) {
      for (let i = preconditions.starts[operator]; i < preconditions.starts[operator + 1]; i++) {
        if (!facts.has(preconditions.ids[i])) before.push(preconditions.ids[i]);
        facts.add(preconditions.ids[i]);
      }
    }
    return before;
  }

  /** The actions of a step that give some subgoal; `undefined` if one of them deletes a subgoal. */
  stillNeeded(subgoals: Subgoals, step: readonly number[]): number[] | undefined {
    this.mark(subgoals);
    const needed = step.filter((operator) => this.givesMarked(operator));
    return needed.some((operator) => this.deletesMarked(operator)) ? undefined : needed;
  }

  isSubset(some: Subgoals, all: Subgoals): boolean {
    this.mark(all);
    return some.every((fact) => this.facts.has(fact));
  }

  private mark(subgoals: Subgoals): void {
    this.facts.clear();
    for (const fact of subgoals) this.facts.add(fact);
  }

  /** Whether it adds a marked fact. One that it also needs does not count, since regression would keep that subgoal. */
  private givesMarked(operator: number): boolean {
    const { preconditions, adds } = this.task;
    for (let i = adds.starts[operator]; i < adds.starts[operator + 1]; i++) {
      if (this.facts.has(adds.ids[i]) && !preconditions.has(operator, adds.ids[i])) return true;
    }
    return false;
  }

  private deletesMarked(operator: number): boolean {
    const { adds, deletes } = this.task;
    for (let i = deletes.starts[operator]; i < deletes.starts[operator + 1]; i++) {
      if (this.facts.has(deletes.ids[i]) && !adds.has(operator, deletes.ids[i])) return true;
    }
    return false;
  }
}
