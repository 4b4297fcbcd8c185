import type { GoalSupport } from '../../../../planner-core/src/explain/figures/support';

/** A node or a delay, by its index in the support. */
export type Focus =
  | { readonly node: number; readonly delay?: undefined }
  | { readonly node?: undefined; readonly delay: number };

/** The node itself, or the parties to the mutex. */
export function nodesOf({ delays }: GoalSupport, focus: Focus): readonly number[] {
  if (focus.node !== undefined) return [focus.node];
  const { facts, action } = delays[focus.delay];
  return action === undefined ? facts : [...facts, action];
}

/** The nodes to light up: a node with all that it rests on and what it feeds, or the parties to a mutex. */
export function litNodes(support: GoalSupport, focus: Focus | undefined): Set<number> {
  const { nodes, edges } = support;
  if (!focus) return new Set(nodes.keys());
  const lit = new Set(nodesOf(support, focus));
  if (focus.node === undefined) return lit;
  for (const node of lit) {
    for (const { from, to } of edges) if (to === node) lit.add(from);
  }
  for (const { from, to } of edges) if (from === focus.node) lit.add(to);
  return lit;
}
