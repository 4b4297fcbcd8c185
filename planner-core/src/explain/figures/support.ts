import type { Place } from '../../syntax/source';
import type { Level } from './figures';

/** The part of the planning graph that matters to one goal. */
export interface GoalSupport {
  readonly goal: string;
  readonly level: Level;
  readonly nodes: readonly SupportNode[];
  /**
   * From a precondition to its action, from an action to what it adds, and from a fact to the derived fact or
   * the compound goal that follows from it. Indices into `nodes`.
   */
  readonly edges: readonly { readonly from: number; readonly to: number }[];
  readonly delays: readonly MutexDelay[];
  /** Nodes left out to keep the picture readable. */
  readonly omitted: number;
}

export interface SupportNode {
  readonly kind: 'fact' | 'action';
  /** On a broken chain it may hold variables: `(fits ?k trunk)`. */
  readonly text: string;
  readonly level: Level;
  readonly isGoal?: boolean;
  /** Where the chain breaks, and why. */
  readonly broken?: string;
  readonly place?: Place;
}

/** Two facts that are each present before they can hold together. Indices into `nodes`. */
export interface MutexDelay {
  readonly facts: readonly [number, number];
  /** The action that waits for the pair; absent for a pair of goals. */
  readonly action?: number;
  /** The first level at which they are not mutex. */
  readonly until: Level;
  /** For people: "`(drive t a b)` adds `(at t b)` but deletes `(at t a)`, which `(load p t a)` needs." */
  readonly reason: string;
}
