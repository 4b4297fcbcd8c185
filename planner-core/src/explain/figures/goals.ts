import { NEVER } from '../../graph/pair-levels';
import type { PlanningGraph } from '../../graph/planning-graph';
import type { GoalPart } from '../../ground/ground';
import type { Level } from './figures';

type Facts = readonly number[];

export function asLevel(level: number): Level {
  return level >= NEVER ? null : level;
}

/** The alternative of a goal that enters the graph first. */
export function earliest(graph: PlanningGraph, alternatives: readonly Facts[]): Facts | undefined {
  const levels = alternatives.map((facts) => graph.setLevel(facts));
  return alternatives[levels.indexOf(Math.min(...levels))];
}

/** lev(p, q) of two goals. It cannot be below `floor`, the later of their own levels. */
function goalPairLevel(graph: PlanningGraph, a: GoalPart, b: GoalPart, floor: number): number {
  let lowest = NEVER;
  for (const first of a.alternatives) {
    for (const second of b.alternatives) {
      const isPair = first.length === 1 && second.length === 1;
      const level = isPair
        ? graph.pairLevel(first[0], second[0])
        : graph.setLevel(first.concat(second), lowest);
      if (level === floor) return floor;
      lowest = Math.min(lowest, level);
    }
  }
  return lowest;
}

/** The two facts, one of each goal's earliest alternative, that hold together last. */
export function latestPair(
  graph: PlanningGraph,
  a: GoalPart,
  b: GoalPart,
): readonly [number, number] | undefined {
  let latest: [number, number] | undefined;
  for (const p of earliest(graph, a.alternatives) ?? []) {
    for (const q of earliest(graph, b.alternatives) ?? []) {
      if (graph.delta(p, q) > 0 && (!latest || graph.pairLevel(p, q) > graph.pairLevel(...latest)))
        latest = [p, q];
    }
  }
  return latest;
}

interface GoalConflict {
  /** An index into the goal's parts. */
  readonly other: number;
  readonly pairLevel: number;
  readonly delta: number;
}

/** The goals in reach that one of them is in conflict with, the highest δ first. */
export function conflictsOf(
  graph: PlanningGraph,
  parts: readonly GoalPart[],
  levels: readonly number[],
  goal: number,
): GoalConflict[] {
  const conflicts: GoalConflict[] = [];
  // Static goals are no facts, so the limit on facts does not bound their number.
  const alwaysHolds = parts[goal].alternatives.some((facts) => facts.length === 0);
  if (alwaysHolds || levels[goal] === NEVER || !graph.hasMutexes) return conflicts;
  for (let other = 0; other < parts.length; other++) {
    if (other === goal || levels[other] === NEVER) continue;
    const later = Math.max(levels[goal], levels[other]);
    const pairLevel = goalPairLevel(graph, parts[goal], parts[other], later);
    const delta = pairLevel === NEVER ? NEVER : pairLevel - later;
    if (delta > 0) conflicts.push({ other, pairLevel, delta });
  }
  return conflicts.sort((a, b) => b.delta - a.delta);
}

export function goalLevels(graph: PlanningGraph, parts: readonly GoalPart[]): number[] {
  return parts.map(({ alternatives }) => graph.lowestLevel(alternatives));
}
