import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { type SolveOptions, withDefaults } from '../../../planner-core/src/solve/options';
import type { Refused, SolveResult } from '../../../planner-core/src/solve/result';
import type { SolveRequest } from '../../../planner-core/src/solve/run';
import { locate } from '../../../planner-core/src/syntax/lines';
import { ordinaryDiagnostics, pairingDiagnostic } from '../features/diagnostics/diagnostics';
import { stateOf } from '../features/annotations/status';
import { outcomeText } from '../features/text/wording';
import type { SolveState } from '../jobs/jobs';
import { solveOptions } from '../workspace/settings';
import type { TaskTexts } from '../workspace/text-file';
import { baseName } from '../workspace/uri';
import { type Reading, subjectOf, taskOf } from '../workspace/workspace';
import { pair } from './pair';
import type { Basis } from './plans';
import { type Caller, cancelledBy, type StartSolve, withProgress } from './progress';
import type { Session } from './session';

/** A solve that nobody asked for must not keep the machine busy for long. */
const AS_YOU_TYPE_SECONDS = 10;

/** "Keep improving" takes this long, or twice as long as the solve before it. */
const LEAST_RESUMED_SECONDS = 10;

export async function solve(
  session: Session,
  uri: string,
  given: unknown,
  caller: Caller,
): Promise<SolveResult> {
  const { client, jobs } = session;
  const options = optionsOfCommand(given);
  const reading = await readForSolve(session, uri);
  const task = reading && taskOf(reading);
  if (!task) return showRefusal(session, reading, 'solve', refusal(uri, reading));
  const request = await requestFor(session, task, options);
  const title = `Solving ${baseName(task.problem.file)}`;
  const start = withProgress(client, title, caller, (onUpdate) => jobs.solve(request, onUpdate));
  return (await runAndTell(session, { subject: task.problem, task, origin: 'solve' }, start)).result;
}

/** Where several partners fit equally well, the user is asked. */
export async function readForSolve(session: Session, uri: string): Promise<Reading | undefined> {
  const { client, workspace } = session;
  const reading = await workspace.readWithProblem(uri);
  if (!reading?.rivals.length || !client.capabilities.window?.showMessage) return reading;
  await pair(session, uri, undefined);
  return workspace.readWithProblem(uri);
}

/** Goes on from the plan that is shown. Where there is none for these texts, it solves afresh. */
export async function keepImproving(
  session: Session,
  uri: string,
  given: unknown,
  caller: Caller,
): Promise<SolveResult> {
  const { client, workspace, plans, jobs } = session;
  const options = optionsOfCommand(given);
  const reading = await workspace.readWithProblem(uri);
  const shown = plans.of(reading && subjectOf(reading));
  const last = shown?.content.result;
  if (!shown?.task || shown.isStale || last?.status !== 'solved') return solve(session, uri, given, caller);
  const { subject, task, origin, original } = shown;
  const resume = plans.bestFound(shown, last, options.objective === 'auto' ? undefined : options.objective);
  const isSameObjective = options.objective === undefined || options.objective === last.objective.kind;
  const longer = isSameObjective && { improve: Math.max(LEAST_RESUMED_SECONDS, last.stats.totalMs / 500) };
  const defaults = { engine: 'auto', objective: last.objective.kind, ...longer } as const;
  const request = await requestFor(session, task, { ...defaults, ...options });
  const parallelize = origin === 'parallelize' ? (resume.firstPlan ?? resume).schedule : undefined;
  const start = withProgress(client, `Improving ${baseName(subject.file)}`, caller, (onUpdate) =>
    jobs.solve({ ...request, resume, parallelize }, onUpdate),
  );
  const basis = { subject, task, origin: parallelize ? origin : 'solve', original, isResumed: true } as const;
  return (await runAndTell(session, basis, start)).result;
}

function optionsOfCommand(given: unknown): SolveOptions {
  const { options, wrong } = solveOptions(given, 'command');
  if (wrong.length > 0)
    throw new ResponseError(ErrorCodes.InvalidParams, `Wrong value for ${wrong.join(', ')}.`);
  return options;
}

/** Follows the file that the user last looked at, and never interrupts a solve that the user started. */
export async function solveAsYouType(session: Session, reading: Reading): Promise<void> {
  const { plans, jobs, analyses } = session;
  const task = taskOf(reading);
  if (!task || reading.file.isPlan || stateOf(reading, analyses.of(task)).state !== 'ready') return;
  const request = await requestFor(session, task, {});
  if (plans.isRunning(task.problem.file) || plans.hasAttempted(task)) return;
  const timeLimit = Math.min(withDefaults(request.options).timeLimit, AS_YOU_TYPE_SECONDS);
  const start: StartSolve = (onUpdate) =>
    jobs.solve({ ...request, options: { ...request.options, timeLimit } }, onUpdate);
  await runAndTell(session, { subject: task.problem, task, origin: 'as-you-type' }, start);
}

/** The paper's own search with the trace on. The plan that is shown stays, unless this one is better. */
export async function trace(session: Session, uri: string, caller: Caller): Promise<SolveResult> {
  const reading = await session.workspace.readWithProblem(uri);
  const task = reading && taskOf(reading);
  if (!task) return refusal(uri, reading);
  const shown = session.plans.of(task.problem.file)?.content.result;
  const isComparable = shown?.status === 'solved' && !session.plans.of(task.problem.file)?.isStale;
  const request = await requestFor(session, task, {
    objective: isComparable ? shown.objective.kind : 'auto',
    engine: 'altalt-p',
    trace: true,
    improve: 0,
    deorder: false,
  });
  const state = await cancelledBy(caller.cancellation, session.jobs.solve(request)).done;
  session.plans.offer(task, state);
  return state.result;
}

export async function requestFor(
  { client, analyses }: Session,
  task: TaskTexts,
  given: SolveOptions,
): Promise<SolveRequest> {
  const { options, wrong } = solveOptions(await client.settings(task.problem.file), 'settings');
  for (const name of wrong)
    client.tell('warning', `The setting altalt.${name} has a wrong value and is ignored.`);
  return { ...task, options: { ...options, ...given }, lowerBound: analyses.leastSteps(task) };
}

export async function runAndTell(session: Session, basis: Basis, start: StartSolve): Promise<SolveState> {
  const running = session.plans.run(basis, start);
  session.refresh();
  const state = await running;
  if (basis.task) session.analyses.learnFrom(basis.task, state.result);
  if (basis.origin === 'parallelize' && basis.task) session.plans.offer(basis.task, state);
  session.refresh();
  const name = baseName(basis.subject.file);
  if (state.failure !== undefined) session.client.tellWithoutViews('error', `${name}: ${state.failure}`);
  const isExplained = state.failure !== undefined && state.result.status === 'limit';
  if (basis.origin !== 'as-you-type' && !isExplained) tellOutcome(session, name, state.result);
  return state;
}

/** Why there is no task to solve. */
export function refusal(uri: string, reading: Reading | undefined, cause?: string): Refused {
  const message = !reading
    ? `${baseName(uri)} cannot be read.`
    : (cause ?? pairingDiagnostic(reading)?.message ?? whyNoTask(reading));
  const sources = [reading?.file, reading?.domain, reading?.problem].filter((file) => file !== undefined);
  const diagnostics = reading ? locate(ordinaryDiagnostics(reading), sources) : [];
  return { status: 'invalid-input', message, diagnostics, stats: { totalMs: 0 } };
}

export function showRefusal(
  session: Session,
  reading: Reading | undefined,
  origin: Basis['origin'],
  result: Refused,
): Refused {
  if (!reading || (origin === 'parallelize' && !reading.file.isPlan)) {
    session.client.tell('warning', result.message);
    return result;
  }
  session.plans.show({ subject: reading.file, task: taskOf(reading), origin, content: { result } }, true);
  tellOutcome(session, baseName(reading.file.file), result);
  return result;
}

function whyNoTask(reading: Reading): string {
  if (reading.header?.kind === 'domain') {
    return `No problem for the domain \`${reading.header.name}\` was found in this folder, nearby or among the open files. Open one, or choose one.`;
  }
  return ordinaryDiagnostics(reading).at(0)?.message ?? stateOf(reading, undefined).detail;
}

function tellOutcome({ client }: Session, name: string, result: SolveResult): void {
  client.tellWithoutViews(result.status === 'solved' ? 'info' : 'warning', `${name}: ${outcomeText(result)}`);
}
