import { highestLanding, rebuildBranch } from './branch';
import type { Node } from './node';
import type { Regression } from './regression';
import { simplifyPair } from './secondary';
import type { Tracer } from './tracer';

/**
 * The paper's Figure 7. Moves each action that leads to `leaf` up to the highest step of the branch that
 * it can join, and gives the leaf of the new branch. Its subgoals are among those of the old leaf, so the
 * search stays complete when it takes the one for the other.
 */
export function pushUp(leaf: Node, regression: Regression, secondary: boolean, tracer?: Tracer): Node {
  const moves = new Map<Node, readonly number[]>();
  const stepAt = (node: Node): readonly number[] => moves.get(node) ?? node.step;
  for (const action of leaf.step) {
    const landing = highestLanding(regression.task, action, leaf.parent) ?? leaf;
    const simplified = secondary ? simplifyPair(action, leaf, landing.parent, regression, tracer) : undefined;
    if (simplified) {
      const isLastStepLeft = simplified.depth > 0 && leaf.step.length > 1;
      return isLastStepLeft ? pushUp(simplified, regression, secondary, tracer) : simplified;
    }
    if (landing === leaf) continue;
    moves.set(
      leaf,
      stepAt(leaf).filter((other) => other !== action),
    );
    moves.set(landing, [...stepAt(landing), action]);
  }
  if (moves.size === 0) return leaf;
  tracer?.moved(leaf, moves);
  return rebuildBranch(leaf, moves, regression, tracer) ?? leaf;
}
