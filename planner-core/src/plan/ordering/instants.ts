import type { Instant } from '../../ordering/earliest-starts';
import { accessOf, Use, variableOf } from '../../ordering/timeline';
import { readsOf, writesOf } from '../states/accesses';
import type { JointFiring } from '../states/firing';
import { Mentions } from '../states/mentions';
import type { Execution } from '../validation/execution';
import type { PlanEvent } from '../validation/happenings';

/**
 * What a temporal plan's events use, in the order in which they happen. The activities are the plan's actions and
 * then the timed literals. `firings` are those of the happenings.
 *
 * An `over all` condition adds an instant just after its action's start, and one just before its end. A write
 * between the two stays between them, and such writes keep their order, so the condition meets no new state.
 */
export function instantsOf(
  execution: Execution,
  firings: readonly JointFiring[],
): { readonly instants: Instant[]; readonly variableCount: number } {
  const { plan, happenings, instances } = execution;
  const mentions = new Mentions(instances.index);
  const reads = firings.map((fired) => fired.firings.map((firing) => readsOf(mentions, firing, () => true)));
  const held = execution.actions.map((action) => {
    const variables = new Set<number>();
    if (!action?.durative) return variables;
    const { overAll, earlierTests } = action.durative;
    for (const { at, condition, binding } of earlierTests) {
      if (at === 'over all') mentions.inCondition(condition, binding, variables);
    }
    return mentions.inCondition(overAll, action.start.binding, variables);
  });
  const writes = firings.map((fired) =>
    fired.firings.map((firing) => writesOf(mentions, instances, firing).flatMap(({ accesses }) => accesses)),
  );

  const instants: Instant[] = [];
  const add = ({ kind, index }: PlanEvent, accesses: Instant['accesses']): void => {
    const activity = kind === 'timed' ? plan.length + index : index;
    instants.push({ activity, offset: kind === 'end' ? (plan[index].duration ?? 0) : 0, accesses });
  };
  /** For a variable, the running actions that rely on it. */
  const holders = new Map<number, Set<number>>();
  const addHold = (event: PlanEvent): void => {
    const variables = [...held[event.index]];
    if (variables.length > 0)
      add(
        event,
        variables.map((variable) => accessOf(variable, Use.holds)),
      );
    for (const variable of variables) {
      if (event.kind === 'end') holders.get(variable)?.delete(event.index);
      else holders.set(variable, (holders.get(variable) ?? new Set<number>()).add(event.index));
    }
  };
  // Each action has a variable of its own. Whatever both holds and changes it keeps its order, with no gap.
  const inOrderWithin = (holder: number): number[] =>
    [Use.holds, Use.increases].map((use) => accessOf(mentions.count + holder, use));

  happenings.forEach(({ events }, at) => {
    const ends = new Set(events.filter(({ kind }) => kind === 'end').map(({ index }) => index));
    const starts = new Set(events.filter(({ kind }) => kind === 'start').map(({ index }) => index));
    for (const event of events) if (event.kind === 'end' && !starts.has(event.index)) addHold(event);
    // A `when` that does not fire may test what a simultaneous event writes. That write must not come first.
    const writtenNow = new Set(events.length > 1 ? writes[at].flat().map(variableOf) : []);
    events.forEach((event, place) => {
      const tested = [...reads[at][place]].filter((variable) => writtenNow.has(variable));
      if (tested.length > 0)
        add(
          event,
          tested.map((variable) => accessOf(variable, Use.holds)),
        );
    });
    events.forEach((event, place) => {
      const written = writes[at][place];
      const disturbed = new Set(written.flatMap((access) => [...(holders.get(variableOf(access)) ?? [])]));
      instances.options.budget?.spend(written.length + disturbed.size);
      add(event, [
        ...[...reads[at][place]].map((variable) => accessOf(variable, Use.reads)),
        ...written,
        ...[...disturbed].flatMap(inOrderWithin),
      ]);
    });
    for (const event of events) if (event.kind === 'start' && !ends.has(event.index)) addHold(event);
  });
  return { instants, variableCount: mentions.count + plan.length };
}
