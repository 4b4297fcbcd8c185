import type { FeatureUse } from '../../model/features';
import type { Task } from '../../model/task';
import type { Plan } from '../plan';
import { resolveAction, wordsOf } from '../states/resolve';
import { indexOf } from '../states/task-index';
import { MAX_FAULTS_SHOWN, type PlanFault } from './fault';

/** The feature that keeps a plan from being run. Continuous effects matter only if the plan has an action with one. */
export function unsupportedIn(task: Task, plan: Plan): FeatureUse | undefined {
  if (task.unsupported.length === 0) return undefined;
  const continuous = new Set(
    task.domain.durativeActions.filter((one) => one.hasContinuousEffects).map(({ name }) => name),
  );
  const isUsed = plan.some(({ action }) => continuous.has(wordsOf(action)?.[0] ?? ''));
  return task.unsupported.find(({ feature }) => isUsed || feature !== 'continuous effects');
}

/** For a plan that cannot be run: its wrong names, arities and types or, if it has none, the notice that says so. */
export function unrunFaults(task: Task, plan: Plan, { feature, file, start, end }: FeatureUse): PlanFault[] {
  const faults: PlanFault[] = [];
  plan.forEach(({ action: text }, action) => {
    const found = resolveAction(indexOf(task), text);
    if ('schema' in found) return;
    faults.push({ ...(faults.length < MAX_FAULTS_SHOWN ? found.withSuggestion : found.fault), action });
  });
  if (faults.length > 0) return faults;
  const message =
    `The plan's names, arities and types are right, but it cannot be run: the task has ${feature}, ` +
    'which the validator does not support.';
  return [
    { code: 'plan-unchecked', message, place: { file, start, end, message: `The first use of ${feature}.` } },
  ];
}
