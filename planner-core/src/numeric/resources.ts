import type { GroundTask } from '../ground/ground-task';
import { calculation, variablesOf } from '../ground/numbers/expression';
import { linearOf } from '../ground/numbers/linear';
import { expressionsOf } from '../ground/numbers/metric';

/** A variable of which more never hurts (`sign` is 1), as of fuel or money, or of which less never does (-1). */
export interface Resource {
  readonly variable: number;
  readonly sign: number;
}

/**
 * A plan from one state also works, at the same cost, from any that differs only by better resources. So every
 * comparison must want the variable to go the same way, and no amount or cost may read it.
 */
export function resourcesOf({ numbers, metric, features }: GroundTask): Resource[] {
  // Outside STRIPS a comparison may matter by being false.
  if (!numbers || features.has('adl')) return [];
  const signs = new Map<number, number>();
  for (const { comparator, left, right } of numbers.comparisons) {
    const way = comparator.startsWith('>') ? 1 : comparator.startsWith('<') ? -1 : 0;
    const weights = linearOf(calculation('-', left, right))?.weights;
    for (const variable of variablesOf(left, right)) {
      const sign = way * Math.sign(weights?.get(variable) ?? 0);
      signs.set(variable, (signs.get(variable) ?? sign) === sign ? sign : 0);
    }
  }
  for (const updates of numbers.ofOperators) {
    for (const { variable, operation, amount } of updates) {
      if (operation.startsWith('scale')) signs.delete(variable);
      if (typeof amount !== 'number') for (const read of variablesOf(amount)) signs.delete(read);
    }
  }
  for (const cost of metric ? expressionsOf(metric) : [])
    if (typeof cost !== 'number') for (const read of variablesOf(cost)) signs.delete(read);
  return Array.from(signs, ([variable, sign]) => ({ variable, sign })).filter(
    ({ variable, sign }) => sign !== 0 && !Number.isNaN(numbers.initial[variable]),
  );
}
