import { namedFile, partnerOf, stateOf } from '../features/annotations/status';
import type { ClientRequests, FileStatus, GoalSupportAnswer } from '../protocol';
import { actionNamesOf } from '../workspace/models';
import { type Reading, subjectOf, taskOf } from '../workspace/workspace';
import { type Caller, cancelledBy } from './progress';
import type { Session } from './session';
import { refusal } from './solve';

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
  { uri, goal }: ClientRequests['altalt/goalSupport']['params'],
  { cancellation }: Caller,
): Promise<GoalSupportAnswer> {
  const reading = await workspace.readWithProblem(uri);
  const task = reading && taskOf(reading);
  if (!task) return { message: refusal(uri, reading).message };
  const analysis = await analyses.awaited(task);
  if (analysis.status === 'cancelled') return CANCELLED;
  if (analysis.status !== 'ok') return { message: analysis.message };
  const { goals } = analysis.value;
  if (goals.length === 0) return { message: 'The problem has no goal.' };
  const answer = await cancelledBy(cancellation, jobs.goalSupport(task, goal ?? '')).done;
  if (answer.status !== 'ok') return answer.status === 'cancelled' ? CANCELLED : { message: answer.message };
  return {
    problem: namedFile(task.problem, 'problem'),
    goals: goals.map(({ text }) => text),
    actionNames: actionNamesOf(task),
    support: answer.value,
  };
}
