import type { Place } from '../../syntax/source';

/** A plan with its causes and effects, as plain data for the views. Steps count from 0. */
export interface PlanStory {
  readonly stepCount: number;
  /** In plan order. Other fields refer to actions by their index here. */
  readonly actions: readonly StoryAction[];
  readonly goals: readonly StoryGoal[];
  /** The atoms true at the start, less those of predicates that nothing changes. */
  readonly initialState: readonly string[];
  /** One for each step or, with `timing`, for each happening: a time at which something starts, ends or is due. */
  readonly changes: readonly StoryChange[];
  /** The numbers that some action or timed literal changes, keyed like `(fuel van)`. One with no value yet is left out. */
  readonly initialValues?: Readonly<Record<string, number>>;
  /** Present exactly where the task has durative actions or timed literals. */
  readonly timing?: StoryTiming;
  /** The declared type of each object that an action names. */
  readonly objects: readonly { readonly name: string; readonly type: string }[];
}

/** What a step or a happening really changed, derived atoms included. */
export interface StoryChange {
  readonly added: readonly string[];
  readonly removed: readonly string[];
  /** The new values of the numbers that changed. */
  readonly values?: Readonly<Record<string, number>>;
  /** With `timing`: when. */
  readonly time?: number;
}

export interface StoryTiming {
  readonly makespan: number;
  /** Each written like `(not (open shop))` or `(= (price tea) 4)`. */
  readonly timedLiterals: readonly { readonly time: number; readonly text: string; readonly place: Place }[];
  /** Actions of which each waits for the one before, and the last ends the plan. Delaying any delays the plan. */
  readonly criticalPath: readonly number[];
}

export interface StoryAction {
  /** With `timing`, the rank of its start time. */
  readonly step: number;
  /** With `timing`: when it starts. */
  readonly time?: number;
  /** Only a durative action has one. */
  readonly duration?: number;
  readonly text: string;
  readonly name: string;
  readonly args: readonly string[];
  /** The schema's name in the domain. */
  readonly place: Place;
  readonly needs: readonly Need[];
  readonly adds: readonly string[];
  readonly deletes: readonly string[];
  /** Of `adds` and `deletes`, those that happen at a durative action's end. */
  readonly atEnd?: { readonly adds: readonly string[]; readonly deletes: readonly string[] };
  readonly updates?: readonly StoryUpdate[];
}

/** A numeric effect. `from` is `null` for a number that had no value. */
export interface StoryUpdate {
  readonly fluent: string;
  readonly from: number | null;
  readonly to: number;
  readonly when?: 'at start' | 'at end';
}

export interface Need {
  /** An atom, `(not atom)` or a comparison. Facts that nothing changes are left out. */
  readonly fact: string;
  /** The action that made it so; `null` if it has held from the start. */
  readonly from: number | null;
  /** In an invalid plan: the action needs this, but it does not hold. `from` is then `null`. */
  readonly unmet?: true;
  /** For a durative action. */
  readonly when?: 'at start' | 'over all' | 'at end';
  /** Where a timed literal made it so, its index in `timing.timedLiterals`. `from` is then `null`. */
  readonly timedLiteral?: number;
}

export interface StoryGoal {
  readonly text: string;
  readonly place: Place;
  /** The action after which it holds for good; `null` if it always held, or is not `reached`. */
  readonly by: number | null;
  readonly reached: boolean;
}
