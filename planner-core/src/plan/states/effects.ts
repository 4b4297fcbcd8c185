import { valuesOf, type Binding, type BoundCondition } from '../../model/binding';
import type { Condition, ConditionalEffect, Effect, NumericEffect } from '../../model/task';
import { andOr, assuming, type PlanFormula } from './formula';
import type { Clock, Instances } from './instances';
import type { Quantity } from './quantity';

/** An effect with its quantifiers written out and static facts filled in. */
export interface EffectInstances {
  readonly effects: readonly EffectInstance[];
  readonly updates: readonly UpdateInstance[];
  readonly whens: readonly WhenInstance[];
}

interface Conditional {
  /** At a durative action's end: the effect counts only if these have held. */
  readonly earlier: readonly EarlierTest[];
}

export interface EffectInstance extends Conditional {
  readonly atom: number;
  readonly isAdd: boolean;
  /** Without tests of the atom itself that make no difference: `(when p (not p))` is a plain delete. */
  readonly condition: PlanFormula;
  readonly writtenCondition: PlanFormula;
  /** It stands inside a `when` or a `forall`. */
  readonly isNested: boolean;
}

export interface UpdateInstance extends Conditional {
  readonly written: NumericEffect;
  readonly binding: Binding;
  readonly fluent: number;
  readonly amount: Quantity;
  readonly condition: PlanFormula;
}

export interface WhenInstance extends BoundCondition, Conditional {
  /** Its condition holds, and so do those of the `when`s around it. */
  readonly fires: PlanFormula;
  /** Only where it compares numbers: those around it hold, and it is true or false rather than undefined. */
  readonly decision?: { readonly isReached: PlanFormula; readonly isDefined: PlanFormula };
}

/** What an effect at a durative action's end asks of its start, or of the time that it ran. */
export interface EarlierTest extends WhenInstance {
  readonly at: 'start' | 'over all';
}

/** What stands around a part of an effect. */
interface Context extends Conditional {
  readonly binding: Binding;
  readonly condition: PlanFormula;
  readonly isNested: boolean;
}

const NONE: readonly never[] = [];

export function instantiateEffect(
  instances: Instances,
  root: Effect,
  parameters: Binding,
  clock?: Clock,
): EffectInstances {
  const effects: EffectInstance[] = [];
  const updates: UpdateInstance[] = [];
  const whens: WhenInstance[] = [];

  const test = (condition: Condition, { binding, earlier, condition: isReached }: Context): WhenInstance => {
    const holds = instances.formula(condition, binding, true, clock);
    const when = { condition, binding, earlier, fires: andOr(true, [isReached, holds]) };
    if (!comparesNumbers(condition)) return when;
    const isDefined = andOr(false, [holds, instances.formula(condition, binding, false, clock)]);
    return isDefined === true ? when : { ...when, decision: { isReached, isDefined } };
  };

  const earlierTests = (
    { atStart, overAll }: ConditionalEffect,
    context: Context,
  ): readonly EarlierTest[] => {
    if (!atStart && !overAll) return context.earlier;
    const alone = { ...context, condition: true, earlier: NONE };
    return [
      ...context.earlier,
      ...(atStart ? [{ ...test(atStart, alone), at: 'start' as const }] : []),
      ...(overAll ? [{ ...test(overAll, alone), at: 'over all' as const }] : []),
    ];
  };

  const walk = (effect: Effect, context: Context): void => {
    instances.countNode();
    const { binding, condition, isNested, earlier } = context;
    if (effect.kind === 'and') {
      for (const part of effect.effects) walk(part, context);
    } else if (effect.kind === 'when') {
      const when = test(effect.condition, { ...context, earlier: earlierTests(effect, context) });
      if (when.fires !== false || when.decision) whens.push(when);
      if (when.fires === false) return;
      walk(effect.effect, { binding, condition: when.fires, isNested: true, earlier: when.earlier });
    } else if (effect.kind === 'forall') {
      const body = effect.effect;
      const guard = body.kind === 'when' ? { condition: body.condition, wanted: true } : undefined;
      instances.someBinding(effect.variables, binding, guard, (inner) => {
        walk(body, { binding: inner, condition, isNested: true, earlier });
        return false;
      });
    } else if (effect.kind === 'numeric') {
      const fluent = instances.fluent(effect.target.name, valuesOf(effect.target.terms, binding));
      const amount = instances.quantity(effect.amount, binding, clock);
      updates.push({ written: effect, binding, fluent, amount, condition, earlier });
    } else {
      const atom = instances.atom(effect.atom.predicate, valuesOf(effect.atom.terms, binding));
      const isAdd = effect.kind === 'add';
      effects.push({ atom, isAdd, condition, writtenCondition: condition, isNested, earlier });
    }
  };

  walk(root, { binding: parameters, condition: true, isNested: false, earlier: NONE });
  // PDDL 2.1's rule for simultaneous events goes by the effects as they are written.
  const isAsWritten = whens.length === 0 || instances.index.isTemporal;
  return { effects: isAsWritten ? effects : normalised(effects), updates, whens };
}

/** The conditions that decide what an action does, and whether that is defined. */
export function effectConditionsOf({ effects, updates, whens }: EffectInstances): PlanFormula[] {
  if (whens.length === 0) return [];
  return [
    ...[...effects, ...updates].map(({ condition }) => condition),
    ...whens.flatMap(({ decision }) => (decision ? [decision.isReached, decision.isDefined] : [])),
  ];
}

function comparesNumbers(condition: Condition): boolean {
  if ('operands' in condition) return condition.operands.some(comparesNumbers);
  if ('body' in condition) return comparesNumbers(condition.body);
  return condition.kind === 'not' ? comparesNumbers(condition.operand) : condition.kind === 'compare';
}

/** Deleting a false atom changes nothing, nor does adding a true one unless the action also deletes it. */
function normalised(effects: readonly EffectInstance[]): EffectInstance[] {
  const simplify = (effect: EffectInstance): EffectInstance => ({
    ...effect,
    condition: assuming(effect.condition, effect.atom, !effect.isAdd),
  });
  const withPlainDeletes = effects.map((effect) => (effect.isAdd ? effect : simplify(effect)));
  const deletable = new Set(
    withPlainDeletes.filter(({ isAdd, condition }) => !isAdd && condition !== false).map(({ atom }) => atom),
  );
  return withPlainDeletes.map((effect) =>
    effect.isAdd && !deletable.has(effect.atom) ? simplify(effect) : effect,
  );
}
