import type { Budget } from '../../budget';
import type { Task } from '../../model/task';
import { type Plan, stepsOf } from '../plan';
import { KnownActions } from '../states/known-actions';
import { Mentions } from '../states/mentions';
import { indexOf } from '../states/task-index';
import { Execution } from '../validation/execution';
import { validatePlan } from '../validation/validate';
import { SPREAD_NOTICE } from './times';
import { valClashes } from './val-clashes';

interface PlanFormat {
  /** `sequential` gives each action a step of its own. The default is `parallel`. A temporal plan keeps its times. */
  readonly form?: 'parallel' | 'sequential';
  /** Written as comments below the plan. */
  readonly notes?: readonly string[];
  readonly budget?: Budget;
}

/** At its default tolerance VAL takes times that are 0.001 apart for the same. */
const FINE_SLOTS = 500;

const USUAL_DECIMALS = 6;

/** The text of a plan file that VAL and other PDDL editors accept. */
export function writePlan(
  task: Task,
  plan: Plan,
  { form = 'parallel', notes = [], budget }: PlanFormat = {},
): string {
  const { isTemporal } = indexOf(task);
  const actions = isTemporal
    ? timedLines(task, plan, budget)
    : form === 'parallel'
      ? stepLines(task, plan, budget)
      : plan.map(({ action }, time) => `${time}: ${action}`);
  const header = [`;;!domain: ${task.domain.name}`, `;;!problem: ${task.problem.name}`];
  if (!isTemporal && actions.some((line) => /^\d+\./.test(line))) header.push(SPREAD_NOTICE);
  const comments = notes.flatMap((note) => note.split(/\r\n?|\n/)).map((line) => `; ${line}`);
  const blocks = [header, actions, comments].filter((block) => block.length > 0);
  return `${blocks.map((block) => block.join('\n')).join('\n\n')}\n`;
}

/** A duration such as 10/3 is cut short, unless an effect reads it and the plan needs every digit. */
function timedLines(task: Task, plan: Plan, budget?: Budget): string[] {
  const linesOf = (actions: Plan): string[] =>
    actions.map(
      ({ time, action, duration }) =>
        `${withAllDigits(time)}: ${action}${duration === undefined ? '' : ` [${withAllDigits(duration)}]`}`,
    );
  const round = (value: number): number => Number(value.toFixed(USUAL_DECIMALS));
  const rounded = plan.map(({ time, action, duration }) => ({
    time: round(time),
    action,
    duration: duration && round(duration),
  }));
  const isSame = plan.every(
    ({ time, duration }, i) => time === rounded[i].time && duration === rounded[i].duration,
  );
  return linesOf(isSame || validatePlan(task, rounded, { budget }).valid ? rounded : plan);
}

/** At least three decimals, and as many more as it takes to read the same number back. */
export function withAllDigits(value: number): string {
  let decimals = 3;
  while (decimals < 30 && Number(value.toFixed(decimals)) !== value) decimals++;
  return value.toFixed(decimals);
}

function stepLines(task: Task, plan: Plan, budget?: Budget): string[] {
  const execution = new Execution(task, plan, new KnownActions(task, { budget }));
  const mentions = new Mentions(execution.instances.index);
  let nextTime = 0;
  return stepsOf(plan).flatMap((texts, step) => {
    const happening = execution.happenings[step];
    const clashing = valClashes(execution.state, mentions, execution.actionsAt(happening));
    execution.apply(happening, execution.fire(happening));
    const time = nextTime;
    // Only a step with more clashing actions than there are slots runs on into the next unit.
    nextTime += Math.floor(clashing.size / FINE_SLOTS) + 1;
    if (clashing.size === 0) return texts.map((text) => `${time}: ${text}`);
    if (texts.length <= 100) return texts.map((text, slot) => `${(time + slot / 100).toFixed(2)}: ${text}`);
    const together = texts.filter((_, place) => !clashing.has(place));
    const apart = texts.filter((_, place) => clashing.has(place));
    return [
      ...together.map((text) => `${time.toFixed(3)}: ${text}`),
      ...apart.map((text, slot) => `${(time + (slot + 1) / FINE_SLOTS).toFixed(3)}: ${text}`),
    ];
  });
}
