import type { Order, Report } from './messages';

/** What the jobs need of Node or of a browser. */
export interface Platform {
  readonly cores: number;
  /** Whether an analysis, which never pauses, can hear that it is to stop. */
  readonly interruptsAnalyses?: boolean;
  /** Starts a worker whose heap has room for a job of that many megabytes. Its death is a report too. */
  spawn(memoryLimit: number, onReport: (report: Report) => void): Thread;
  now(): number;
  /** Calls back after that many milliseconds, unless the returned function is called first. */
  after(ms: number, callback: () => void): () => void;
}

export interface Thread {
  post(order: Order): void;
  terminate(): void;
}

/** `spawn`, where a failure to start is a later report like any other death. */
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
