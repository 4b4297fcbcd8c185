import type { TaskFigures } from '../../../planner-core/src/explain/figures/figures';
import type { GoalSupport } from '../../../planner-core/src/explain/figures/support';
import type { PlanStory } from '../../../planner-core/src/plan/causes/story';
import type { SolveProgress, SolveResult } from '../../../planner-core/src/solve/result';
import type { SolveRequest } from '../../../planner-core/src/solve/run';
import type { Source } from '../../../planner-core/src/syntax/source';

/** Grounding and search, in workers. No method throws, and no promise is rejected. */
export interface Jobs {
  /**
   * Cancels any earlier `analyse` of the same two files. Of those that wait, the newest runs first. A slow one
   * first gives `onEarly` what it has: the figures without mutexes, then those without diagnostics.
   */
  analyse(files: TaskFiles, onEarly?: (figures: TaskFigures) => void): Job<Answer<TaskFigures>>;
  /** Quick after an `analyse` of the same texts. */
  goalSupport(files: TaskFiles, goal: string): Job<Answer<GoalSupport>>;
  solve(request: SolveRequest, onUpdate?: (state: SolveState) => void): Job<SolveState>;
  /** Starts a worker ahead of the first job. */
  warmUp(): void;
  /** Cancels every job and ends every worker. */
  dispose(): void;
}

export interface Job<Value> {
  readonly done: Promise<Value>;
  /** Settles `done` at once; a solve then gives the best that it has. Harmless once the job is over. */
  cancel(): void;
}

export interface TaskFiles {
  readonly domain: Source;
  readonly problem: Source;
}

export type Answer<Value> =
  | { readonly status: 'ok'; readonly value: Value }
  | { readonly status: 'cancelled' }
  /** `action` is the schema to blame, where there is one. */
  | { readonly status: 'limit'; readonly message: string; readonly action?: string }
  /** `failed` is a fault of ours, such as a worker that threw. */
  | { readonly status: 'invalid-input' | 'unsupported' | 'failed'; readonly message: string };

/** Where a solve stands. The fields are those of the same names in `PlanUpdate`. */
export interface SolveState {
  /** Present while the solve runs. */
  readonly progress?: SolveProgress;
  /** The answer if the solve were stopped now. Until there is a plan or a proof, its status is `limit`. */
  readonly result: SolveResult;
  readonly story?: PlanStory;
  readonly firstStory?: PlanStory;
  /** A fault of ours, such as a worker that died. A plan found before it is kept. */
  readonly failure?: string;
}
