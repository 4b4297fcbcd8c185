import type { Plan } from '../plan';
import { type ActionInstance, instantiateTimedLiteral, type SnapAction } from '../states/actions';
import type { Instances } from '../states/instances';

export interface PlanEvent {
  /** A plain action, the start or the end of a durative one, or a timed literal. */
  readonly kind: 'plain' | 'start' | 'end' | 'timed';
  /** The action's place in the plan, or the timed literal's in the problem. */
  readonly index: number;
  readonly time: number;
  readonly action: SnapAction;
}

/** The events of one time. Without durative actions and timed literals, that is a step. */
export interface Happening {
  readonly time: number;
  readonly events: readonly PlanEvent[];
}

/** VAL's `-t 0.001`: a duration may be off by this much, and events within a tenth of it are simultaneous. */
export const TOLERANCE = 0.001;

/** An action that the task does not have is left out, but there is still a happening at its time. */
export function happeningsOf(
  instances: Instances,
  plan: Plan,
  actions: readonly (ActionInstance | undefined)[],
): Happening[] {
  const events: (PlanEvent | { readonly kind: 'unknown'; readonly time: number })[] = [];
  instances.index.task.problem.timedLiterals.forEach((literal, index) => {
    const action = instantiateTimedLiteral(instances, literal);
    events.push({ kind: 'timed', index, time: literal.time, action });
  });
  plan.forEach(({ time, duration = 0 }, index) => {
    const { start, durative } = actions[index] ?? {};
    events.push(
      start ? { kind: durative ? 'start' : 'plain', index, time, action: start } : { kind: 'unknown', time },
    );
    if (durative)
      events.push({ kind: 'end', index, time: time + Math.max(duration, 0), action: durative.end });
  });
  if (instances.index.isTemporal) events.sort((a, b) => a.time - b.time);

  const happenings: { time: number; events: PlanEvent[] }[] = [];
  for (const event of events) {
    let last = happenings.at(-1);
    if (!last || event.time > last.time + TOLERANCE / 10)
      happenings.push((last = { time: event.time, events: [] }));
    if (event.kind !== 'unknown') last.events.push(event);
  }
  return happenings;
}
