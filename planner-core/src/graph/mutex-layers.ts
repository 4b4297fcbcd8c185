import type { Budget } from '../budget';
import { type Bitset, clearBit, hasBit, lowestBit, newBitset, setBit } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import { IntList } from '../collections/int-list';
import { Marks } from '../collections/marks';
import { areIndependent, FactKind, type GroundTask, type Operators } from '../ground/ground-task';
import type { Work } from '../work';
import { BitRows } from './bit-rows';
import type { Leniency } from './leniency';
import { NEVER, PairLevels } from './pair-levels';
import { SparseRow } from './sparse-row';
import { operatorOf, unitsOf } from './units';

/** Grows the planning graph one layer at a time. Only the last layer is kept, with the level of everything. */
export class MutexLayers {
  level = 0;
  readonly pairs: PairLevels;
  /** Operators first; see `unitsOf`. */
  readonly unitLevels: Int32Array;
  /** The last finished layer. */
  readonly rows: BitRows;
  private readonly next: BitRows;
  private readonly present: Bitset;
  private readonly nextPresent: Bitset;
  /** The facts whose rows differ between the two layers. */
  private readonly touched: Marks;
  private readonly touchedList = new IntList();
  /** The units in the graph for which the last layer brought something new. */
  private readonly awake = new IntList();
  /** Under leniency: the units that lack only what another action of their step could give. */
  private readonly waiting = new Set<number>();
  private readonly seen: Marks;
  private readonly units: Operators;
  /** The units with the preconditions that no other unit of their step may delete. */
  private readonly guarded: Operators;
  private readonly consumers: IdLists;
  private readonly achievers: IdLists;
  private readonly unconditional: number[] = [];
  private readonly negatedDerived: number[] = [];
  private readonly beside: Bitset;
  private readonly unpaired: SparseRow;
  private readonly hidden = new IntList();

  constructor(
    private readonly task: GroundTask,
    private readonly isParallel: boolean,
    private readonly budget: Budget,
    readonly leniency?: Leniency,
  ) {
    const { factCount } = task;
    const { preconditions, adds, deletes } = unitsOf(task);
    const units = (this.units = { preconditions: leniency?.preconditions ?? preconditions, adds, deletes });
    this.guarded = { preconditions: leniency?.ownPreconditions ?? units.preconditions, adds, deletes };
    this.pairs = new PairLevels(factCount);
    this.unitLevels = new Int32Array(units.adds.count).fill(NEVER);
    this.rows = new BitRows(factCount);
    this.next = new BitRows(factCount);
    this.present = newBitset(factCount);
    this.nextPresent = newBitset(factCount);
    this.beside = newBitset(factCount);
    this.unpaired = new SparseRow(this.rows.width);
    this.touched = new Marks(factCount);
    this.seen = new Marks(units.adds.count);
    this.consumers = units.preconditions.invert(factCount);
    this.achievers = units.adds.invert(factCount);
    for (let unit = 0; unit < units.adds.count; unit++)
      if (units.preconditions.sizeOf(unit) === 0) this.unconditional.push(unit);
    for (let fact = 0; fact < factCount; fact++)
      if (task.kinds[fact] === FactKind.negatedDerived) this.negatedDerived.push(fact);
    for (const fact of task.init) setBit(this.nextPresent, fact);
    for (const fact of task.init) this.include(fact, this.nextPresent);
    this.commit(0);
  }

  /** Adds a layer. Gives false, and adds none, if it would equal the last: the graph has levelled off. */
  *grow(): Work<boolean> {
    this.wakeUnits();
    do yield* this.applyUnits();
    while (this.admitWaiting());
    if (!this.commit(this.level + 1)) return false;
    this.level++;
    return true;
  }

  private *applyUnits(): Work<void> {
    const { items, length } = this.awake;
    for (let first = 0; first < length; first += UNITS_PER_SLICE) {
      for (let i = first; i < Math.min(length, first + UNITS_PER_SLICE); i++) this.applyAlone(items[i]);
      yield;
    }
    this.pairSiblingEffects();
    // Nothing is known of when a derived fact turns false, so that is taken to be possible beside anything.
    for (const fact of this.negatedDerived) setBit(this.nextPresent, fact);
    for (const fact of this.negatedDerived) this.include(fact, this.nextPresent);
    this.mirror();
    for (let first = 0; this.isParallel && first < length; first += UNITS_PER_SLICE) {
      for (let i = first; i < Math.min(length, first + UNITS_PER_SLICE); i++) this.applyWithOthers(items[i]);
      yield;
    }
    while (this.applyAxioms()) yield;
  }

  /** Finds the units whose preconditions changed in the last layer and are not mutex there. */
  private wakeUnits(): void {
    const { consumers, seen, touchedList } = this;
    seen.clear();
    this.awake.length = 0;
    for (const unit of this.unconditional) this.wake(unit);
    const mentions = touchedList.view().reduce((sum, fact) => sum + consumers.sizeOf(fact), 0);
    this.budget.spend(mentions);
    // When most facts have changed, it is cheaper to ask each unit than to go through every fact's consumers.
    if (mentions > 2 * this.unitLevels.length) this.wakeByUnit();
    else this.wakeByFact();
    touchedList.length = 0;
    this.touched.clear();
  }

  private wakeByUnit(): void {
    const { starts, ids, count } = this.units.preconditions;
    for (let unit = 0; unit < count; unit++) {
      let i = starts[unit];
      while (i < starts[unit + 1] && !this.touched.has(ids[i])) i++;
      if (i < starts[unit + 1]) this.wake(unit);
    }
  }

  private wakeByFact(): void {
    const { starts, ids } = this.consumers;
    for (const fact of this.touchedList.view()) {
      for (let i = starts[fact]; i < starts[fact + 1]; i++) if (!this.seen.has(ids[i])) this.wake(ids[i]);
    }
  }

  private wake(unit: number): void {
    this.seen.add(unit);
    if (this.unitLevels[unit] === NEVER) {
      if (
        this.leniency?.strict.unitLevels[unit] === NEVER ||
        !this.rows.hasAllPairs(this.units.preconditions, unit)
      )
        return;
      if (this.leniency && !this.leniency.conditions.isWithin(unit, this.present))
        return void this.waiting.add(unit);
      this.unitLevels[unit] = this.level + 1;
    }
    this.awake.push(unit);
  }

  /** Lets in the waiting units whose conditions the new layer has. Gives whether there were any. */
  private admitWaiting(): boolean {
    const before = this.awake.length;
    for (const unit of this.waiting) {
      if (this.leniency && !this.leniency.conditions.isWithin(unit, this.nextPresent)) continue;
      this.waiting.delete(unit);
      this.unitLevels[unit] = this.level + 1;
      this.awake.push(unit);
    }
    return this.awake.length > before;
  }

  /** Pairs what a unit adds with all that may persist beside it. This rule alone makes the serial graph. */
  private applyAlone(unit: number): void {
    const { preconditions, adds } = this.units;
    if (this.unitLevels[unit] > this.level) {
      this.pairAdds(unit, unit);
      for (let i = adds.starts[unit]; i < adds.starts[unit + 1]; i++) setBit(this.nextPresent, adds.ids[i]);
    }
    const beside = this.unpairedWith(unit, this.present);
    beside.intersect(this.rows, preconditions, unit);
    if (this.leniency) beside.intersect(this.leniency.strict.rows, adds, unit);
    for (let i = adds.starts[unit]; beside.size > 0 && i < adds.starts[unit + 1]; i++) {
      beside.addTo(this.next, adds.ids[i]);
      this.touch(adds.ids[i]);
    }
  }

  /** The facts of a layer that the unit does not delete, and that are not yet paired with all that it adds. */
  private unpairedWith(unit: number, layer: Bitset): SparseRow {
    const { adds, deletes } = this.units;
    const { unpaired, hidden } = this;
    hidden.length = 0;
    for (let i = deletes.starts[unit]; i < deletes.starts[unit + 1]; i++) {
      if (hasBit(layer, deletes.ids[i])) hidden.push(deletes.ids[i]);
      clearBit(layer, deletes.ids[i]);
    }
    unpaired.takeMissing(this.next, adds, unit, layer);
    for (let i = 0; i < hidden.length; i++) setBit(layer, hidden.items[i]);
    this.budget.spend(2 * layer.length + 20);
    return unpaired;
  }

  /**
   * Pairs what a unit adds with what other units of its step add. If `b` can share a step with `a`, then
   * `applyAlone` has already paired the adds of `b` with all preconditions of `a`: only those facts are tried.
   */
  private applyWithOthers(unit: number): void {
    const { preconditions, adds } = this.units;
    const candidates = this.unpairedWith(unit, this.nextPresent);
    candidates.intersect(this.next, this.guarded.preconditions, unit);
    if (this.leniency) candidates.intersect(this.leniency.strict.rows, adds, unit);
    if (candidates.size === 0) return;
    this.rows.intersect(preconditions, unit, this.present, this.beside);
    for (let n = 0; n < candidates.size; n++) {
      for (let word = candidates.words[n]; word !== 0; word &= word - 1) {
        const partner = this.findPartner(unit, (candidates.positions[n] << 5) + lowestBit(word));
        if (partner >= 0) this.pairAdds(unit, partner);
      }
    }
  }

  /** An achiever of `fact` whose preconditions are all in `beside`, and that can share a step with `unit`; or -1. */
  private findPartner(unit: number, fact: number): number {
    const { achievers, unitLevels, beside } = this;
    const { preconditions } = this.units;
    this.budget.spend(4 * achievers.sizeOf(fact));
    for (let i = achievers.starts[fact]; i < achievers.starts[fact + 1]; i++) {
      const other = achievers.ids[i];
      if (
        unitLevels[other] !== NEVER &&
        preconditions.isWithin(other, beside) &&
        areIndependent(this.guarded, unit, other)
      )
        return other;
    }
    return -1;
  }

  /** The conditional effects of one operator fire together, in the serial graph too, whatever they delete. */
  private pairSiblingEffects(): void {
    const { operatorCount, effects } = this.task;
    if (effects.owners.length === 0) return;
    for (const unit of this.awake.view()) {
      if (unit < operatorCount) continue;
      const owner = operatorOf(this.task, unit);
      this.rows.intersect(this.units.preconditions, unit, this.present, this.beside);
      this.pairAdds(unit, owner);
      for (let effect = effects.firstOf[owner]; effect < effects.firstOf[owner + 1]; effect++) {
        const sibling = operatorCount + effect;
        if (this.unitLevels[sibling] !== NEVER && this.units.preconditions.isWithin(sibling, this.beside))
          this.pairAdds(unit, sibling);
      }
      this.budget.spend(this.rows.width + 8 * (effects.firstOf[owner + 1] - effects.firstOf[owner]));
    }
  }

  /** A derived fact holds in the same layer as its body. Gives whether anything was new. */
  private applyAxioms(): boolean {
    const { heads, bodies } = this.task.axioms;
    const { next, beside } = this;
    let isNew = false;
    for (let axiom = 0; axiom < heads.length; axiom++) {
      this.budget.spend(next.width);
      if (!next.hasAllPairs(bodies, axiom)) continue;
      const head = heads[axiom];
      setBit(this.nextPresent, head);
      next.intersect(bodies, axiom, this.nextPresent, beside);
      setBit(beside, head);
      for (let w = 0; w < next.width; w++) {
        for (let fresh = beside[w] & ~next.words[head * next.width + w]; fresh !== 0; fresh &= fresh - 1) {
          const other = (w << 5) + lowestBit(fresh);
          this.pair(head, other);
          isNew ||= next.has(head, other);
        }
      }
    }
    return isNew;
  }

  private pairAdds(a: number, b: number): void {
    const { starts, ids } = this.units.adds;
    for (let i = starts[a]; i < starts[a + 1]; i++)
      for (let j = starts[b]; j < starts[b + 1]; j++) this.pair(ids[i], ids[j]);
  }

  private pair(p: number, q: number): void {
    if (this.leniency?.strict.rows.has(p, q) === false) return;
    this.next.set(p, q);
    this.next.set(q, p);
    this.touch(p);
    this.touch(q);
  }

  /** Puts a fact in the new layer beside a set of others. `mirror` completes their rows. */
  private include(fact: number, others: Bitset): void {
    setBit(this.nextPresent, fact);
    this.next.unite(fact, others);
    this.touch(fact);
  }

  private touch(fact: number): void {
    if (this.touched.has(fact)) return;
    this.touched.add(fact);
    this.touchedList.push(fact);
  }

  private mirror(): void {
    const { rows, next, touchedList } = this;
    const { width } = rows;
    const gained = this.beside.fill(0);
    for (let n = 0; n < touchedList.length; n++) {
      const p = touchedList.items[n];
      for (let w = 0; w < width; w++) {
        let fresh = next.words[p * width + w] & ~rows.words[p * width + w];
        gained[w] |= fresh;
        for (; fresh !== 0; fresh &= fresh - 1) next.set((w << 5) + lowestBit(fresh), p);
      }
      this.budget.spend(8 * width);
    }
    for (let w = 0; w < width; w++)
      for (let word = gained[w]; word !== 0; word &= word - 1) this.touch((w << 5) + lowestBit(word));
  }

  /** Records the new pairs, and leaves in `touchedList` the facts that gained one. Gives whether any did. */
  private commit(level: number): boolean {
    const { rows, next, pairs, touchedList } = this;
    const { width } = rows;
    pairs.makeRoomFor(level);
    let kept = 0;
    for (let n = 0; n < touchedList.length; n++) {
      const p = touchedList.items[n];
      let gained = 0;
      for (let w = 0; w < width; w++) {
        let fresh = next.words[p * width + w] & ~rows.words[p * width + w];
        rows.words[p * width + w] |= fresh;
        gained |= fresh;
        for (; fresh !== 0; fresh &= fresh - 1) pairs.set(p, (w << 5) + lowestBit(fresh), level);
      }
      if (gained !== 0) touchedList.items[kept++] = p;
      else this.touched.delete(p);
      this.budget.spend(8 * width);
    }
    touchedList.length = kept;
    this.present.set(this.nextPresent);
    return kept > 0;
  }
}

const UNITS_PER_SLICE = 512;
