// Counts over the facts of one predicate, and the odds that they give to a change.
import type { Term } from '../../model/task';

/** The odds, in bits, of something seen so often against something else. Half a sighting of each is taken for granted. */
export function oddsOf(seen: number, against: number): number {
  return Math.log2((seen + 0.5) / (against + 0.5));
}

/** How often each object stands in one place of a predicate, beside how often its peers do. */
export class PlaceCounts {
  private readonly degrees = new Map<string, number>();
  /** For each group of peers, how many of them have each degree. */
  private readonly groups = new Map<string, { size: number; byDegree: Map<number, number> }>();

  /** `groupsOf` gives the groups that an object is in, the closest first. */
  constructor(
    objects: Iterable<string>,
    standing: readonly string[],
    private readonly groupsOf: (object: string) => string[],
  ) {
    for (const object of standing) this.degrees.set(object, (this.degrees.get(object) ?? 0) + 1);
    for (const object of objects) {
      const degree = this.degrees.get(object) ?? 0;
      for (const name of groupsOf(object)) {
        const { size, byDegree } = this.groups.get(name) ?? { size: 0, byDegree: new Map<number, number>() };
        this.groups.set(name, {
          size: size + 1,
          byDegree: byDegree.set(degree, (byDegree.get(degree) ?? 0) + 1),
        });
      }
    }
  }

  /** Sets the peers that are as the object would be after the change against those that are as it is. */
  odds(object: string, change: 1 | -1): number {
    const peers = this.groupsOf(object)
      .map((name) => this.groups.get(name))
      .find((group) => group && group.size > 1);
    if (!peers) return 0;
    const degree = this.degrees.get(object) ?? 0;
    const alike = (peers.byDegree.get(degree) ?? 1) - 1;
    const changed = degree === 0 ? peers.size - 1 - alike : (peers.byDegree.get(degree + change) ?? 0);
    return oddsOf(changed, alike);
  }
}

/** The pairs of objects that stand in two places of a predicate. */
export class PairCounts {
  private readonly pairs: ReadonlySet<string>;
  private readonly mirrored: number;

  constructor(
    private readonly facts: readonly (readonly Term[])[],
    private readonly first: number,
    private readonly second: number,
  ) {
    this.pairs = new Set(facts.map((terms) => `${terms[first]} ${terms[second]}`));
    this.mirrored = facts.filter((terms) => this.hasMirror(terms)).length;
  }

  /** Against a pair that would be the only one to stand twice, and for one that would be mirrored as the others are. */
  odds(terms: readonly Term[]): number {
    const { facts, pairs, mirrored } = this;
    if (pairs.has(`${terms[this.first]} ${terms[this.second]}`))
      return pairs.size === facts.length ? oddsOf(0, facts.length) : 0;
    const lonely = facts.length - mirrored;
    return this.hasMirror(terms)
      ? Math.max(0, oddsOf(mirrored, Math.max(0, lonely - 1)))
      : Math.min(0, oddsOf(lonely, mirrored));
  }

  lackedMirrors(): Term[][] {
    const { facts, first, second, mirrored } = this;
    const lonely = 2 * mirrored > facts.length ? facts.filter((terms) => !this.hasMirror(terms)) : [];
    return lonely.map((terms) =>
      terms.map((_, place) =>
        place === first ? terms[second] : place === second ? terms[first] : `?${place}`,
      ),
    );
  }

  private hasMirror(terms: readonly Term[]): boolean {
    return this.pairs.has(`${terms[this.second]} ${terms[this.first]}`);
  }
}
