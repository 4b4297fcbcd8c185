import { Marks } from '../collections/marks';
import type { Random } from '../collections/random';
import { highestLanding } from './branch';
import type { TieBreak } from './children';
import type { Regression } from './regression';

/**
 * The paper prefers the action that supports the hardest subgoal. Where that leaves a tie, we prefer the one
 * that pushup can move highest, and then the one whose new preconditions are easiest.
 */
export function tieBreak({ task, graph }: Regression, random?: Random): TieBreak {
  const { preconditions, adds } = task;
  const isSubgoal = new Marks(task.factCount);

  /** The highest level among the subgoals that the action adds. */
  function hardness(action: number): number {
    let level = 0;
    for (let i = adds.starts[action]; i < adds.starts[action + 1]; i++) {
      if (isSubgoal.has(adds.ids[i])) level = Math.max(level, graph.factLevels[adds.ids[i]]);
    }
    return level;
  }

  function levelsOfNewSubgoals(action: number): number {
    let sum = 0;
    for (let i = preconditions.starts[action]; i < preconditions.starts[action + 1]; i++) {
      if (!isSubgoal.has(preconditions.ids[i])) sum += graph.factLevels[preconditions.ids[i]];
    }
    return sum;
  }

  return (node, actions) => {
    if (actions.length === 1) return actions[0];
    isSubgoal.clear();
    for (const fact of node.subgoals) isSubgoal.add(fact);
    let tied = withLeast(actions, (action) => -hardness(action));
    tied = withLeast(tied, (action) => highestLanding(task, action, node)?.depth ?? node.depth + 1);
    tied = withLeast(tied, levelsOfNewSubgoals);
    return tied[random?.below(tied.length) ?? 0];
  };
}

function withLeast(actions: readonly number[], score: (action: number) => number): readonly number[] {
  if (actions.length === 1) return actions;
  let least = Infinity;
  let best: number[] = [];
  for (const action of actions) {
    const value = score(action);
    if (value < least) {
      least = value;
      best = [action];
    } else if (value === least) best.push(action);
  }
  return best;
}
