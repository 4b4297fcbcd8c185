import type { LimitReached } from '../budget';
import type { Task } from '../model/task';
import type { Diagnostic } from '../syntax/diagnostic';

/** Puts a refusal on the action to blame or, where there is none, on the problem's `:goal`. */
export function limitDiagnostic(
  { domain, problem }: Task,
  limit: Pick<LimitReached, 'message' | 'action'>,
): Diagnostic {
  const action = domain.actions.find(({ name }) => name === limit.action);
  const { start, end } = action ?? problem.goalKeyword;
  const { file } = action ? domain.source : problem.source;
  return { file, start, end, severity: 'information', code: 'limit-reached', message: limit.message };
}
