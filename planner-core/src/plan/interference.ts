import type { Execution } from './execution';
import type { Locator, PlanFault } from './fault';
import { TRUE } from './formula';
import { doubtIn } from './grounds';
import { effectConditionsOf, type Step } from './step';

/** The first reason why actions that can each run before a step may not share it. */
export function interference(
  execution: Execution,
  fired: Step,
  step: number,
  locate: Locator,
): PlanFault | undefined {
  const { firings, adders, deleters } = fired;
  if (firings.length < 2) return undefined;
  const { state } = execution;
  const name = (index: number): string => `\`${firings[index].action.text}\``;
  const fault = (index: number, other: number, message: string, part: string): PlanFault => ({
    code: 'plan-interference',
    message,
    step,
    index,
    other: { step, index: other, message: `${name(other)} ${part}.` },
  });
  const apart = (index: number, other: number): string =>
    `${name(index)} and ${name(other)} interfere ${locate({ step, index })}`;

  const firstPlace = new Map<string, number>();
  for (const [index, { action }] of firings.entries()) {
    const first = firstPlace.get(action.text);
    if (first !== undefined) {
      return fault(
        index,
        first,
        `${name(index)} stands twice ${locate({ step, index })}.`,
        'is already here',
      );
    }
    firstPlace.set(action.text, index);
  }

  const doubt = fired.inEachView(({ action }, index) => {
    const needed = doubtIn(state, action.precondition);
    if (needed !== undefined) return { index, atom: needed, isNeeded: true };
    for (const condition of effectConditionsOf(action)) {
      const atom = doubtIn(state, condition);
      if (atom !== undefined) return { index, atom, isNeeded: false };
    }
    return undefined;
  });
  if (doubt) {
    const { index, atom, isNeeded } = doubt;
    const holds = state.values[atom] === TRUE;
    const other = (holds ? deleters : adders).get(atom)?.find((writer) => writer !== index) ?? index;
    const change = `${holds ? 'deletes' : 'adds'} \`${execution.textOf(atom)}\``;
    const again = holds && adders.get(atom)?.includes(other) ? ' (even if it adds it again)' : '';
    const use = isNeeded ? `needs ${holds ? 'true' : 'false'}` : 'tests in a conditional effect';
    return fault(
      index,
      other,
      `${apart(index, other)}: the second ${change}${again}, which the first ${use}.`,
      change,
    );
  }

  for (const [index, { adds }] of firings.entries()) {
    for (const atom of adds) {
      const other = deleters.get(atom)?.find((deleter) => deleter !== index);
      if (other === undefined) continue;
      const change = `deletes \`${execution.textOf(atom)}\``;
      return fault(
        index,
        other,
        `${apart(index, other)}: the second ${change}, which the first adds.`,
        change,
      );
    }
  }
  return undefined;
}
