import { spellCondition } from '../../../planner-core/src/model/binding';
import { conjunctsOf } from '../../../planner-core/src/model/task';
import { tellPlan } from '../../../planner-core/src/plan/causes/causal-links';
import { namedFile, partnerOf, stateOf } from '../features/annotations/status';
import { initialStateOf } from '../features/initial-state';
import { spanAt } from '../features/text/positions';
import { count } from '../features/text/wording';
import type { ClientRequests, FileStatus, GoalSupportAnswer, InitialStateAnswer } from '../protocol';
import { actionNamesOf, problemOf } from '../workspace/models';
import { loadedTask } from '../workspace/verdicts';
import { type Reading, subjectOf, taskOf } from '../workspace/workspace';
import { withinLimits } from './plan-files';
import { type Caller, cancelledBy } from './progress';
import type { Session } from './session';
import { refusal } from './solve';

/** The most facts and values that a picture of a state takes. */
const MOST_PICTURED = 50_000;

const CANCELLED = { message: 'The text changed while the graph was being built.' };

/** A client asks when a file comes to the front, which is how we learn what the user is looking at. */
export async function status(session: Session, uri: string): Promise<FileStatus> {
  session.workspace.files.lookAt(uri);
  session.refresh();
  const reading = await session.workspace.readWithProblem(uri);
  if (reading) return statusOf(session, reading);
  return { uri, kind: 'other', candidates: [], state: 'unpaired', detail: refusal(uri, reading).message };
}

export async function statusOf(
  { workspace, analyses, plans }: Session,
  reading: Reading,
): Promise<FileStatus> {
  const { file, header } = reading;
  const candidates = await workspace.pairing.candidates(file.file);
  const state = stateOf(reading, analyses.of(taskOf(reading)));
  return {
    uri: file.file,
    kind: header?.kind ?? 'other',
    partner: partnerOf(reading),
    candidates: reading.domain === reading.problem && reading.domain === file ? [] : candidates,
    actionNames: reading.domain && actionNamesOf(reading),
    ...state,
    ...(plans.isRunning(subjectOf(reading)) && { state: 'solving' }),
  };
}

/** Without a goal, or for one that has been edited away, it takes the goal that is hardest to reach. */
export async function goalSupport(
  { workspace, analyses, jobs }: Session,
  { uri, goal, offset }: ClientRequests['altalt/goalSupport']['params'],
  { cancellation }: Caller,
): Promise<GoalSupportAnswer> {
  const reading = await workspace.readWithProblem(uri);
  const task = reading && taskOf(reading);
  if (!task) return { message: refusal(uri, reading).message };
  const analysis = await analyses.awaited(task);
  if (analysis.status === 'cancelled') return CANCELLED;
  if (analysis.status !== 'ok') return { message: analysis.message };
  const { goals, kind } = analysis.value;
  if (kind === 'declined') return { message: stateOf(reading, analysis).detail };
  if (goals.length === 0) return { message: 'The problem has no goal.' };
  const answer = await cancelledBy(
    cancellation,
    jobs.goalSupport(task, goal ?? goalAt(reading, offset) ?? ''),
  ).done;
  if (answer.status !== 'ok') return answer.status === 'cancelled' ? CANCELLED : { message: answer.message };
  const earliest = goals.find(({ text }) => text === answer.value.goal)?.time ?? undefined;
  return {
    problem: namedFile(task.problem, 'problem'),
    goals: goals.map(({ text }) => text),
    actionNames: actionNamesOf(task),
    support: answer.value,
    ...(kind === 'time' && { timing: { earliest } }),
  };
}

function goalAt({ file, domain, problem }: Reading, offset: number | undefined): string | undefined {
  const model = problem === file ? problemOf(file, domain) : undefined;
  const goal = model && offset !== undefined ? spanAt(conjunctsOf(model.goal), offset) : undefined;
  return goal && spellCondition(goal);
}

export async function initialState(
  { workspace, plans }: Session,
  { uri, ofPlan }: ClientRequests['altalt/initialState']['params'],
): Promise<InitialStateAnswer> {
  const reading = await workspace.readWithProblem(uri);
  const texts = (ofPlan && plans.of(uri)?.task) || (reading && taskOf(reading));
  if (!texts) return { message: refusal(uri, reading).message };
  const loaded = loadedTask(texts);
  if (loaded.status !== 'ok') return { message: loaded.message };
  const { task } = loaded;
  const size = task.problem.init.length + task.problem.initialValues.length;
  if (size > MOST_PICTURED)
    return {
      message: `\`:init\` has ${count(size, 'item')}, and a picture takes ${count(MOST_PICTURED, 'item')}.`,
    };
  const hasDerived = task.domain.derivations.length > 0 && task.unsupported.length === 0;
  const derived = hasDerived ? withinLimits(() => tellPlan(task, []).initialState) : undefined;
  return {
    problem: namedFile(texts.problem, 'problem'),
    domain: namedFile(texts.domain, 'domain'),
    state: initialStateOf(task, derived ?? []),
  };
}
