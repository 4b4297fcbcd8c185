import type { TaskFigures } from '../../../planner-core/src/explain/figures/figures';
import type { LowerBounds, ObjectiveKind } from '../../../planner-core/src/plan/objective';
import type { SolveResult } from '../../../planner-core/src/solve/result';
import type { Answer, Job, Jobs } from '../jobs/jobs';
import { isSameTask, type TaskTexts, type TextFile } from './text-file';

export type Analysis = Exclude<Answer<TaskFigures>, { status: 'cancelled' }>;

interface Entry {
  readonly task: TaskTexts;
  readonly job: Job<Answer<TaskFigures>>;
  analysis?: Analysis;
  /** Lower bounds, shown until `analysis` is ready. */
  early?: Analysis;
  isAwaited?: boolean;
  /** The lower bounds that solves of the same texts have proved. */
  readonly proved: LowerBounds;
}

/** The counts and levels of the open files' planning graphs. Each is given only for the text that it came from. */
export class Analyses {
  private readonly entries = new Set<Entry>();

  constructor(
    private readonly jobs: Jobs,
    private readonly onNews: (task: TaskTexts, analysis: Analysis) => void,
  ) {}

  of(task: TaskTexts | undefined): Analysis | undefined {
    const entry = this.entryOf(task);
    return entry?.analysis ?? entry?.early;
  }

  /** The best lower bound on the steps that the analysis or a solve has found. */
  leastSteps(task: TaskTexts): number {
    const analysis = this.of(task);
    if (analysis?.status !== 'ok' || !['facts', 'numbers'].includes(analysis.value.kind)) return 0;
    const { level, leastSteps } = analysis.value.goal;
    return Math.max(level ?? 0, leastSteps ?? 0);
  }

  /** Takes in the bounds of a solve, so that the status bar and the hover say no less than the plan view. */
  learnFrom(task: TaskTexts, result: SolveResult): void {
    const entry = this.entryOf(task);
    if (!entry || !('lowerBound' in result)) return;
    const raise = (kind: ObjectiveKind, bound: number | null): void => {
      if (bound !== null) entry.proved[kind] = Math.max(entry.proved[kind] ?? bound, bound);
    };
    raise('steps', result.lowerBound);
    if (result.status === 'solved') raise(result.objective.kind, result.objective.bound);
    entry.early &&= withBounds(entry.early, entry);
    entry.analysis &&= withBounds(entry.analysis, entry);
  }

  request(task: TaskTexts): void {
    if (!this.entryOf(task)) this.start(task);
  }

  /** For a view, which may be about files that are not open. */
  awaited(task: TaskTexts): Promise<Answer<TaskFigures>> {
    const entry = this.entryOf(task) ?? this.start(task);
    entry.isAwaited = true;
    return entry.job.done;
  }

  /** Frees the cores for typing. What is finished stays for the moment, since an undo may bring its text back. */
  cancelOutdated(latest: (file: TextFile) => TextFile | undefined): void {
    for (const entry of this.entries) {
      const { domain, problem } = entry.task;
      const now = { domain: latest(domain) ?? domain, problem: latest(problem) ?? problem };
      if (!entry.analysis && !entry.isAwaited && !isSameTask(now, entry.task)) this.drop(entry);
    }
  }

  keepOnly(tasks: readonly TaskTexts[]): void {
    for (const entry of this.entries) {
      if (entry.isAwaited && !entry.analysis) continue;
      if (!tasks.some((task) => isSameTask(task, entry.task))) this.drop(entry);
    }
  }

  private drop(entry: Entry): void {
    this.entries.delete(entry);
    entry.job.cancel();
  }

  private start(task: TaskTexts): Entry {
    const job = this.jobs.analyse(task, (value) =>
      this.onNews(task, (entry.early = withBounds({ status: 'ok', value }, entry))),
    );
    const entry: Entry = { task, job, proved: {} };
    this.entries.add(entry);
    void entry.job.done.then((answer) => {
      if (answer.status === 'cancelled') this.entries.delete(entry);
      else if (this.entries.has(entry)) this.onNews(task, (entry.analysis = withBounds(answer, entry)));
    });
    return entry;
  }

  private entryOf(task: TaskTexts | undefined): Entry | undefined {
    return [...this.entries].find((entry) => isSameTask(entry.task, task));
  }
}

function withBounds(analysis: Analysis, { proved }: Entry): Analysis {
  if (analysis.status !== 'ok') return analysis;
  const { goal, metric } = analysis.value;
  const leastSteps = Math.max(goal.leastSteps ?? 0, proved.steps ?? 0);
  const byMetric = metric?.measure === 'makespan' ? proved.metric : undefined;
  const makespan =
    typeof goal.makespan === 'number'
      ? Math.max(goal.makespan, proved.makespan ?? 0, byMetric ?? 0)
      : goal.makespan;
  return { status: 'ok', value: { ...analysis.value, goal: { ...goal, leastSteps, makespan } } };
}
