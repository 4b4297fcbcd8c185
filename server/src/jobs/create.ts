import type { TaskFigures } from '../../../planner-core/src/explain/figures';
import type { GoalSupport } from '../../../planner-core/src/explain/support';
import { ANALYSIS_LIMITS, EARLY_AFTER_MS } from './analysis-limits';
import { AnalysisQueue } from './analysis-queue';
import type { Answer, Job, Jobs, SolveState } from './jobs';
import type { Platform } from './platform';
import { WorkerPool } from './pool';
import { SolveJob } from './solve-job';

export function createJobs(platform: Platform): Jobs {
  const pool = new WorkerPool(platform);
  const analyses = new AnalysisQueue(pool);
  const solves = new Set<SolveJob>();

  function track(job: SolveJob): Job<SolveState> {
    solves.add(job);
    void job.done.then(() => solves.delete(job));
    return { done: job.done, cancel: () => job.cancel() };
  }

  return {
    analyse(files, onEarly) {
      const order = { kind: 'analyse', files, ...(onEarly && { earlyAfterMs: EARLY_AFTER_MS }) } as const;
      return analyses.add(order, onEarly) as Job<Answer<TaskFigures>>;
    },
    goalSupport: (files, goal) => analyses.add({ kind: 'analyse', files, goal }) as Job<Answer<GoalSupport>>,
    solve: (request, onUpdate) => track(new SolveJob(pool, { request, withStories: true }, onUpdate)),
    parallelize: (request, steps, onUpdate) =>
      track(new SolveJob(pool, { request, steps, withStories: true }, onUpdate)),
    warmUp: () => pool.warmUp(ANALYSIS_LIMITS.memoryLimit),
    dispose() {
      analyses.cancelAll();
      for (const job of solves) job.cancel();
      pool.dispose();
    },
  };
}
