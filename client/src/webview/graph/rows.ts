import type { Level } from '../../../../planner-core/src/explain/figures/figures';
import type { GoalSupport } from '../../../../planner-core/src/explain/figures/support';
import { groupBy } from '../page/group';

/** Nodes that stand side by side. */
export interface Row {
  readonly level: Level;
  readonly nodes: readonly number[];
}

/**
 * From the goal down to the initial state. A level has a row of facts above a row of the actions that add
 * them; it has more where a chain runs within it, as every chain does that is out of reach.
 */
export function rowsOf({ nodes, edges }: GoalSupport): Row[] {
  const within = edges.filter(({ from, to }) => nodes[from].level === nodes[to].level);
  const outgoing = groupBy(within, ({ from }) => from);
  const depths = new Map<number, number>();
  const depthOf = (node: number): number => {
    const known = depths.get(node);
    if (known !== undefined) return known;
    // A node met again on its own chain counts for nothing, which cuts cycles.
    depths.set(node, -1);
    const above = nodes[node].isGoal ? [] : (outgoing.get(node) ?? []);
    const least = nodes[node].kind === 'action' ? 1 : 0;
    depths.set(node, Math.max(least, ...above.map(({ to }) => depthOf(to) + 1)));
    return depthOf(node);
  };
  const height = (node: number): number => nodes[node].level ?? Number.MAX_SAFE_INTEGER;
  // Far ends first, so that a cycle is cut where it turns back towards the goal.
  for (const node of [...nodes.keys()].reverse()) depthOf(node);
  const ordered = [...nodes.keys()].sort((a, b) => height(b) - height(a) || depthOf(a) - depthOf(b));
  const rows = groupBy(ordered, (node) => `${height(node)} ${depthOf(node)}`);
  return [...rows.values()].map((members) => ({ level: nodes[members[0]].level, nodes: members }));
}
