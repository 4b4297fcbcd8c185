import type { Budget } from '../budget';
import type { Subtask } from '../ground/relevance';
import type { Grounding } from '../ground/ground';
import type { Task } from '../model/task';
import type { Findings } from './findings';
import type { SolveOptions } from './options';
import type { Lane } from './run';

/** What the stages of one solve share, once the task is ground. */
export interface Session {
  readonly task: Task;
  readonly ground: Grounding;
  /** What the searches work on. */
  readonly relevant: Subtask;
  readonly options: Required<SolveOptions>;
  readonly lane: Lane;
  readonly budget: Budget;
  readonly findings: Findings;
}
