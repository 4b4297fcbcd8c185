// What is left of a task after the start of a plan.
import type { Task } from '../../model/task';
import type { Plan } from '../plan';
import { TRUE } from '../states/formula';
import { withoutNoise } from '../states/quantity';
import { indexOf } from '../states/task-index';
import { justAfter, Progress } from './prefix';
import { type TaskSources, withInit } from './rewriting';

/** A task whose initial state is the one that the plan has reached. */
export interface Remainder extends TaskSources {
  /** The time, or the step, that is 0 in this task. */
  readonly start: number;
}

/**
 * The times from which to go on, the better one first. Going on while actions still run gives a shorter plan, and may
 * be the only way. But the planner sees only their effects and not their conditions, so it may get in their way.
 */
export function timesToGoOn(task: Task, plan: Plan, separation?: number): number[] {
  const last = plan.at(-1);
  if (!last) return [0];
  if (!indexOf(task).isTemporal) return [last.time + 1];
  const end = plan.reduce((latest, { time, duration = 0 }) => Math.max(latest, time + duration), 0);
  return [...new Set([last.time, end].map((time) => justAfter(time, separation)))];
}

/** `plan` must be free of faults. What it and the timed literals still do after `start` becomes timed literals. */
export function remainderOf(task: Task, plan: Plan, start: number): Remainder {
  const progress = new Progress(task, plan);
  const { instances, state } = progress.execution;
  progress.runUntil(start);
  const entries = [
    ...progress.facts().map(({ text }) => text),
    ...[...progress.values()].map(([fluent, value]) => `(= ${fluent} ${decimal(value)})`),
  ];
  for (const { time } of progress.pending) {
    // An effect that changes nothing in this plan may do so in a longer one.
    const { atoms, fluents } = progress.passNext();
    const literals = [
      ...atoms.map((atom) =>
        state.values[atom] === TRUE ? instances.atoms[atom].text : `(not ${instances.atoms[atom].text})`,
      ),
      ...fluents.map((fluent) => `(= ${instances.fluents[fluent].text} ${decimal(state.numbers[fluent])})`),
    ];
    for (const literal of literals)
      entries.push(`(at ${decimal(Math.max(0, withoutNoise(time - start)))} ${literal})`);
  }
  return { ...withInit(task, entries), start };
}

/** A plan for the remainder, on the clock of the whole task. */
export function shifted(rest: Plan, start: number): Plan {
  return rest.map((action) => ({ ...action, time: withoutNoise(action.time + start) }));
}

/** PDDL has no exponents. */
function decimal(value: number): string {
  if (!String(value).includes('e')) return String(value);
  return Math.abs(value) < 1 ? value.toFixed(40) : BigInt(value).toString();
}
