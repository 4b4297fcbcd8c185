import { append } from '../../collections/multimap';
import { isVariable, spell, type Atom, type Term } from '../../model/task';
import type { Producer } from '../causes/producers';
import type { Reach } from '../reachability/reach';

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

interface Share {
  readonly all: number;
  readonly present: number;
}

/** What a peer counts for if actions put it in a place, but `:init` does not. */
const PRESENT_ONLY_LATER = 0.375;

/** Judges from the patterns in `:init` whether an atom looks left out of it. */
export class Suspicions {
  private readonly known = new Map<string, Suspicion>();
  /** For an object, the static predicates of one argument that hold of it: an untyped domain's types. */
  private readonly labels = new Map<string, string[]>();
  private readonly shares = new Map<string, Map<string, Share>>();
  /** By object, and by type with a colon before it. */
  private readonly mentions = new Map<string, number>();
  /** For a predicate that looks like a function, the leading arguments that have a value. */
  private readonly functions = new Map<string, Set<string>>();
  private readonly symmetry = new Map<string, boolean>();

  constructor(
    private readonly reach: Reach,
    private readonly producers: ReadonlyMap<string, readonly Producer[]>,
  ) {
    for (const name of reach.task.domain.predicates.keys()) {
      if (!this.isLabel(name)) continue;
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
    const extra = isAdded ? 0.3 + terms.length * (hasFacts ? 0.2 : 1.2) : 0;
    if (reach.atomsOf(predicate).length === 0) {
      if (isAdded) return { doubt: Doubt.evident + 0.5 + extra };
      if (!this.isLabel(predicate) || isVariable(terms[0])) return { doubt: Doubt.likely };
      return { doubt: this.labels.has(terms[0]) ? Doubt.possible : Doubt.evident - 0.1 };
    }

    const reversed = isAdded ? undefined : this.reversed(predicate, terms);
    if (reversed?.isSwapped) return { doubt: Doubt.evident, reversed };
    if (reversed && this.isSymmetric(predicate)) return { doubt: Doubt.evident - 0.2, reversed };
    if (reversed && terms.length === 2) return { doubt: Doubt.possible + 0.5, reversed };
    if (this.hasRival(predicate, terms, isAdded)) return { doubt: Doubt.unlikely + extra };
    const { doubt, forgotten } = this.judgeByPeers(predicate, terms, isAdded);
    return { doubt: doubt + extra, forgotten };
  }

  /** An object that stands nowhere in a place of the predicate is suspect as far as its peers do. */
  private judgeByPeers(predicate: string, terms: readonly Term[], isAdded: boolean): Suspicion {
    const counts = terms.map((term, place) => this.reach.atomsWith(predicate, place, term).length);
    const absent = terms.flatMap((object, place) =>
      isVariable(object) || counts[place] > 0
        ? []
        : [{ object, place, share: this.shareOfPeers(predicate, place, object) }],
    );
    if (absent.some(({ share }) => share === 0)) return { doubt: Doubt.unlikely };
    if (absent.length === 0) return { doubt: Doubt.unfounded };
    const [{ object, place, share }] = absent.sort((a, b) => b.share - a.share);
    const partners = counts.reduce((sum, count) => sum + count, 0);
    const isEndOfOrder =
      !isAdded &&
      terms.length === 2 &&
      this.reach.atomsWith(predicate, 1 - place, object).length > 0 &&
      !this.isSymmetric(predicate);
    const doubts = [
      Doubt.evident + (Doubt.unfounded - Doubt.evident) * (1 - share),
      // A changing relation that not all peers start in is only one of the states that they can be in.
      isAdded && terms.length > 1 ? Math.min(1.5, 8 * (1 - share)) : 0,
      // The last of a row of numbers or tiles has no successor.
      isEndOfOrder ? 1.5 : 0,
      // Among equals, the fact goes to the partner that has the fewest so far, and to the object named least.
      isAdded ? 0 : (0.4 * partners) / (partners + 1),
      0.6 * (this.wealthOf(object) - 1),
    ];
    return {
      doubt: doubts.reduce((sum, doubt) => sum + doubt),
      forgotten: share >= 0.5 ? object : undefined,
    };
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
    const keyOf = (args: readonly Term[]): string => args.slice(0, -1).join(' ');
    let keys = this.functions.get(predicate);
    if (!keys) {
      const facts = this.reach.index.initOf(predicate);
      const producers = this.producers.get(predicate) ?? [];
      const deleters = new Set(producers.filter(({ value }) => !value).map(({ source }) => source));
      const isOnlyMoved = isAdded && producers.every(({ source }) => deleters.has(source));
      keys = new Set(facts.map((fact) => keyOf(fact.terms)));
      const isFunction =
        keys.size === facts.length && (isOnlyMoved || (terms.length > 1 && facts.length > 1));
      if (!isFunction || terms.length === 0) keys.clear();
      this.functions.set(predicate, keys);
    }
    return keys.has(keyOf(terms));
  }

  /**
   * How usual it is, from 0 to 1, for objects like this one to stand in this place of the predicate.
   * Names that differ only in their digits are a sign of likeness.
   */
  private shareOfPeers(predicate: string, place: number, object: string): number {
    const { reach } = this;
    const presenceOf = (name: string): number => {
      const atoms = reach.atomsWith(predicate, place, name);
      return atoms.length === 0 ? 0 : atoms.some(({ level }) => level === 0) ? 1 : PRESENT_ONLY_LATER;
    };
    const groupsOf = (name: string): string[] => {
      const [kind, stem] = [this.kindOf(name, predicate), name.replace(/\d/g, '')];
      return [`${kind}:${stem}`, `${reach.task.typeOfObject.get(name)}::${stem}`, kind];
    };
    let groups = this.shares.get(`${predicate} ${place}`);
    if (!groups) {
      this.shares.set(`${predicate} ${place}`, (groups = new Map<string, Share>()));
      for (const name of reach.index.objectsOf(['object'])) {
        const presence = presenceOf(name);
        for (const group of groupsOf(name)) {
          const { all, present } = groups.get(group) ?? { all: 0, present: 0 };
          groups.set(group, { all: all + 1, present: present + presence });
        }
      }
    }
    const peers = groupsOf(object)
      .map((group) => groups.get(group))
      .find((share) => share && share.all > 1);
    if (peers) return (peers.present - presenceOf(object)) / (peers.all - 1);
    return this.isLabel(predicate) && this.labels.has(object) ? 0.2 : 0.5;
  }

  /** How often `:init` names the object, against the mean of its type. One that lost a fact is named less. */
  private wealthOf(object: string): number {
    const { task } = this.reach;
    if (this.mentions.size === 0) {
      for (const term of task.problem.init.flatMap(({ terms }) => terms)) {
        for (const key of [term, `:${task.typeOfObject.get(term)}`])
          this.mentions.set(key, (this.mentions.get(key) ?? 0) + 1);
      }
    }
    const type = task.typeOfObject.get(object) ?? 'object';
    const mean = (this.mentions.get(`:${type}`) ?? 0) / (task.objectsOfType.get(type)?.length ?? 1);
    return type === 'object' || mean === 0 ? 1 : Math.min(1.5, (this.mentions.get(object) ?? 0) / mean);
  }

  private isLabel(predicate: string): boolean {
    const { task, index } = this.reach;
    return index.isStatic(predicate) && task.domain.predicates.get(predicate)?.parameters.length === 1;
  }

  private kindOf(object: string, ignored: string): string {
    const labels = this.labels.get(object)?.filter((label) => label !== ignored) ?? [];
    return [this.reach.task.typeOfObject.get(object), ...labels].join(' ');
  }
}
