import type { GoalSupport } from '../../../../planner-core/src/explain/support';

/** A node or a delay, by its index in the support. */
export type Focus =
  | { readonly node: number; readonly delay?: undefined }
  | { readonly node?: undefined; readonly delay: number };

/** The nodes to light up: a node with all that it rests on and what it feeds, or the parties to a mutex. */
export function litNodes({ nodes, edges, delays }: GoalSupport, focus: Focus | undefined): Set<number> {
  if (!focus) return new Set(nodes.keys());
  if (focus.node === undefined) {
    const { facts, action } = delays[focus.delay];
    return new Set(action === undefined ? facts : [...facts, action]);
  }
  const lit = new Set([focus.node]);
  for (const node of lit) {
    for (const { from, to } of edges) if (to === node) lit.add(from);
  }
  for (const { from, to } of edges) if (from === focus.node) lit.add(to);
  return lit;
}
