import type { Budget } from '../budget';
import { type Bitset, newBitset } from '../collections/bitset';
import type { IdLists } from '../collections/id-lists';
import type { Operators } from '../ground/ground-task';
import type { FactLayer } from './fact-layer';

/** The actions of the graph, which are the task's components. */
export interface GraphActions extends Operators {
  /** The preconditions that no other action of the step may delete: all of them, unless effects interact. */
  readonly protectedPreconditions: IdLists;
}

/**
 * Graphplan's two rules for when actions of one layer are mutex:
 * - Interference: one deletes a precondition or an add effect of the other.
 * - Competing needs: a precondition of one is mutex with a precondition of the other in the fact layer before.
 *
 * Action mutexes are too many to store. Instead one action is selected, and others are tested against it.
 */
export class ActionMutexes {
  /** What the selected action deletes. */
  private readonly deleted: Bitset;
  /** What it adds or needs, and so no other may delete. */
  private readonly protectedFacts: Bitset;
  /** The facts that are mutex with one of its preconditions. */
  private readonly competing: Bitset;

  constructor(
    private readonly actions: GraphActions,
    private readonly before: FactLayer,
    factCount: number,
    private readonly budget: Budget,
  ) {
    this.deleted = newBitset(factCount);
    this.protectedFacts = newBitset(factCount);
    this.competing = newBitset(factCount);
  }

  select(action: number): void {
    const { preconditions, protectedPreconditions, adds, deletes } = this.actions;
    const { mutexes } = this.before;
    deletes.addTo(action, this.deleted.fill(0));
    adds.addTo(action, this.protectedFacts.fill(0));
    protectedPreconditions.addTo(action, this.protectedFacts);
    mutexes.union(preconditions, action, this.competing);
    this.budget.spend(mutexes.width * preconditions.sizeOf(action));
  }

  /** Whether the selected action is mutex with another. */
  isMutexWith(other: number): boolean {
    return this.hasCompetingNeeds(other) || this.interferes(other);
  }

  private hasCompetingNeeds(other: number): boolean {
    return this.actions.preconditions.packed.touches(other, this.competing, 0);
  }

  private interferes(other: number): boolean {
    const { protectedPreconditions, adds, deletes } = this.actions;
    return (
      deletes.touches(other, this.protectedFacts) ||
      protectedPreconditions.touches(other, this.deleted) ||
      adds.touches(other, this.deleted)
    );
  }
}
