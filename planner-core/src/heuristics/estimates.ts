import { NEVER } from '../graph/pair-levels';
import type { PlanningGraph } from '../graph/planning-graph';
import type { RelaxedPlanner } from './relaxed-plan';

/** h_sum, the paper's Heuristic 1: the sum of lev(p) over the first `count` facts. */
export function sumOfLevels(graph: PlanningGraph, facts: ArrayLike<number>, count = facts.length): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += graph.factLevels[facts[i]];
  return Math.min(sum, NEVER);
}

/** h_AdjSum2M, the paper's Heuristic 2: the length of a relaxed plan, plus the largest δ(p, q) among the facts. */
export function adjustedSum2M(
  graph: PlanningGraph,
  planner: RelaxedPlanner,
  facts: readonly number[],
): number {
  return Math.min(planner.length(facts) + largestDelta(graph, facts), NEVER);
}

function largestDelta(graph: PlanningGraph, facts: readonly number[]): number {
  let largest = 0;
  for (let i = 1; i < facts.length && graph.hasMutexes; i++) {
    for (let j = 0; j < i; j++) largest = Math.max(largest, graph.delta(facts[i], facts[j]));
  }
  return largest;
}
