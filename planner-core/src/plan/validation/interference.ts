import { fireInEveryOrder } from './every-order';
import type { Execution } from './execution';
import type { Locator, PlanFault } from './fault';
import { TRUE, type Formula } from '../states/formula';
import { doubtIn } from '../states/justification';
import type { ActionInstance } from '../states/instances';
import type { State } from '../states/state';
import { effectConditionsOf, fireTogether, type Step } from './step';

/** The action at `other` writes an atom that the one at `index` has a use for. */
interface Clash {
  readonly index: number;
  readonly other: number;
  readonly atom: number;
  readonly write: 'adds' | 'deletes' | 'deletes and adds again';
  readonly use: string;
}

/** The first reason why actions that can each run before a step may not share it. */
export function interference(execution: Execution, step: number, locate: Locator): PlanFault | undefined {
  const actions = execution.actionsOf(step);
  if (actions.length < 2) return undefined;
  const name = (index: number): string => `\`${actions[index].text}\``;
  const fault = (index: number, other: number, message: string, part: string): PlanFault => ({
    code: 'plan-interference',
    message,
    step,
    index,
    other: { step, index: other, message: `${name(other)} ${part}.` },
  });

  const firstPlace = new Map<string, number>();
  for (const [index, { text }] of actions.entries()) {
    const first = firstPlace.get(text);
    if (first !== undefined) {
      return fault(
        index,
        first,
        `${name(index)} stands twice ${locate({ step, index })}.`,
        'is already here',
      );
    }
    firstPlace.set(text, index);
  }

  const clash = clashAmong(execution.state, actions);
  if (!clash) return undefined;
  const { index, other, atom, write, use } = clash;
  const change = `${write} \`${execution.textOf(atom)}\``;
  const pair = `${name(index)} and ${name(other)} interfere ${locate({ step, index })}`;
  return fault(index, other, `${pair}: the second ${change}, which the first ${use}.`, change);
}

function clashAmong(state: State, actions: readonly ActionInstance[]): Clash | undefined {
  const overNeedsOrAdds = (fired: Step): Clash | undefined =>
    doubtAbout(state, fired, ({ precondition }) => [precondition]) ?? deletedAdd(fired);
  const together = fireTogether(state, actions);
  const clash = overNeedsOrAdds(together);
  if (clash || actions.every(({ whens }) => whens.length === 0)) return clash;
  const open = doubtAbout(state, together, effectConditionsOf, 'tests in a conditional effect');
  if (!open) return undefined;
  // The order decides whether an effect fires, but that may make no difference in the end.
  const everyOrder = fireInEveryOrder(state, actions);
  return everyOrder ? overNeedsOrAdds(everyOrder) : open;
}

/** The first action for which the others leave one of its conditions unknown. */
function doubtAbout(
  state: State,
  fired: Step,
  conditionsOf: (action: ActionInstance) => readonly Formula[],
  use?: string,
): Clash | undefined {
  const doubt = fired.inEachView(({ action }, index) => {
    for (const condition of conditionsOf(action)) {
      const atom = doubtIn(state, condition);
      if (atom !== undefined) return { index, atom };
    }
    return undefined;
  });
  if (!doubt) return undefined;
  const { index, atom } = doubt;
  const holds = state.values[atom] === TRUE;
  const other =
    (holds ? fired.deleters : fired.adders).get(atom)?.find((writer) => writer !== index) ?? index;
  const addsIt = fired.adders.get(atom)?.includes(other);
  const write = !holds ? 'adds' : addsIt ? 'deletes and adds again' : 'deletes';
  return { index, other, atom, write, use: use ?? `needs ${holds}` };
}

function deletedAdd({ firings, deleters }: Step): Clash | undefined {
  for (const [index, { adds }] of firings.entries()) {
    for (const atom of adds) {
      const other = deleters.get(atom)?.find((deleter) => deleter !== index);
      if (other !== undefined) return { index, other, atom, write: 'deletes', use: 'adds' };
    }
  }
  return undefined;
}
