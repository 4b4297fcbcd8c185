import type { Machine } from '../budget';
import type { Task } from '../model/task';
import type { Plan } from '../plan/plan';
import type { Source } from '../syntax/source';
import type { SolveOptions } from './options';
import type { Solved, SolveProgress, SolveResult } from './result';

export interface SolveRequest {
  readonly domain: Source;
  readonly problem: Source;
  readonly options: SolveOptions;
  /** A plan to de-order and shorten, in place of a search. It never gets longer, or worse by the metric. */
  readonly parallelize?: Plan;
  /** The result of an earlier solve of the same texts, to go on from. Its objective may have been another. */
  readonly resume?: Solved;
  /** A lower bound on the steps that has been proved of the same texts. */
  readonly lowerBound?: number;
}

/**
 * Under `auto` two threads can share a solve. `first` and `second` then try different things, and each
 * is told what the other found. `only` does it all on one thread.
 */
export type Lane = 'only' | 'first' | 'second';

export interface SolveHost extends Machine {
  onProgress?(progress: SolveProgress): void;
  /** The answer if the run were stopped now: called between slices that found a better plan, a higher bound or a smaller conflict. */
  onResult?(result: SolveResult): void;
  /** Called at most once, in the first lane: AltAlt^p has to share that thread now, and could use the second. */
  onSecondLaneWanted?(): void;
}

/** A solve that works in slices, so that its thread can hear messages between them. */
export interface SolveRun {
  /** Absent if the input is refused. */
  readonly task?: Task;
  /** Works for a few milliseconds (longer while grounding). Gives the final result once there is one. */
  advance(): SolveResult | undefined;
  /** Takes in what the other lane has found. */
  receive(result: SolveResult): void;
}
