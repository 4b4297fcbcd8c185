import type { AnalysisOrder, Fault, Order, Report, SolveOrder } from './messages';
import { type Platform, startThread, type Thread } from './platform';

/** One for each lane of a solve. */
const MOST_IDLE_WORKERS = 2;
/** An idle worker collects no garbage, so one that holds more than this is ended. */
const MOST_IDLE_MB = 200;
/** How long a cancelled job may take to stop. Starting a new worker costs about as much. */
const GRACE_MS = 100;
/**
 * The same for an analysis that can be interrupted. It is slow to stop only while it reads its files, which a new
 * worker would do more slowly still. If each keystroke ended the worker, its code would never get compiled.
 */
const GRACE_WHEN_INTERRUPTED_MS = 1000;
/** How long after its time limit a silent worker counts as hung. */
const OVERTIME_MS = 1000;
/** Generous, since in a browser the script comes over the network. */
const LOADING_MS = 60_000;

export interface Limits {
  readonly timeLimit: number;
  readonly memoryLimit: number;
}

/** A job's hold on a worker. */
export interface Lease {
  post(order: Order): void;
  /** No more reports are heard. The worker is kept if it ends its job in a moment, else it is ended. */
  release(): void;
}

interface PooledWorker {
  readonly thread: Thread;
  readonly memoryLimit: number;
  job?: RunningJob;
}

interface RunningJob {
  /** Absent once the lease is released. */
  onReport?: (report: Report) => void;
  readonly onFree?: () => void;
  readonly allowedMs: number;
  readonly graceMs: number;
  hasStarted: boolean;
  clearTimer?: () => void;
}

/** Reuses workers, whose code is then compiled already, and ends those that crash, hang or are slow to stop. */
export class WorkerPool {
  /** The most recently used comes last. */
  private readonly workers = new Set<PooledWorker>();

  constructor(readonly platform: Platform) {}

  /** Reports come later, never during this call. `onFree` is called when the worker is idle again, or gone. */
  run(
    order: AnalysisOrder | SolveOrder,
    { timeLimit, memoryLimit }: Limits,
    onReport: (report: Report) => void,
    onFree?: () => void,
  ): Lease {
    const worker =
      this.idle().findLast((idle) => idle.memoryLimit === memoryLimit) ?? this.spawn(memoryLimit);
    const job: RunningJob = {
      onReport,
      onFree,
      allowedMs: timeLimit * 1000 + OVERTIME_MS,
      graceMs:
        order.kind === 'analyse' && this.platform.interruptsAnalyses ? GRACE_WHEN_INTERRUPTED_MS : GRACE_MS,
      hasStarted: false,
    };
    worker.job = job;
    this.watch(worker, job);
    worker.thread.post(order);
    return {
      post: (next) => {
        if (worker.job === job) worker.thread.post(next);
      },
      release: () => {
        if (worker.job !== job || !job.onReport) return;
        job.onReport = undefined;
        worker.thread.post({ kind: 'stop' });
        this.watch(worker, job);
      },
    };
  }

  warmUp(memoryLimit: number): void {
    if (this.workers.size === 0) this.spawn(memoryLimit);
  }

  dispose(): void {
    for (const worker of this.workers) this.end(worker);
  }

  private idle(): PooledWorker[] {
    return [...this.workers].filter(({ job }) => !job);
  }

  private spawn(memoryLimit: number): PooledWorker {
    const hear = (report: Report): void => this.hear(worker, report);
    const worker: PooledWorker = { thread: startThread(this.platform, memoryLimit, hear), memoryLimit };
    this.workers.add(worker);
    return worker;
  }

  private hear(worker: PooledWorker, report: Report): void {
    if (!this.workers.has(worker)) return;
    const { job } = worker;
    job?.onReport?.(report.kind === 'ended' ? (report.last ?? report) : report);
    switch (report.kind) {
      case 'started':
        if (!job) break;
        job.hasStarted = true;
        this.watch(worker, job);
        break;
      case 'ended':
        if (report.heldMb > MOST_IDLE_MB) this.end(worker);
        else this.rest(worker);
        break;
      case 'crashed':
      case 'out-of-memory':
      case 'hung':
        this.end(worker);
        break;
    }
  }

  private watch(worker: PooledWorker, job: RunningJob): void {
    // One that is still loading is waited for even when unwanted: its successor would have to load as well.
    const ms = !job.hasStarted ? LOADING_MS : job.onReport ? job.allowedMs : job.graceMs;
    const fault: Fault = job.hasStarted
      ? { kind: 'hung' }
      : { kind: 'crashed', message: 'its thread did not start.' };
    job.clearTimer?.();
    job.clearTimer = this.platform.after(ms, () => this.hear(worker, fault));
  }

  private rest(worker: PooledWorker): void {
    if (!this.workers.delete(worker)) return;
    this.workers.add(worker);
    this.free(worker);
    for (const spare of this.idle().slice(0, -MOST_IDLE_WORKERS)) this.end(spare);
  }

  private end(worker: PooledWorker): void {
    if (!this.workers.delete(worker)) return;
    worker.thread.terminate();
    this.free(worker);
  }

  private free(worker: PooledWorker): void {
    const { job } = worker;
    worker.job = undefined;
    job?.clearTimer?.();
    job?.onFree?.();
  }
}
