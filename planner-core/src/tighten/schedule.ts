import type { GroundPlan, GroundTask } from '../ground/ground-task';
import { type Access, accessOf, Timeline, Use } from '../ordering/timeline';

/** Shortening schedules many plans of one task, so its scheduler is kept. */
const schedulers = new WeakMap<GroundTask, Scheduler>();

/**
 * Puts each operator of a sequential STRIPS plan in the earliest step that its supports and the operators it
 * interferes with allow. This is de-ordering on the ground task.
 */
export function schedule(plan: readonly number[], task: GroundTask): GroundPlan {
  const scheduler = schedulers.get(task) ?? new Scheduler(task);
  schedulers.set(task, scheduler);
  scheduler.clear();
  const steps: number[][] = [];
  for (const operator of plan) (steps[scheduler.place(operator)] ??= []).push(operator);
  return steps;
}

/** The same, one operator at a time. */
export class Scheduler {
  private readonly timeline: Timeline;
  private readonly accesses = new Map<number, Access[]>();

  constructor(private readonly task: GroundTask) {
    const init = new Set(task.init);
    this.timeline = new Timeline(task.factCount, 1, (fact) => init.has(fact));
  }

  /** Takes the plan's next operator, and gives its step. */
  place(operator: number): number {
    let own = this.accesses.get(operator);
    if (!own) this.accesses.set(operator, (own = accessesOf(operator, this.task)));
    return this.timeline.place(own);
  }

  /** The first step that can count on a fact that holds after the operators so far. */
  suppliedAt(fact: number): number {
    return this.timeline.suppliedAt(fact);
  }

  clear(): void {
    this.timeline.clear();
  }
}

function accessesOf(operator: number, { preconditions, adds, deletes }: GroundTask): Access[] {
  return [
    ...Array.from(preconditions.of(operator), (fact) => accessOf(fact, Use.needsTrue)),
    ...Array.from(deletes.of(operator), (fact) => accessOf(fact, Use.deletes)),
    ...Array.from(adds.of(operator), (fact) => accessOf(fact, Use.adds)),
  ];
}
