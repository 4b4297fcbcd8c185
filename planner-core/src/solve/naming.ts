import type { GroundPlan, GroundTask } from '../ground/ground-task';
import { Progression } from '../ground/progression';
import type { Steps } from '../model/task';
import { wordsOf } from '../plan/states/resolve';
import type { Session } from './session';

/** Two operators of one action may meet in a step, where they are one action. */
export function namePlan(plan: GroundPlan, task: GroundTask): Steps {
  return plan.map((step) => [...new Set(step.map((operator) => task.operatorName(operator)))].sort());
}

/** A valid plan as a sequence of the relevant task's operators. Actions that cannot help are left out. */
export function operatorsOf(steps: Steps, { ground, relevant }: Session): number[] {
  const actions = steps.flat().map((text) => {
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
