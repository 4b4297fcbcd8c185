import { MOST_SURPRISE, type Need, type Needs, type Way } from './needs';
import type { Part } from './part';
import type { Repair } from '../repairs/repair';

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
  /** All the needs that would have to be met outright, on this chain and beside it. */
  readonly roots: readonly Need[];
  /** How hard it is to believe, in bits, that they are all mistakes. */
  readonly surprise: number;
}

interface Verdict {
  readonly surprise: number;
  /** Absent where the need is itself the root. */
  readonly way?: Way;
}

type NeedGraph = ReadonlyMap<Need, readonly Way[]>;

/** Of two chains that are otherwise alike, the shorter is told. */
const SURPRISE_PER_LINK = 0.001;
const MAX_NEEDS_ON_THE_WAY = 2000;

/** The chain to the roots that are easiest to believe. It does about `work` units of `Reach.work` at most. */
export function traceBack(needs: Needs, first: readonly Way[], work: number): Trace | undefined {
  const graph = explore(needs, first, work);
  const circular = needsOnCircles(graph);
  const verdicts = verdictsOn(needs, graph, circular, ownNeeds(needs, first));
  const surpriseAt = (need: Need): number => verdicts.get(need)?.surprise ?? MOST_SURPRISE;
  const start = cheapest(first, { surprise: Infinity }, surpriseAt);
  const links: Link[] = [];
  for (let { way } = start; way;) {
    const miss = way.misses.toSorted((a, b) => surpriseAt(a.need) - surpriseAt(b.need)).at(0);
    links.push({ way, miss });
    way = miss && verdicts.get(miss.need)?.way;
  }
  if (links.length === 0) return undefined;
  const all = new Set(links[0].way.misses.map(({ need }) => need));
  for (const need of all) for (const miss of verdicts.get(need)?.way?.misses ?? []) all.add(miss.need);
  const root = links.at(-1)?.miss?.need;
  return {
    links,
    circle: root && circular.has(root) ? circleThrough(graph, root) : undefined,
    roots: [...all].filter((need) => !verdicts.get(need)?.way),
    surprise: start.surprise,
  };
}

/**
 * The chain to what a repair supplies, by the ways that it opens. In the mended graph the levels fall along that
 * chain, so the need with the lowest level is always followed first.
 */
export function traceTo(guided: Needs, first: readonly Way[], repair: Repair): Trace | undefined {
  const open: { need: Need; level: number; links: Link[] }[] = [];
  const seen = new Set<Need>();
  const enter = (ways: readonly Way[], before: readonly Link[], outerLevel: number): void => {
    for (const way of ways.toSorted((a, b) => a.misses.length - b.misses.length)) {
      for (const miss of way.misses) {
        const { need } = miss;
        if (seen.has(need)) continue;
        seen.add(need);
        const { pattern, part } = need;
        const level =
          pattern && part.wanted ? guided.mended?.levelOf(pattern.predicate, pattern.terms) : undefined;
        open.push({
          need,
          level: repair.supplies(need) ? -1 : (level ?? outerLevel),
          links: [...before, { way, miss }],
        });
      }
    }
  };
  enter(first, [], 0);
  while (open.length > 0 && seen.size < MAX_NEEDS_ON_THE_WAY) {
    const [{ need, level, links }] = open.sort((a, b) => a.level - b.level).splice(0, 1);
    if (level < 0) return { links, roots: [need], surprise: guided.surpriseOf(need) };
    enter(guided.waysOf(need), links, level);
  }
  return undefined;
}

/** The needs that are the goal's own: its atoms and comparisons, and not what some action or rule needs. */
export function ownNeeds(needs: Needs, first: readonly Way[]): Set<Need> {
  const missesOf = (ways: readonly Way[]): Need[] =>
    ways.flatMap(({ source, misses }) => (source ? [] : misses.map(({ need }) => need)));
  const own = new Set(missesOf(first));
  for (const need of own)
    if (need.producers.length === 0) for (const inner of missesOf(needs.waysOf(need))) own.add(inner);
  return own;
}

/**
 * The needs that the ways lead back to, breadth first. A need that the bound on the work left unopened has no ways.
 * Those that only matter once something that no action gives is there too come last.
 */
export function explore(needs: Needs, first: readonly Way[], work: number): NeedGraph {
  const until = needs.reach.work + work;
  const graph = new Map<Need, readonly Way[]>();
  const near = new Set<Need>();
  const enter = (ways: readonly Way[]): void => {
    for (const { misses } of ways) {
      needs.reach.work += 4 * (1 + misses.length);
      const isNear = !misses.some(({ need }) => need.isFixed);
      for (const { need } of misses) {
        if (!graph.has(need)) graph.set(need, []);
        if (isNear) near.add(need);
      }
    }
  };
  enter(first);
  const opened = new Set<Need>();
  const open = (need: Need): void => {
    if (needs.reach.work > until || opened.has(need)) return;
    opened.add(need);
    graph.set(need, needs.waysOf(need));
    enter(needs.waysOf(need));
  };
  for (const need of near) open(need);
  for (const need of graph.keys()) open(need);
  return graph;
}

/** For each need, the least surprise with which it can be met: as a root, or by one of its ways. */
function verdictsOn(
  needs: Needs,
  graph: NeedGraph,
  circular: ReadonlySet<Need>,
  own: ReadonlySet<Need>,
): Map<Need, Verdict> {
  const verdicts = new Map<Need, Verdict>();
  for (const need of graph.keys()) {
    // That a goal is missing from `:init` tells the author nothing, unless no action adds it.
    const isRoot =
      need.isFixed || (circular.has(need) && !own.has(need)) || need.part.condition.kind === 'compare';
    // An effect that would move a comparison, and cannot happen, is as good a cause as the comparison itself.
    const extra =
      need.part.condition.kind === 'compare' && needs.waysOf(need).length > 0 ? needs.surpriseOf(need) : 0;
    verdicts.set(need, { surprise: isRoot ? needs.surpriseOf(need) + extra : Infinity });
  }
  const surpriseAt = (need: Need): number => verdicts.get(need)?.surprise ?? Infinity;
  const deepestFirst = [...graph].reverse();
  const settle = (): void => {
    for (let isSettled = false; !isSettled;) {
      isSettled = true;
      for (const [need, ways] of deepestFirst) {
        const known = verdicts.get(need) ?? { surprise: Infinity };
        const verdict = cheapest(ways, known, surpriseAt);
        verdicts.set(need, verdict);
        isSettled &&= verdict === known;
      }
    }
  };
  for (const [need, ways] of graph)
    if (ways.length === 0 && surpriseAt(need) === Infinity) verdicts.set(need, { surprise: MOST_SURPRISE });
  settle();
  for (const need of own) if (surpriseAt(need) === Infinity) verdicts.set(need, { surprise: MOST_SURPRISE });
  settle();
  return verdicts;
}

function cheapest(ways: readonly Way[], known: Verdict, surpriseAt: (need: Need) => number): Verdict {
  return ways.reduce((best, way) => {
    const own = way.defect ? way.surprise : way.misses.reduce((sum, { need }) => sum + surpriseAt(need), 0);
    const surprise = own + SURPRISE_PER_LINK;
    return surprise < best.surprise ? { surprise, way } : best;
  }, known);
}

/** The needs that lead back to themselves: Kosaraju's strong components, without recursion. */
function needsOnCircles(graph: NeedGraph): Set<Need> {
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

/** The shortest circle. */
function circleThrough(graph: NeedGraph, root: Need): Link[] | undefined {
  /** For each need reached from the root, the links that led to it. */
  const routes = new Map<Need, Link[]>([[root, []]]);
  for (const [need, route] of routes) {
    for (const way of graph.get(need) ?? []) {
      for (const miss of way.misses) {
        if (miss.need === root) return [...route, { way, miss }];
        if (!routes.has(miss.need)) routes.set(miss.need, [...route, { way, miss }]);
      }
    }
  }
  return undefined;
}
