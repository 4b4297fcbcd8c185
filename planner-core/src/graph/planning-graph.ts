/**
 * The planning graph of Graphplan (Blum and Furst, 1997), as AltAlt uses it: not to search in, but to read levels from.
 *
 * Fact layer 0 is the initial state. Action layer k has each action whose preconditions are in fact layer k - 1, no
 * two of them mutex, and a no-op for each fact there, which needs it and adds it. Fact layer k has what they add.
 * The graph levels off when a fact layer equals the one before, in its facts and in its mutexes.
 *
 * `expansion.ts` grows the layers, `fact-layer.ts` states the invariants of their tables, `action-mutexes.ts` has
 * interference and competing needs, and `support.ts` has the no-ops and inconsistent support.
 */
import type { Budget } from '../budget';
import { type Bitset, lowestBit } from '../collections/bitset';
import { IdLists } from '../collections/id-lists';
import type { GroundTask } from '../ground/ground-task';
import { finish, type Work } from '../work';
import { hasEffectConditions } from './components';
import { GraphExpansion } from './expansion';
import { findInteractingEffects } from './interacting-effects';
import { NEVER, type PairLevels } from './pair-levels';
import { relaxedLevels } from './relaxed-levels';
import { withSharedConditions } from './shared-conditions';

/** Past this many facts the table of pair levels would pass 100 MB, and the graph is built without mutexes. */
export const MAX_FACTS_FOR_MUTEXES = 10_000;

export interface GraphOptions {
  /** In the serial graph any two actions are mutex, no-ops aside, so that a level counts actions and not steps. */
  readonly graph: 'parallel' | 'serial';
  /** `goals` stops at the first level where the goals are not mutex. */
  readonly grow: 'level-off' | 'goals';
}

type Pairs = Pick<PairLevels, 'get' | 'everMutex' | 'stillMutexWith' | 'isStillMutex'>;

/** What growing a graph has found. Whatever has not entered it has the level `NEVER`. */
interface GrownLayers {
  readonly factLevels: Int32Array;
  readonly actionLevels: Int32Array;
  /** Absent in a graph without mutexes. */
  readonly pairs?: Pairs;
  readonly lastLevel: number;
  readonly hasLevelledOff: boolean;
  readonly knowsAllSteps: boolean;
}

/**
 * The levels of a grown graph. An operator has the level of the fact layer that its effects enter, and `NEVER` is ∞.
 * Every level is a lower bound on the steps needed.
 */
export class PlanningGraph {
  readonly factLevels: Int32Array;
  /** The level of each component: the operators, followed by the conditional effects. */
  readonly operatorLevels: Int32Array;
  /** The last fact layer; after level-off, the first that equals the next. */
  readonly lastLevel: number;
  readonly hasLevelledOff: boolean;
  /** Whether every valid step of the task is a set of independent operators; see `interacting-effects.ts`. */
  readonly knowsAllSteps: boolean;
  /** The level of what the last layer lacks: ∞ after level-off. Before that, it might enter the very next layer. */
  private readonly absentLevel: number;
  private readonly pairs: Pairs | undefined;

  constructor({ factLevels, actionLevels, pairs, lastLevel, hasLevelledOff, knowsAllSteps }: GrownLayers) {
    const capped = (levels: Int32Array): Int32Array =>
      hasLevelledOff ? levels : levels.map((level) => Math.min(level, lastLevel + 1));
    this.factLevels = capped(factLevels);
    this.operatorLevels = capped(actionLevels);
    this.lastLevel = lastLevel;
    this.hasLevelledOff = hasLevelledOff;
    this.knowsAllSteps = knowsAllSteps;
    this.absentLevel = hasLevelledOff ? NEVER : lastLevel + 1;
    this.pairs = pairs;
  }

  get hasMutexes(): boolean {
    return this.pairs !== undefined;
  }

  /** lev(p, q): the first level that has both facts, not mutex. */
  pairLevel(p: number, q: number): number {
    return this.pairs
      ? Math.min(this.absentLevel, this.pairs.get(p, q))
      : Math.max(this.factLevels[p], this.factLevels[q]);
  }

  /** δ(p, q): how much later the two can hold together than the later of them alone. */
  delta(p: number, q: number): number {
    const level = this.pairLevel(p, q);
    return level === NEVER ? NEVER : level - Math.max(this.factLevels[p], this.factLevels[q]);
  }

  /** The largest δ of `p` with any of `others`, and `NEVER` if `p` is out of reach. They must be within reach. */
  largestDeltaWith(p: number, others: Bitset): number {
    const { pairs } = this;
    if (this.factLevels[p] === NEVER || (this.hasLevelledOff && pairs?.isStillMutex(p, others))) return NEVER;
    let largest = 0;
    for (let w = 0; pairs && w < others.length; w++) {
      for (let rest = pairs.everMutex.word(p, w) & others[w]; rest !== 0; rest &= rest - 1)
        largest = Math.max(largest, this.delta(p, (w << 5) + lowestBit(rest)));
    }
    return largest;
  }

  /** Adds `sign` to `counts[δ(p, q)]` for each q of `others` where that δ is above 0. */
  countDeltas(p: number, others: Bitset, counts: Int32Array, sign: number): void {
    const { pairs } = this;
    for (let w = 0; pairs && w < others.length; w++) {
      for (let rest = pairs.everMutex.word(p, w) & others[w]; rest !== 0; rest &= rest - 1)
        counts[this.delta(p, (w << 5) + lowestBit(rest))] += sign;
    }
  }

  /** lev(S), the paper's Definition 1. It may stop early, with any level that is `enough` or more. */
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

  /** A graph that has levelled off, with no level below the lower bounds that another relaxation gives. */
  raisedTo(factFloors: Int32Array, floorOf: (component: number) => number): PlanningGraph {
    const { pairs, lastLevel, knowsAllSteps } = this;
    return new PlanningGraph({
      factLevels: this.factLevels.map((level, fact) => Math.max(level, factFloors[fact])),
      actionLevels: this.operatorLevels.map((level, component) => Math.max(level, floorOf(component))),
      pairs: pairs && {
        get: (p, q) => Math.max(pairs.get(p, q), factFloors[p], factFloors[q]),
        everMutex: pairs.everMutex,
        stillMutexWith: (fact) => pairs.stillMutexWith(fact),
        isStillMutex: (fact, others) => pairs.isStillMutex(fact, others),
      },
      lastLevel,
      hasLevelledOff: true,
      knowsAllSteps,
    });
  }

  /** The facts of the graph that never hold together with `fact`. None are known before level-off. */
  permanentMutexesOf(fact: number): number[] {
    if (!this.pairs || !this.hasLevelledOff) return [];
    return this.pairs.stillMutexWith(fact).filter((other) => other < this.factLevels.length);
  }
}

/** Builds the graph in one go. Throws `LimitReached`. */
export function buildGraph(task: GroundTask, options: GraphOptions, budget: Budget): PlanningGraph {
  return finish(growGraph(task, options, budget));
}

/** Builds the graph, and pauses often. */
export function* growGraph(task: GroundTask, options: GraphOptions, budget: Budget): Work<PlanningGraph> {
  if (task.factCount > MAX_FACTS_FOR_MUTEXES) return mutexFreeGraph(task);
  const expansion = yield* startExpansion(task, options, budget);
  const goals = IdLists.from(task.goals);
  const hasGoal = (): boolean => task.goals.some((_, goal) => expansion.last.satisfies(goals, goal));
  let hasLevelledOff = false;
  while (!hasLevelledOff && !(options.grow === 'goals' && hasGoal()))
    hasLevelledOff = !(yield* expansion.expand());
  return new PlanningGraph({
    // Shared conditions have added facts that are not the task's.
    factLevels: expansion.levels.factLevels.subarray(0, task.factCount),
    actionLevels: expansion.actionLayer.levels,
    pairs: expansion.levels,
    lastLevel: expansion.level,
    hasLevelledOff,
    knowsAllSteps: !expansion.interacting,
  });
}

/** The relaxed planning graph, which ignores deletes and so has no mutexes. */
export function mutexFreeGraph(task: GroundTask): PlanningGraph {
  return new PlanningGraph({
    ...relaxedLevels(task),
    hasLevelledOff: true,
    knowsAllSteps: !task.ownPreconditions,
  });
}

/** Chooses the rules to grow the graph by. With conditional effects, that takes a first graph to find out. */
function* startExpansion(
  task: GroundTask,
  { graph, grow }: GraphOptions,
  budget: Budget,
): Work<GraphExpansion> {
  if (!hasEffectConditions(task))
    return new GraphExpansion(withSharedConditions(task, budget), graph, budget);
  const first = new GraphExpansion(task, graph, budget);
  if (graph === 'serial') return first;
  while (yield* first.expand());
  const reachable = { layer: first.last, actionLevels: first.actionLayer.levels };
  const interacting = findInteractingEffects(task, reachable, budget);
  return interacting || grow === 'goals' ? new GraphExpansion(task, graph, budget, interacting) : first;
}
