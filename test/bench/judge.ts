import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTask } from '../../planner-core/src/model/load';
import { deorderPlan } from '../../planner-core/src/plan/ordering/deorder';
import { validatePlan } from '../../planner-core/src/plan/validation/validate';
import { writePlan } from '../../planner-core/src/plan/files/write';
import { planOf, stepsOf } from '../../planner-core/src/plan/plan';
import { findOnPath, runProcess } from './processes';
import type { Attempt, Runner } from './runners';
import { type BenchTask, sourcesOf } from './tasks';

export const VAL = findOnPath('Validate', 'validate');
const VAL_SECONDS = 30;

export interface Run {
  readonly ms: number;
  /** Our own count, from the text to the validated plan. */
  readonly firstPlanMs?: number;
  /** Present for a plan that our validator accepts. A peer's plan is de-ordered first. */
  readonly steps?: number;
  readonly isOptimal?: boolean;
  readonly groundActions?: number;
  readonly peakMb?: number;
  /** What is wrong with the plan, or with what was claimed of the task. */
  readonly fault?: string;
  /** VAL cannot read the task itself, so only our validator has judged the plan. */
  readonly isBeyondVal?: boolean;
}

export async function judge(task: BenchTask, runner: Runner, attempt: Attempt, folder: string): Promise<Run> {
  const { ms, steps, result, peakMb } = attempt;
  const run = {
    ms,
    peakMb,
    firstPlanMs: result?.stats?.firstPlanMs,
    groundActions: result?.stats?.groundActions,
  };
  if (!steps) {
    const isFalse = result?.status === 'unsolvable' && task.bestKnown !== undefined;
    return { ...run, fault: isFalse ? 'called unsolvable, though a plan is known' : undefined };
  }
  const { domain, problem } = sourcesOf(task);
  const loaded = loadTask(domain, problem);
  if (loaded.status !== 'ok') return { ...run, fault: `the task cannot be checked: ${loaded.message}` };
  const { valid, faults } = validatePlan(loaded.task, planOf(steps));
  if (!valid) return { ...run, fault: faults[0].message };

  const text =
    attempt.text ??
    writePlan(loaded.task, planOf(steps), { form: runner.isOurs ? 'parallel' : 'sequential' });
  const solved = result?.status === 'solved' ? result : undefined;
  const isBoundFalse = solved && solved.lowerBound > (task.bestKnown ?? Infinity);
  return {
    ...run,
    steps: (runner.isOurs ? steps : stepsOf(deorderPlan(loaded.task, planOf(steps)))).length,
    isOptimal: solved?.optimal,
    ...(isBoundFalse
      ? { fault: `the bound ${solved.lowerBound} is above a known plan` }
      : await askVal(text, folder)),
  };
}

async function askVal(plan: string, folder: string): Promise<Pick<Run, 'fault' | 'isBeyondVal'>> {
  if (!VAL) return {};
  writeFileSync(join(folder, 'judged.plan'), plan);
  const { code, stdout } = await runProcess(
    [VAL, 'domain.pddl', 'problem.pddl', 'judged.plan'],
    folder,
    VAL_SECONDS,
  );
  if (stdout.includes('Plan valid')) return {};
  if (code === null) return { fault: 'VAL gave no verdict' };
  const withNoPlan = await runProcess([VAL, 'domain.pddl', 'problem.pddl'], folder, VAL_SECONDS);
  return withNoPlan.code ? { isBeyondVal: true } : { fault: 'VAL does not accept the plan' };
}
