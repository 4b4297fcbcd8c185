import { functionTermsOf } from '../../model/task';
import type { Measures, Plan } from '../plan';
import { amountOf, withoutNoise } from '../states/quantity';
import type { Execution } from './execution';

/** For a plan that has run to its end. */
export function measuresOf(execution: Execution): Measures {
  const { plan, isTemporal } = execution;
  const makespan = isTemporal ? makespanOf(execution) : undefined;
  const metric = metricOf(execution, makespan ?? plan.length);
  return {
    steps: new Set(plan.map(({ time }) => time)).size,
    actions: plan.length,
    ...(makespan !== undefined && { makespan }),
    ...(!Number.isNaN(metric) && { metric: withoutNoise(metric) }),
  };
}

/** What the plan has added to `total-cost`, where the domain's actions add to it. */
export function costOf({ instances, state, task }: Execution): number | undefined {
  if (!instances.index.updated.has('total-cost')) return undefined;
  const fluent = instances.fluent('total-cost', []);
  state.admitNewTerms();
  return withoutNoise((state.numbers[fluent] || 0) - (task.problem.values.get('(total-cost)') ?? 0));
}

/** When the last action ends. As in VAL, timed literals lengthen only the empty plan, which waits for them. */
export function makespanOf({ plan, happenings }: Execution): number {
  return plan.length > 0 ? endOf(plan) : (happenings.at(-1)?.time ?? 0);
}

export function endOf(plan: Plan): number {
  return withoutNoise(plan.reduce((end, { time, duration = 0 }) => Math.max(end, time + duration), 0));
}

/** NaN where there is none, or it is undefined. A counter that was never set nor increased is 0. */
function metricOf({ instances, state, task }: Execution, totalTime: number): number {
  const expression = task.problem.metric?.expression;
  if (!expression) return NaN;
  const quantity = instances.quantity(expression, undefined, { 'total-time': totalTime });
  state.admitNewTerms();
  const numbers = [...state.numbers];
  for (const { name, terms } of functionTermsOf(expression)) {
    const operations = instances.index.updated.get(name) ?? [];
    if (operations.includes('increase') || operations.includes('decrease'))
      numbers[instances.fluent(name, terms)] ||= 0;
  }
  const value = amountOf(quantity, numbers);
  // A domain may declare `total-cost` and have no action that costs anything.
  return expression.kind === 'function' && expression.name === 'total-cost' ? value || 0 : value;
}
