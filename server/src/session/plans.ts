import { isBetterPlan } from '../../../planner-core/src/plan/objective';
import type { Plan } from '../../../planner-core/src/plan/plan';
import { mergeResults } from '../../../planner-core/src/solve/merge';
import { namedFile } from '../features/annotations/status';
import type { Job, SolveState } from '../jobs/jobs';
import type { ExtraPlan, PlanUpdate, WhichPlan } from '../protocol';
import type { Files } from '../workspace/files';
import { actionNamesOf } from '../workspace/models';
import { isSameTask, type TaskTexts, type TextFile } from '../workspace/text-file';
import { keyOf } from '../workspace/uri';
import type { Client } from './client';
import type { StartSolve } from './progress';

const PLANS_KEPT = 50;
const EXTRAS_KEPT = 6;

/** The texts that a plan was made from. `subject` is the problem that was solved, or a plan file. */
export interface Basis {
  readonly subject: TextFile;
  readonly task?: TaskTexts;
  readonly origin: PlanUpdate['origin'];
  /** The solve goes on from the plan that is shown, which therefore stays up. */
  readonly isResumed?: boolean;
}

type Content = Pick<
  PlanUpdate,
  'progress' | 'result' | 'story' | 'firstStory' | 'valuation' | 'faults' | 'failure'
>;

export interface KeptPlan extends Basis {
  readonly content: Content;
  /** A plan file's own plan. A solve's is in its result. */
  readonly schedule?: Plan;
}

export interface KeptExtra {
  readonly plan: ExtraPlan;
  /** As it was given. */
  readonly text: string;
  /** Only a valid plan has one. */
  readonly schedule?: Plan;
}

interface Entry {
  plan: KeptPlan;
  /** They are for the same texts as `plan`. */
  extras: readonly KeptExtra[];
  /** What to go back to if the solve that is running ends with nothing. */
  fallback?: KeptPlan;
  /** The last solve that was started, which need not be the one that the plan is from. */
  attempt?: Basis;
  job?: Job<SolveState>;
  differsOnDisk: boolean;
  wasSentStale: boolean;
}

/** The latest plan of each problem and plan file, and the solves that are working on the next. */
export class Plans {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly files: Files,
    private readonly client: Client,
  ) {}

  of(
    uri: string | undefined,
  ): (KeptPlan & Pick<Entry, 'extras'> & { readonly isStale: boolean }) | undefined {
    const entry = uri === undefined ? undefined : this.entries.get(keyOf(uri));
    return entry && { ...entry.plan, extras: entry.extras, isStale: this.isStale(entry) };
  }

  isRunning(uri: string | undefined): boolean {
    return uri !== undefined && this.entries.get(keyOf(uri))?.job !== undefined;
  }

  hasAttempted(task: TaskTexts): boolean {
    return isSameTask(task, this.entries.get(task.problem.key)?.attempt?.task);
  }

  /** Stops the subject's earlier solve, which then answers its own caller with the best that it has. */
  async run(basis: Basis, start: StartSolve): Promise<SolveState> {
    const earlier = this.entries.get(basis.subject.key)?.fallback;
    const show = (content: Content, reveal = false): Entry =>
      this.put(planToShow({ ...basis, content }, earlier), reveal);
    const progress = { phase: 'reading', message: 'Reading the task' } as const;
    this.stop(basis.subject.file);
    const entry = show({ progress }, basis.origin !== 'as-you-type');
    const job = start((state) => {
      if (entry.job === job)
        show({ ...state, result: state.result.status === 'limit' ? undefined : state.result });
    });
    Object.assign(entry, { attempt: basis, job });
    const state = await job.done;
    if (entry.job === job) {
      entry.job = undefined;
      show(state);
    }
    return state;
  }

  show(plan: KeptPlan, reveal: boolean): void {
    this.stop(plan.subject.file);
    this.put(plan, reveal).job = undefined;
  }

  /** Shows a plan that was found on the side, if it beats the one that is shown for the same texts. */
  offer(task: TaskTexts, { result, story }: SolveState): void {
    const entry = this.entries.get(task.problem.key);
    const shown = entry?.plan.content.result;
    if (!entry || entry.job || !isSameTask(task, entry.plan.task)) return;
    if (result.status !== 'solved' || shown?.status !== 'solved') return;
    if (result.objective.kind !== shown.objective.kind || !isBetterPlan(result, shown)) return;
    const merged = mergeResults({ ...result, trace: undefined }, shown);
    this.put({ ...entry.plan, content: { result: merged, story } }, false);
  }

  /** A solve of the same texts goes on, and its plan stays the best one. */
  addExtra(task: TaskTexts, extra: KeptExtra): void {
    const { key } = task.problem;
    if (!isSameTask(task, this.entries.get(key)?.plan.task))
      this.show({ subject: task.problem, task, origin: 'solve', content: {} }, false);
    const entry = this.entries.get(key);
    if (!entry) return;
    const { label } = extra.plan;
    entry.extras = [...entry.extras.filter(({ plan }) => plan.label !== label), extra].slice(-EXTRAS_KEPT);
    this.send(entry, true, `extra:${label}`);
  }

  reveal(uri: string): void {
    const entry = this.entries.get(keyOf(uri));
    if (entry) this.send(entry, true);
  }

  stop(uri: string): void {
    this.entries.get(keyOf(uri))?.job?.cancel();
  }

  /** Tells the client of the plans that went stale, or match the text again after an undo. */
  async checkTexts(): Promise<void> {
    for (const entry of [...this.entries.values()]) {
      const { plan, attempt } = entry;
      if (attempt?.origin === 'as-you-type' && this.isEdited(attempt) && entry.job) {
        entry.attempt = undefined;
        entry.job.cancel();
      }
      const texts = textsOf(plan);
      const now = await Promise.all(texts.map(({ file }) => this.files.get(file)));
      if (entry.plan.task !== plan.task) continue;
      entry.differsOnDisk = texts.some(({ text }, i) => now[i]?.text !== text);
      if (this.isStale(entry) !== entry.wasSentStale) this.send(entry, false);
    }
  }

  private put(plan: KeptPlan, reveal: boolean): Entry {
    const { key } = plan.subject;
    const entry: Entry = this.entries.get(key) ?? {
      plan,
      extras: [],
      differsOnDisk: false,
      wasSentStale: false,
    };
    if (entry.plan.task !== plan.task) entry.differsOnDisk = false;
    if (!plan.task || !isSameTask(plan.task, entry.plan.task)) entry.extras = [];
    entry.plan = plan;
    if (plan.content.story || !plan.content.progress) entry.fallback = plan;
    this.entries.delete(key);
    this.entries.set(key, entry);
    const idle = [...this.entries].filter(([, { job }]) => !job);
    for (const [oldKey] of idle.slice(0, -PLANS_KEPT)) this.entries.delete(oldKey);
    this.send(entry, reveal);
    return entry;
  }

  private send(entry: Entry, reveal: boolean, wanted?: WhichPlan): void {
    const { subject, task, origin, content } = entry.plan;
    entry.wasSentStale = this.isStale(entry);
    this.client.notify('altalt/plan', {
      uri: this.files.spelling(subject.file),
      origin,
      domain: task && namedFile(task.domain, 'domain'),
      problem: task && namedFile(task.problem, 'problem'),
      actionNames: task && actionNamesOf(task),
      reveal,
      stale: entry.wasSentStale,
      ...content,
      ...(entry.extras.length > 0 && { extras: entry.extras.map(({ plan }) => plan), wanted }),
    });
    this.client.refresh('codeLens');
  }

  private isStale({ plan, differsOnDisk }: Entry): boolean {
    return differsOnDisk || this.isEdited(plan);
  }

  private isEdited(basis: Basis): boolean {
    return textsOf(basis).some(({ file, text }) => (this.files.openFile(file)?.text ?? text) !== text);
  }
}

/** The earlier plan stays on show if a solve fails or is stopped early, and while an edit has no answer yet. */
function planToShow(next: KeptPlan, earlier: KeptPlan | undefined): KeptPlan {
  const { progress, result, failure } = next.content;
  if (!earlier?.content.story || (result && result.status !== 'limit')) return next;
  const isTyping = next.origin === 'as-you-type';
  const isKept =
    failure !== undefined || (result ? result.limit === 'cancelled' : isTyping || next.isResumed);
  if (!isKept) return next;
  return {
    ...earlier,
    origin: isTyping ? next.origin : earlier.origin,
    content: { ...earlier.content, progress, failure },
  };
}

function textsOf({ subject, task }: Basis): TextFile[] {
  return task ? [subject, task.domain, task.problem] : [subject];
}
