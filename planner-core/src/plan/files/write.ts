import type { Steps, Task } from '../../model/task';
import { Execution } from '../validation/execution';
import { fireStep } from '../validation/step';
import { SPREAD_NOTICE } from './times';
import { valClashes } from './val-clashes';
import { type Plan, stepsOf } from '../plan';

interface PlanFormat {
  /** `sequential` gives each action a time of its own. The default is `parallel`. */
  readonly form?: 'parallel' | 'sequential';
  /** Written as comments below the plan. */
  readonly notes?: readonly string[];
}

/** At its default tolerance VAL takes times that are 0.001 apart for the same. */
const FINE_SLOTS = 500;

/** The text of a plan file that VAL and other PDDL editors accept. */
export function writePlan(
  task: Task,
  plan: Plan,
  { form = 'parallel', notes = [] }: PlanFormat = {},
): string {
  const actions =
    form === 'parallel'
      ? timedSteps(task, stepsOf(plan))
      : plan.map(({ action }, time) => `${time}: ${action}`);
  const header = [`;;!domain: ${task.domain.name}`, `;;!problem: ${task.problem.name}`];
  if (actions.some((line) => /^\d+\./.test(line))) header.push(SPREAD_NOTICE);
  const comments = notes.flatMap((note) => note.split(/\r\n?|\n/)).map((line) => `; ${line}`);
  const blocks = [header, actions, comments].filter((block) => block.length > 0);
  return `${blocks.map((block) => block.join('\n')).join('\n\n')}\n`;
}

function timedSteps(task: Task, steps: Steps): string[] {
  const execution = new Execution(task, steps);
  let nextTime = 0;
  return steps.flatMap((texts, step) => {
    const actions = execution.actionsOf(step);
    const clashing = valClashes(execution, actions);
    fireStep(execution.state, actions).apply();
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
