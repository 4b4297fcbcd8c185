import type { Budget } from '../budget';
import { type Bitset, hasBit, newBitset, setBit } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import { IntList } from '../collections/int-list';
import { Marks } from '../collections/marks';
import type { NewTable } from '../collections/tables';
import { FactKind, type GroundTask, type Operators } from '../ground/ground-task';
import type { Work } from '../work';
import type { BitRows } from './bit-rows';
import { Positions } from './marked-words';
import { DerivedPairs } from './derived-pairs';
import { FactLayers } from './fact-layers';
import type { Leniency } from './leniency';
import { NEVER, type PairLevels } from './pair-levels';
import { Partners } from './partners';
import { operatorOf, componentsOf } from './components';

const UNITS_PER_SLICE = 512;
const MANY_PRECONDITIONS = 32;

/** Grows the planning graph one layer at a time. Only the last layer is kept, with the level of everything. */
export class MutexLayers {
  level = 0;
  readonly pairs: PairLevels;
  /** Operators first; see `componentsOf`. */
  readonly unitLevels: Int32Array;
  /** The last finished layer. */
  readonly rows: BitRows;
  private readonly layers: FactLayers;
  /** Absent in the serial graph. */
  private readonly partners: Partners | undefined;
  private readonly derived: DerivedPairs;
  /** The units in the graph for which the last layer brought something new. */
  private readonly awake = new IntList();
  /** Those of them that are new, or gave a pair that the last layer lacks. */
  private readonly productive = new IntList();
  /** Under leniency: the units that lack only what another action of their step could give. */
  private readonly waiting = new Set<number>();
  private readonly seen: Marks;
  private readonly units: Operators;
  private readonly consumers: IdLists;
  private readonly achievers: IdLists;
  private readonly unconditional: number[] = [];
  private readonly negatedDerived: Bitset;
  private readonly positions: Positions;
  private readonly beside: Bitset;
  private readonly deleted: Bitset;

  constructor(
    private readonly task: GroundTask,
    isParallel: boolean,
    private readonly budget: Budget,
    newTable: NewTable,
    readonly leniency?: Leniency,
  ) {
    const { factCount } = task;
    const { preconditions, adds, deletes } = componentsOf(task);
    const units = (this.units = { preconditions: leniency?.preconditions ?? preconditions, adds, deletes });
    const layers = (this.layers = new FactLayers(factCount, budget, newTable, leniency?.strict.rows));
    this.partners = isParallel ? new Partners(units, layers, factCount, budget, leniency) : undefined;
    this.derived = new DerivedPairs(task.axioms, layers, budget);
    this.pairs = layers.pairs;
    this.rows = layers.last;
    this.unitLevels = new Int32Array(units.adds.count).fill(NEVER);
    this.beside = newBitset(factCount);
    this.deleted = newBitset(factCount);
    this.seen = new Marks(units.adds.count);
    this.consumers = units.preconditions.invert(factCount);
    this.achievers = units.adds.invert(factCount);
    this.positions = new Positions(layers.last.width);
    for (let unit = 0; unit < units.adds.count; unit++)
      if (units.preconditions.sizeOf(unit) === 0) this.unconditional.push(unit);
    this.negatedDerived = newBitset(factCount);
    for (let fact = 0; fact < factCount; fact++)
      if (task.kinds[fact] === FactKind.negatedDerived) setBit(this.negatedDerived, fact);
    const init = newBitset(factCount);
    for (const fact of task.init) setBit(init, fact);
    layers.addBesideAll(init);
    layers.mirror();
    layers.commit(0);
  }

  /** Adds a layer. Gives false, and adds none, if it would equal the last: the graph has levelled off. */
  *grow(): Work<boolean> {
    this.wakeUnits();
    do yield* this.applyUnits();
    while (this.admitWaiting());
    if (!this.layers.commit(this.level + 1)) return false;
    this.level++;
    return true;
  }

  private *applyUnits(): Work<void> {
    const { awake, productive, layers, partners } = this;
    productive.length = 0;
    for (const unit of awake.view())
      if (this.unitLevels[unit] > this.level) layers.expect(this.units.adds, unit);
    for (let first = 0; first < awake.length; first += UNITS_PER_SLICE) {
      this.applyAlone(first, Math.min(awake.length, first + UNITS_PER_SLICE));
      yield;
    }
    this.pairSiblingEffects();
    // Nothing is known of when a derived fact turns false, so that is taken to be possible beside anything.
    layers.addBesideAll(this.negatedDerived);
    layers.mirror();
    if (partners) yield* this.applyInPairs(partners);
    yield* this.derived.apply();
  }

  private *applyInPairs(partners: Partners): Work<void> {
    const units = (this.leniency ? this.awake : this.productive).view();
    partners.enlist(this.leniency ? this.unitsInGraph() : units);
    for (let first = 0; first < units.length; first += UNITS_PER_SLICE) {
      for (const unit of units.subarray(first, first + UNITS_PER_SLICE)) partners.pairWithOthers(unit);
      yield;
    }
  }

  private unitsInGraph(): Int32Array {
    const { unitLevels } = this;
    const units = new IntList(unitLevels.length);
    for (let unit = 0; unit < unitLevels.length; unit++) if (unitLevels[unit] !== NEVER) units.push(unit);
    return units.view();
  }

  /** Finds the units whose preconditions arrived or lost a mutex in the last layer, or whose effects gained one. */
  private wakeUnits(): void {
    const { consumers } = this;
    const { freed, blocked } = this.layers;
    this.seen.clear();
    this.awake.length = 0;
    if (this.level === 0) for (const unit of this.unconditional) this.wake(unit);
    const facts = freed.rows.view();
    const mentions = facts.reduce((sum, fact) => sum + consumers.sizeOf(fact), 0);
    this.budget.spend(mentions);
    // When most facts have changed, it is cheaper to ask each unit than to go through every fact's consumers.
    if (mentions > 2 * this.unitLevels.length) this.wakeByUnit();
    else this.wakeByFact(facts);
    for (const fact of blocked.rows.view()) this.wakeAchievers(fact);
  }

  private wakeAchievers(fact: number): void {
    const { starts, ids } = this.achievers;
    for (let i = starts[fact]; i < starts[fact + 1]; i++)
      if (this.unitLevels[ids[i]] !== NEVER && this.seen.addIfNew(ids[i])) this.awake.push(ids[i]);
    this.budget.spend(starts[fact + 1] - starts[fact]);
  }

  private wakeByUnit(): void {
    const { preconditions } = this.units;
    const { freed } = this.layers;
    for (let unit = 0; unit < preconditions.count; unit++)
      if (freed.isIn(preconditions, unit)) this.wake(unit);
  }

  private wakeByFact(facts: Int32Array): void {
    const { starts, ids } = this.consumers;
    for (const fact of facts) {
      for (let i = starts[fact]; i < starts[fact + 1]; i++) if (!this.seen.has(ids[i])) this.wake(ids[i]);
    }
  }

  private wake(unit: number): void {
    const { leniency } = this;
    this.seen.add(unit);
    if (this.unitLevels[unit] === NEVER) {
      if (leniency?.strict.unitLevels[unit] === NEVER) return;
      if (!this.rows.hasAllPairs(this.units.preconditions, unit, this.layers.present, this.budget)) return;
      if (leniency && !leniency.conditions.isWithin(unit, this.layers.present))
        return void this.waiting.add(unit);
      this.unitLevels[unit] = this.level + 1;
    }
    this.awake.push(unit);
  }

  /** Lets in the waiting units whose conditions the new layer has. Gives whether there were any. */
  private admitWaiting(): boolean {
    const before = this.awake.length;
    for (const unit of this.waiting) {
      if (!this.leniency?.conditions.isWithin(unit, this.layers.nextPresent)) continue;
      this.waiting.delete(unit);
      this.unitLevels[unit] = this.level + 1;
      this.awake.push(unit);
    }
    return this.awake.length > before;
  }

  private applyAlone(first: number, end: number): void {
    const { layers, positions } = this;
    const { preconditions, adds } = this.units;
    for (let i = first; i < end; i++) {
      const unit = this.awake.items[i];
      const isNew = this.unitLevels[unit] > this.level;
      if (isNew) {
        if (!adds.isWithin(unit, layers.nextPresent)) this.bringInAdds(unit);
        layers.pairLists(adds, unit, unit);
        layers.mutexes.gatherIn(adds, unit, positions);
        layers.pending.gatherIn(adds, unit, positions);
      } else {
        layers.freed.gatherIn(preconditions, unit, positions);
        layers.blocked.gatherIn(adds, unit, positions);
      }
      if (this.pairWithPersisting(unit, positions.list()) || isNew) this.productive.push(unit);
    }
  }

  /** A new fact can be mutex only with what its achiever deletes or cannot stand beside, and with other new ones. */
  private bringInAdds(unit: number): void {
    const { layers, positions } = this;
    const { preconditions, adds, deletes } = this.units;
    layers.mutexes.gatherIn(preconditions, unit, positions);
    positions.gatherIds(deletes, unit);
    positions.gather(layers.arrivals);
    const count = layers.listDoubtful(positions);
    for (const fact of adds.of(unit))
      if (!hasBit(layers.nextPresent, fact)) layers.arrive(fact, positions, count);
  }

  /**
   * Pairs what a unit adds with all that may persist beside it, in the first `count` of `positions`.
   * This rule alone makes the serial graph. Gives whether the last layer lacks any of those pairs.
   */
  private pairWithPersisting(unit: number, count: number): boolean {
    const { layers, rows, deleted, leniency } = this;
    const { preconditions, adds, deletes } = this.units;
    const { present } = layers;
    const needsMany = preconditions.sizeOf(unit) > MANY_PRECONDITIONS;
    let isProductive = false;
    deletes.addTo(unit, deleted);
    for (let n = 0; n < count; n++) {
      const w = this.positions.items[n];
      const unpaired = present[w] & ~deleted[w] & ~rows.common(adds, unit, w, -1);
      if (unpaired === 0) continue;
      let facts = needsMany
        ? rows.commonOfMany(preconditions, unit, w, unpaired, this.budget)
        : rows.common(preconditions, unit, w, unpaired);
      if (leniency) facts = leniency.strict.rows.common(adds, unit, w, facts);
      if (facts === 0) continue;
      isProductive = true;
      for (let i = adds.starts[unit]; i < adds.starts[unit + 1]; i++) layers.add(adds.ids[i], w, facts);
    }
    deletes.removeFrom(unit, deleted);
    this.budget.spend(4 * count + 20);
    return isProductive;
  }

  /** The conditional effects of one operator fire together, in the serial graph too, whatever they delete. */
  private pairSiblingEffects(): void {
    const { operatorCount, effects } = this.task;
    if (effects.owners.length === 0) return;
    const { layers, beside } = this;
    const { preconditions, adds } = this.units;
    for (const unit of this.awake.view()) {
      if (unit < operatorCount) continue;
      const owner = operatorOf(this.task, unit);
      this.rows.intersect(preconditions, unit, layers.present, beside);
      layers.pairLists(adds, unit, owner);
      for (let effect = effects.firstOf[owner]; effect < effects.firstOf[owner + 1]; effect++) {
        const sibling = operatorCount + effect;
        if (this.unitLevels[sibling] !== NEVER && preconditions.isWithin(sibling, beside))
          layers.pairLists(adds, unit, sibling);
      }
      this.budget.spend(this.rows.width + 8 * (effects.firstOf[owner + 1] - effects.firstOf[owner]));
    }
  }
}
