import type { Budget } from '../budget';
import type { Grounding } from '../ground/ground';
import type { Subtask } from '../ground/subtask';
import type { Task } from '../model/task';
import type { Findings } from './findings';
import type { SolveOptions } from './options';
import type { Lane } from './run';

/** What the stages of one solve share. */
export interface SolveContext {
  readonly task: Task;
  readonly options: Required<SolveOptions>;
  readonly lane: Lane;
  /** Random choices start from here, so that each lane, and each resumed solve, tries other things. */
  readonly seed: number;
  readonly budget: Budget;
  readonly findings: Findings;
}

/** The same, once the task is ground. */
export interface GroundContext extends SolveContext {
  readonly ground: Grounding;
  /** What the searches work on. */
  readonly relevant: Subtask;
}
