import type { TaskFigures } from '../../../planner-core/src/explain/figures/figures';
import type { GoalSupport } from '../../../planner-core/src/explain/figures/support';
import type { PlanStory } from '../../../planner-core/src/plan/causes/story';
import type { Plan } from '../../../planner-core/src/plan/plan';
import type { SolveProgress, SolveResult } from '../../../planner-core/src/solve/result';
import type { Lane, SolveRequest } from '../../../planner-core/src/solve/run';
import type { Answer, TaskFiles } from './jobs';

/** To a worker, which does one job at a time and closes each with `ended`. */
export type Order =
  | AnalysisOrder
  | SolveOrder
  /** What the other lane has found. */
  | { readonly kind: 'receive'; readonly result: SolveResult }
  | { readonly kind: 'stop' };

export interface AnalysisOrder {
  readonly kind: 'analyse';
  readonly files: TaskFiles;
  /** Asks for the part of the graph that leads to this goal, in place of the task's counts and levels. */
  readonly goal?: string;
  /** Asks for levels without mutexes first, if the analysis takes longer than this. */
  readonly earlyAfterMs?: number;
}

export interface SolveOrder {
  readonly kind: 'solve';
  readonly request: SolveRequest;
  readonly lane: Lane;
  readonly withStories: boolean;
}

/** From a worker. */
export type Report =
  | { readonly kind: 'started' }
  | { readonly kind: 'progress'; readonly progress: SolveProgress }
  | { readonly kind: 'second-lane-wanted' }
  | { readonly kind: 'memory'; readonly megabytes: number }
  | {
      readonly kind: 'result';
      readonly result: SolveResult;
      /** Of the result's plans, by `planKey`. */
      readonly stories: ReadonlyMap<string, PlanStory>;
      readonly isFinal: boolean;
    }
  | { readonly kind: 'early'; readonly figures: TaskFigures }
  | { readonly kind: 'answer'; readonly answer: Answer<TaskFigures | GoalSupport> }
  /**
   * `heldMb` is what the worker still holds, garbage included. The job's `last` report comes in the same
   * message, so that the worker is already free for any job that this report leads to.
   */
  | { readonly kind: 'ended'; readonly heldMb: number; readonly last?: Report }
  | Fault;

/** Why a worker is gone. No report follows it. */
export type Fault =
  | { readonly kind: 'crashed'; readonly message: string }
  /** With `heapCapMb`, the runtime's cap on all heaps of a process was met before the job's own limit. */
  | { readonly kind: 'out-of-memory'; readonly heapCapMb?: number }
  | { readonly kind: 'hung' };

/** The best plan of a result, then the first one where that differs. */
export function plansOf(result: SolveResult): Plan[] {
  if (result.status !== 'solved') return [];
  return result.firstPlan ? [result.schedule, result.firstPlan.schedule] : [result.schedule];
}
