// How well a change to `:init` fits the rest of the task. All odds are in bits: 0 is even, and each bit doubles them.
import { append } from '../../collections/multimap';
import { instanceOf } from '../../invariants/candidate';
import { isConserved } from '../../invariants/invariants';
import { isSamePattern } from '../../invariants/ranges';
import { Schemas } from '../../invariants/schemas';
import { type Finding, synthesise } from '../../invariants/synthesis';
import { isVariable, spell } from '../../model/task';
import { finish } from '../../work';
import type { Producer } from '../causes/producers';
import type { Reach } from '../reachability/reach';
import { oddsOf } from './counts';
import { type Fact, Regularities } from './regularities';

/** How hard it is to believe something with these odds: 1 for even odds, and nearly 0 for good ones. */
export function surpriseOf(odds: number): number {
  return Math.log2(1 + 2 ** -odds);
}

export class Evidence {
  readonly regularities: Regularities;
  /** By predicate, the invariants that it has a part in: "each parcel is at one place or in one van". */
  private readonly invariants = new Map<string, Finding[]>();
  private readonly known = new Map<string, number>();

  constructor(
    private readonly reach: Reach,
    private readonly producers: ReadonlyMap<string, readonly Producer[]>,
  ) {
    this.regularities = new Regularities(reach);
    for (const finding of finish(synthesise(new Schemas(reach.task)))) {
      if (finding.lapses.length > 0 || [...finding.start.values()].some(({ length }) => length > 1)) continue;
      // Where actions only borrow a fact and put it back, `:init` may have as many as it likes.
      const trades = finding.balances.flatMap((balance) => balance.trades);
      if (trades.every(({ added, deleted }) => isSamePattern(added, deleted))) continue;
      for (const predicate of finding.candidate.parts.keys()) append(this.invariants, predicate, finding);
    }
  }

  /** The odds that `:init` is meant to have the fact. They are -∞ if it would put a thing in two places at once. */
  forAdding(fact: Fact): number {
    const key = spell(fact.predicate, fact.terms);
    let odds = this.known.get(key);
    if (odds === undefined) this.known.set(key, (odds = this.weigh(fact)));
    return odds;
  }

  /** The odds that `written` is meant to be `fact`, which has the same objects in another order. */
  forSwapping(written: Fact, fact: Fact): number {
    return this.weigh(fact, written) + this.regularities.forRemoving(written);
  }

  /** The predicate's atoms for each thing that starts nowhere. The other places have the variables `?0`, `?1` and so on. */
  lackedByInvariants(predicate: string): Fact[] {
    const places =
      this.reach.task.domain.predicates.get(predicate)?.parameters.map((_, place) => `?${place}`) ?? [];
    return (this.invariants.get(predicate) ?? []).flatMap(({ candidate: { ranges, parts }, start }) => {
      const [position] = parts.get(predicate) ?? [];
      const absent = ranges.length === 1 ? [...ranges[0].objects].filter((object) => !start.has(object)) : [];
      return absent.map((object) => ({ predicate, terms: places.with(position, object) }));
    });
  }

  /** Whether neither `:init` nor any effect has the predicate or function, so that no pattern can speak of it. */
  isNeverGiven(predicate: string): boolean {
    const isAdded = this.producers.get(predicate)?.some(({ value }) => value);
    return !isAdded && this.regularities.factsOf(predicate).length === 0;
  }

  /** `gone` is a fact of `:init` that is taken out for it. */
  private weigh(fact: Fact, gone?: Fact): number {
    const groups = (this.invariants.get(fact.predicate) ?? []).flatMap((finding) => {
      const instance = instanceOf(finding.candidate, fact) ?? [];
      if (
        instance.some((object, i) => isVariable(object) || !finding.candidate.ranges[i].objects.has(object))
      )
        return [];
      const holder = finding.start.get(instance.join(' '))?.at(0);
      const isTaken =
        holder && (!gone || spell(holder.predicate, holder.terms) !== spell(gone.predicate, gone.terms));
      return [{ finding, isTaken }];
    });
    const empty = groups.filter(({ isTaken }) => !isTaken);
    // A mistake can make a coarser invariant hold by accident: with one of two grippers left out, "one is free or full".
    const isAccident = ({ candidate: { ranges, parts } }: Finding): boolean =>
      empty.some(
        ({ finding: finer }) =>
          finer.candidate.ranges.length > ranges.length ||
          (isConserved(finer) &&
            finer.candidate.parts.size < parts.size &&
            [...finer.candidate.parts.keys()].every((name) => parts.has(name))),
      );
    if (groups.some(({ isTaken, finding }) => isTaken && !isAccident(finding))) return -Infinity;
    const byPattern = this.isNeverGiven(fact.predicate) ? 0 : this.regularities.forAdding(fact);
    return byPattern + empty.reduce((sum, { finding }) => sum + forFilling(finding), 0);
  }
}

/** The odds that an instance of an invariant is meant to start with an atom, going by how many others do. */
function forFilling(finding: Finding): number {
  const instances = finding.candidate.ranges.reduce((product, { objects }) => product * objects.size, 1);
  const filled = finding.start.size;
  // Where actions only trade one atom for another, an instance with none is dead. That counts as one more that has one.
  return Math.max(0, oddsOf(filled + Number(isConserved(finding)), instances - filled - 1));
}
