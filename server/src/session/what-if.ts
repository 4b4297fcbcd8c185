// "Why not my plan?": solves of a changed task, whose answers are checked against the task as it is written.
import type { Task } from '../../../planner-core/src/model/task';
import type { PlanCheck } from '../../../planner-core/src/plan/files/check';
import { writePlan } from '../../../planner-core/src/plan/files/write';
import type { Plan } from '../../../planner-core/src/plan/plan';
import { indexOf } from '../../../planner-core/src/plan/states/task-index';
import { validatePlan } from '../../../planner-core/src/plan/validation/validate';
import { continuedText } from '../../../planner-core/src/plan/what-if/continued-text';
import { faultIn, prefixOf } from '../../../planner-core/src/plan/what-if/prefix';
import { remainderOf, shifted, timesToGoOn } from '../../../planner-core/src/plan/what-if/remainder';
import { type TaskSources, withActionRequired } from '../../../planner-core/src/plan/what-if/rewriting';
import type { SolveResult, Unsolvable } from '../../../planner-core/src/solve/result';
import { quote, quoteAll } from '../../../planner-core/src/syntax/wording';
import { workspaceEdit } from '../features/text/edits';
import { positionAt } from '../features/text/positions';
import { count } from '../features/text/wording';
import type { WhatIf } from '../protocol';
import type { TaskTexts } from '../workspace/text-file';
import { baseName } from '../workspace/uri';
import { firstFailingLine, loadedTask, verdictOf } from '../workspace/verdicts';
import { taskOf } from '../workspace/workspace';
import { showBeside } from './extra-plans';
import { type Caller, withProgress } from './progress';
import type { Session } from './session';
import { refusal, requestFor } from './solve';

/**
 * Keeps the first lines of a plan file, and solves from the state that they reach. Where their number is not given, or
 * the last of them is the first to fail, it keeps all that can run.
 */
export async function finishPlan(
  session: Session,
  uri: string,
  keptLines: number | undefined,
  caller: Caller,
): Promise<WhatIf> {
  const { client, workspace } = session;
  const reading = await workspace.readWithProblem(uri);
  if (reading && !reading.file.isPlan)
    return told(session, 'refused', `${baseName(uri)} is not a plan file.`);
  const [texts, verdict] = [reading && taskOf(reading), reading && verdictOf(reading)];
  if (!reading || !texts || verdict?.status !== 'ok')
    return told(
      session,
      'refused',
      verdict && 'message' in verdict ? verdict.message : refusal(uri, reading).message,
    );
  const { task, check } = verdict;
  const { file } = reading;
  const failing = firstFailingLine(file, check) ?? Infinity;
  const line = keptLines === undefined || keptLines === failing ? failing : keptLines + 1;
  const prefix = prefixOf(task, check, line);
  const fault = unreadAbove(check, file.text, line) ?? faultIn(task, prefix.plan)?.message;
  if (fault) return told(session, 'refused', `The plan fails before this point. ${fault}`);

  const where =
    prefix.written.length === 0
      ? 'from the start'
      : `after line ${prefix.written.reduce((last, one) => Math.max(last, one.line), 0)}`;
  const isDone = validatePlan(task, prefix.plan).valid;
  if (isDone && prefix.plan.length === check.schedule.length)
    return told(session, 'unchanged', 'This plan reaches the goal already.');
  const rest = isDone ? [] : await restOfPlan(session, texts, task, prefix.plan, caller);
  if ('status' in rest) {
    if (rest.status !== 'unsolvable')
      return toldOfFailure(session, rest, `No way to finish the plan ${where} was found.`);
    const reason = rest.message.replace(/^No plan exists[.:]\s*/, '');
    return told(
      session,
      'unsolvable',
      `The plan cannot be finished ${where}. With the state there as the start: ${reason}`,
    );
  }

  const schedule = [...prefix.plan, ...rest];
  const message = `The plan is finished ${where} with ${count(rest.length, 'more action')}.`;
  const canEdit = client.capabilities.workspace?.applyEdit && workspace.files.openFile(file.file) === file;
  const edits = canEdit && continuedText(task, file, check, { prefix, line, rest });
  const edit = edits && workspaceEdit([{ file, edits }], client.takesVersionedEdits);
  const answer =
    edit &&
    (await client.connection.workspace.applyEdit({ label: 'Finish this plan', edit }).catch(() => undefined));
  if (!answer || !answer.applied) {
    const text = writePlan(task, schedule);
    showBeside(session, texts, { label: `${baseName(uri)}, finished`, note: message, text });
    client.tellWithoutViews('info', text);
  }
  return { status: 'solved', message, schedule };
}

function unreadAbove({ plan }: PlanCheck, text: string, line: number): string | undefined {
  const first = plan.diagnostics.find(({ severity }) => severity === 'error');
  return first && positionAt({ file: first.file, text }, first.start).line + 1 < line
    ? first.message
    : undefined;
}

async function restOfPlan(
  session: Session,
  texts: TaskTexts,
  task: Task,
  plan: Plan,
  caller: Caller,
): Promise<Plan | Exclude<SolveResult, { status: 'solved' }>> {
  const { separation } = (await requestFor(session, texts, {})).options;
  const starts = timesToGoOn(task, plan, separation);
  let failure: Exclude<SolveResult, { status: 'solved' }> | undefined;
  for (const start of starts) {
    const result = await solveChanged(
      session,
      texts,
      remainderOf(task, plan, start),
      'Finishing the plan',
      caller,
    );
    if (result.status === 'limit' && result.limit === 'cancelled') return result;
    const rest = result.status === 'solved' ? shifted(result.schedule, start) : undefined;
    const verdict = rest && validatePlan(task, [...plan, ...rest]);
    if (rest && verdict?.valid) return rest;
    // A proof counts only if nothing was still running, since the changed task is then exactly what is left.
    const isExact = starts.length === 1;
    const message = result.status === 'solved' ? (verdict?.faults[0].message ?? '') : result.message;
    failure ??=
      result.status !== 'solved' && (isExact || result.status !== 'unsolvable')
        ? result
        : {
            ...result,
            status: 'limit',
            limit: 'incomplete',
            lowerBound: 0,
            message: message.replace(/^No plan exists[.:]\s*/, 'With the state there as the start: '),
          };
  }
  return failure ?? [];
}

/** Looks for the best plan that has the action in it, and shows it beside the problem's best plan. */
export async function solveUsing(
  session: Session,
  uri: string,
  name: string,
  caller: Caller,
): Promise<WhatIf> {
  const { client, workspace, analyses } = session;
  const reading = await workspace.readWithProblem(uri);
  const texts = reading && taskOf(reading);
  if (!texts) return told(session, 'refused', refusal(uri, reading).message);
  const loaded = loadedTask(texts);
  if (loaded.status !== 'ok') return told(session, 'refused', loaded.message);
  const { task } = loaded;
  const action = indexOf(task).actions.get(name.toLowerCase());
  if (!action)
    return told(session, 'refused', `The domain ${quote(task.domain.name)} has no action ${quote(name)}.`);

  const analysis = await analyses.awaited(texts);
  const hints = analysis.status === 'ok' ? analysis.value.diagnostics : [];
  const idle = hints.find(({ code, start }) => code === 'action-never-runs' && start === action.start);
  if (idle) return told(session, 'unsolvable', idle.message);

  const changed = withActionRequired(task, action);
  const result = await solveChanged(session, texts, changed, `Solving with ${action.name}`, caller);
  if (result.status === 'unsolvable')
    return told(session, 'unsolvable', whyNotUsed(action.name, changed.goal, result));
  if (result.status !== 'solved')
    return toldOfFailure(session, result, `No plan that uses ${quote(action.name)} was found.`);
  const { schedule, objective } = result;
  const message = `The best plan ${objective.optimal ? '' : 'found '}that uses ${quote(action.name)}.`;
  const text = writePlan(task, schedule);
  showBeside(session, texts, { label: `With ${action.name}`, note: message, text });
  client.tellWithoutViews('info', text);
  return { status: 'solved', message, schedule };
}

/** `marker` is the goal that stands for the use of the action, which the author must never see. */
function whyNotUsed(name: string, marker: string, { conflict, message }: Unsolvable): string {
  const goals = conflict.filter((goal) => goal !== marker);
  if (conflict.length > 0 && !conflict.includes(marker) && !message.includes(marker.slice(1, -1)))
    return `No plan uses ${quote(name)}, and there is none without it either. ${message.replace(/^No plan exists[.:]\s*/, '')}`;
  const subject =
    goals.length === 0
      ? 'the goal'
      : `the ${goals.length === 1 ? 'goal' : 'goals'} ${quoteAll(goals, 'and')}`;
  return conflict.length === 1
    ? `No plan uses ${quote(name)}: no state that can be reached meets its conditions.`
    : `No plan uses ${quote(name)}: ${subject} can never ${goals.length > 1 ? 'all ' : ''}hold once it has run.`;
}

async function solveChanged(
  session: Session,
  texts: TaskTexts,
  { domain, problem }: TaskSources,
  title: string,
  caller: Caller,
): Promise<SolveResult> {
  const { options } = await requestFor(session, texts, {});
  const start = withProgress(session.client, title, caller, (onUpdate) =>
    session.jobs.solve({ domain, problem, options }, onUpdate),
  );
  const { result, failure } = await start(() => undefined).done;
  return failure !== undefined && result.status === 'limit' ? { ...result, message: failure } : result;
}

function toldOfFailure(
  session: Session,
  result: Exclude<SolveResult, { status: 'solved' }>,
  lead: string,
): WhatIf {
  if (result.status === 'limit' && result.limit === 'cancelled')
    return { status: 'cancelled', message: result.message };
  return told(session, result.status === 'limit' ? 'limit' : 'refused', `${lead} ${result.message}`);
}

function told({ client }: Session, status: WhatIf['status'], message: string): WhatIf {
  client.tellWithoutViews(status === 'unchanged' ? 'info' : 'warning', message);
  return { status, message };
}
