import type { GoalSupport, MutexDelay } from '../../../../planner-core/src/explain/figures/support';
import { groupBy } from '../page/group';

/** A picture with more nodes than this is cut down to the chain that sets the goal's level. */
const MOST_NODES = 36;

/** The nodes that are left out until they are asked for. */
export function inessentialNodes(support: GoalSupport): Set<number> {
  const { level, nodes, delays } = support;
  if (level === 0) return new Set();
  const inMutex = new Set(delays.flatMap(({ facts }) => facts));
  const explains = (node: number): boolean =>
    nodes[node].level !== 0 || !!nodes[node].isGoal || nodes[node].broken !== undefined || inMutex.has(node);
  const explaining = [...nodes.keys()].filter(explains);
  const kept = explaining.length <= MOST_NODES ? new Set(explaining) : longestChain(support);
  return new Set([...nodes.keys()].filter((node) => !kept.has(node) || !explains(node)));
}

/** Numbers first the mutexes that the picture shows from the start. */
export function withShownDelaysFirst(support: GoalSupport): GoalSupport {
  const hidden = inessentialNodes(support);
  const rank = ({ action }: MutexDelay): number => Number(action !== undefined && hidden.has(action));
  return { ...support, delays: support.delays.toSorted((a, b) => rank(a) - rank(b)) };
}

/** What each node waits for longest, with the pairs that delay it. All that is out of reach is on the chain. */
function longestChain({ nodes, edges, delays }: GoalSupport): Set<number> {
  const incoming = groupBy(edges, ({ to }) => to);
  const chain = new Set([...nodes.keys()].filter((node) => nodes[node].isGoal || nodes[node].level === null));
  for (const node of chain) {
    if (nodes[node].level === null) continue;
    const sources = (incoming.get(node) ?? []).map(({ from }) => from);
    const [latest] = sources.sort((a, b) => (nodes[b].level ?? 0) - (nodes[a].level ?? 0));
    if (latest !== undefined) chain.add(latest);
  }
  const delaying = delays.filter(({ action }) => action !== undefined && chain.has(action));
  return new Set([...chain, ...delaying.flatMap(({ facts }) => facts)]);
}
