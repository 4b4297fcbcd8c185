import type { Budget } from '../budget';
import type { BitMatrix } from '../collections/bit-matrix';
import { type Bitset, hasBit, lowestBit, newBitset } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import { SparseBitMatrix } from '../collections/sparse-bit-matrix';
import { ActionMutexes, type GraphActions } from './action-mutexes';
import type { FactLayer, NextFactLayer } from './fact-layer';

/**
 * Graphplan's rule for facts, inconsistent support: two facts are mutex if every achiever of one is mutex with
 * every achiever of the other. Here it is read the other way round. A pair counts as mutex until some consistent
 * support for it is found, which is one of:
 * - two no-ops, which is why the next layer starts as a copy of the last;
 * - one action that adds both facts (`addEffects`);
 * - an action and a no-op (`pairWithNoOps`);
 * - two actions (`pairWithActions`), except in the serial graph, where any two actions are mutex.
 *
 * A fact "can persist beside" an action if its no-op is not mutex with the action: the action does not delete it
 * (interference), and it is not mutex with a precondition (competing needs). The "rivals" of an action are the facts
 * that are mutex with one of its effects. Both are worked out for 32 facts at a time, a word of the rows.
 */
export class Support {
  /**
   * Row `p` holds the facts whose no-ops are mutex with every achiever of `p` tried so far, its own no-op included.
   * It is one side of the rule, and so not symmetric. Between layers it equals the mutexes of the last one.
   */
  readonly mutexNoOps: SparseBitMatrix;
  private readonly mutexes: ActionMutexes;
  /** What the action at hand deletes. Empty between calls. */
  private readonly deleted: Bitset;
  private readonly rivals: Bitset;
  /** The indices of the words that have a rival of the action at hand. */
  private readonly words: Int32Array;
  /** The indices of the words in which to look for one. */
  private readonly among: Bitset;

  constructor(
    private readonly actions: GraphActions,
    private readonly before: FactLayer,
    private readonly after: NextFactLayer,
    private readonly alwaysMutex: BitMatrix | undefined,
    factCount: number,
    private readonly budget: Budget,
  ) {
    this.mutexNoOps = new SparseBitMatrix(factCount);
    this.mutexes = new ActionMutexes(actions, before, factCount, budget);
    this.deleted = newBitset(factCount);
    this.rivals = newBitset(factCount);
    this.words = new Int32Array(this.rivals.length);
    this.among = newBitset(this.rivals.length);
  }

  /** Puts the effects of a new action in the layer. They are not mutex with each other. */
  addEffects(action: number): void {
    const { before, after, deleted, rivals } = this;
    const { preconditions, adds, deletes } = this.actions;
    if (!adds.isWithin(action, after.facts)) {
      deletes.addTo(action, deleted);
      // A new fact starts out mutex with the other new facts, and with those that cannot persist beside its achiever.
      before.mutexes.union(preconditions, action, rivals);
      for (let w = 0; w < rivals.length; w++) rivals[w] |= ~before.facts[w] | this.excluded(action, w);
      deletes.removeFrom(action, deleted);
      for (const fact of adds.of(action)) {
        if (hasBit(after.facts, fact)) continue;
        after.addFact(fact, rivals);
        for (let w = 0; w < rivals.length; w++) this.mutexNoOps.setWord(fact, w, rivals[w] & before.facts[w]);
      }
    }
    after.endMutexesBetween(adds, action, action);
  }

  /**
   * Ends the mutexes of the action's effects with the facts that can persist beside it. Gives whether there were any.
   * An action that is not new has tried them all before, and looks only where the last layer changed its facts' rows.
   */
  pairWithNoOps(action: number, isNew: boolean): boolean {
    const { before, after, deleted, mutexNoOps, words, among } = this;
    const { preconditions, adds, deletes } = this.actions;
    const { changedWords } = before;
    const known = isNew ? mutexNoOps : before.mutexes;
    for (let s = 0; s < among.length; s++)
      among[s] = isNew
        ? -1
        : changedWords.unionWord(preconditions, action, s) | changedWords.unionWord(adds, action, s);
    const count = known.listOccupied(adds, action, among, words);
    this.budget.spend(20 + 4 * count * adds.sizeOf(action));
    if (count === 0) return false;
    let isProductive = false;
    deletes.addTo(action, deleted);
    for (let n = 0; n < count; n++) {
      const w = words[n];
      const rivals = known.unionWord(adds, action, w);
      const persisting = before.mutexes.outsideUnion(
        preconditions,
        action,
        w,
        rivals & ~this.excluded(action, w),
      );
      if (persisting === 0) continue;
      for (let i = adds.starts[action]; i < adds.starts[action + 1]; i++) {
        after.endMutexes(adds.ids[i], w, persisting);
        mutexNoOps.setWord(adds.ids[i], w, mutexNoOps.word(adds.ids[i], w) & ~persisting);
      }
      isProductive = true;
    }
    deletes.removeFrom(action, deleted);
    return isProductive;
  }

  /**
   * Ends the mutexes of the action's effects with those of other actions. `achievers` lists, for each fact, the
   * actions to try in rising order, and only those below `end` are tried. All pairs with no-ops must have been made.
   */
  pairWithActions(action: number, achievers: IdLists, end: number): void {
    const { after, deleted, mutexes, mutexNoOps, words, among } = this;
    const { protectedPreconditions, adds, deletes } = this.actions;
    let isSelected = false;
    deletes.addTo(action, deleted);
    // An older fact that the last layer had beside all the preconditions has been paired through its no-op.
    for (let s = 0; s < among.length; s++) {
      among[s] = this.alwaysMutex
        ? -1
        : after.wordsWithNewFacts[s] | after.changedWords.unionWord(protectedPreconditions, action, s);
    }
    const count = after.mutexes.listOccupied(adds, action, among, words);
    for (let n = 0; n < count; n++) {
      const w = words[n];
      let rivals = after.mutexes.unionWord(adds, action, w);
      // An action that can run beside this one can also run beside the no-ops of this one's preconditions. So
      // a fact that is still mutex with one of them has no such achiever, and most rivals are ruled out at once.
      rivals = after.mutexes.outsideUnion(
        protectedPreconditions,
        action,
        w,
        rivals & ~this.excluded(action, w),
      );
      for (; rivals !== 0; rivals &= rivals - 1) {
        const rival = (w << 5) + lowestBit(rivals);
        // The same test from the side of the rival's achievers alone, which is sharper but takes one fact at a time.
        if (protectedPreconditions.packed.touches(action, mutexNoOps.words, rival * mutexNoOps.width))
          continue;
        if (!isSelected) mutexes.select(action);
        isSelected = true;
        const other = this.findNonMutex(achievers, rival, end);
        if (other >= 0) after.endMutexesBetween(adds, action, other);
      }
    }
    deletes.removeFrom(action, deleted);
    this.budget.spend(20 + 4 * count * adds.sizeOf(action));
  }

  /** An achiever of the fact that is not mutex with the selected action, or -1. */
  private findNonMutex({ starts, ids }: IdLists, fact: number, end: number): number {
    this.budget.spend(4 * (starts[fact + 1] - starts[fact]));
    for (let i = starts[fact]; i < starts[fact + 1] && ids[i] < end; i++)
      if (!this.mutexes.isMutexWith(ids[i])) return ids[i];
    return -1;
  }

  /** Word `w` of the facts that cannot hold after the action: it deletes them, or adds what never holds with them. */
  private excluded(action: number, w: number): number {
    return this.deleted[w] | (this.alwaysMutex?.unionWord(this.actions.adds, action, w) ?? 0);
  }
}
