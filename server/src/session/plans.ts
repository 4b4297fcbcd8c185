import { isBetterPlan, type ObjectiveKind } from '../../../planner-core/src/plan/objective';
import type { Plan } from '../../../planner-core/src/plan/plan';
import { mergeResults } from '../../../planner-core/src/solve/merge';
import type { Solved } from '../../../planner-core/src/solve/result';
import { namedFile } from '../features/annotations/status';
import type { Job, SolveState } from '../jobs/jobs';
import type { ExtraPlan, PlanUpdate, WishedPlan } from '../protocol';
import type { Files } from '../workspace/files';
import { actionNamesOf } from '../workspace/models';
import { isSameTask, type TaskTexts, type TextFile } from '../workspace/text-file';
import { keyOf } from '../workspace/uri';
import { BestPlans } from './best-plans';
import type { Client } from './client';
import type { StartSolve } from './progress';

const PLANS_KEPT = 50;
const EXTRAS_KEPT = 6;
const LENS_PAUSE_MS = 1000;

/** The texts that a plan was made from. `subject` is the problem that was solved, or a plan file. */
export interface Basis {
  readonly subject: TextFile;
  readonly task?: TaskTexts;
  readonly origin: PlanUpdate['origin'];
  /** The solve goes on from the plan that is shown, which therefore stays up. */
  readonly isResumed?: boolean;
  /** For Parallelize: the plan as its file has it. */
  readonly original?: KeptExtra;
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
  /** As it was given, if it came as text. */
  readonly text?: string;
  /** Only a valid plan has one. */
  readonly schedule?: Plan;
}

interface Entry {
  plan: KeptPlan;
  /** They are for the same texts as `plan`. */
  extras: readonly KeptExtra[];
  /** It goes with each update until the next is revealed, since a page that is loading gets only the last. */
  wanted?: WishedPlan;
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
  private readonly best = new BestPlans();
  private lensTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly files: Files,
    private readonly client: Client,
  ) {}

  of(
    uri: string | undefined,
  ): (KeptPlan & Pick<Entry, 'extras'> & { readonly isStale: boolean }) | undefined {
    const entry = uri === undefined ? undefined : this.entries.get(keyOf(uri));
    return entry && { ...entry.plan, extras: this.extrasOf(entry), isStale: this.isStale(entry) };
  }

  /** Of the plans that were found for the shown plan's texts, the one to go on from. */
  bestFound(basis: Basis, shown: Solved, kind?: ObjectiveKind): Solved {
    const { subject, task } = basis;
    return (task && !subject.isPlan && this.best.betterThan(task, shown, kind)?.result) || shown;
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
    if (result.status !== 'solved') return;
    const found = { ...result, trace: undefined, changedActions: undefined };
    const entry = this.entries.get(task.problem.key);
    const isShown = entry && isSameTask(task, entry.plan.task);
    // The plans of the text that is on show must not make way for those of another.
    if (isShown || !entry || this.isStale(entry)) this.best.note(task, found, story);
    if (!isShown) return;
    const shown = entry.plan.content.result;
    const isRival = !entry.job && shown?.status === 'solved' && found.objective.kind === shown.objective.kind;
    if (isRival && isBetterPlan(found, shown))
      this.put({ ...entry.plan, content: { result: mergeResults(found, shown), story } }, false);
    else if (this.best.betterThan(task, shown)?.result === found) this.send(entry, false);
  }

  /** A solve of the same texts goes on, and its plan stays the best one. */
  addExtra(basis: Basis & { readonly task: TaskTexts }, extra: KeptExtra, isCompared = false): void {
    const { key } = basis.subject;
    if (!isSameTask(basis.task, this.entries.get(key)?.plan.task))
      this.show({ ...basis, content: {} }, false);
    const entry = this.entries.get(key);
    if (!entry) return;
    const { label } = extra.plan;
    entry.extras = [...entry.extras.filter(({ plan }) => plan.label !== label), extra].slice(-EXTRAS_KEPT);
    this.send(entry, true, { which: `extra:${label}`, isCompared, id: Date.now() });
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
    if (plan.task && !plan.subject.isPlan) this.best.note(plan.task, plan.content.result, plan.content.story);
    entry.plan = plan;
    if (plan.content.story || !plan.content.progress) entry.fallback = plan;
    this.entries.delete(key);
    this.entries.set(key, entry);
    const idle = [...this.entries].filter(([, { job }]) => !job);
    for (const [oldKey] of idle.slice(0, -PLANS_KEPT)) this.entries.delete(oldKey);
    this.send(entry, reveal);
    return entry;
  }

  private send(entry: Entry, reveal: boolean, wanted?: WishedPlan): void {
    const { subject, task, origin, content } = entry.plan;
    if (reveal) entry.wanted = wanted;
    const extras = this.extrasOf(entry).map(({ plan }) => plan);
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
      ...(extras.length > 0 && { extras, wanted: entry.wanted }),
    });
    this.refreshLenses(content.progress !== undefined && !reveal);
  }

  /** VS Code redraws lenses only after a pause in the requests, which a solve that keeps improving would not leave. */
  private refreshLenses(canWait: boolean): void {
    const refresh = (): void => {
      clearTimeout(this.lensTimer);
      this.lensTimer = undefined;
      this.client.refresh('codeLens');
    };
    if (canWait) this.lensTimer ??= setTimeout(refresh, LENS_PAUSE_MS);
    else refresh();
  }

  /** A better plan from an earlier solve is one of them, so that the latest solve never hides it. */
  private extrasOf({ plan: { subject, task, content, original }, extras }: Entry): readonly KeptExtra[] {
    if (subject.isPlan) return original ? [original, ...extras] : extras;
    const better = task && this.best.betterThan(task, content.result);
    if (!better) return extras;
    const { objective, measures, metricName, schedule } = better.result;
    const note = 'Found earlier, for the same text of the task';
    const valuation = { objective, measures, metricName };
    return [{ plan: { label: 'Earlier', note, story: better.story, valuation }, schedule }, ...extras];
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
