import type { Place } from '../../syntax/source';

/** A plan with its causes and effects, as plain data for the views. Steps count from 0. */
export interface PlanStory {
  readonly stepCount: number;
  /** In plan order. Other fields refer to actions by their index here. */
  readonly actions: readonly StoryAction[];
  readonly goals: readonly StoryGoal[];
  /** The atoms true at the start, less those of predicates that nothing changes. */
  readonly initialState: readonly string[];
  /** For each step, the atoms that it really changed, derived ones included. */
  readonly changes: readonly { readonly added: readonly string[]; readonly removed: readonly string[] }[];
  /** The declared type of each object that an action names. */
  readonly objects: readonly { readonly name: string; readonly type: string }[];
}

export interface StoryAction {
  readonly step: number;
  readonly text: string;
  readonly name: string;
  readonly args: readonly string[];
  /** The schema's name in the domain. */
  readonly place: Place;
  readonly needs: readonly Need[];
  readonly adds: readonly string[];
  readonly deletes: readonly string[];
}

export interface Need {
  /** An atom, or `(not atom)`. Facts that nothing changes are left out. */
  readonly fact: string;
  /** The action that made it so; `null` if it has held from the start. */
  readonly from: number | null;
  /** In an invalid plan: the action needs this, but it does not hold. `from` is then `null`. */
  readonly unmet?: true;
}

export interface StoryGoal {
  readonly text: string;
  readonly place: Place;
  /** The action after which it holds for good; `null` if it always held, or is not `reached`. */
  readonly by: number | null;
  readonly reached: boolean;
}
