import { type Loaded, loadTask } from '../../../planner-core/src/model/load';
import type { Task } from '../../../planner-core/src/model/task';
import { checkPlan, type PlanCheck } from '../../../planner-core/src/plan/files/check';
import type { PlanMemory } from '../../../planner-core/src/plan/validation/validate';
import { lastLineOf } from '../../../planner-core/src/plan/what-if/prefix';
import type { Diagnostic } from '../../../planner-core/src/syntax/diagnostic';
import { LineIndex } from '../../../planner-core/src/syntax/lines';
import { planOf } from './models';
import { cachedOnPair, type TaskTexts, type TextFile } from './text-file';
import { baseName } from './uri';
import { type Reading, taskOf } from './workspace';

/** A plan file run on its task, or why the task cannot run it. */
export type Verdict =
  | { readonly status: 'ok'; readonly task: Task; readonly check: PlanCheck; readonly memory: PlanMemory }
  /** The diagnostics are those of the plan file. */
  | { readonly status: 'unsupported'; readonly message: string; readonly diagnostics: readonly Diagnostic[] }
  | { readonly status: 'invalid-input'; readonly message: string };

const tasks = cachedOnPair((problem: TextFile, domain: TextFile): Loaded => {
  const loaded = loadTask(domain, problem);
  if (loaded.status === 'ok') return loaded;
  // A file's name here is its URI, which is not for people to read.
  const { file } = [domain, problem].find((one) => loaded.message.startsWith(`${one.file}:`)) ?? domain;
  return { ...loaded, message: loaded.message.replace(file, () => baseName(file)) };
});

const memories = cachedOnPair<object, Task, PlanMemory>(() => ({}));

const verdicts = cachedOnPair((plan: TextFile, loaded: Loaded): Verdict => {
  if (loaded.status !== 'ok') return loaded;
  const { task } = loaded;
  const memory = plan.lineage ? memories(plan.lineage, task) : {};
  const check = checkPlan(task, plan, planOf(plan), memory);
  return check.isUnsupported
    ? { status: 'unsupported', message: check.faults[0].message, diagnostics: check.diagnostics }
    : { status: 'ok', task, check, memory };
});

export function loadedTask({ domain, problem }: TaskTexts): Loaded {
  return tasks(problem, domain);
}

/** `undefined` for a plan that is not paired. */
export function verdictOf(reading: Reading): Verdict | undefined {
  const texts = taskOf(reading);
  return texts && verdicts(reading.file, loadedTask(texts));
}

/** The first line, counting from 1, that cannot be read or whose action cannot run. An open goal has no line. */
export function firstFailingLine({ text }: TextFile, { diagnostics }: PlanCheck): number | undefined {
  const faults = diagnostics.filter(
    ({ severity, code }) => severity === 'error' && code !== 'plan-goal-open',
  );
  if (faults.length === 0) return undefined;
  return new LineIndex(text).position(Math.min(...faults.map(({ start }) => start))).line + 1;
}

/** How many lines lie above the first that fails or, if none does, up to the last action. */
export function runnableLines(file: TextFile, check: PlanCheck): number {
  const failing = firstFailingLine(file, check);
  return failing === undefined ? lastLineOf(check.written) : failing - 1;
}
