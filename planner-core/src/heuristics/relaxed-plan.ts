import { Marks } from '../collections/marks';
import { NEVER } from '../graph/pair-levels';
import type { PlanningGraph } from '../graph/planning-graph';
import type { GroundTask } from '../ground/ground-task';
import { chooseSupporters, type Supporters } from './supporters';

/**
 * Extracts relaxed plans, which ignore every mutex, from the planning graph. The open subgoal of highest level is
 * replaced by the preconditions of its supporter, until only facts of the initial state are left.
 */
export class RelaxedPlanner {
  readonly supporters: Supporters;
  /** The open subgoals of each level, as linked lists: a level's first fact, and each fact's next; -1 ends a list. */
  private readonly firstAt: Int32Array;
  private readonly nextOpen: Int32Array;
  private readonly listed: Marks;
  private readonly achieved: Marks;
  private readonly levels: Int32Array;
  private highestLevel = 0;

  constructor(task: GroundTask, graph: PlanningGraph) {
    this.supporters = chooseSupporters(task, graph);
    this.levels = graph.factLevels;
    this.firstAt = new Int32Array(graph.lastLevel + 2).fill(-1);
    this.nextOpen = new Int32Array(task.factCount);
    this.listed = new Marks(task.factCount);
    this.achieved = new Marks(task.factCount);
  }

  /** The number of actions in a relaxed plan for the first `count` facts. */
  length(facts: ArrayLike<number>, count = facts.length): number {
    const { firstAt, nextOpen, achieved, levels } = this;
    const { supporterOf, preconditions, adds, costs } = this.supporters;
    for (let i = 0; i < count; i++) if (levels[facts[i]] === NEVER) return NEVER;
    this.listed.clear();
    achieved.clear();
    this.highestLevel = 0;
    for (let i = 0; i < count; i++) this.open(facts[i]);
    let length = 0;
    while (this.highestLevel > 0) {
      const fact = firstAt[this.highestLevel];
      if (fact < 0) {
        this.highestLevel--;
        continue;
      }
      firstAt[this.highestLevel] = nextOpen[fact];
      if (achieved.has(fact)) continue;
      const supporter = supporterOf[fact];
      length += costs[supporter];
      for (let i = adds.starts[supporter]; i < adds.starts[supporter + 1]; i++) achieved.add(adds.ids[i]);
      for (let i = preconditions.starts[supporter]; i < preconditions.starts[supporter + 1]; i++)
        this.open(preconditions.ids[i]);
    }
    return length;
  }

  private open(fact: number): void {
    const level = this.levels[fact];
    if (level === 0 || this.listed.has(fact)) return;
    this.listed.add(fact);
    this.nextOpen[fact] = this.firstAt[level];
    this.firstAt[level] = fact;
    if (level > this.highestLevel) this.highestLevel = level;
  }
}
