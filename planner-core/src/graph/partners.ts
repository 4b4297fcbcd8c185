import type { Budget } from '../budget';
import { type Bitset, lowestBit, newBitset } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import type { Operators } from '../ground/ground-task';
import { Positions } from './marked-words';
import { Company } from './company';
import type { FactLayers } from './fact-layers';
import type { Leniency } from './leniency';

/**
 * Pairs what a unit adds with what other units of its step add: all that the parallel graph has over the serial.
 *
 * Say `a` adds p and `b` adds q. That pair is news only if the last layer had neither p with all that `b` needs nor
 * q with all that `a` needs. So both units are new or have just added a fact beside a persisting one, q stands
 * in `addedBeside` for all that `a` needs, and it is enough to look from the side of the lower fact. Under
 * leniency a unit may delete what its partner tests, and none of these short cuts holds.
 */
export class Partners {
  private readonly achievers: IdLists;
  /** The enlisted achievers of a fact are the first `counts[fact]` of its stretch in here. */
  private readonly enlisted: Int32Array;
  private readonly counts: Int32Array;
  /** The preconditions that no other unit of the step may delete. */
  private readonly guarded: IdLists;
  private readonly company: Company;
  private readonly deleted: Bitset;
  private readonly positions: Positions;

  constructor(
    private readonly units: Operators,
    private readonly layers: FactLayers,
    factCount: number,
    private readonly budget: Budget,
    private readonly leniency: Leniency | undefined,
  ) {
    this.achievers = units.adds.invert(factCount);
    this.enlisted = new Int32Array(this.achievers.ids.length);
    this.counts = new Int32Array(factCount);
    this.guarded = leniency?.ownPreconditions ?? units.preconditions;
    this.company = new Company(units, this.guarded, layers.last, factCount, budget);
    this.deleted = newBitset(factCount);
    this.positions = new Positions(layers.next.width);
  }

  /** Makes these the only units that can be partners. */
  enlist(units: Int32Array): void {
    const { starts, ids } = this.units.adds;
    const { achievers, enlisted, counts } = this;
    counts.fill(0);
    for (const unit of units) {
      for (let i = starts[unit]; i < starts[unit + 1]; i++)
        enlisted[achievers.starts[ids[i]] + counts[ids[i]]++] = unit;
    }
  }

  pairWithOthers(unit: number): void {
    const { layers, leniency, deleted, guarded } = this;
    const { adds, deletes } = this.units;
    const { next, nextPresent } = layers;
    const { positions } = this;
    if (!leniency) {
      layers.pending.gatherIn(guarded, unit, positions);
      positions.gather(layers.arrivals);
    }
    const count = leniency ? positions.listAll() : positions.list();
    const lowest = leniency ? 0 : adds.lowestOf(unit) >>> 5;
    const possible = leniency ? next : layers.addedBeside;
    let isInHand = false;
    deletes.addTo(unit, deleted);
    for (let i = count - 1; i >= 0 && positions.items[i] >= lowest; i--) {
      const w = positions.items[i];
      const unpaired = nextPresent[w] & ~deleted[w] & ~next.common(adds, unit, w, -1);
      if (unpaired === 0) continue;
      let facts = possible.common(guarded, unit, w, unpaired);
      if (leniency) facts = leniency.strict.rows.common(adds, unit, w, facts);
      if (facts !== 0 && !isInHand) this.company.takeInHand(unit);
      isInHand ||= facts !== 0;
      for (; facts !== 0; facts &= facts - 1) {
        const partner = this.findPartner((w << 5) + lowestBit(facts));
        if (partner >= 0) layers.pairLists(adds, unit, partner);
      }
    }
    deletes.removeFrom(unit, deleted);
    this.budget.spend(4 * count + 20);
  }

  /** An achiever of `fact` that can share a step with the unit in hand; or -1. */
  private findPartner(fact: number): number {
    const { enlisted, company } = this;
    const first = this.achievers.starts[fact];
    this.budget.spend(4 * this.counts[fact]);
    for (let i = first; i < first + this.counts[fact]; i++)
      if (company.admits(enlisted[i])) return enlisted[i];
    return -1;
  }
}
