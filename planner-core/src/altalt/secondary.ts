import { areIndependent } from '../ground/ground-task';
import { blocks, rebuildBranch } from './branch';
import type { Node } from './node';
import type { Regression } from './regression';
import type { Tracer } from './tracer';

/**
 * Figure 7's "secondary optimizations". `action` leads to `leaf`, and pushup found it blocked by the step
 * of `blocker`. If one action there uses up what it gives, the two go when they undo each other, and
 * become one when a single action does the work of both. `(load p)` and `(unload p)` at one place undo
 * each other, and `(fly a b)` and `(fly b c)` become `(fly a c)`. Gives the new leaf, if there is one.
 */
export function simplifyPair(
  action: number,
  leaf: Node,
  blocker: Node | undefined,
  regression: Regression,
  tracer?: Tracer,
): Node | undefined {
  if (!blocker?.parent) return undefined;
  const { task } = regression;
  const { preconditions, adds, deletes } = task;
  const later = blocker.step.find((other) => blocks(task, other, action));
  if (later === undefined || !adds.meets(action, preconditions, later) || !adds.meets(action, deletes, later))
    return undefined;
  const others = blocker.step.filter((other) => other !== later);
  if (others.some((other) => blocks(task, other, action))) return undefined;

  const needs = [
    ...preconditions.of(action),
    ...preconditions.of(later).filter((fact) => !adds.has(action, fact)),
  ];
  const gives = blocker.parent.subgoals.filter(
    (fact) => (adds.has(later, fact) || adds.has(action, fact)) && !needs.includes(fact),
  );
  const standsIn = (operator: number): boolean =>
    gives.every((fact) => adds.has(operator, fact)) &&
    preconditions.of(operator).every((fact) => needs.includes(fact)) &&
    others.every((other) => areIndependent(task, other, operator));
  const merged = gives.length > 0 ? regression.achievers.of(gives[0]).find(standsIn) : undefined;
  if (gives.length > 0 && merged === undefined) return undefined;

  const replaced = new Map([
    [leaf, leaf.step.filter((other) => other !== action)],
    [blocker, merged === undefined ? others : [...others, merged]],
  ]);
  const rebuilt = rebuildBranch(leaf, replaced, regression);
  if (!rebuilt || !regression.isSubset(rebuilt.subgoals, leaf.subgoals)) return undefined;
  tracer?.simplified(action, later, merged);
  return rebuilt;
}
