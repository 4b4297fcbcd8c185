// Patterns in `:init`, found by counting. A fact that would complete one was probably left out.
import { append } from '../../collections/multimap';
import { isVariable, spell, type Term } from '../../model/task';
import type { Reach } from '../reachability/reach';
import { oddsOf, PairCounts, PlaceCounts } from './counts';

/** An atom, or a function term that has a value. */
export interface Fact {
  readonly predicate: string;
  readonly terms: readonly Term[];
}

export function textOf({ predicate, terms }: Fact): string {
  return spell(predicate, terms);
}

/** "With `(road a b)` comes `(road b a)`", or "with `(left a b)` comes `(right b a)`". */
interface Companion {
  readonly predicate: string;
  /** For each of its places, the place in the fact that it comes with. Each order is its own inverse. */
  readonly order: readonly number[];
  /** Of the companion's facts, how many come with one of the predicate and how many do not; and the other way round. */
  readonly paired: number;
  readonly lonelyCompanions: number;
  readonly lonelyFacts: number;
}

const MAX_ARITY_FOR_COMPANIONS = 4;

export class Regularities {
  private readonly facts = new Map<string, (readonly Term[])[]>();
  private readonly listed = new Set<string>();
  /** For an object, the static predicates of one argument that hold of it: an untyped domain's types. */
  private readonly labels = new Map<string, string[]>();
  private readonly places = new Map<string, PlaceCounts>();
  private readonly pairs = new Map<string, PairCounts[]>();
  private readonly companions = new Map<string, Companion[]>();

  constructor(private readonly reach: Reach) {
    const { init, initialValues, timedLiterals } = reach.task.problem;
    const all: Fact[] = [
      ...init,
      ...timedLiterals.flatMap(({ effect }) => (effect.kind === 'add' ? [effect.atom] : [])),
      ...initialValues.map(({ name, terms }) => ({ predicate: name, terms })),
    ];
    for (const fact of all) {
      if (this.has(fact)) continue;
      const { predicate, terms } = fact;
      this.listed.add(spell(predicate, terms));
      append(this.facts, predicate, terms);
      if (this.isLabel(predicate)) append(this.labels, terms[0], predicate);
    }
  }

  has({ predicate, terms }: Fact): boolean {
    return this.listed.has(spell(predicate, terms));
  }

  factsOf(predicate: string): readonly (readonly Term[])[] {
    return this.facts.get(predicate) ?? [];
  }

  /** The odds, in bits, that `:init` is meant to have the fact. Its variables, if any, count neither way. */
  forAdding(fact: Fact): number {
    const byPlace = fact.terms.reduce(
      (sum, object, place) => sum + this.forObject(fact.predicate, place, object),
      0,
    );
    return fact.terms.some(isVariable)
      ? byPlace
      : byPlace + this.byCompanions(fact) + this.byPairs(fact) + this.byLabels(fact);
  }

  /** The odds that a fact of `:init` is not meant to be there. */
  forRemoving(fact: Fact): number {
    const { predicate, terms } = fact;
    const byPlace = terms.reduce(
      (sum, object, place) => sum + this.countsAt(predicate, place).odds(object, -1),
      0,
    );
    return byPlace - this.byCompanions(fact);
  }

  /** The odds that the object is meant to stand in this place of the predicate once more. */
  forObject(predicate: string, place: number, object: Term): number {
    return isVariable(object) ? 0 : this.countsAt(predicate, place).odds(object, 1);
  }

  /** The facts that a companion calls for, and that are not there. */
  lackedByCompanions(predicate: string): Fact[] {
    return this.companionsOf(predicate).flatMap((companion) =>
      companion.paired > companion.lonelyCompanions
        ? this.factsOf(companion.predicate)
            .map((terms) => ({ predicate, terms: reordered(terms, companion.order) }))
            .filter((fact) => !this.has(fact))
        : [],
    );
  }

  /** The same for the pairs within longer facts. The other places have the variables `?0`, `?1` and so on. */
  lackedByPairs(predicate: string): Fact[] {
    return this.pairsOf(predicate).flatMap((counts) =>
      counts.lackedMirrors().map((terms) => ({ predicate, terms })),
    );
  }

  /** Its type and its labels, but for the one in question. */
  kindOf(object: string, ignored: string): string {
    const labels = this.labels.get(object)?.filter((label) => label !== ignored) ?? [];
    return [this.reach.task.typeOfObject.get(object), ...labels.sort()].join(' ');
  }

  private isLabel(predicate: string): boolean {
    const { task, index } = this.reach;
    return task.domain.predicates.get(predicate)?.parameters.length === 1 && index.isStatic(predicate);
  }

  /** In an untyped domain, an object with no label has lost it, and one with a label that never goes with this has not. */
  private byLabels({ predicate, terms: [object] }: Fact): number {
    const { task, index } = this.reach;
    if (!this.isLabel(predicate) || task.typeOfObject.get(object) !== 'object') return 0;
    const own = this.labels.get(object) ?? [];
    if (own.length === 0)
      return Math.max(0, oddsOf(this.labels.size, index.objectsOf(['object']).size - this.labels.size - 1));
    const bearers = this.factsOf(predicate).map(([other]) => this.labels.get(other) ?? []);
    const foreign = own.find(
      (label) => bearers.length > 0 && !bearers.some((labels) => labels.includes(label)),
    );
    return foreign === undefined ? 0 : oddsOf(0, bearers.length + this.factsOf(foreign).length);
  }

  private byCompanions({ predicate, terms }: Fact): number {
    const odds = this.companionsOf(predicate).map((companion) =>
      this.has({ predicate: companion.predicate, terms: reordered(terms, companion.order) })
        ? Math.max(0, oddsOf(companion.paired, Math.max(0, companion.lonelyCompanions - 1)))
        : Math.min(0, oddsOf(companion.lonelyFacts, companion.paired)),
    );
    return strongestOf(odds);
  }

  /** In `(move-dir a b left)`, each two of the places make a relation that may have patterns of its own. */
  private byPairs({ predicate, terms }: Fact): number {
    return strongestOf(this.pairsOf(predicate).map((counts) => counts.odds(terms)));
  }

  private pairsOf(predicate: string): PairCounts[] {
    const facts = this.factsOf(predicate);
    const arity = facts.at(0)?.length ?? 0;
    if (arity < 3 || arity > MAX_ARITY_FOR_COMPANIONS) return [];
    const places = [...facts[0].keys()];
    const pairs =
      this.pairs.get(predicate) ??
      places.flatMap((i) => places.slice(0, i).map((j) => new PairCounts(facts, j, i)));
    this.pairs.set(predicate, pairs);
    return pairs;
  }

  private companionsOf(predicate: string): Companion[] {
    let companions = this.companions.get(predicate);
    if (companions) return companions;
    this.companions.set(predicate, (companions = []));
    const own = this.factsOf(predicate);
    const arity = own.at(0)?.length ?? 0;
    if (arity < 2 || arity > MAX_ARITY_FOR_COMPANIONS) return companions;
    const same = [...own[0].keys()];
    for (const [other, facts] of this.facts) {
      if (facts[0].length !== arity) continue;
      for (const order of other === predicate ? exchangesOf(same) : [same, ...exchangesOf(same)]) {
        const paired = own.filter((terms) =>
          this.has({ predicate: other, terms: reordered(terms, order) }),
        ).length;
        const [lonelyCompanions, lonelyFacts] = [facts.length - paired, own.length - paired];
        if (paired > 0) companions.push({ predicate: other, order, paired, lonelyCompanions, lonelyFacts });
      }
    }
    return companions;
  }

  private countsAt(predicate: string, place: number): PlaceCounts {
    const key = `${predicate} ${place}`;
    let counts = this.places.get(key);
    if (counts) return counts;
    // Names that differ only in their digits are a sign of likeness.
    const groupsOf = (object: string): string[] => {
      const [kind, stem] = [this.kindOf(object, predicate), object.replace(/\d/g, '')];
      return [`${kind}:${stem}`, `${this.reach.task.typeOfObject.get(object)}::${stem}`, kind];
    };
    const standing = this.factsOf(predicate).map((terms) => terms[place]);
    counts = new PlaceCounts(this.reach.index.objectsOf(['object']), standing, groupsOf);
    this.places.set(key, counts);
    return counts;
  }
}

/** Patterns of one kind mostly say the same thing, so only the strongest for a fact and the strongest against it count. */
function strongestOf(odds: readonly number[]): number {
  return Math.max(0, ...odds) + Math.min(0, ...odds);
}

/** The list with two of its items exchanged, for each two. */
export function exchangesOf<Item>(items: readonly Item[]): Item[][] {
  return items.flatMap((one, i) => items.slice(0, i).map((other, j) => items.with(i, other).with(j, one)));
}

function reordered(terms: readonly Term[], order: readonly number[]): Term[] {
  return order.map((place) => terms[place]);
}
