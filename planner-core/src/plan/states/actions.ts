import { bind, spellCondition, spellExpression, type Binding } from '../../model/binding';
import {
  spell,
  type Action,
  type Condition,
  type DurationConstraint,
  type DurativeAction,
  type Endpoint,
  type TimedLiteral,
} from '../../model/task';
import { type EarlierTest, type EffectInstances, instantiateEffect } from './effects';
import type { PlanFormula } from './formula';
import type { Clock, Instances } from './instances';
import type { Quantity } from './quantity';

/** What takes one instant: a plain action, a durative action's start or end, or a timed literal. */
export interface SnapAction extends EffectInstances {
  /** The whole action's. */
  readonly text: string;
  readonly binding: Binding;
  readonly clock?: Clock;
  /** The precondition as the domain has it. */
  readonly written: Condition;
  readonly precondition: PlanFormula;
  /** Those that are read at this instant. */
  readonly durationBounds: readonly { readonly written: DurationConstraint; readonly value: Quantity }[];
}

/** An action of a plan, with its objects and its duration filled in. */
export interface ActionInstance {
  readonly schema: Action | DurativeAction;
  readonly args: readonly string[];
  /** All of a plain action. */
  readonly start: SnapAction;
  readonly durative?: DurativeParts;
}

export interface DurativeParts {
  readonly overAll: Condition;
  readonly invariant: PlanFormula;
  readonly end: SnapAction;
  readonly earlierTests: readonly EarlierTest[];
}

/** A durative action whose duration the plan leaves out has NaN. */
export function instantiateAction(
  instances: Instances,
  schema: Action | DurativeAction,
  args: readonly string[],
  duration = NaN,
): ActionInstance {
  const text = spell(schema.name, args);
  const binding = bind(schema.parameters, args);
  if ('precondition' in schema) {
    const whole = { condition: schema.precondition, effect: schema.effect };
    return { schema, args, start: snapAction(instances, text, whole, binding) };
  }

  const clock = { duration };
  const snapAt = (at: 'start' | 'end', endpoint: Endpoint): SnapAction => ({
    ...snapAction(instances, text, endpoint, binding, clock),
    durationBounds: schema.duration
      .filter((constraint) => constraint.at === at)
      .map((written) => ({ written, value: instances.quantity(written.value, binding, clock) })),
  });
  const [start, end] = [snapAt('start', schema.atStart), snapAt('end', schema.atEnd)];
  const earlierTests = [...new Set(end.whens.flatMap(({ earlier }) => earlier))];
  const { overAll } = schema;
  return {
    schema,
    args,
    start: { ...start, whens: [...start.whens, ...earlierTests.filter(({ at }) => at === 'start')] },
    durative: { overAll, invariant: instances.formula(overAll, binding, true, clock), end, earlierTests },
  };
}

export function instantiateTimedLiteral(instances: Instances, literal: TimedLiteral): SnapAction {
  const { effect, start, end } = literal;
  const condition = { kind: 'and', operands: [], start, end } as const;
  return snapAction(instances, spellTimedLiteral(literal), { condition, effect }, undefined);
}

export function spellTimedLiteral({ effect }: TimedLiteral): string {
  if (effect.kind === 'numeric')
    return spell('=', [spellExpression(effect.target), spellExpression(effect.amount)]);
  const atom = spellCondition(effect.atom);
  return effect.kind === 'add' ? atom : `(not ${atom})`;
}

/** A durative action's end, less the effects for which an earlier test has failed. */
export function withoutFailed(end: SnapAction, failed: ReadonlySet<EarlierTest>): SnapAction {
  if (failed.size === 0) return end;
  const counts = ({ earlier }: { earlier: readonly EarlierTest[] }): boolean =>
    !earlier.some((test) => failed.has(test));
  const { effects, updates, whens } = end;
  return {
    ...end,
    effects: effects.filter(counts),
    updates: updates.filter(counts),
    whens: whens.filter(counts),
  };
}

function snapAction(
  instances: Instances,
  text: string,
  { condition, effect }: Endpoint,
  binding: Binding,
  clock?: Clock,
): SnapAction {
  const precondition = instances.formula(condition, binding, true, clock);
  const { effects, updates, whens } = instantiateEffect(instances, effect, binding, clock);
  return {
    text,
    binding,
    clock,
    written: condition,
    precondition,
    effects,
    updates,
    whens,
    durationBounds: [],
  };
}
