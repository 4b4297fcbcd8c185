import { type Budget, LimitReached } from '../budget';
import { limitDiagnostic } from '../explain/limit';
import { loadTask, loadWithin } from '../model/load';
import { unlessRefused } from '../model/refusals';
import type { Task } from '../model/task';
import type { Diagnostic, LocatedDiagnostic } from '../syntax/diagnostic';
import { locate } from '../syntax/lines';
import type { Source } from '../syntax/source';

/** A text, alone or with the name that diagnostics should give it. */
export type Input = string | Source;

/** Why there is no answer. */
export interface Failure {
  readonly status: 'invalid-input' | 'unsupported' | 'limit';
  readonly message: string;
  readonly diagnostics: readonly LocatedDiagnostic[];
}

export function sourceOf(input: Input, role: 'domain' | 'problem' | 'plan' | 'text'): Source {
  if (typeof input === 'string') return { file: role, text: input };
  // Callers in plain JavaScript have no compiler to tell them, and a `Buffer` is the usual slip.
  const { file, text } = (input ?? {}) as Partial<Source>;
  if (typeof file === 'string' && typeof text === 'string') return { file, text };
  throw new TypeError(`The ${role} must be a string, or an object with the strings \`file\` and \`text\`.`);
}

interface Reading {
  readonly budget?: Budget;
  /** The task is passed on even if the planner does not support it. */
  readonly takesAny?: boolean;
}

/** Answers a question about a task, or says why the task cannot be read, is not supported or is too large. */
export function withTask<Answer>(
  domain: Input,
  problem: Input,
  answer: (task: Task, diagnostics: readonly Diagnostic[]) => Answer,
  { budget, takesAny }: Reading = {},
): Answer | Failure {
  const sources = [sourceOf(domain, 'domain'), sourceOf(problem, 'problem')];
  const outcome = answerFrom(sources, { budget, takesAny }, (task, diagnostics) => ({
    answer: answer(task, diagnostics),
  }));
  return 'answer' in outcome
    ? outcome.answer
    : { ...outcome, diagnostics: locate(outcome.diagnostics, sources) };
}

/** Like `withTask`, where a failure's diagnostics still have their offsets and their fixes. */
export function answerFrom<Answer>(
  [domain, problem]: readonly Source[],
  { budget, takesAny }: Reading,
  answer: (task: Task, diagnostics: readonly Diagnostic[]) => Answer,
): Answer | (Omit<Failure, 'diagnostics'> & { readonly diagnostics: readonly Diagnostic[] }) {
  const read = budget ? loadWithin(budget, domain, problem) : loadTask(domain, problem);
  const loaded = read.status === 'ok' && !takesAny ? unlessRefused(read) : read;
  if (loaded.status !== 'ok')
    return { status: loaded.status, message: loaded.message, diagnostics: loaded.diagnostics };
  try {
    return answer(loaded.task, loaded.diagnostics);
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    const diagnostics = [...loaded.diagnostics, limitDiagnostic(loaded.task, error)];
    return { status: 'limit', message: error.message, diagnostics };
  }
}

export function sourcesOf({ domain, problem }: Task): Source[] {
  return [domain.source, problem.source];
}
