// Reading gives a task for every input that has no error. Whoever cannot work with all of it refuses it here.
import type { Diagnostic } from '../syntax/diagnostic';
import { type FeatureUse, type HeldFeature, isOfDialect, isUnsupported } from './features';
import { type Loaded, messageWithPlace } from './load';
import type { Task } from './task';

interface Unsupported {
  readonly status: 'unsupported';
  readonly message: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** What a task can hold, but its callers cannot work with unless they say so. */
const DECLINED: readonly HeldFeature[] = [
  'numeric conditions',
  'numeric effects',
  'costs other than a non-negative number or one function',
  'negative costs',
  'metrics other than the least `total-cost` or `total-time`',
  'durative actions',
  'timed initial literals',
];

/** Passes a task on, unless it has a feature that it cannot hold or that the caller declines. */
export function unlessRefused(loaded: Loaded, declined = DECLINED): Loaded | Unsupported {
  if (loaded.status !== 'ok') return loaded;
  const { task, diagnostics } = loaded;
  const refusals = refusalsOf(task, declined);
  if (refusals.length === 0) return loaded;
  const message = messageWithPlace(refusals[0], [task.domain.source, task.problem.source]);
  return { status: 'unsupported', message, diagnostics: [...refusals, ...diagnostics] };
}

export function refusalsOf({ features }: Task, declined = DECLINED): Diagnostic[] {
  // A task in another language gets one notice.
  const dialect = features.find(isOfDialect);
  return (dialect ? [dialect] : features)
    .filter((use) => isRefused(use, declined))
    .map(({ feature, file, start, end }) => {
      const message = `This is no mistake, but the planner does not support ${feature}.`;
      return { file, start, end, severity: 'information', code: 'unsupported', message };
    });
}

export function isRefused(use: FeatureUse, declined = DECLINED): boolean {
  return isUnsupported(use) || declined.some((feature) => feature === use.feature);
}
