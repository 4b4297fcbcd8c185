// Three relaxations bound what a plan can reach. The planning graph knows which facts exclude each other, the interval
// relaxation knows numbers, and the temporal graph knows durations and deadlines. Here they become one set of levels.
import { type Budget, LimitReached } from '../../budget';
import { IdLists } from '../../collections/id-lists';
import { operatorOf } from '../../graph/components';
import { NEVER } from '../../graph/pair-levels';
import { type GraphOptions, growGraph, mutexFreeGraph, type PlanningGraph } from '../../graph/planning-graph';
import type { GroundTask } from '../../ground/ground-task';
import type { Interval } from '../../numeric/interval';
import { numericLevels } from '../../numeric/levels';
import { EarliestTimes } from '../../temporal/graph/earliest-times';
import type { TemporalAction, TemporalTask } from '../../temporal/temporal-task';
import { finish, type Work } from '../../work';
import type { Grounded } from './grounded';

export interface Bounds {
  /** Grown to level-off, with each level the highest that any of the relaxations gives. */
  readonly graph: PlanningGraph;
  /** For each numeric variable, all the values that it can ever have, and perhaps more. */
  readonly intervals: readonly Interval[];
  readonly times?: EarliestTimes;
}

/** Gives the function that adds to a planning graph what numbers and time show. Throws `LimitReached`. */
export function boundsFor({ ground, temporal }: Grounded, budget: Budget): (graph: PlanningGraph) => Bounds {
  const numeric = ground.numbers && numericLevels(ground, budget);
  const times = temporal && new EarliestTimes(temporal, budget);
  if (!numeric && !times) return (graph) => ({ graph, intervals: [] });
  const factLevels = numeric?.factLevels ?? new Int32Array(ground.factCount);
  const operatorLevels = numeric?.operatorLevels ?? new Int32Array(ground.operatorCount);
  if (temporal && times) {
    for (const fact of factLevels.keys()) if (times.ofFact(fact) === Infinity) factLevels[fact] = NEVER;
    for (const action of temporal.actions) {
      // The choices of a duration share their holds and ends, so those go by the facts that they need.
      if (times.endOf(action) === Infinity) for (const start of action.starts) operatorLevels[start] = NEVER;
    }
    for (const operator of operatorLevels.keys())
      if (ground.preconditions.of(operator).some((fact) => factLevels[fact] === NEVER))
        operatorLevels[operator] = NEVER;
  }
  return (graph) => ({
    graph: graph.raisedTo(factLevels, (component) => operatorLevels[operatorOf(ground, component)]),
    intervals: numeric?.intervals ?? [],
    times,
  });
}

/** The planning graph, to level-off. With time it is over snap actions, and always parallel. */
export function growGraphOf(
  { ground, temporal }: Grounded,
  graph: GraphOptions['graph'],
  budget: Budget,
): Work<PlanningGraph> {
  return temporal ? growSnapGraph(temporal, budget) : growGraph(ground, { graph, grow: 'level-off' }, budget);
}

/** Where the mutexes pass the budget, levels without them still serve as lower bounds. */
export function affordableGraph(
  grounded: Grounded,
  graph: GraphOptions['graph'],
  budget: Budget,
  onPause?: () => void,
): PlanningGraph {
  try {
    return finish(growGraphOf(grounded, graph, budget), onPause);
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    return mutexFreeGraph(grounded.ground);
  }
}

/**
 * An action may start again while it runs, and then it has two ends to come. But its first end deletes the fact that
 * says that it runs, and mutexes that rest on this would be false. So for each action that the graph allows to overlap
 * itself, the fact is kept, and the graph is grown again.
 */
function* growSnapGraph({ ground, actions }: TemporalTask, budget: Budget): Work<PlanningGraph> {
  const kept = new Set<number>();
  for (;;) {
    const graph = yield* growGraph(
      withoutDeleting(ground, kept),
      { graph: 'parallel', grow: 'level-off' },
      budget,
    );
    const canRestart = ({ running, starts }: TemporalAction): boolean =>
      starts.some((start) => graph.setLevel([running, ...ground.preconditions.of(start)]) !== NEVER);
    const found = actions.filter((one) => one.running >= 0 && !kept.has(one.running) && canRestart(one));
    if (found.length === 0 || !graph.hasMutexes) return graph;
    for (const { running, held } of found) kept.add(running).add(held);
  }
}

function withoutDeleting(ground: GroundTask, kept: ReadonlySet<number>): GroundTask {
  if (kept.size === 0) return ground;
  const lists = Array.from({ length: ground.operatorCount }, (_, operator) =>
    ground.deletes.of(operator).filter((fact) => !kept.has(fact)),
  );
  return { ...ground, deletes: IdLists.from(lists) };
}
