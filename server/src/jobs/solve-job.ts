import type { PlanStory } from '../../../planner-core/src/plan/causes/story';
import { planKey } from '../../../planner-core/src/plan/plan';
import { roundMs } from '../../../planner-core/src/solve/findings';
import { isUnbeatable, mergeResults } from '../../../planner-core/src/solve/merge';
import { withDefaults } from '../../../planner-core/src/solve/options';
import {
  type Limit,
  PHASES,
  type SolveProgress,
  type SolveResult,
} from '../../../planner-core/src/solve/result';
import type { Lane } from '../../../planner-core/src/solve/run';
import { describeFault } from './faults';
import type { Job, SolveState } from './jobs';
import { type Fault, plansOf, type Report, type SolveOrder } from './messages';
import type { Lease, Limits, WorkerPool } from './pool';

/**
 * A second worker starts this long after the solve began, after the first asked for it, or after the first plan,
 * whichever is soonest. Most solves are over by then, and until then the spare core is better used for compiling the
 * first worker's code.
 */
const SECOND_LANE_AFTER_MS = { start: 400, wanted: 30, plan: 50 };

type Cause = Pick<Limit, 'limit' | 'message'>;

const STOPPED: Cause = { limit: 'cancelled', message: 'Stopped before a plan was found.' };
const LIMIT_OF_FAULT = { crashed: 'cancelled', 'out-of-memory': 'memory', hung: 'time' } as const;

interface RunningLane {
  readonly lease: Lease;
  /** How long after the first lane this one got the text. */
  delayMs: number;
  megabytes: number;
}

/** One solve on one or two workers, its lanes. The best result is kept here, so no worker's end can lose it. */
export class SolveJob implements Job<SolveState> {
  readonly done: Promise<SolveState>;
  private resolve: (state: SolveState) => void = () => undefined;
  private readonly limits: Limits;
  private readonly lanes = new Set<RunningLane>();
  private isSecondLaneDue: boolean;
  private readonly secondLaneTimers: (() => void)[] = [];
  private startedAt?: number;
  private firstPlanMs?: number;
  private progress: SolveProgress = { phase: 'reading', message: 'Reading the task' };
  private best?: SolveResult;
  private stories = new Map<string, PlanStory>();
  private failure?: string;

  constructor(
    private readonly pool: WorkerPool,
    private readonly order: Omit<SolveOrder, 'kind' | 'lane'>,
    private readonly onUpdate?: (state: SolveState) => void,
  ) {
    const options = withDefaults(order.request.options);
    this.limits = options;
    this.done = new Promise((resolve) => (this.resolve = resolve));
    this.isSecondLaneDue =
      options.engine === 'auto' && !order.request.parallelize && pool.platform.cores >= 2;
    this.startLane(this.isSecondLaneDue ? 'first' : 'only');
  }

  cancel(): void {
    this.finish(STOPPED);
  }

  private startLane(name: Lane): void {
    const order: SolveOrder = { ...this.order, kind: 'solve', lane: name };
    const lease = this.pool.run(order, this.limits, (report) => this.hear(lane, report));
    const lane: RunningLane = { lease, delayMs: 0, megabytes: 0 };
    this.lanes.add(lane);
    if (this.best) lease.post({ kind: 'receive', result: this.best });
  }

  private startSecondLaneIn(ms: number): void {
    if (this.isSecondLaneDue)
      this.secondLaneTimers.push(this.pool.platform.after(ms, () => this.startSecondLane()));
  }

  private startSecondLane(): void {
    if (!this.isSecondLaneDue) return;
    this.isSecondLaneDue = false;
    this.startLane('second');
  }

  private hear(lane: RunningLane, report: Report): void {
    switch (report.kind) {
      case 'started':
        lane.delayMs = this.elapsedMs();
        this.startedAt ??= this.pool.platform.now();
        this.startSecondLaneIn(SECOND_LANE_AFTER_MS.start);
        break;
      case 'second-lane-wanted':
        this.startSecondLaneIn(SECOND_LANE_AFTER_MS.wanted);
        break;
      case 'progress':
        if (PHASES.indexOf(report.progress.phase) < PHASES.indexOf(this.progress.phase)) break;
        this.progress = report.progress;
        this.update();
        break;
      case 'memory':
        lane.megabytes = report.megabytes;
        this.shareMemory();
        break;
      case 'result':
        this.keep(lane, report.result, report.stories);
        this.goOn(lane, report.result, report.isFinal);
        break;
      case 'crashed':
      case 'out-of-memory':
      case 'hung':
        this.fail(lane, report);
        break;
    }
  }

  private keep(lane: RunningLane, result: SolveResult, told: ReadonlyMap<string, PlanStory>): void {
    if (result.status === 'solved' && this.firstPlanMs === undefined) {
      this.firstPlanMs = (result.stats.firstPlanMs ?? result.stats.totalMs) + lane.delayMs;
      this.startSecondLaneIn(SECOND_LANE_AFTER_MS.plan);
    }
    this.best = this.best ? mergeResults(result, this.best) : result;
    const wanted = plansOf(this.best).map(planKey);
    this.stories = new Map([...this.stories, ...told].filter(([key]) => wanted.includes(key)));
  }

  private goOn(lane: RunningLane, result: SolveResult, isFinal: boolean): void {
    if (isFinal && result.status === 'limit') return this.endLane(lane, result);
    // A lone lane ends by itself at an optimum, and may still have a trace or figures to add.
    const isProved = this.lanes.size > 1 && this.isOptimal();
    if (isFinal || isProved) return this.finish();
    for (const other of this.lanes) if (other !== lane) other.lease.post({ kind: 'receive', result });
    if (this.isOptimal()) this.isSecondLaneDue = false;
    this.update();
  }

  private isOptimal(): boolean {
    return this.best?.status === 'solved' && isUnbeatable(this.best);
  }

  /** Each lane keeps to the limit by itself. If only the two together pass it, the larger one is stopped. */
  private shareMemory(): void {
    const [larger, smaller] = [...this.lanes].sort((a, b) => b.megabytes - a.megabytes);
    if (this.lanes.size < 2 || larger.megabytes + smaller.megabytes <= this.limits.memoryLimit) return;
    this.lanes.delete(larger);
    larger.lease.release();
  }

  private fail(lane: RunningLane, fault: Fault): void {
    this.failure = describeFault(fault, this.limits);
    this.endLane(lane, { limit: LIMIT_OF_FAULT[fault.kind], message: this.failure });
  }

  private endLane(lane: RunningLane, cause: Cause): void {
    // Both lanes ground the same task, so the other would meet the same size limit.
    const isTooLarge = cause.limit === 'size' && this.progress.phase === 'grounding';
    if (cause.limit === 'time' || isTooLarge || this.isOptimal()) return this.finish(cause);
    this.startSecondLane();
    if (this.lanes.size === 1) return this.finish(cause);
    this.lanes.delete(lane);
    lane.lease.release();
    this.update();
  }

  private update(): void {
    this.onUpdate?.({ ...this.state(), progress: this.progress });
  }

  private finish(cause?: Cause): void {
    this.isSecondLaneDue = false;
    for (const clear of this.secondLaneTimers) clear();
    for (const { lease } of this.lanes) lease.release();
    this.lanes.clear();
    this.resolve(this.state(cause));
  }

  private state({ limit, message }: Cause = STOPPED): SolveState {
    const best = this.best ?? {
      status: 'limit',
      ...STOPPED,
      lowerBound: 0,
      diagnostics: [],
      stats: { totalMs: 0 },
    };
    const totalMs = Math.max(best.stats.totalMs, this.firstPlanMs ?? 0, this.elapsedMs());
    const stats = { ...best.stats, totalMs: roundMs(totalMs) };
    if (this.firstPlanMs !== undefined) stats.firstPlanMs = roundMs(this.firstPlanMs);
    const result = best.status === 'limit' ? { ...best, limit, message, stats } : { ...best, stats };
    const [story, firstStory] = plansOf(result).map((plan) => this.stories.get(planKey(plan)));
    return { result, story, firstStory, failure: this.failure };
  }

  private elapsedMs(): number {
    return this.startedAt === undefined ? 0 : this.pool.platform.now() - this.startedAt;
  }
}
