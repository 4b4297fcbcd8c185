import { append } from '../../collections/multimap';
import type { SnapAction } from '../states/actions';
import { effectConditionsOf } from '../states/effects';
import { fireTogether, fluentsReadIn, isAdditive, type JointFiring } from '../states/firing';
import { TRUE, type PlanFormula } from '../states/formula';
import type { State } from '../states/state';
import { unknownAtomIn } from '../states/support';
import { fireInEveryOrder } from './every-order';
import type { PlanFault } from './fault';
import type { Happening } from './happenings';
import type { Wording } from './wording';

/** The action at `other` writes an atom or a fluent that the one at `place` has a use for. */
interface Clash {
  readonly place: number;
  readonly other: number;
  readonly term: string;
  readonly write: 'adds' | 'deletes' | 'deletes and adds again' | 'changes';
  readonly use: string;
}

/** The first reason why plain actions that can each run before a step may not share it. */
export function interference(wording: Wording, { events }: Happening): PlanFault | undefined {
  const fault = (place: number, other: number, message: string, does: string): PlanFault => ({
    code: 'plan-interference',
    message,
    action: events[place].index,
    other: wording.linkTo(events[other], does),
  });

  const firstPlace = new Map<string, number>();
  for (const [place, event] of events.entries()) {
    const first = firstPlace.get(event.action.text);
    if (first !== undefined) {
      return fault(
        place,
        first,
        `${wording.name(event)} stands twice ${wording.when(event)}.`,
        'is already here',
      );
    }
    firstPlace.set(event.action.text, place);
  }

  const clash = clashAmong(
    wording.execution.state,
    events.map(({ action }) => action),
  );
  if (!clash) return undefined;
  const { place, other, term, write, use } = clash;
  const change = `${write} \`${term}\``;
  const pair = `${wording.name(events[place])} and ${wording.name(events[other])} interfere ${wording.when(events[place])}`;
  return fault(place, other, `${pair}: the second ${change}, which the first ${use}.`, change);
}

function clashAmong(state: State, actions: readonly SnapAction[]): Clash | undefined {
  const clashIn = (fired: JointFiring): Clash | undefined =>
    conditionLeftUnknown(state, fired, ({ precondition }) => [precondition]) ??
    deletedAdd(state, fired) ??
    sharedNumber(state, fired);
  const together = fireTogether(state, actions);
  const clash = clashIn(together);
  if (clash || actions.every(({ whens }) => whens.length === 0)) return clash;
  const open = conditionLeftUnknown(state, together, effectConditionsOf, 'tests in a conditional effect');
  if (!open) return undefined;
  // The order decides whether an effect fires, but that may make no difference in the end.
  const everyOrder = fireInEveryOrder(state, actions);
  return everyOrder ? clashIn(everyOrder) : open;
}

/** The first action for which the others leave one of its conditions unknown. */
function conditionLeftUnknown(
  state: State,
  fired: JointFiring,
  conditionsOf: (action: SnapAction) => readonly PlanFormula[],
  use?: string,
): Clash | undefined {
  const unknown = fired.inEachView(({ action }, place) => {
    for (const condition of conditionsOf(action)) {
      const atom = unknownAtomIn(state, condition);
      if (atom !== undefined) return { place, atom };
    }
    return undefined;
  });
  if (!unknown) return undefined;
  const { place, atom } = unknown;
  const holds = state.values[atom] === TRUE;
  const other =
    (holds ? fired.deleters : fired.adders).get(atom)?.find((writer) => writer !== place) ?? place;
  const addsIt = fired.adders.get(atom)?.includes(other);
  const write = !holds ? 'adds' : addsIt ? 'deletes and adds again' : 'deletes';
  return { place, other, term: state.instances.atoms[atom].text, write, use: use ?? `needs ${holds}` };
}

function deletedAdd({ instances }: State, { firings, deleters }: JointFiring): Clash | undefined {
  for (const [place, { adds }] of firings.entries()) {
    for (const atom of adds) {
      const other = deleters.get(atom)?.find((deleter) => deleter !== place);
      if (other !== undefined)
        return { place, other, term: instances.atoms[atom].text, write: 'deletes', use: 'adds' };
    }
  }
  return undefined;
}

/** None may change a number that another reads, assigns or scales. */
function sharedNumber(state: State, { firings }: JointFiring): Clash | undefined {
  const changers = new Map<number, number[]>();
  firings.forEach(({ updates }, place) => {
    for (const { update } of updates) append(changers, update.fluent, place);
  });
  if (changers.size === 0) return undefined;
  for (const [place, firing] of firings.entries()) {
    const uses = [
      ...[...fluentsReadIn(state, firing)].map((fluent) => ({ fluent, use: 'reads' })),
      ...firing.updates.flatMap(({ update }) =>
        isAdditive(update) ? [] : [{ fluent: update.fluent, use: 'sets' }],
      ),
    ];
    for (const { fluent, use } of uses) {
      const other = changers.get(fluent)?.find((changer) => changer !== place);
      if (other !== undefined)
        return { place, other, term: state.instances.fluents[fluent].text, write: 'changes', use };
    }
  }
  return undefined;
}
