import { append } from '../../collections/multimap';
import type { GroundEffect } from '../formulas/instantiate';
import { combine, negate, type Proposition } from '../formulas/proposition';
import type { EffectGroup, NormalTask } from '../normal-form';
import type { ComparisonAtoms } from './comparison-atoms';
import { calculation, type GroundExpression } from './expression';
import { type Linear, linearOf } from './linear';
import { mayBeNegative } from './metric';
import { isAdditive, NO_UPDATES, type Update } from './numbers';
import type { Terms } from './terms';

/** Until the task is finished, what an effect costs travels among its updates, as an increase of this. */
export const COST = -1;

/** Whether the updates are a reason to apply an action. */
export function canHelp(updates: readonly Update[]): boolean {
  return updates.some(({ variable, amount }) => variable !== COST || mayBeNegative(amount));
}

/** Grounds numeric effects: what they need, and what is left of them in the ground task. */
export class NumericEffects {
  /** The metric to minimise, over the numbered terms. There is none if it is never defined. */
  readonly metric: GroundExpression | undefined;
  /** The same where it is a sum of costs. A change of a term costs its weight for each unit. */
  readonly sum: Linear | undefined;

  constructor(
    { metric }: NormalTask,
    private readonly terms: Terms,
    private readonly comparisons: ComparisonAtoms,
  ) {
    if (!metric) return;
    const expression = calculation('*', metric.sign, terms.ground(metric.expression, new Int32Array(0), 0));
    if (Number.isNaN(expression)) return;
    this.metric = expression;
    if (metric.isSum) this.sum = linearOf(expression);
  }

  /** A group's updates as they are written, of variables and of terms that nothing reads. */
  ground({ updates }: EffectGroup, binding: Int32Array): readonly Update[] {
    if (updates.length === 0) return NO_UPDATES;
    return updates.map(({ operation, target, amount }) => ({
      variable: this.terms.idOf(target, binding),
      operation,
      amount: this.terms.ground(amount, binding),
    }));
  }

  /** What must hold for an action's effects to happen: each that fires has a result, and no two that fire conflict. */
  requirements(effects: readonly GroundEffect[]): Proposition[] {
    const requirements: Proposition[] = [];
    const byVariable = new Map<number, { update: Update; condition: Proposition }[]>();
    for (const { condition, updates } of effects) {
      for (const update of updates) {
        const hasResult = this.hasResult(update);
        if (hasResult !== true) requirements.push(combine(true, [negate(condition), hasResult]));
        append(byVariable, update.variable, { update, condition });
      }
    }
    for (const rivals of byVariable.values()) {
      rivals.forEach(({ update, condition }, i) => {
        if (isAdditive(update)) return;
        const others = rivals.filter((other, j) => j > i || isAdditive(other.update));
        const anyOther = combine(
          true,
          others.map((other) => other.condition),
        );
        requirements.push(negate(combine(false, [condition, anyOther])));
      });
    }
    return requirements;
  }

  /** The updates of variables, and the costs. */
  kept(updates: readonly Update[]): readonly Update[] {
    if (updates.length === 0) return updates;
    const kept = updates.filter(({ variable }) => variable < this.terms.variableCount);
    for (const { variable, operation, amount } of updates) {
      const weight = this.sum?.weights.get(variable);
      if (weight === undefined) continue;
      const cost = calculation('*', operation === 'increase' ? weight : -weight, amount);
      kept.push({ variable: COST, operation: 'increase', amount: cost });
    }
    return kept;
  }

  private hasResult({ variable, operation, amount }: Update): Proposition {
    const isScaling = operation === 'scale-up' || operation === 'scale-down';
    return this.comparisons.definedness(
      isScaling ? calculation(operation === 'scale-up' ? '*' : '/', { variable }, amount) : amount,
    );
  }
}
