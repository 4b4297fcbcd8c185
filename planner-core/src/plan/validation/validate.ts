import { LimitReached } from '../../budget';
import { conjunctsOf, type Task } from '../../model/task';
import type { Measures, Plan } from '../plan';
import { fire } from '../states/firing';
import type { RunOptions } from '../states/instances';
import { KnownActions } from '../states/known-actions';
import { Mentions } from '../states/mentions';
import { durationFault } from './durations';
import { Execution } from './execution';
import { brokenInvariant, openGoal, unmetPrecondition } from './false-condition';
import type { PlanFault } from './fault';
import { type Happening, type PlanEvent, TOLERANCE } from './happenings';
import { interference } from './interference';
import { costOf, measuresOf } from './measures';
import { mutexEvents } from './simultaneous';
import { undefinedPartOf, undefinedResult } from './undefined-values';
import { unrunFaults, unsupportedIn } from './unsupported';
import { Wording, type WrittenTimes } from './wording';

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

/** A memory outlives the call, so it cannot hold a job's budget. */
type Validation = { readonly writtenTimes?: WrittenTimes } & (
  | (RunOptions & { readonly memory?: undefined })
  | { readonly memory: PlanMemory; readonly budget?: undefined; readonly compare?: undefined }
);

/** A memory may hold this many more actions than the plan has. */
const MOST_SPARE_ACTIONS = 1000;

/**
 * Runs a plan on the model, one happening after another, and shares nothing with the planner's ground task.
 * A plan of steps that passes can run the actions of each step in any order, and always ends in the same state.
 */
export function validatePlan(task: Task, plan: Plan, options: Validation = {}): PlanVerdict {
  const unsupported = unsupportedIn(task, plan);
  if (unsupported) return { valid: false, faults: unrunFaults(task, plan, unsupported) };
  const { memory = {}, writtenTimes, budget, compare } = options;
  const earlier =
    memory.known && memory.known.size <= plan.length + MOST_SPARE_ACTIONS ? memory.known : undefined;
  memory.known = earlier ?? new KnownActions(task, { budget, compare });
  try {
    return run(new Wording(new Execution(task, plan, memory.known), writtenTimes));
  } catch (error) {
    if (!(error instanceof LimitReached) || error.kind !== 'size') throw error;
    memory.known = undefined;
    // Earlier versions have used up part of the limit.
    if (earlier) return validatePlan(task, plan, options);
    return { valid: false, faults: [{ code: 'plan-too-large', message: error.message }] };
  }
}

function run(wording: Wording): PlanVerdict {
  const { execution } = wording;
  const { state, plan, nameFaults } = execution;
  const mentions = new Mentions(execution.instances.index);
  // What follows an action that the task does not have cannot be judged.
  const knownUntil = nameFaults.length > 0 ? plan[nameFaults[0].action].time - TOLERANCE / 10 : Infinity;
  for (const happening of execution.happenings) {
    if (happening.time >= knownUntil) break;
    const fault = pass(wording, mentions, happening);
    if (fault) return { valid: false, faults: [fault, ...nameFaults] };
  }
  if (nameFaults.length > 0) return { valid: false, faults: nameFaults };
  const faults = conjunctsOf(execution.task.problem.goal)
    .filter((goal) => !state.holds(execution.formulaOf(goal)))
    .map((goal) => openGoal(wording, goal));
  if (faults.length > 0) return { valid: false, faults };
  const cost = costOf(execution);
  return { valid: true, faults, measures: measuresOf(execution), ...(cost !== undefined && { cost }) };
}

/** Takes the execution past a happening, unless something is wrong with it. */
function pass(wording: Wording, mentions: Mentions, happening: Happening): PlanFault | undefined {
  const { execution } = wording;
  const { events } = happening;
  const actions = execution.actionsAt(happening);
  for (let place = 0; place < events.length; place++) {
    const fault = obstacleTo(wording, events[place], actions[place]);
    if (fault) return fault;
  }
  const fired = execution.fire(happening);
  if (events.length > 1) {
    const fault = execution.isTemporal
      ? mutexEvents(wording, mentions, happening, fired)
      : interference(wording, happening);
    if (fault) return fault;
  }
  execution.apply(happening, fired);
  for (const running of execution.running.values()) {
    if (!execution.state.holds(running.parts.invariant)) return brokenInvariant(wording, running);
  }
  return undefined;
}

/** Why an event cannot happen in the present state, whatever else happens with it. */
function obstacleTo(wording: Wording, event: PlanEvent, action: PlanEvent['action']): PlanFault | undefined {
  const { state } = wording.execution;
  const wrongDuration = (event.kind === 'start' || event.kind === 'end') && durationFault(wording, event);
  if (wrongDuration) return wrongDuration;
  if (!state.holds(action.precondition)) return unmetPrecondition(wording, event);
  const part = undefinedPartOf(state, fire(state, action));
  return part && undefinedResult(wording, event, part);
}
