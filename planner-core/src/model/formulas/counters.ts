// What an action counts with, so that a problem can be asked for the initial values.
import type { Context } from '../context';
import {
  type Action,
  type Condition,
  type DurativeAction,
  type Effect,
  functionTermsOf,
  type Parameter,
  type Term,
} from '../task';

/** A function term that an action increases or decreases. An action that also reads it cannot run while it is undefined. */
export interface Counter {
  readonly name: string;
  readonly action: string;
  /** For each argument, a constant or the types of a variable. */
  readonly terms: readonly (Term | readonly string[])[];
}

export function noteCounters(context: Context, action: Action | DurativeAction): void {
  if (context.names?.functions.size === 0) return;
  const counters: Counter[] = [];
  const read = new Set<string>();
  const noteRead = (formula: Parameters<typeof functionTermsOf>[0]): void => {
    for (const { name } of functionTermsOf(formula)) read.add(name);
  };

  function visitCondition(condition: Condition | undefined): void {
    if (!condition || condition.kind === 'atom' || condition.kind === 'equal') return;
    if (condition.kind === 'compare') noteRead(condition);
    else if ('operands' in condition) condition.operands.forEach(visitCondition);
    else visitCondition(condition.kind === 'not' ? condition.operand : condition.body);
  }

  function visitEffect(effect: Effect, variables: readonly Parameter[]): void {
    if (effect.kind === 'and') {
      for (const part of effect.effects) visitEffect(part, variables);
    } else if (effect.kind === 'forall') {
      visitEffect(effect.effect, [...effect.variables, ...variables]);
    } else if (effect.kind === 'when') {
      [effect.condition, effect.atStart, effect.overAll].forEach(visitCondition);
      visitEffect(effect.effect, variables);
    } else if (effect.kind === 'numeric') {
      const { name, terms } = effect.target;
      noteRead(effect.amount);
      if (effect.operation === 'assign') context.assigned.add(name);
      if (effect.operation !== 'increase' && effect.operation !== 'decrease') return;
      const ranges = terms.map((term) => variables.find((variable) => variable.name === term)?.types ?? term);
      counters.push({ name, action: action.name, terms: ranges });
    }
  }

  const isDurative = 'duration' in action;
  const effects = isDurative ? [action.atStart.effect, action.atEnd.effect] : [action.effect];
  for (const effect of effects) visitEffect(effect, action.parameters);
  if (counters.length === 0) return;
  if (isDurative) {
    [action.atStart.condition, action.overAll, action.atEnd.condition].forEach(visitCondition);
    for (const { value } of action.duration) noteRead(value);
  } else {
    visitCondition(action.precondition);
  }
  for (const counter of counters) if (!read.has(counter.name)) context.counters.push(counter);
}
