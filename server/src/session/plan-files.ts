import { LimitReached } from '../../../planner-core/src/budget';
import type { Task } from '../../../planner-core/src/model/task';
import { tellPlan } from '../../../planner-core/src/plan/causes/causal-links';
import type { PlanCheck } from '../../../planner-core/src/plan/files/check';
import { writePlan } from '../../../planner-core/src/plan/files/write';
import { isBetterPlan, valuationOf } from '../../../planner-core/src/plan/objective';
import type { Plan } from '../../../planner-core/src/plan/plan';
import { validatePlan } from '../../../planner-core/src/plan/validation/validate';
import type { SolveResult } from '../../../planner-core/src/solve/result';
import { workspaceEdit } from '../features/text/edits';
import { stateOf } from '../features/annotations/status';
import { changesText, outcomeText } from '../features/text/wording';
import type { ClientRequests, PlanUpdate } from '../protocol';
import { cachedOn, type TextFile } from '../workspace/text-file';
import { baseName, keyOf } from '../workspace/uri';
import { loadedTask, verdictOf } from '../workspace/verdicts';
import { type Reading, subjectOf, taskOf } from '../workspace/workspace';
import type { KeptPlan } from './plans';
import { type Caller, withProgress } from './progress';
import type { Session } from './session';
import { refusal, requestFor, runAndTell, showRefusal } from './solve';

/** Writing a plan runs it, and a client asks again with each report of progress. */
const textsOf = cachedOn<Task, (plan: Plan) => Map<string, string | undefined>>(() =>
  cachedOn(() => new Map()),
);

/** Opens the plan view or, for a client without one, shows the plan in a message. Gives the plan's text. */
export async function showPlan(session: Session, uri: string): Promise<string | null> {
  const { client, workspace, plans } = session;
  const reading = await workspace.readWithProblem(uri);
  if (reading?.file.isPlan) {
    plans.show(planOfFile(reading), true);
    client.tellWithoutViews('info', stateOf(reading, undefined).detail);
    return reading.file.text;
  }
  const subject = reading ? subjectOf(reading) : uri;
  const plan = plans.of(subject);
  if (!plan) {
    client.tell('info', hasNoPlan(subject));
    return null;
  }
  plans.reveal(subject);
  const { result, progress } = plan.content;
  const text = planText(session, { uri: subject, form: 'parallel' });
  client.tellWithoutViews('info', text ?? (result ? outcomeText(result) : (progress?.message ?? '')));
  return text;
}

/** A plan that outlived its server can then be improved and compared. It is validated again first. */
export async function restorePlan({ workspace, plans }: Session, update: PlanUpdate): Promise<null> {
  const { uri, origin, domain, problem, result, story, firstStory } = update;
  const reading = await workspace.read(uri);
  const task = reading && taskOf(reading);
  if (!task || plans.of(uri) || result?.status !== 'solved') return null;
  const isSamePair =
    task.domain.key === keyOf(domain?.uri ?? uri) && task.problem.key === keyOf(problem?.uri ?? uri);
  const loaded = loadedTask(task);
  if (isSamePair && loaded.status === 'ok' && validatePlan(loaded.task, result.schedule).valid)
    plans.show({ subject: reading.file, task, origin, content: { result, story, firstStory } }, false);
  return null;
}

export function hasNoPlan(uri: string): string {
  return `${baseName(uri)} has no plan yet. Run "Solve with AltAlt^p" first.`;
}

export function planOfFile(reading: Reading): KeptPlan {
  const basis = { subject: reading.file, task: taskOf(reading), origin: 'file' } as const;
  const verdict = verdictOf(reading);
  if (verdict?.status !== 'ok') return { ...basis, content: { result: refusalOfPlan(reading) } };
  const { task, check } = verdict;
  return { ...basis, schedule: check.schedule, content: contentOfCheck(task, check) };
}

/** What the view shows of a plan that was read from a text. */
export function contentOfCheck(
  task: Task,
  { schedule, measures, faults }: PlanCheck,
): Pick<PlanUpdate, 'story' | 'valuation' | 'faults'> {
  const story = withinLimits(() => tellPlan(task, schedule));
  return { story, valuation: measures && valuationOf(task, measures), faults };
}

export async function parallelize(session: Session, uri: string, caller: Caller): Promise<SolveResult> {
  const { client, workspace, jobs } = session;
  const reading = await workspace.read(uri);
  const task = reading && taskOf(reading);
  const verdict = reading?.file.isPlan ? verdictOf(reading) : undefined;
  if (!reading || !task || verdict?.status !== 'ok' || !verdict.check.measures) {
    return showRefusal(
      session,
      reading,
      'parallelize',
      reading ? refusalOfPlan(reading) : refusal(uri, reading),
    );
  }
  const { schedule, measures } = verdict.check;
  const request = await requestFor(session, task, { objective: 'auto' });
  const start = withProgress(client, `Parallelizing ${baseName(uri)}`, caller, (onUpdate) =>
    jobs.solve({ ...request, parallelize: schedule }, onUpdate),
  );
  const about = { label: 'As written', note: 'The plan as the file has it' };
  const original = { plan: { ...about, ...contentOfCheck(verdict.task, verdict.check) }, schedule };
  const { result } = await runAndTell(
    session,
    { subject: reading.file, task, origin: 'parallelize', original },
    start,
  );
  const isBetter = result.status === 'solved' && isBetterPlan(result, valuationOf(verdict.task, measures));
  if (isBetter && !client.options.views) replaceInEditor(session, reading.file);
  return result;
}

export function planText(
  { plans }: Session,
  { uri, form, which }: ClientRequests['altalt/planText']['params'],
): string | null {
  const plan = plans.of(uri);
  const loaded = plan?.task && loadedTask(plan.task);
  const task = loaded?.status === 'ok' ? loaded.task : undefined;
  if (which?.startsWith('extra:')) {
    const extra = plan?.extras.find(({ plan: { label } }) => which === `extra:${label}`);
    if (!task || !extra?.schedule) return extra?.text ?? null;
    return written(task, extra.schedule, form, [extra.plan.note ?? extra.plan.label]);
  }
  if (!task || !plan?.content.story) return null;
  const { result } = plan.content;
  const solved = result?.status === 'solved' ? result : undefined;
  const found = (which === 'first' && solved?.firstPlan) || solved;
  const schedule = found?.schedule ?? plan.schedule;
  if (!schedule) return null;
  const summary =
    solved && found === solved && form === 'parallel'
      ? [outcomeText(solved).replaceAll(' ·', ','), changesText(solved) ?? []].flat()
      : [];
  const notes = found ? [...summary, `found by ${found.foundBy.join(', ')}`] : [];
  return written(task, schedule, form, notes);
}

function written(
  task: Task,
  schedule: Plan,
  form: 'parallel' | 'sequential',
  notes: string[],
): string | null {
  const [texts, key] = [textsOf(task)(schedule), JSON.stringify([form, notes])];
  if (!texts.has(key))
    texts.set(
      key,
      withinLimits(() => writePlan(task, schedule, { form, notes })),
    );
  return texts.get(key) ?? null;
}

/** With no view to save it from, the shorter plan goes into the open buffer, where it can be undone. */
function replaceInEditor(session: Session, file: TextFile): void {
  const { client, workspace } = session;
  const text = planText(session, { uri: file.file, form: 'parallel' });
  const isUnchanged = workspace.files.openFile(file.file) === file;
  if (text === null || !isUnchanged || !client.capabilities.workspace?.applyEdit) return;
  const edits = [{ start: 0, end: file.text.length, text }];
  const edit = workspaceEdit([{ file, edits }], client.takesVersionedEdits);
  client.send(() => client.connection.workspace.applyEdit({ label: 'Parallelize', edit }));
}

export function refusalOfPlan(reading: Reading): ReturnType<typeof refusal> {
  const { file } = reading;
  if (!file.isPlan) return refusal(file.file, reading, `${baseName(file.file)} is not a plan file.`);
  const verdict = verdictOf(reading);
  if (!verdict) return refusal(file.file, reading);
  if (verdict.status !== 'ok')
    return { ...refusal(file.file, reading, verdict.message), status: verdict.status };
  return refusal(file.file, reading, `The plan is not valid. ${verdict.check.faults.at(0)?.message ?? ''}`);
}

/** The validator has reported such a limit as a fault of the plan already. */
export function withinLimits<Value>(compute: () => Value): Value | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof LimitReached) return undefined;
    throw error;
  }
}
