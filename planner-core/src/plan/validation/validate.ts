import { LimitReached } from '../../budget';
import { conjunctsOf, type Task } from '../../model/task';
import { Execution } from './execution';
import { openGoal, unmetPrecondition } from './false-condition';
import type { Locator, PlanFault } from './fault';
import { TRUE } from '../states/formula';
import { interference } from './interference';
import { KnownActions } from '../states/known-actions';
import { fireStep } from './step';
import { type Measures, type Plan, stepsOf } from '../plan';

export type PlanVerdict =
  | {
      readonly valid: true;
      readonly faults: readonly PlanFault[];
      readonly measures: Measures;
      /** The sum of action costs, where the domain has them. */
      readonly cost?: number;
    }
  | {
      readonly valid: false;
      /** In plan order: every wrong name, and the first action that fails or else the goals left open. */
      readonly faults: readonly PlanFault[];
      readonly measures?: undefined;
      readonly cost?: undefined;
    };

/** Keeps the actions of one task's plan from one edit to the next. */
export interface PlanMemory {
  known?: KnownActions;
}

/** A memory may hold this many more actions than the plan has. */
const MOST_SPARE_ACTIONS = 1000;

/**
 * Runs a plan on the model, sharing nothing with the planner's ground task. A plan that passes can run the
 * actions of each step in any order, and always ends in the same state.
 */
export function validatePlan(
  task: Task,
  plan: Plan,
  locate: Locator = ({ step }) => `in step ${step + 1}`,
  memory: PlanMemory = {},
): PlanVerdict {
  const most = plan.length + MOST_SPARE_ACTIONS;
  const earlier = memory.known && memory.known.size <= most ? memory.known : undefined;
  try {
    return run(
      new Execution(task, stepsOf(plan), (memory.known = earlier ?? new KnownActions(task))),
      locate,
    );
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    memory.known = undefined;
    // Earlier versions have used up part of the limit.
    if (earlier) return validatePlan(task, plan, locate, memory);
    return { valid: false, faults: [{ code: 'plan-too-large', message: error.message }] };
  }
}

function run(execution: Execution, locate: Locator): PlanVerdict {
  const { state, plan, nameFaults } = execution;
  const knownSteps = nameFaults.at(0)?.step ?? plan.length;
  let cost = 0;
  for (let step = 0; step < knownSteps; step++) {
    const actions = execution.actionsOf(step);
    const index = actions.findIndex(
      ({ precondition, missingCost }) => missingCost !== undefined || state.valueOf(precondition) !== TRUE,
    );

    const fault =
      index >= 0
        ? unmetPrecondition(execution, actions[index], { step, index }, locate)
        : interference(execution, step, locate);
    if (fault) return { valid: false, faults: [fault, ...nameFaults] };
    const fired = fireStep(state, actions);
    for (const firing of fired.firings) cost += firing.cost;
    execution.apply(fired, step);
  }
  const faults = nameFaults.length > 0 ? nameFaults : openGoals(execution, locate);
  if (faults.length > 0) return { valid: false, faults };
  // Sums of decimal costs pick up binary noise: 0.1 + 0.2 is to read 0.3.
  const total = execution.instances.index.hasCosts ? { cost: Number(cost.toPrecision(15)) } : {};
  return { valid: true, faults, measures: { steps: plan.length, actions: plan.flat().length }, ...total };
}

function openGoals(execution: Execution, locate: Locator): PlanFault[] {
  return conjunctsOf(execution.task.problem.goal)
    .filter((goal) => execution.valueOf(goal, undefined) !== TRUE)
    .map((goal) => openGoal(execution, goal, locate));
}
