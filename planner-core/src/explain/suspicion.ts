import { isVariable, spell, type Atom, type Term } from '../model/task';
import { append } from '../plan/task-index';
import type { Producer } from './producers';
import type { Reach } from './reach';

/**
 * How far-fetched it is that something is the author's mistake. Of all chains of needs that end in
 * something missing, the one with the least doubt is told. Doubt only picks among statements that are true.
 */
export const Doubt = {
  evident: 1,
  likely: 2,
  possible: 3,
  unfounded: 4.5,
  unlikely: 7,
  unexplained: 20,
} as const;

export interface Suspicion {
  readonly doubt: number;
  /** `:init` has the same objects in another order. */
  readonly reversed?: { readonly atom: Atom; readonly isSwapped: boolean };
  /** An object that lacks a fact of this predicate, where others of its kind have one. */
  readonly forgotten?: string;
}

/** Judges from the patterns in `:init` whether an atom looks left out of it. */
export class Suspicions {
  private readonly known = new Map<string, Suspicion>();
  /** For an object, the static predicates of one argument that hold of it: an untyped domain's types. */
  private readonly labels = new Map<string, string[]>();
  private readonly shares = new Map<string, Map<string, { all: number; present: number }>>();
  private readonly symmetry = new Map<string, boolean>();

  constructor(
    private readonly reach: Reach,
    private readonly producers: ReadonlyMap<string, readonly Producer[]>,
  ) {
    for (const { name, parameters } of reach.task.domain.predicates.values()) {
      if (parameters.length !== 1 || !reach.index.isStatic(name)) continue;
      for (const { args } of reach.atomsOf(name)) append(this.labels, args[0], name);
    }
  }

  of(predicate: string, terms: readonly Term[]): Suspicion {
    const key = spell(predicate, terms);
    let suspicion = this.known.get(key);
    if (!suspicion) this.known.set(key, (suspicion = this.judge(predicate, terms)));
    return suspicion;
  }

  private judge(predicate: string, terms: readonly Term[]): Suspicion {
    const { reach } = this;
    const isAdded = this.producers.get(predicate)?.some(({ value }) => value) ?? false;
    // A fact that actions add is a less likely omission, the less so the more it says.
    const hasFacts = reach.index.initOf(predicate).length > 0;
    const extra = isAdded ? 0.3 + terms.length * (hasFacts ? 0.2 : 0.8) : 0;
    if (reach.atomsOf(predicate).length === 0) return { doubt: Doubt.evident + 0.5 + extra };

    const reversed = isAdded ? undefined : this.reversed(predicate, terms);
    if (reversed?.isSwapped) return { doubt: Doubt.evident, reversed };
    if (reversed) {
      return { doubt: this.isSymmetric(predicate) ? Doubt.evident - 0.2 : Doubt.likely, reversed };
    }
    if (this.hasRival(predicate, terms, isAdded)) return { doubt: Doubt.unlikely + extra };

    const absent = terms.flatMap((object, place) =>
      isVariable(object) || reach.atomsWith(predicate, place, object).length > 0
        ? []
        : [{ object, share: this.shareOfPeers(predicate, place, object) }],
    );
    if (absent.some(({ share }) => share === 0)) return { doubt: Doubt.unlikely + extra };
    const oddest = absent.sort((a, b) => b.share - a.share).at(0);
    if (!oddest) return { doubt: Doubt.unfounded + extra };
    const doubt = Doubt.evident + (Doubt.unfounded - Doubt.evident) * (1 - oddest.share) + extra;
    return { doubt, ...(oddest.share >= 0.5 && { forgotten: oddest.object }) };
  }

  private reversed(predicate: string, terms: readonly Term[]): Suspicion['reversed'] {
    const { index } = this.reach;
    for (let i = 0; i < terms.length; i++) {
      for (let j = 0; j < i; j++) {
        const other = terms.with(i, terms[j]).with(j, terms[i]);
        if (!index.init.has(spell(predicate, other))) continue;
        const atom = index.initOf(predicate).find((fact) => fact.terms.every((term, k) => term === other[k]));
        const isAtHome = (object: string, place: number): boolean =>
          this.shareOfPeers(predicate, place, object) > 0;
        const isOfTwoKinds = this.kindOf(terms[i], predicate) !== this.kindOf(terms[j], predicate);
        const isSwapped = isOfTwoKinds && !this.isSymmetric(predicate);
        if (
          atom &&
          (!isSwapped ||
            (isAtHome(terms[i], i) && isAtHome(terms[j], j)) ||
            this.isAllOneWay(predicate, atom, i))
        ) {
          return { atom, isSwapped };
        }
      }
    }
    return undefined;
  }

  /** Every fact has the same kind of object in this place, so all of them may be the wrong way round. */
  private isAllOneWay(predicate: string, { terms }: Atom, place: number): boolean {
    const kind = this.kindOf(terms[place], predicate);
    return this.reach.atomsOf(predicate).every(({ args }) => this.kindOf(args[place], predicate) === kind);
  }

  /** Whether most facts also stand with their first two arguments, or their last two, exchanged. */
  private isSymmetric(predicate: string): boolean {
    let isSymmetric = this.symmetry.get(predicate);
    if (isSymmetric === undefined) {
      const facts = this.reach.index.initOf(predicate);
      const hasMirror = (terms: readonly Term[], i: number): boolean =>
        this.reach.index.init.has(spell(predicate, terms.with(i, terms[i + 1]).with(i + 1, terms[i])));
      const mirrored = facts.filter(({ terms }) => hasMirror(terms, 0) || hasMirror(terms, terms.length - 2));
      this.symmetry.set(predicate, (isSymmetric = mirrored.length * 2 >= facts.length));
    }
    return isSymmetric;
  }

  /** Whether `:init` already gives another value to what looks like a function: a truck has one place. */
  private hasRival(predicate: string, terms: readonly Term[], isAdded: boolean): boolean {
    const facts = this.reach.index.initOf(predicate);
    this.reach.work += facts.length;
    const keyOf = (args: readonly Term[]): string => args.slice(0, -1).join(' ');
    const keys = new Set(facts.map((fact) => keyOf(fact.terms)));
    if (terms.length === 0 || !keys.has(keyOf(terms))) return false;
    if (terms.length > 1 && facts.length > 1 && keys.size === facts.length) return true;
    const producers = this.producers.get(predicate) ?? [];
    const alsoDeletes = ({ source }: Producer): boolean =>
      producers.some((other) => other.source === source && !other.value);
    return isAdded && keys.size === facts.length && producers.every(alsoDeletes);
  }

  /** Of the other objects of its kind, the share that is in this place of some atom in reach. */
  private shareOfPeers(predicate: string, place: number, object: string): number {
    const { reach } = this;
    const isPresent = (name: string): boolean => reach.atomsWith(predicate, place, name).length > 0;
    let kinds = this.shares.get(`${predicate} ${place}`);
    if (!kinds) {
      this.shares.set(`${predicate} ${place}`, (kinds = new Map<string, { all: number; present: number }>()));
      for (const name of reach.index.objectsOf(['object'])) {
        const kind = this.kindOf(name, predicate);
        const { all, present } = kinds.get(kind) ?? { all: 0, present: 0 };
        kinds.set(kind, { all: all + 1, present: present + Number(isPresent(name)) });
      }
    }
    const { all, present } = kinds.get(this.kindOf(object, predicate)) ?? { all: 1, present: 0 };
    if (all > 1) return (present - Number(isPresent(object))) / (all - 1);
    // With no peer to go by, an object that is labelled as something else is taken to be something else.
    return this.labels.get(object)?.some((label) => label !== predicate) && reach.index.isStatic(predicate)
      ? 0.2
      : 0.5;
  }

  private kindOf(object: string, ignored: string): string {
    const labels = this.labels.get(object)?.filter((label) => label !== ignored) ?? [];
    return [this.reach.task.typeOfObject.get(object), ...labels].join(' ');
  }
}
