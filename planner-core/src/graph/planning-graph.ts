import type { Budget } from '../budget';
import { freshTable, type NewTable } from '../collections/tables';
import type { GroundTask } from '../ground/ground-task';
import { finish, type Work } from '../work';
import type { BitRows } from './bit-rows';
import { leniencyFor } from './leniency';
import { MutexLayers } from './mutex-layers';
import { NEVER, type PairLevels } from './pair-levels';
import { relaxedLevels } from './relaxed-levels';
import { withSharedConditions } from './shared-conditions';
import { hasEffectConditions, ownPreconditionsOf } from './components';

/** Past this many facts the tables of pairs could pass 100 MB, and the graph is built without mutexes. */
export const MAX_FACTS_FOR_MUTEXES = 10_000;

export interface GraphOptions {
  readonly graph: 'parallel' | 'serial';
  /** `goals` stops at the first level where the goals are not mutex. */
  readonly grow: 'level-off' | 'goals';
  /** Where the tables of pairs come from. */
  readonly newTable?: NewTable;
}

/**
 * Levels in the planning graph. Level 0 is the initial state, an operator has the level of the layer that
 * its effects enter, and `NEVER` is ∞. Every level is a lower bound on the steps needed.
 */
export class PlanningGraph {
  readonly factLevels: Int32Array;
  /** The operators' levels, followed by those of the conditional effects. */
  readonly operatorLevels: Int32Array;
  /** The last layer; after level-off, the first that equals the next. */
  readonly lastLevel: number;
  /** The level of what is absent from the last layer: ∞ only after level-off. */
  readonly beyond: number;
  /** The pairs that are not mutex at level-off, if known. A fact is out of reach when its own row is empty. */
  readonly compatible: BitRows | undefined;
  /** Whether sets of independent operators are the only steps that the task has; see `Leniency`. */
  readonly knowsAllSteps: boolean;
  private readonly pairs: PairLevels | undefined;

  constructor(task: GroundTask, layers: MutexLayers | undefined, hasLevelledOff: boolean) {
    this.pairs = layers?.pairs;
    this.knowsAllSteps = layers ? !layers.leniency : !task.ownPreconditions;
    this.compatible = hasLevelledOff ? layers?.rows : undefined;
    if (!layers) {
      const relaxed = relaxedLevels(task);
      this.factLevels = relaxed.factLevels;
      this.operatorLevels = relaxed.unitLevels;
      this.lastLevel = relaxed.lastLevel;
      this.beyond = NEVER;
      return;
    }
    this.lastLevel = layers.level;
    const beyond = (this.beyond = hasLevelledOff ? NEVER : layers.level + 1);
    this.factLevels = layers.pairs.factLevels
      .subarray(0, task.factCount)
      .map((level) => Math.min(beyond, level));
    this.operatorLevels = hasLevelledOff
      ? layers.unitLevels
      : layers.unitLevels.map((level) => Math.min(beyond, level));
  }

  get hasMutexes(): boolean {
    return this.pairs !== undefined;
  }

  /** lev(p, q) */
  pairLevel(p: number, q: number): number {
    return this.pairs
      ? Math.min(this.beyond, this.pairs.get(p, q))
      : Math.max(this.factLevels[p], this.factLevels[q]);
  }

  /** δ(p, q): how much later the two can hold together than the later of them alone. */
  delta(p: number, q: number): number {
    const level = this.pairLevel(p, q);
    return level === NEVER ? NEVER : level - Math.max(this.factLevels[p], this.factLevels[q]);
  }

  /** The largest δ of `p` with any of the first `count` of `others`, and `NEVER` if `p` is out of reach. */
  largestDeltaWith(p: number, others: Int32Array, count: number): number {
    let largest = this.factLevels[p] === NEVER ? NEVER : 0;
    if (!this.pairs) return largest;
    for (let i = 0; i < count && largest !== NEVER; i++)
      largest = Math.max(largest, this.delta(p, others[i]));
    return largest;
  }

  /** lev(S). Once that is known to be `enough` or more, any such level is given. */
  setLevel(facts: readonly number[], enough = NEVER): number {
    let level = 0;
    for (let i = 0; i < facts.length && level < enough; i++) {
      const end = this.pairs ? facts.length : i + 1;
      for (let j = i; j < end; j++) level = Math.max(level, this.pairLevel(facts[i], facts[j]));
    }
    return level;
  }

  /** The level of a goal that any one of several sets satisfies. */
  lowestLevel(alternatives: readonly (readonly number[])[]): number {
    return alternatives.reduce((lowest, facts) => Math.min(lowest, this.setLevel(facts, lowest)), NEVER);
  }
}

/** Builds the graph in one go. Throws `LimitReached`. */
export function buildGraph(task: GroundTask, options: GraphOptions, budget: Budget): PlanningGraph {
  return finish(growGraph(task, options, budget));
}

/** Builds the graph, and pauses often. */
export function* growGraph(task: GroundTask, options: GraphOptions, budget: Budget): Work<PlanningGraph> {
  if (task.factCount > MAX_FACTS_FOR_MUTEXES) return mutexFreeGraph(task);
  const { newTable = freshTable } = options;
  const isParallel = options.graph === 'parallel';
  const hasConditions = hasEffectConditions(task);
  let layers = new MutexLayers(
    hasConditions ? task : withSharedConditions(task, budget),
    isParallel,
    budget,
    newTable,
  );
  if (hasConditions && isParallel) {
    while (yield* layers.grow());
    const leniency = leniencyFor(task, ownPreconditionsOf(task), layers, budget);
    if (leniency || options.grow === 'goals')
      layers = new MutexLayers(task, true, budget, newTable, leniency);
  }
  while (options.grow === 'level-off' || !task.goals.some((goal) => layers.rows.holdTogether(goal))) {
    if (!(yield* layers.grow())) return new PlanningGraph(task, layers, true);
  }
  return new PlanningGraph(task, layers, false);
}

export function mutexFreeGraph(task: GroundTask): PlanningGraph {
  return new PlanningGraph(task, undefined, true);
}
