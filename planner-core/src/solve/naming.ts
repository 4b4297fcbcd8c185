import { type Ability, takes } from '../ground/features';
import type { GroundPlan, GroundTask } from '../ground/ground-task';
import { Progression } from '../ground/progression';
import { deorderPlan } from '../plan/ordering/deorder';
import { type Plan, planOf } from '../plan/plan';
import { wordsOf } from '../plan/states/resolve';
import { schedule } from '../tighten/schedule';
import type { GroundContext } from './context';

/** De-ordering on the ground task is the quicker. Where it cannot take the task, that on the model does. */
export const GROUND_DEORDERING: Ability = { takes: [], proves: [] };

/** A sequence of the relevant task's operators, de-ordered into parallel steps. */
export function parallelPlan(sequence: readonly number[], { task, relevant }: GroundContext): Plan {
  const plan = takes(GROUND_DEORDERING, relevant)
    ? namePlan(schedule(sequence, relevant), relevant)
    : undefined;
  // Repetitions of an action that fall into one step have become one. Under a metric each may earn a reward.
  if (plan && (!relevant.metric || plan.length === sequence.length)) return plan;
  return deorderPlan(
    task,
    namePlan(
      sequence.map((operator) => [operator]),
      relevant,
    ),
  );
}

/** Two operators of one action may meet in a step, where they are one action. */
export function namePlan(plan: GroundPlan, task: GroundTask): Plan {
  return planOf(plan.map((step) => [...new Set(step.map((operator) => task.operatorName(operator)))].sort()));
}

/** A valid plan as a sequence of the relevant task's operators. Actions that cannot help are left out. */
export function operatorsOf(plan: Plan, { ground, relevant }: GroundContext): number[] {
  const actions = plan.map(({ action: text }) => {
    const [name, ...args] = wordsOf(text) ?? [];
    return ground.findAction(name, args);
  });
  const copies = new Map(actions.map((action): [number, number[]] => [action, []]));
  ground.actionIds.forEach((action, operator) => copies.get(action)?.push(operator));
  const progression = new Progression(ground);
  const state = progression.initialState();
  const sequence = actions.flatMap((action) => {
    const operator = copies.get(action)?.find((copy) => progression.isApplicable(copy, state));
    if (operator !== undefined) progression.apply(operator, state);
    return operator ?? [];
  });
  const renamed = new Map(sequence.map((operator) => [operator, -1]));
  relevant.origins.forEach((origin, operator) => {
    if (renamed.has(origin)) renamed.set(origin, operator);
  });
  return sequence.map((operator) => renamed.get(operator) ?? -1).filter((operator) => operator >= 0);
}
