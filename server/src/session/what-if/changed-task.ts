// "Why not my plan?" is answered by solving a changed task. The problem's own plan stays as it is.
import type { TaskSources } from '../../../../planner-core/src/plan/what-if/rewriting';
import type { SolveOptions } from '../../../../planner-core/src/solve/options';
import type { Solved, SolveResult } from '../../../../planner-core/src/solve/result';
import type { WhatIf } from '../../protocol';
import { type Caller, withProgress } from '../progress';
import type { Session } from '../session';

export async function solveChanged(
  { client, jobs }: Session,
  { domain, problem }: TaskSources,
  options: SolveOptions,
  title: string,
  caller: Caller,
): Promise<SolveResult> {
  const start = withProgress(client, title, caller, (onUpdate) =>
    jobs.solve({ domain, problem, options }, onUpdate),
  );
  const { result, failure } = await start(() => undefined).done;
  return failure !== undefined && result.status === 'limit' ? { ...result, message: failure } : result;
}

/** Why a solve gave no plan, as a sentence that can follow another. */
export function failureOf(result: Exclude<SolveResult, Solved>): WhatIf {
  const message = result.message.replace(/^No plan exists[.:]\s*(.?)/, (_, first: string) =>
    first.toUpperCase(),
  );
  if (result.status === 'limit')
    return { status: result.limit === 'cancelled' ? 'cancelled' : 'limit', message };
  return { status: result.status === 'unsolvable' ? 'unsolvable' : 'refused', message };
}

/** A client with the views shows the answer itself. */
export function told({ client }: Session, answer: WhatIf): WhatIf {
  const { status, message } = answer;
  if (status !== 'solved' && status !== 'cancelled')
    client.tellWithoutViews(status === 'unchanged' ? 'info' : 'warning', message);
  return answer;
}
