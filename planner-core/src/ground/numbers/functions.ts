import { TupleTable } from '../../collections/tuple-table';
import type { Condition, Effect, Expression, NumericEffect, Task } from '../../model/task';
import { functionTermsOf } from '../../model/task';

/** What grounding is asked to keep, beyond what decides whether a plan is valid. */
export interface GroundingOptions {
  /** Gives the ground task the problem's metric, and keeps the actions and effects that matter only to that. */
  readonly withMetric?: boolean;
  /** Functions that the caller will read in states, as it does those in a duration. */
  readonly alsoRead?: readonly string[];
}

export interface NormalFunction {
  readonly name: string;
  /**
   * `static` if no action changes it, `state` if one does and something reads it, and else `unread`. A function that
   * the metric only sums up is unread: its changes are the actions' costs.
   */
  readonly role: 'static' | 'state' | 'unread';
  /** Whether actions do nothing to it but increase and decrease it. */
  readonly isAdditive: boolean;
  readonly isInMetric: boolean;
  /** The arguments for which it has a value at the start, and those values. */
  readonly initialTerms: TupleTable;
  readonly initialValues: number[];
}

/** `total-time` is grounded as a function that every action increases by 1. No PDDL name has a space. */
export const ACTION_COUNT = 'total time';

export interface Functions {
  /** Those with the role `state` come first. */
  readonly functions: readonly NormalFunction[];
  /** Whether the metric is linear in what changes, and all of that is additive. */
  readonly isMetricSum: boolean;
}

/** Sorts a task's functions by what becomes of them in grounding. */
export function classifyFunctions(
  { domain, problem }: Task,
  objectIds: ReadonlyMap<string, number>,
  { withMetric, alsoRead = [] }: GroundingOptions,
): Functions {
  const uses = new Uses(alsoRead);
  if (domain.functions.size > 0) {
    for (const { precondition, effect } of domain.actions) {
      uses.noteCondition(precondition);
      uses.noteEffect(effect);
    }
    for (const { body } of domain.derivations) uses.noteCondition(body);
    uses.noteCondition(problem.goal);
  }
  const metric = withMetric ? problem.metric?.expression : undefined;
  const inMetric = new Set(metric && namesIn(metric));
  const isMetricSum = metric !== undefined && uses.degreeOf(metric) <= 1;
  if (!isMetricSum) for (const name of inMetric) uses.read.add(name);

  const declared = [...domain.functions.values(), { name: ACTION_COUNT, parameters: [] }];
  const functions = declared.map(({ name, parameters }): NormalFunction => ({
    name,
    role: !uses.changed.has(name) ? 'static' : uses.read.has(name) ? 'state' : 'unread',
    isAdditive: !uses.overwritten.has(name),
    isInMetric: inMetric.has(name),
    initialTerms: new TupleTable(parameters.length),
    initialValues: [],
  }));
  const byName = new Map(functions.map((each) => [each.name, each]));
  for (const { name, terms, value } of [
    ...problem.initialValues,
    { name: ACTION_COUNT, terms: [], value: 0 },
  ]) {
    const known = byName.get(name);
    const tuple = Int32Array.from(terms, (term) => objectIds.get(term) ?? -1);
    if (known) known.initialValues[known.initialTerms.add(tuple)] = value;
  }
  functions.sort((a, b) => Number(b.role === 'state') - Number(a.role === 'state'));
  return { functions, isMetricSum };
}

function namesIn(expression: Expression): string[] {
  if (expression.kind === 'arithmetic') return expression.operands.flatMap(namesIn);
  if (expression.kind === 'total-time') return [ACTION_COUNT];
  return expression.kind === 'function' ? [expression.name] : [];
}

/** The names of the functions that are used in each way. */
class Uses {
  readonly read: Set<string>;
  readonly changed = new Set([ACTION_COUNT]);
  /** Assigned or scaled. */
  readonly overwritten = new Set<string>();

  constructor(alsoRead: readonly string[]) {
    this.read = new Set(alsoRead);
  }

  noteCondition(condition: Condition): void {
    if (condition.kind === 'compare') for (const { name } of functionTermsOf(condition)) this.read.add(name);
    else if (condition.kind === 'not') this.noteCondition(condition.operand);
    else if ('operands' in condition) for (const operand of condition.operands) this.noteCondition(operand);
    else if ('body' in condition) this.noteCondition(condition.body);
  }

  noteEffect(effect: Effect): void {
    if (effect.kind === 'numeric') this.noteNumericEffect(effect);
    else if (effect.kind === 'and') for (const part of effect.effects) this.noteEffect(part);
    else if ('effect' in effect) this.noteEffect(effect.effect);
    if (effect.kind === 'when') this.noteCondition(effect.condition);
  }

  /** As a polynomial in the additive functions that change. It is infinite for what is no such polynomial. */
  degreeOf(expression: Expression): number {
    if (expression.kind !== 'arithmetic') {
      const [name] = namesIn(expression);
      return this.overwritten.has(name) ? Infinity : Number(this.changed.has(name));
    }
    const degrees = expression.operands.map((operand) => this.degreeOf(operand));
    if (expression.operator === '/') return degrees[1] > 0 ? Infinity : degrees[0];
    return degrees.reduce((a, b) => (expression.operator === '*' ? a + b : Math.max(a, b)));
  }

  /** Even where nothing reads the target, an amount is read: an undefined one stops the action. */
  private noteNumericEffect({ operation, target, amount }: NumericEffect): void {
    this.changed.add(target.name);
    if (operation !== 'increase' && operation !== 'decrease') this.overwritten.add(target.name);
    if (operation === 'scale-up' || operation === 'scale-down') this.read.add(target.name);
    for (const { name } of functionTermsOf(amount)) this.read.add(name);
  }
}
