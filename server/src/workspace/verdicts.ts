import { loadTask } from '../../../planner-core/src/model/load';
import { unlessRefused } from '../../../planner-core/src/model/refusals';
import type { Task } from '../../../planner-core/src/model/task';
import { checkPlan, type PlanCheck } from '../../../planner-core/src/plan/files/check';
import type { PlanMemory } from '../../../planner-core/src/plan/validation/validate';
import { planOf } from './models';
import { cachedOnPair, type TaskTexts, type TextFile } from './text-file';
import { type Reading, taskOf } from './workspace';

type LoadedTask = ReturnType<typeof unlessRefused>;

/** A plan file run on its task, or why the task cannot run it. */
export type Verdict =
  | { readonly status: 'ok'; readonly task: Task; readonly check: PlanCheck }
  | Exclude<LoadedTask, { status: 'ok' }>;

const tasks = cachedOnPair((problem: TextFile, domain: TextFile) => unlessRefused(loadTask(domain, problem)));

const memories = cachedOnPair<object, Task, PlanMemory>(() => ({}));

const verdicts = cachedOnPair((plan: TextFile, loaded: LoadedTask): Verdict =>
  loaded.status === 'ok'
    ? {
        status: 'ok',
        task: loaded.task,
        check: checkPlan(
          loaded.task,
          plan,
          planOf(plan),
          plan.lineage && memories(plan.lineage, loaded.task),
        ),
      }
    : loaded,
);

export function loadedTask({ domain, problem }: TaskTexts): LoadedTask {
  return tasks(problem, domain);
}

/** `undefined` for a plan that is not paired. */
export function verdictOf(reading: Reading): Verdict | undefined {
  const texts = taskOf(reading);
  return texts && verdicts(reading.file, loadedTask(texts));
}
