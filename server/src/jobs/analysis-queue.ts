import type { TaskFigures } from '../../../planner-core/src/explain/figures/figures';
import type { GoalSupport } from '../../../planner-core/src/explain/figures/support';
import { ANALYSIS_LIMITS } from './analysis-limits';
import { describeFault } from './faults';
import type { Answer, Job } from './jobs';
import type { AnalysisOrder, Report } from './messages';
import type { Lease, WorkerPool } from './pool';

/** Two, so that one huge task does not hold up the small one being typed. */
const ANALYSES_AT_ONCE = 2;

type AnyAnswer = Answer<TaskFigures | GoalSupport>;
type OnEarly = (figures: TaskFigures) => void;

interface Entry {
  readonly order: AnalysisOrder;
  readonly resolve: (answer: AnyAnswer) => void;
  readonly onEarly: OnEarly | undefined;
  lease?: Lease;
  isSettled: boolean;
}

/** Hands analyses to workers, the newest first. */
export class AnalysisQueue {
  private readonly waiting = new Set<Entry>();
  private readonly running = new Set<Entry>();

  constructor(private readonly pool: WorkerPool) {}

  add(order: AnalysisOrder, onEarly?: OnEarly): Job<AnyAnswer> {
    for (const earlier of [...this.waiting, ...this.running]) {
      if (supersedes(order, earlier.order)) this.settle(earlier, { status: 'cancelled' });
    }
    let resolve: Entry['resolve'] = () => undefined;
    const done = new Promise<AnyAnswer>((resolveDone) => (resolve = resolveDone));
    const entry: Entry = { order, resolve, onEarly, isSettled: false };
    this.waiting.add(entry);
    this.dispatch();
    return { done, cancel: () => this.settle(entry, { status: 'cancelled' }) };
  }

  cancelAll(): void {
    for (const entry of [...this.waiting, ...this.running]) this.settle(entry, { status: 'cancelled' });
  }

  private dispatch(): void {
    for (const entry of [...this.waiting].reverse()) {
      // A settled job's worker is about to be free. Its code is compiled, so waiting beats starting another.
      if (this.running.size >= ANALYSES_AT_ONCE || [...this.running].some((job) => job.isSettled)) return;
      this.waiting.delete(entry);
      this.running.add(entry);
      entry.lease = this.pool.run(
        entry.order,
        ANALYSIS_LIMITS,
        (report) => {
          if (report.kind === 'early') entry.onEarly?.(report.figures);
          const answer = answerIn(report);
          if (answer) this.settle(entry, answer);
        },
        () => {
          this.running.delete(entry);
          this.dispatch();
        },
      );
    }
  }

  private settle(entry: Entry, answer: AnyAnswer): void {
    entry.isSettled = true;
    this.waiting.delete(entry);
    entry.lease?.release();
    entry.resolve(answer);
  }
}

function supersedes({ files, goal }: AnalysisOrder, earlier: AnalysisOrder): boolean {
  const { domain, problem } = earlier.files;
  const bothFigures = goal === undefined && earlier.goal === undefined;
  return bothFigures && files.problem.file === problem.file && files.domain.file === domain.file;
}

function answerIn(report: Report): AnyAnswer | undefined {
  switch (report.kind) {
    case 'answer':
      return report.answer;
    case 'crashed':
      return { status: 'failed', message: describeFault(report, ANALYSIS_LIMITS) };
    case 'out-of-memory':
    case 'hung':
      return { status: 'limit', message: describeFault(report, ANALYSIS_LIMITS) };
    default:
      return undefined;
  }
}
