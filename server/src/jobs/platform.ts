import type { Order, Report } from './messages';

/** What the jobs need of Node or of a browser. */
export interface Platform {
  readonly cores: number;
  /** Whether a running analysis can be stopped without ending its worker. That takes shared memory. */
  readonly interruptsAnalyses?: boolean;
  /** Starts a worker whose heap has room for a job of that many megabytes. If it dies, a `Fault` is reported. */
  spawn(memoryLimit: number, onReport: (report: Report) => void): Thread;
  now(): number;
  /** Calls back after that many milliseconds, unless the returned function is called first. */
  after(ms: number, callback: () => void): () => void;
}

export interface Thread {
  post(order: Order): void;
  terminate(): void;
}

/** Like `spawn`, but a failure to start is reported as a crash and not thrown. */
export function startThread(platform: Platform, memoryLimit: number, hear: (report: Report) => void): Thread {
  try {
    return platform.spawn(memoryLimit, hear);
  } catch (error) {
    const terminate = platform.after(0, () => hear({ kind: 'crashed', message: String(error) }));
    return { post: () => undefined, terminate };
  }
}

/** Timers overflow beyond this, and then fire at once. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;

export const realTime: Pick<Platform, 'now' | 'after'> = {
  now: () => performance.now(),
  after(ms, callback) {
    const timer = setTimeout(callback, Math.min(ms, LONGEST_DELAY_MS));
    return () => clearTimeout(timer);
  },
};
