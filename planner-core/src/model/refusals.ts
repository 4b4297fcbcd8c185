// Reading gives a task for every input that has no error. Whoever needs all of its meaning refuses it here.
import type { Diagnostic } from '../syntax/diagnostic';
import { isOfDialect, isUnsupported } from './features';
import { type Loaded, messageWithPlace } from './load';
import type { Task } from './task';

interface Unsupported {
  readonly status: 'unsupported';
  readonly message: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** Passes a task on, unless it has a feature that it cannot hold. */
export function unlessRefused(loaded: Loaded): Loaded | Unsupported {
  if (loaded.status !== 'ok') return loaded;
  const { task, diagnostics } = loaded;
  const refusals = refusalsOf(task);
  if (refusals.length === 0) return loaded;
  const message = messageWithPlace(refusals[0], [task.domain.source, task.problem.source]);
  return { status: 'unsupported', message, diagnostics: [...refusals, ...diagnostics] };
}

export function refusalsOf({ features }: Task): Diagnostic[] {
  // A task in another language gets one notice.
  const dialect = features.find(isOfDialect);
  return (dialect ? [dialect] : features).filter(isUnsupported).map(({ feature, file, start, end }) => {
    const message = `This is no mistake, but the planner does not support ${feature}.`;
    return { file, start, end, severity: 'information', code: 'unsupported', message };
  });
}
