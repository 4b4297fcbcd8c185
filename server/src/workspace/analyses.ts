import type { TaskFigures } from '../../../planner-core/src/explain/figures/figures';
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
      this.onNews(task, (entry.early = { status: 'ok', value })),
    );
    const entry: Entry = { task, job };
    this.entries.add(entry);
    void entry.job.done.then((answer) => {
      if (answer.status === 'cancelled') this.entries.delete(entry);
      else if (this.entries.has(entry)) this.onNews(task, (entry.analysis = answer));
    });
    return entry;
  }

  private entryOf(task: TaskTexts | undefined): Entry | undefined {
    return [...this.entries].find((entry) => isSameTask(entry.task, task));
  }
}
