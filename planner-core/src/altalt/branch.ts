import { areIndependent, type GroundTask } from '../ground/ground-task';
import { childOf, type Node } from './node';
import type { Regression } from './regression';
import type { Tracer } from './tracer';

/**
 * The highest node, from `start` up, whose step the action can join after passing those below it. The root is the
 * goal, so "higher" in the search tree is later in the plan.
 */
export function highestLanding(task: GroundTask, action: number, start: Node | undefined): Node | undefined {
  let landing: Node | undefined;
  for (let node = start; node?.parent; node = node.parent) {
    const { step } = node;
    for (let i = 0; i < step.length; i++) if (blocks(task, step[i], action)) return landing;
    landing = node;
  }
  return landing;
}

/** Whether `action` must stay before `later`. */
export function blocks(task: GroundTask, later: number, action: number): boolean {
  return task.adds.meets(action, task.preconditions, later) || !areIndependent(task, action, later);
}

/**
 * Regresses the branch again with some steps replaced, and drops what has become needless. Gives
 * `undefined` if an action would then delete a subgoal.
 */
export function rebuildBranch(
  leaf: Node,
  replaced: ReadonlyMap<Node, readonly number[]>,
  regression: Regression,
  tracer?: Tracer,
): Node | undefined {
  const old: Node[] = [];
  let node = leaf;
  for (let left = replaced.size; left > 0 && node.parent; node = node.parent) {
    old.push(node);
    if (replaced.has(node)) left--;
  }
  for (const original of old.reverse()) {
    const step = replaced.get(original) ?? original.step;
    const needed = regression.stillNeeded(node.subgoals, step);
    if (!needed) return undefined;
    tracer?.dropped(original, step, needed);
    if (needed.length > 0) node = childOf(node, needed, regression.regress(node.subgoals, needed));
  }
  return node;
}
