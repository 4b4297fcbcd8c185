import type { Machine } from '../../../../planner-core/src/budget';
import type { Report } from '../messages';

/** What a worker needs of Node or of a browser. Its `memoryMb` is that of this thread alone. */
export interface WorkerHost extends Machine {
  post(report: Report): void;
  /** Resolves once waiting messages have been delivered. */
  pause(): Promise<void>;
  /** Whether a `stop` is on its way. Only where memory can be shared does a thread know that without a pause. */
  isToStop?(): boolean;
}
