import type { TaskFigures } from '../../../planner-core/src/explain/figures/figures';
import type { GoalSupport } from '../../../planner-core/src/explain/figures/support';
import { withDefaults } from '../../../planner-core/src/solve/options';
import { ANALYSIS_LIMITS, EARLY_AFTER_MS } from './analysis-limits';
import { AnalysisQueue } from './analysis-queue';
import type { Answer, Job, Jobs, SolveState } from './jobs';
import type { Platform } from './platform';
import { WorkerPool } from './pool';
import { SolveJob } from './solve-job';

/** Starting a process holds up the server for a moment, so that waits for a pause after an analysis. */
const PAUSE_BEFORE_SOLVER_MS = 1000;

/** Without a platform of their own, solves share the analyses' warm workers. */
export function createJobs(platform: Platform, forSolves?: Platform): Jobs {
  const pool = new WorkerPool(platform);
  const solvers = forSolves ? new WorkerPool(forSolves) : pool;
  const analyses = new AnalysisQueue(pool);
  const solves = new Set<SolveJob>();
  let clearPause: (() => void) | undefined;

  function warmSolverInPause(): void {
    clearPause?.();
    clearPause = forSolves?.after(PAUSE_BEFORE_SOLVER_MS, () => solvers.warmUp(withDefaults({}).memoryLimit));
  }

  function track(job: SolveJob): Job<SolveState> {
    solves.add(job);
    void job.done.then(() => solves.delete(job));
    return { done: job.done, cancel: () => job.cancel() };
  }

  return {
    analyse(files, onEarly) {
      clearPause?.();
      const order = { kind: 'analyse', files, ...(onEarly && { earlyAfterMs: EARLY_AFTER_MS }) } as const;
      const job = analyses.add(order, onEarly) as Job<Answer<TaskFigures>>;
      void job.done.then(({ status }) => status === 'ok' && warmSolverInPause());
      return job;
    },
    goalSupport: (files, goal) => analyses.add({ kind: 'analyse', files, goal }) as Job<Answer<GoalSupport>>,
    solve: (request, onUpdate) => track(new SolveJob(solvers, { request, withStories: true }, onUpdate)),
    warmUp: () => pool.warmUp(ANALYSIS_LIMITS.memoryLimit),
    dispose() {
      clearPause?.();
      analyses.cancelAll();
      for (const job of solves) job.cancel();
      pool.dispose();
      solvers.dispose();
    },
  };
}
