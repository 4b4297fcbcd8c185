// What cannot be ground as it stands is replaced by something that allows more. Whatever is out of reach in such a
// stand-in is out of reach in the task too.
import { type FeatureUse, isUnsupported } from '../../model/features';
import type { Action, DurativeAction, FunctionTerm, NumericFunction, Task } from '../../model/task';
import { lostByChoosing } from '../../temporal/snap/duration-choices';
import { allOf, DurationSubstitution, number } from '../../temporal/snap/formulas';

const FEATURES_WITH_STAND_INS = new Set(['continuous effects', 'processes', 'events']);

/** Stands for `?duration` where the planner may choose it. No PDDL name has a space. */
export const ANY_DURATION = 'any duration';

/** Whether a task with these features can be searched for goals out of reach, even if the planner declines it. */
export function canBeAnalysed(features: readonly FeatureUse[]): boolean {
  return features.every((use) => !isUnsupported(use) || FEATURES_WITH_STAND_INS.has(use.feature));
}

/**
 * Events and processes become actions, which need not happen. A number that changes continuously may take any value,
 * and so may a duration that is left to the planner, wherever an effect or a condition reads it.
 */
export function standInFor(task: Task): Task {
  const { domain } = task;
  const isChosen = (action: DurativeAction): boolean => lostByChoosing(action) !== 'nothing';
  const free = [...domain.functions.values()].filter(({ name }) => domain.continuous.has(name));
  if (domain.durativeActions.some(isChosen))
    free.push({ name: ANY_DURATION, parameters: [], start: 0, end: 0 });
  if (free.length + domain.events.length === 0) return task;
  return {
    ...task,
    domain: {
      ...domain,
      functions: new Map([...domain.functions, ...free.map((one) => [one.name, one] as const)]),
      actions: [...domain.actions, ...domain.events, ...free.flatMap(moversOf)],
      durativeActions: domain.durativeActions.map((action) =>
        isChosen(action) ? withAnyDuration(action) : action,
      ),
    },
  };
}

/** Two actions that, to the interval relaxation, give a function every value. A whole amount would give whole values. */
function moversOf({ name, parameters: declared, start, end }: NumericFunction): Action[] {
  const span = { start, end };
  const parameters = declared.map(({ types }, i) => ({ name: `?x${i}`, types }));
  const target: FunctionTerm = { ...span, kind: 'function', name, terms: parameters.map((one) => one.name) };
  return (['increase', 'decrease'] as const).map((operation) => ({
    ...span,
    name: `${operation} ${name}`,
    parameters,
    precondition: allOf(span, []),
    effect: { ...span, kind: 'numeric', operation, target, amount: number(span, 0.5) },
  }));
}

function withAnyDuration(action: DurativeAction): DurativeAction {
  const { start, end, atStart, overAll, atEnd } = action;
  const any = new DurationSubstitution({ kind: 'function', name: ANY_DURATION, terms: [], start, end });
  return {
    ...action,
    atStart: { condition: any.condition(atStart.condition), effect: any.effect(atStart.effect) },
    overAll: any.condition(overAll),
    atEnd: { condition: any.condition(atEnd.condition), effect: any.effect(atEnd.effect) },
  };
}
