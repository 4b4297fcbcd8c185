import type { Task } from '../../../../planner-core/src/model/task';
import type { PlanCheck } from '../../../../planner-core/src/plan/files/check';
import { writePlan } from '../../../../planner-core/src/plan/files/write';
import type { Plan } from '../../../../planner-core/src/plan/plan';
import { indexOf } from '../../../../planner-core/src/plan/states/task-index';
import { validatePlan } from '../../../../planner-core/src/plan/validation/validate';
import { continuedText } from '../../../../planner-core/src/plan/what-if/continued-text';
import { faultIn, lastLineOf, prefixOf } from '../../../../planner-core/src/plan/what-if/prefix';
import { remainderOf, shifted, timesToGoOn } from '../../../../planner-core/src/plan/what-if/remainder';
import type { Edit } from '../../../../planner-core/src/syntax/diagnostic';
import { workspaceEdit } from '../../features/text/edits';
import { positionAt } from '../../features/text/positions';
import { count } from '../../features/text/wording';
import type { WhatIf } from '../../protocol';
import type { TaskTexts, TextFile } from '../../workspace/text-file';
import { baseName } from '../../workspace/uri';
import { firstFailingLine, verdictOf } from '../../workspace/verdicts';
import { taskOf } from '../../workspace/workspace';
import { showBeside } from '../extra-plans';
import type { Caller } from '../progress';
import type { Session } from '../session';
import { refusal, requestFor } from '../solve';
import { failureOf, solveChanged } from './changed-task';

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
  const reading = await session.workspace.readWithProblem(uri);
  if (reading && !reading.file.isPlan)
    return { status: 'refused', message: `${baseName(uri)} is not a plan file.` };
  const [texts, verdict] = [reading && taskOf(reading), reading && verdictOf(reading)];
  if (!reading || !texts || !verdict) return { status: 'refused', message: refusal(uri, reading).message };
  if (verdict.status !== 'ok') return { status: 'refused', message: verdict.message };
  const { task, check } = verdict;
  const { file } = reading;

  const failing = firstFailingLine(file, check) ?? Infinity;
  const line = keptLines === undefined || keptLines === failing ? failing : keptLines + 1;
  const prefix = prefixOf(task, check, line);
  const fault = unreadAbove(file, check, line) ?? faultIn(task, prefix.plan)?.message;
  if (fault) return { status: 'refused', message: `The plan fails before this point. ${fault}` };
  const isDone = validatePlan(task, prefix.plan).valid;
  if (isDone && check.valid && prefix.plan.length === check.schedule.length)
    return { status: 'unchanged', message: 'This plan reaches the goal already.' };

  const where = prefix.plan.length === 0 ? 'from the start' : `after line ${lastLineOf(prefix.written)}`;
  const rest = isDone ? [] : await restOfPlan(session, texts, task, prefix.plan, caller);
  if ('status' in rest) {
    const lead =
      rest.status === 'unsolvable'
        ? `The plan cannot be finished ${where}.`
        : `No way to finish the plan ${where} was found.`;
    return { status: rest.status, message: `${lead} ${rest.message}` };
  }

  const schedule = [...prefix.plan, ...rest];
  const message = `The plan is finished ${where} with ${count(rest.length, 'more action')}.`;
  const edits = continuedText(task, file, check, { prefix, line, rest });
  if (!edits || !(await applyInEditor(session, file, edits))) {
    const text = writePlan(task, schedule);
    showBeside(session, texts, { label: `${baseName(uri)}, finished`, note: message, text });
    session.client.tellWithoutViews('info', text);
  }
  return { status: 'solved', message, schedule };
}

function unreadAbove(file: TextFile, { plan }: PlanCheck, line: number): string | undefined {
  const first = plan.diagnostics.find(({ severity }) => severity === 'error');
  return first && positionAt(file, first.start).line + 1 < line ? first.message : undefined;
}

/** Actions that the validator accepts after the plan, or why the first attempt gave none. */
async function restOfPlan(
  session: Session,
  texts: TaskTexts,
  task: Task,
  plan: Plan,
  caller: Caller,
): Promise<Plan | WhatIf> {
  const { options } = await requestFor(session, texts, {});
  // With time, the actions that were kept might have been joined by others earlier on.
  const isExact = !indexOf(task).isTemporal || plan.length === 0;
  const failures: WhatIf[] = [];
  for (const start of timesToGoOn(task, plan, options.separation)) {
    const result = await solveChanged(
      session,
      remainderOf(task, plan, start),
      options,
      'Finishing the plan',
      caller,
    );
    if (result.status === 'solved') {
      const rest = shifted(result.schedule, start);
      const { valid, faults } = validatePlan(task, [...plan, ...rest]);
      if (valid) return rest;
      failures.push({ status: 'limit', message: `The one that was tried fails: ${faults[0].message}` });
      continue;
    }
    const { status, message } = failureOf(result);
    if (status === 'cancelled') return { status, message };
    const note =
      plan.length > 0 && message.includes(':init') ? ' Here `:init` stands for the state at that point.' : '';
    failures.push({
      status: status === 'unsolvable' && !isExact ? 'limit' : status,
      message: message + note,
    });
  }
  return failures[0];
}

/** Gives whether the edits were made. They are not if the text has changed during the solve. */
async function applyInEditor(
  { client, workspace }: Session,
  file: TextFile,
  edits: readonly Edit[],
): Promise<boolean> {
  if (!client.capabilities.workspace?.applyEdit || workspace.files.openFile(file.file) !== file) return false;
  const edit = workspaceEdit([{ file, edits }], client.takesVersionedEdits);
  const answer = await client.connection.workspace
    .applyEdit({ label: 'Finish this plan', edit })
    .catch(() => undefined);
  return answer?.applied === true;
}
