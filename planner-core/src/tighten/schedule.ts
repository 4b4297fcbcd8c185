import type { GroundPlan, GroundTask } from '../ground/ground-task';
import { type Access, accessOf, Timeline, Use } from '../ordering/timeline';

/** Shortening schedules many plans of one task, so these are kept. */
const prepared = new WeakMap<GroundTask, { timeline: Timeline; accesses: Map<number, Access[]> }>();

/**
 * Puts each operator of a sequential STRIPS plan in the earliest step that its supports and the operators it
 * interferes with allow. This is de-ordering on the ground task.
 */
export function schedule(plan: readonly number[], task: GroundTask): GroundPlan {
  let kept = prepared.get(task);
  if (!kept) {
    const init = new Set(task.init);
    const timeline = new Timeline(task.factCount, 1, (fact) => init.has(fact));
    prepared.set(task, (kept = { timeline, accesses: new Map<number, Access[]>() }));
  }
  const { timeline, accesses } = kept;
  timeline.clear();
  const steps: number[][] = [];
  for (const operator of plan) {
    let own = accesses.get(operator);
    if (!own) accesses.set(operator, (own = accessesOf(operator, task)));
    (steps[timeline.place(own)] ??= []).push(operator);
  }
  return steps;
}

function accessesOf(operator: number, { preconditions, adds, deletes }: GroundTask): Access[] {
  return [
    ...Array.from(preconditions.of(operator), (fact) => accessOf(fact, Use.needsTrue)),
    ...Array.from(deletes.of(operator), (fact) => accessOf(fact, Use.deletes)),
    ...Array.from(adds.of(operator), (fact) => accessOf(fact, Use.adds)),
  ];
}
