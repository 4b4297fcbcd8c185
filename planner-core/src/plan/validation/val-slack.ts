import type { Budget } from '../../budget';
import type { Comparator, Task } from '../../model/task';
import type { Plan } from '../plan';
import { validatePlan } from './validate';

const SLACK = 0.0001;

/**
 * Whether a valid plan stays valid where comparisons are read as VAL reads them. There `(> (x) 1)` holds at 1,
 * so its negation fails, and an effect that depends on it fires.
 */
export function isValidWithSlack(task: Task, plan: Plan, budget?: Budget): boolean {
  return validatePlan(task, plan, { budget, compare: compareWithSlack }).valid;
}

function compareWithSlack(comparator: Comparator, a: number, b: number): boolean {
  if (comparator === '=') return Math.abs(a - b) < SLACK;
  return comparator.startsWith('<') ? a - b < SLACK : b - a < SLACK;
}
