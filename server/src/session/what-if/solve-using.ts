import { writePlan } from '../../../../planner-core/src/plan/files/write';
import { indexOf } from '../../../../planner-core/src/plan/states/task-index';
import { withActionRequired } from '../../../../planner-core/src/plan/what-if/rewriting';
import type { Unsolvable } from '../../../../planner-core/src/solve/result';
import { quote, quoteAll } from '../../../../planner-core/src/syntax/wording';
import type { WhatIf } from '../../protocol';
import { loadedTask } from '../../workspace/verdicts';
import { taskOf } from '../../workspace/workspace';
import { showBeside } from '../extra-plans';
import type { Caller } from '../progress';
import type { Session } from '../session';
import { refusal, requestFor } from '../solve';
import { failureOf, solveChanged } from './changed-task';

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
  if (!texts) return { status: 'refused', message: refusal(uri, reading).message };
  const loaded = loadedTask(texts);
  if (loaded.status !== 'ok') return { status: 'refused', message: loaded.message };
  const { task } = loaded;
  const action = indexOf(task).actions.get(name.toLowerCase());
  if (!action)
    return {
      status: 'refused',
      message: `The domain ${quote(task.domain.name)} has no action ${quote(name)}.`,
    };

  const analysis = analyses.of(texts);
  const hints = analysis?.status === 'ok' ? analysis.value.diagnostics : [];
  const idle = hints.find(({ code, start }) => code === 'action-never-runs' && start === action.start);
  if (idle) return { status: 'unsolvable', message: idle.message };

  const changed = withActionRequired(task, action);
  const { options } = await requestFor(session, texts, {});
  const result = await solveChanged(session, changed, options, `Solving with ${action.name}`, caller);
  if (result.status === 'unsolvable')
    return { status: 'unsolvable', message: whyNotUsed(action.name, changed.goal, result) };
  if (result.status !== 'solved') {
    const { status, message } = failureOf(result);
    return { status, message: `No plan that uses ${quote(action.name)} was found. ${message}` };
  }
  const { schedule, objective } = result;
  const message = `The best plan ${objective.optimal ? '' : 'found '}that uses ${quote(action.name)}.`;
  const text = writePlan(task, schedule);
  showBeside(session, texts, { label: `With ${action.name}`, note: message, text });
  client.tellWithoutViews('info', text);
  return { status: 'solved', message, schedule };
}

/** `marker` is the goal that stands for the use of the action, which the author must never see. */
function whyNotUsed(name: string, marker: string, result: Unsolvable): string {
  const { conflict, message } = result;
  const goals = conflict.filter((goal) => goal !== marker);
  if (goals.length > 0 && !conflict.includes(marker) && !message.includes(marker.slice(1, -1)))
    return `No plan uses ${quote(name)}, and there is none without it either. ${failureOf(result).message}`;
  if (goals.length === 0 && conflict.length > 0)
    return `No plan uses ${quote(name)}: no state that can be reached meets its conditions.`;
  const subject =
    goals.length > 1
      ? `the goals ${quoteAll(goals, 'and')} can never all`
      : `the goal${goals.map((goal) => ` ${quote(goal)}`).join('')} can never`;
  return `No plan uses ${quote(name)}: ${subject} hold once it has run.`;
}
