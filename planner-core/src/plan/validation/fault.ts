import type { RelatedPlace } from '../../syntax/diagnostic';

/** What is wrong with a plan. */
export interface PlanFault {
  readonly code:
    | 'plan-syntax'
    | 'plan-unknown-action'
    | 'plan-unknown-object'
    | 'plan-wrong-arity'
    | 'plan-wrong-type'
    | 'plan-precondition'
    | 'plan-interference'
    | 'plan-duration'
    | 'plan-invariant'
    | 'plan-goal-open'
    | 'plan-too-large'
    | 'plan-unchecked';
  readonly message: string;
  /** The action's place in the plan. A fault of the plan as a whole, such as an open goal, has none. */
  readonly action?: number;
  /** For a false `at end` condition: when the action ends. */
  readonly endTime?: number;
  /** The word at fault: 0 is the action's name, 1 its first argument. */
  readonly word?: number;
  /** What that word probably should be. */
  readonly suggestion?: string;
  /** The duration that the action should have. */
  readonly duration?: number;
  /** Another action of the plan, or a timed literal, that has a part in it. */
  readonly other?: { readonly action: number; readonly message: string } | RelatedPlace;
  /** The declaration, precondition or goal concerned. */
  readonly place?: RelatedPlace;
}

export const MAX_FAULTS_SHOWN = 50;
