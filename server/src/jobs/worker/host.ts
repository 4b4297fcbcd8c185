import type { Machine } from '../../../../planner-core/src/budget';
import type { Report } from '../messages';

/** What a worker needs of Node or of a browser. Its `memoryMb` is that of this thread alone. */
export interface WorkerHost extends Machine {
  post(report: Report): void;
  /** Resolves once waiting messages have been delivered. */
  pause(): Promise<void>;
}
