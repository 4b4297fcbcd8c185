import type { Budget } from '../budget';
import type { GroundTask } from '../ground/ground-task';
import { type GroundExpression, variablesOf } from '../ground/numbers/expression';
import { Guards } from './guards';
import { intersection, type Interval, intervalOf, isEmpty } from './interval';
import { reachFixpoint } from './reachable';

/**
 * For each operator, a cost that `Progression.costOf` is never below in a state that a plan can reach. It may be
 * negative, down to -Infinity, and then no sum of costs so far bounds a plan's metric.
 */
export function leastCosts(task: GroundTask, budget: Budget): Float64Array {
  const { metric, effects, operatorCount } = task;
  if (metric?.kind !== 'costs') return new Float64Array(operatorCount).fill(1);
  const guards = new Guards(task);
  let reachable: readonly Interval[] | undefined;
  const leastOf = (cost: GroundExpression, operator: number): number => {
    if (typeof cost === 'number') return cost;
    reachable ??= reachFixpoint(task, guards, budget).intervals;
    const narrowed: Interval[] = [];
    for (const variable of variablesOf(cost))
      narrowed[variable] = intersection(reachable[variable], guards.limitsOf(operator, variable, reachable));
    const costs = intervalOf(cost, narrowed);
    return isEmpty(costs) ? 0 : costs.low;
  };
  return Float64Array.from(metric.ofOperators, (cost, operator) => {
    let least = leastOf(cost, operator);
    for (let effect = effects.firstOf[operator]; effect < effects.firstOf[operator + 1]; effect++)
      least += Math.min(0, leastOf(metric.ofEffects[effect], operator));
    return least;
  });
}
