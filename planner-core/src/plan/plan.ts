import type { Steps } from '../model/task';

/**
 * Actions with their start times, earliest first. Without durative actions a time is a step's index,
 * and the actions of one time are a parallel step.
 */
export type Plan = readonly ScheduledAction[];

export interface ScheduledAction {
  readonly time: number;
  /** Written like `(load a t p)`. */
  readonly action: string;
  /** A plain action has none. */
  readonly duration?: number;
}

/** Step `n` runs at time `n`. */
export function planOf(steps: Steps): Plan {
  return steps.flatMap((step, time) => step.map((action) => ({ time, action })));
}

/** The actions, grouped by start time. */
export function stepsOf(plan: Plan): Steps {
  const steps: string[][] = [];
  plan.forEach(({ time, action }, i) => {
    if (i > 0 && time === plan[i - 1].time) steps[steps.length - 1].push(action);
    else steps.push([action]);
  });
  return steps;
}

/** One action to a step. */
export function sequenceOf(actions: readonly string[]): Plan {
  return actions.map((action, time) => ({ time, action }));
}

/** The actions that a plan has and another lacks, each as often as it is lacking. */
export function actionsOnlyIn(plan: Plan, other: Plan): string[] {
  const unmatched = new Map<string, number>();
  for (const { action } of other) unmatched.set(action, (unmatched.get(action) ?? 0) + 1);
  return plan.flatMap(({ action }) => {
    const count = unmatched.get(action) ?? 0;
    unmatched.set(action, count - 1);
    return count > 0 ? [] : [action];
  });
}

/** Equal for equal plans, so it tells plans apart where a message has not kept their identity. */
export function planKey(plan: Plan): string {
  return JSON.stringify(plan);
}

/** The figures of a valid plan that an objective can ask for. The validator gives them. */
export interface Measures {
  /** With durative actions, the number of different start times. */
  readonly steps: number;
  readonly actions: number;
  /** When the last action ends. Only a task with durative actions or timed literals has one. */
  readonly makespan?: number;
  /** The value of the problem's `:metric` after the plan, if it has one and that is defined. */
  readonly metric?: number;
}
