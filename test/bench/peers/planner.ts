import type { BenchTask } from '../tasks';

/** What plans are compared by. `value` is the metric's; with none, the makespan or else the number of actions. */
export type Measure = 'steps' | 'value';

/** One task, as every planner gets it. */
export interface Trial {
  readonly task: BenchTask;
  /** Holds the task under the names in `FILES`, and nothing else. */
  readonly folder: string;
  readonly seconds: number;
  /** Whether a peer's seconds are processor time, which other work on the machine hardly changes. */
  readonly isCpuLimit: boolean;
  readonly measure: Measure;
}

export const FILES = ['domain.pddl', 'problem.pddl'];

/** What a planner answered, before anyone has checked it. */
export interface Attempt {
  /** Wall-clock time. A run under a limit on processor time has none. */
  readonly ms?: number;
  readonly peakMb?: number;
  /** The text of a plan file. */
  readonly plan?: string;
  /** Why there is no plan, where we say so. `declined` is for a task that we refuse to try. */
  readonly refusal?: 'declined' | 'unsolvable' | 'crashed';
  /** What the planner says of its plan, in the trial's measure. */
  readonly claim?: { readonly value?: number; readonly bound?: number; readonly isOptimal: boolean };
  /** Our own count, from the text to the validated plan. */
  readonly firstPlanMs?: number;
  /** Whether the result holds AltAlt^p's own plan, as the best or beside it. */
  readonly hasOwnPlan?: boolean;
  readonly groundActions?: number;
}

export interface Planner {
  /** Its name in `--run`. */
  readonly id: string;
  readonly label: string;
  /** `baseline` is another build of ours. */
  readonly side: 'ours' | 'baseline' | 'peer';
  /** It goes on after its first plan, so its time says nothing about speed. */
  readonly isAnytime?: boolean;
  /** A peer's command line, for the page. */
  readonly command?: string;
  readonly isMissing?: boolean;
  /** Stored runs of another version are dropped when this one runs. */
  readonly version: string;
  /** If absent, it is given every task. */
  takes?(task: BenchTask): boolean;
  run(trial: Trial): Promise<Attempt>;
}
