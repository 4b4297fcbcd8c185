/** What AltAlt^p did on the way to its plan. */
export interface SearchTrace {
  /** In the order of expansion. A long search keeps its first expansions and all that lead to the plan. */
  readonly expansions: readonly Expansion[];
  readonly omitted: number;
}

export interface Expansion {
  /** Counts from 1, omitted expansions included. */
  readonly index: number;
  /** Whether the plan descends from this expansion. */
  readonly onSolution: boolean;
  readonly chosenBy: 'depth-first' | 'best-first';
  /** What pushup did to the branch just before the node was expanded. */
  readonly pushups: readonly Pushup[];
  /** The branch after pushup, from the goal backwards: `branch[0]` is the plan's last step. */
  readonly branch: readonly (readonly string[])[];
  readonly subgoals: readonly { readonly fact: string; readonly level: number }[];
  readonly estimate: number;
  /** How many actions the subgoals could be regressed over. */
  readonly childCount: number;
  /** The best few of them, the pivot first. */
  readonly children: readonly Child[];
  /** `null` at a dead end, and where the subgoals hold at the start. */
  readonly pivot: Child | null;
  readonly fattening: readonly Fattening[];
}

export interface Child {
  readonly action: string;
  readonly estimate: number;
}

export interface Fattening {
  readonly subgoal: string;
  readonly action: string;
  /** The estimate of the step so far, and with this action too (`null` if that is out of reach). */
  readonly before: number;
  readonly after: number | null;
  /** `outranked`: another achiever of the subgoal had a lower estimate or more overlap. */
  readonly verdict: 'taken' | 'no-gain' | 'outranked' | 'interferes' | 'mutex';
  /** For `interferes`: the action of the step that it cannot join. */
  readonly conflict?: string;
}

/** `from` and `to` are positions in the branch as it was; 0 is the plan's last step. */
export type Pushup =
  | { readonly kind: 'moved'; readonly action: string; readonly from: number; readonly to: number }
  | { readonly kind: 'dropped'; readonly action: string; readonly from: number }
  | { readonly kind: 'cancelled'; readonly action: string; readonly other: string }
  | { readonly kind: 'merged'; readonly action: string; readonly other: string; readonly into: string };
