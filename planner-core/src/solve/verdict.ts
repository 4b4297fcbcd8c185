import { LimitReached } from '../budget';
import type { Task } from '../model/task';
import { type PlanVerdict, validatePlan } from '../plan/validation/validate';
import type { Plan } from '../plan/plan';

/** Validates a plan. One that is too large to check is neither valid nor invalid, so that throws `LimitReached`. */
export function verdictOn(task: Task, plan: Plan): PlanVerdict {
  const verdict = validatePlan(task, plan);
  const tooLarge = verdict.faults.find(({ code }) => code === 'plan-too-large');
  if (tooLarge) throw new LimitReached('size', tooLarge.message);
  return verdict;
}
