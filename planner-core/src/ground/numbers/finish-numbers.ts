import type { Instantiator } from '../formulas/instantiate';
import type { NormalTask } from '../normal-form';
import type { Draft, OperatorsDraft } from '../operators/draft';
import type { Facts } from '../operators/facts';
import { calculation, type GroundExpression } from './expression';
import type { GroundMetric } from './metric';
import { type ComparisonFact, NO_UPDATES, type Numbers, type Update } from './numbers';
import { COST } from './numeric-effects';

/** Call it once all conditions have been turned into facts. */
export function finishNumbers({ terms, comparisons }: Instantiator, draft: Draft, facts: Facts): Numbers {
  const comparisonFacts: ComparisonFact[] = [];
  for (let fact = 0; fact < facts.count; fact++) {
    const comparison = comparisons.of(facts.literalOf(fact));
    if (comparison) comparisonFacts.push({ ...comparison, fact });
  }
  const withoutCosts = (updates: readonly Update[]): readonly Update[] =>
    updates.length === 0 ? updates : updates.filter(({ variable }) => variable !== COST);
  return {
    initial: terms.initial.slice(0, terms.variableCount),
    comparisons: comparisonFacts,
    ofOperators: mapUpdates(draft.operators, withoutCosts),
    ofEffects: mapUpdates(draft.effects, withoutCosts),
    variableName: (variable) => terms.nameOf(variable),
  };
}

export function finishMetric(
  normal: NormalTask,
  { terms, numericEffects }: Instantiator,
  draft: Draft,
): GroundMetric | undefined {
  const { metric: expression, sum } = numericEffects;
  if (!normal.metric || expression === undefined) return undefined;
  const { sign } = normal.metric;
  if (!sum) return { kind: 'final-value', sign, expression };
  let { constant } = sum;
  // A term that has no value at first counts from 0.
  for (const [term, weight] of sum.weights) constant += weight * (terms.initial[term] || 0);
  const ofOperators = mapUpdates(draft.operators, totalCost);
  return { kind: 'costs', sign, constant, ofOperators, ofEffects: mapUpdates(draft.effects, totalCost) };
}

function totalCost(updates: readonly Update[]): GroundExpression {
  let total: GroundExpression = 0;
  for (const { variable, amount } of updates) if (variable === COST) total = calculation('+', total, amount);
  return total;
}

function mapUpdates<Result>(draft: OperatorsDraft, map: (updates: readonly Update[]) => Result): Result[] {
  return Array.from({ length: draft.owners.length }, (_, i) => map(draft.updates.at(i) ?? NO_UPDATES));
}
