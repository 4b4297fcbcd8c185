import type { GroundExpression } from './expression';

/**
 * The problem's metric as something to minimise: it has been multiplied by `sign`, and so has to be again before
 * it is shown. `total-time` is the number of actions.
 */
export type GroundMetric = ActionCosts | FinalValue;

/** A metric that is `constant` plus the costs of the plan's actions, each read in the state before its action. */
export interface ActionCosts {
  readonly kind: 'costs';
  /** -1 for `maximize`. */
  readonly sign: 1 | -1;
  readonly constant: number;
  /** An operator costs its own entry, and those of its conditional effects that fire. Mostly plain numbers. */
  readonly ofOperators: readonly GroundExpression[];
  readonly ofEffects: readonly GroundExpression[];
}

/** Any other metric. Its numbers are variables of the task, and it is read in the plan's last state. */
export interface FinalValue {
  readonly kind: 'final-value';
  readonly sign: 1 | -1;
  readonly expression: GroundExpression;
}

export function expressionsOf(metric: GroundMetric): readonly GroundExpression[] {
  return metric.kind === 'costs' ? metric.ofOperators.concat(metric.ofEffects) : [metric.expression];
}

/** Judged by the cost alone. `leastCosts` also knows which values the variables can take. */
export function mayBeNegative(cost: GroundExpression): boolean {
  return typeof cost !== 'number' || cost < 0;
}
