import type { GroundPlan } from '../ground/ground-task';
import type { Subgoals } from './regression';

/** A plan suffix: where `subgoals` hold, `step` and then the ancestors' steps reach the goal. */
export interface Node {
  readonly parent: Node | undefined;
  readonly step: readonly number[];
  readonly subgoals: Subgoals;
  /** g: the number of steps in the suffix. */
  readonly depth: number;
}

export function childOf(parent: Node, step: readonly number[], subgoals: Subgoals): Node {
  return { parent, step, subgoals, depth: parent.depth + 1 };
}

/** The suffix in the order of execution. */
export function suffixOf(leaf: Node): GroundPlan {
  const steps: (readonly number[])[] = [];
  for (let node = leaf; node.parent; node = node.parent) steps.push(node.step);
  return steps;
}
