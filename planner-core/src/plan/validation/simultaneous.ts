import { append } from '../../collections/multimap';
import { type Access, accessOf, conflictingAccesses, Use, useOf } from '../../ordering/timeline';
import { readsOf, writesOf } from '../states/accesses';
import type { JointFiring } from '../states/firing';
import type { Mentions } from '../states/mentions';
import type { PlanFault } from './fault';
import { type Happening, type PlanEvent, TOLERANCE } from './happenings';
import type { Wording } from './wording';

const VERBS: Partial<Record<Use, string>> = {
  [Use.reads]: 'reads',
  [Use.adds]: 'adds',
  [Use.deletes]: 'deletes',
};

/**
 * The first two events of a happening that are mutually exclusive in PDDL 2.1: one writes what the other reads, or
 * their writes do not commute. Unlike in a step, even adding a true fact that the other needs counts.
 */
export function mutexEvents(
  wording: Wording,
  mentions: Mentions,
  { events }: Happening,
  { firings }: JointFiring,
): PlanFault | undefined {
  const { state, instances } = wording.execution;
  const users = new Map<Access, PlanEvent[]>();
  firings.forEach((firing, place) => {
    for (const variable of readsOf(mentions, firing, ({ fires }) => state.holds(fires))) {
      append(users, accessOf(variable, Use.reads), events[place]);
    }
  });

  for (const [place, writer] of events.entries()) {
    // Timed literals are no part of the plan, so two of them are no fault of it.
    const isRival = (user: PlanEvent): boolean =>
      user !== writer && (user.kind !== 'timed' || writer.kind !== 'timed');
    for (const { term, use, accesses } of writesOf(mentions, instances, firings[place])) {
      for (const access of accesses.flatMap(conflictingAccesses)) {
        const rival = users.get(access)?.find(isRival);
        if (rival) return faultOf(wording, term.text, [rival, useOf(access)], [writer, use]);
      }
      for (const access of accesses) append(users, access, writer);
    }
  }
  return undefined;
}

function faultOf(wording: Wording, term: string, ...pair: [PlanEvent, Use][]): PlanFault {
  const [[first, firstUse], [second, secondUse]] = pair[0][0].kind === 'timed' ? pair.toReversed() : pair;
  const name = (event: PlanEvent): string =>
    event.kind === 'start' || event.kind === 'end'
      ? `the ${event.kind} of ${wording.name(event)}`
      : wording.name(event);
  const does = `${VERBS[secondUse] ?? 'changes'} \`${term}\``;
  const message =
    `${name(first)} and ${name(second)} interfere ${wording.when(first)}: the second ${does}, ` +
    `which the first ${VERBS[firstUse] ?? 'changes'}. Put them at least ${TOLERANCE} apart.`;
  return {
    code: 'plan-interference',
    message: message.replace(/^t/, 'T'),
    action: first.index,
    other: wording.linkTo(second, does),
  };
}
