import { Marks } from '../collections/marks';
import { NEVER } from '../graph/pair-levels';
import type { PlanningGraph } from '../graph/planning-graph';
import type { GroundTask } from '../ground/ground-task';
import { chooseSupporters, type Supporters } from './supporters';

/** Extracts relaxed plans from the planning graph, which ignore every mutex. */
export class RelaxedPlanner {
  private readonly supporters: Supporters;
  /** The open subgoals of each level, as linked lists. */
  private readonly firstAt: Int32Array;
  private readonly nextOpen: Int32Array;
  private readonly listed: Marks;
  private readonly achieved: Marks;
  private readonly levels: Int32Array;
  private top = 0;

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
    const { places, needs, gives, costs } = this.supporters;
    for (let i = 0; i < count; i++) if (levels[facts[i]] === NEVER) return NEVER;
    this.listed.clear();
    achieved.clear();
    this.top = 0;
    for (let i = 0; i < count; i++) this.open(facts[i]);
    let length = 0;
    while (this.top > 0) {
      const fact = firstAt[this.top];
      if (fact < 0) {
        this.top--;
        continue;
      }
      firstAt[this.top] = nextOpen[fact];
      if (achieved.has(fact)) continue;
      const place = places[fact];
      length += costs[place];
      for (let i = gives.starts[place]; i < gives.starts[place + 1]; i++) achieved.add(gives.ids[i]);
      for (let i = needs.starts[place]; i < needs.starts[place + 1]; i++) this.open(needs.ids[i]);
    }
    return length;
  }

  private open(fact: number): void {
    const level = this.levels[fact];
    if (level === 0 || this.listed.has(fact)) return;
    this.listed.add(fact);
    this.nextOpen[fact] = this.firstAt[level];
    this.firstAt[level] = fact;
    if (level > this.top) this.top = level;
  }
}
