import type { RelatedPlace } from '../../syntax/diagnostic';

/** An action of a plan: its step, and its place in that step. Both count from 0. */
export interface PlanPosition {
  readonly step: number;
  readonly index: number;
}

/** What is wrong with a plan. A fault of the plan as a whole, such as an open goal, has no position. */
export interface PlanFault extends Partial<PlanPosition> {
  readonly code:
    | 'plan-syntax'
    | 'plan-unknown-action'
    | 'plan-unknown-object'
    | 'plan-wrong-arity'
    | 'plan-wrong-type'
    | 'plan-precondition'
    | 'plan-interference'
    | 'plan-goal-open'
    | 'plan-too-large';
  readonly message: string;
  /** The word at fault: 0 is the action's name, 1 its first argument. */
  readonly word?: number;
  /** What that word probably should be. */
  readonly suggestion?: string;
  /** Another action of the plan that has a part in it. */
  readonly other?: PlanPosition & { readonly message: string };
  /** The declaration, precondition or goal concerned. */
  readonly place?: RelatedPlace;
}

/** Says where an action stands, as the end of a sentence: "in step 3", "on line 7". */
export type Locator = (position: PlanPosition) => string;

export const MAX_FAULTS_SHOWN = 50;
