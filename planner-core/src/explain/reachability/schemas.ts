// The author's actions as the search for causes sees them: one precondition and one effect each.
import { spellCondition, spellExpression } from '../../model/binding';
import {
  type Action,
  type Comparison,
  type Condition,
  conjunctsOf,
  type DurativeAction,
  type Effect,
  type Expression,
  type TaskDomain,
} from '../../model/task';
import { allOf, DurationSubstitution, together } from '../../temporal/snap/formulas';

export interface Schema extends Action {
  /** What it is the whole of. Its precondition then joins conditions that hold at different times. */
  readonly durative?: DurativeAction;
}

export function schemasOf({ actions, durativeActions }: TaskDomain): Schema[] {
  return [...actions.map((action) => withValuesNeeded(action, [])), ...durativeActions.map(asOneAction)];
}

/** The expression, if the condition only asks that it has a value. */
export function valueNeededBy(condition: Condition): Expression | undefined {
  return condition.kind === 'compare' && condition.left === condition.right ? condition.left : undefined;
}

/** An expression has a value exactly when it equals itself. */
export function hasValue(expression: Expression): Comparison {
  const { start, end } = expression;
  return { kind: 'compare', comparator: '=', left: expression, right: expression, start, end };
}

/** The effects that happen whenever the action does. */
export function plainEffectsOf(effect: Effect): Effect[] {
  return effect.kind === 'and' ? effect.effects.flatMap(plainEffectsOf) : [effect];
}

/** No plan may start an action that cannot end, so even an effect at the start needs all of the conditions. */
function asOneAction(durative: DurativeAction): Schema {
  const { name, parameters, start, end, atStart, overAll, atEnd, duration } = durative;
  const given = new Set(plainEffectsOf(atStart.effect).map(spellLiteral));
  const later = [overAll, atEnd.condition]
    .flatMap(conjunctsOf)
    .filter((one) => !given.has(spellCondition(one)));
  const length = duration.find(({ comparator }) => comparator === '=')?.value;
  const substitution = new DurationSubstitution(length ?? { kind: 'duration', start, end });
  const precondition = substitution.condition(allOf(durative, [atStart.condition, ...later]));
  const effect = substitution.effect(together([atStart.effect, atEnd.effect]));
  const bounds = duration.map(({ value }) => value);
  return { ...withValuesNeeded({ name, parameters, start, end, precondition, effect }, bounds), durative };
}

function spellLiteral(effect: Effect): string | undefined {
  if (effect.kind === 'add') return spellCondition(effect.atom);
  return effect.kind === 'delete' ? `(not ${spellCondition(effect.atom)})` : undefined;
}

/** An action cannot run if its duration, its cost or another amount is undefined. */
function withValuesNeeded(action: Action, bounds: readonly Expression[]): Action {
  const amounts = plainEffectsOf(action.effect).flatMap((one) =>
    one.kind === 'numeric' ? [one.amount] : [],
  );
  const read = [...bounds, ...amounts].filter(({ kind }) => kind === 'function' || kind === 'arithmetic');
  if (read.length === 0) return action;
  const distinct = new Map(read.map((expression) => [spellExpression(expression), expression]));
  const { precondition } = action;
  return {
    ...action,
    precondition: allOf(precondition, [precondition, ...[...distinct.values()].map(hasValue)]),
  };
}
