import type { Need, Needs, Way } from './needs';
import type { Part } from './part';
import { Doubt } from '../repairs/suspicion';

/** A way, and the one of its misses that the chain goes on with. The last link may have a defect instead. */
export interface Link {
  readonly way: Way;
  readonly miss?: { readonly part: Part; readonly need: Need };
}

/** A chain from something out of reach to its most likely root cause. */
export interface Trace {
  readonly links: readonly Link[];
  /** If the last need is missing from `:init` and only follows from itself: the way back to it. */
  readonly circle?: readonly Link[];
  readonly doubt: number;
}

interface Verdict {
  readonly doubt: number;
  /** Absent where the need is itself the root. */
  readonly way?: Way;
}

/** Plausible chains are looked at first, so that the bound on the search cuts off the far-fetched ones. */
const ROUNDS = [
  { ceiling: Doubt.possible, share: 0.6 },
  { ceiling: Doubt.unfounded + 1, share: 0.25 },
  { ceiling: Infinity, share: 0.15 },
];

const DOUBT_PER_LINK = 0.002;
const DOUBT_PER_FURTHER_MISS = 0.02;

/** Follows the ways back, doing about `work` units of `Reach.work` at most. */
export function traceBack(needs: Needs, ways: readonly Way[], work: number): Trace | undefined {
  let best: Trace | undefined;
  for (const { ceiling, share } of ROUNDS) {
    const graph = explore(needs, ways, ceiling, needs.reach.work + work * share);
    const trace = cheapestChain(needs, graph, ways);
    if (trace && (!best || trace.doubt < best.doubt)) best = trace;
    if (best && best.doubt <= ceiling) break;
  }
  return best;
}

/** Breadth first. A need that the bound left unopened has no ways. */
function explore(
  needs: Needs,
  first: readonly Way[],
  ceiling: number,
  until: number,
): Map<Need, readonly Way[]> {
  const graph = new Map<Need, readonly Way[]>();
  const enter = (ways: readonly Way[]): void => {
    for (const { misses, doubt } of ways) {
      needs.reach.work += 4 * (1 + misses.length);
      if (doubt > ceiling) continue;
      for (const { need } of misses) if (!graph.has(need)) graph.set(need, []);
    }
  };
  enter(first);
  for (const need of graph.keys()) {
    if (needs.reach.work > until) break;
    graph.set(need, needs.waysOf(need));
    enter(needs.waysOf(need));
  }
  return graph;
}

function cheapestChain(
  needs: Needs,
  graph: ReadonlyMap<Need, readonly Way[]>,
  first: readonly Way[],
): Trace | undefined {
  const circular = needsOnCircles(graph);
  const verdicts = new Map<Need, Verdict>();
  for (const need of graph.keys()) {
    const isRoot = need.isFixed || circular.has(need) || need.part.condition.kind === 'compare';
    verdicts.set(need, { doubt: isRoot ? needs.suspicionOf(need).doubt : Doubt.unexplained });
  }
  // That a goal is missing from `:init` tells the author nothing, unless all else points to it.
  for (const { need } of first.flatMap(({ source, misses }) => (source ? [] : misses))) {
    const doubt = verdicts.get(need)?.doubt ?? 0;
    if (!need.isFixed && doubt > Doubt.likely) verdicts.set(need, { doubt: Math.max(doubt, Doubt.unlikely) });
  }
  const doubtOf = (need: Need): number => verdicts.get(need)?.doubt ?? Infinity;
  const cheapest = (ways: readonly Way[], known: Verdict): Verdict =>
    ways.reduce((best, way) => {
      const doubts = way.misses.map(({ need }) => doubtOf(need));
      // An evident miss is worth telling even if the search did not get to the root of the others.
      const isEvident = doubts.some((doubt) => doubt < Doubt.evident + 0.5);
      const eased = doubts.map((doubt) => (isEvident && doubt >= Doubt.unexplained ? Doubt.possible : doubt));
      const worst = Math.max(way.doubt, ...eased);
      const doubt = worst + DOUBT_PER_LINK + DOUBT_PER_FURTHER_MISS * Math.max(0, way.misses.length - 1);
      return doubt < best.doubt ? { doubt, way } : best;
    }, known);

  const deepestFirst = [...graph].reverse();
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (const [need, ways] of deepestFirst) {
      const known = verdicts.get(need) ?? { doubt: Infinity };
      const verdict = cheapest(ways, known);
      verdicts.set(need, verdict);
      isSettled &&= verdict === known;
    }
  }

  const start = cheapest(first, { doubt: Infinity });
  const links: Link[] = [];
  for (let { way } = start; way;) {
    const miss = way.misses.toSorted((a, b) => doubtOf(a.need) - doubtOf(b.need)).at(0);
    links.push({ way, miss });
    way = miss && verdicts.get(miss.need)?.way;
  }
  if (links.length === 0) return undefined;
  const root = links.at(-1)?.miss?.need;
  const circle = root && circular.has(root) ? circleThrough(graph, root) : undefined;
  return { links, circle, doubt: start.doubt };
}

/** The needs that lead back to themselves: Kosaraju's strong components, without recursion. */
function needsOnCircles(graph: ReadonlyMap<Need, readonly Way[]>): Set<Need> {
  const successors = (need: Need): Need[] =>
    (graph.get(need) ?? [])
      .flatMap(({ misses }) => misses.map((miss) => miss.need))
      .filter((next) => graph.has(next));
  const predecessors = new Map<Need, Need[]>();
  const finished: Need[] = [];
  for (const root of graph.keys()) {
    if (predecessors.has(root)) continue;
    predecessors.set(root, []);
    const path = [{ need: root, open: successors(root) }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = top.open.pop();
      if (!next) {
        finished.push(top.need);
        path.pop();
      } else if (predecessors.has(next)) {
        predecessors.get(next)?.push(top.need);
      } else {
        predecessors.set(next, [top.need]);
        path.push({ need: next, open: successors(next) });
      }
    }
  }
  const circular = new Set<Need>();
  const placed = new Set<Need>();
  for (const root of finished.reverse()) {
    if (placed.has(root)) continue;
    const component = new Set([root]);
    for (const need of component) {
      placed.add(need);
      for (const earlier of predecessors.get(need) ?? []) if (!placed.has(earlier)) component.add(earlier);
    }
    if (component.size > 1 || successors(root).includes(root))
      for (const need of component) circular.add(need);
  }
  return circular;
}

/** The shortest circle, by ways that are as plausible as can be. */
function circleThrough(graph: ReadonlyMap<Need, readonly Way[]>, root: Need): Link[] | undefined {
  for (const { ceiling } of ROUNDS) {
    /** For each need reached from the root: the link that led to it, and the need that this was a way for. */
    const arrivals = new Map<Need, { link: Link; from: Need } | undefined>([[root, undefined]]);
    for (const need of arrivals.keys()) {
      for (const way of (graph.get(need) ?? []).filter(({ doubt }) => doubt <= ceiling)) {
        for (const miss of way.misses) {
          if (!arrivals.has(miss.need)) arrivals.set(miss.need, { link: { way, miss }, from: need });
          if (miss.need !== root) continue;
          const links: Link[] = [{ way, miss }];
          for (let arrival = arrivals.get(need); arrival; arrival = arrivals.get(arrival.from))
            links.push(arrival.link);
          return links.reverse();
        }
      }
    }
  }
  return undefined;
}
