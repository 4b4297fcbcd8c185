import { conflictingAccesses } from '../../ordering/timeline';
import { instantsOf } from '../ordering/instants';
import type { JointFiring } from '../states/firing';
import type { Execution } from '../validation/execution';
import { endOf } from '../validation/measures';

/** Planners leave a small gap between events that depend on each other. A larger one is slack. */
const LARGEST_GAP = 0.011;
const LARGEST_SHARE_OF_MAKESPAN = 0.001;

/**
 * Actions of which each waits for the one before, and the last ends the plan. An action waits for another if one
 * of its events follows hard on a conflicting event of the other. `firings` are those of the happenings.
 */
export function criticalPathOf(execution: Execution, firings: readonly JointFiring[]): number[] {
  const { plan } = execution;
  const makespan = endOf(plan);
  const largestGap = Math.max(LARGEST_GAP, makespan * LARGEST_SHARE_OF_MAKESPAN);
  /** For an access, the action that made it last. */
  const latest = new Map<number, { readonly action: number; readonly time: number }>();
  const waitsFor = plan.map((): { action: number; gap: number }[] => []);
  for (const { activity, offset, accesses } of instantsOf(execution, firings).instants) {
    if (activity >= plan.length) continue;
    const time = plan[activity].time + offset;
    for (const access of accesses.flatMap(conflictingAccesses)) {
      const before = latest.get(access);
      if (before && time - before.time <= largestGap) {
        waitsFor[activity].push({ action: before.action, gap: time - before.time });
      }
    }
    for (const access of accesses) latest.set(access, { action: activity, time });
  }

  const path = new Set<number>();
  let action: number | undefined = plan.findLastIndex((one) => endOf([one]) === makespan);
  while (action !== undefined && action >= 0) {
    path.add(action);
    const candidates: { action: number; gap: number }[] = waitsFor[action].filter(
      (one) => !path.has(one.action),
    );
    action = candidates.sort((a, b) => a.gap - b.gap).at(0)?.action;
  }
  return [...path].reverse();
}
