import type { Budget } from '../budget';
import { IdLists } from '../collections/id-lists';
import {
  calculation,
  type GroundExpression,
  replaceVariables,
  spellGroundExpression,
  variablesOf,
} from '../ground/numbers/expression';
import { expressionOf, type Linear, linearOf, plus } from '../ground/numbers/linear';
import {
  type ComparisonFact,
  comparesSo,
  isAdditive,
  type Numbers,
  type Update,
} from '../ground/numbers/numbers';
import { resultOf, shiftOf } from './interval';

/** A comparison to be met, in terms of the difference of its sides. */
export interface Subgoal extends ComparisonFact {
  readonly difference: GroundExpression;
  /** Whether every change of its variables is an increase or a decrease. */
  readonly isShiftedOnly: boolean;
}

/** A component that can move a comparison towards holding. */
export interface Achiever {
  readonly component: number;
  /** An index into `subgoals`. */
  readonly subgoal: number;
  /** What one application adds to the difference. It is NaN if the component assigns or scales. */
  readonly gain: GroundExpression;
  /** The difference after one application. */
  readonly result: GroundExpression;
}

/** An achiever that is of no use in some states, with the subgoal that makes it of use. */
export interface Enabling {
  readonly achiever: Achiever;
  readonly enabler: number;
}

/** Past so many enablings, the other achievers get none. */
const MAX_ENABLINGS = 20_000;

/**
 * Treats each comparison as a subgoal, and finds the components that can help it. Whenever a plan makes a comparison
 * true, one of its achievers is in that plan.
 */
export class Achievers {
  /** The task's comparisons, and then the enablers, which are facts from `firstNewFact` up. */
  readonly subgoals: Subgoal[] = [];
  /** For each component. */
  readonly of: Achiever[][];
  readonly enablings: Enabling[] = [];
  private readonly updates: readonly (readonly Update[])[];
  private readonly writers: IdLists;
  private readonly overwritten = new Set<number>();
  private readonly enablers = new Map<string, number>();

  constructor(
    private readonly numbers: Numbers,
    private readonly firstNewFact: number,
    private readonly budget?: Budget,
  ) {
    this.updates = numbers.ofOperators.concat(numbers.ofEffects);
    this.of = this.updates.map(() => []);
    const targets = this.updates.map((updates) => new Set(updates.map(({ variable }) => variable)));
    this.writers = IdLists.from(targets).invert(numbers.initial.length);
    for (const updates of this.updates)
      for (const update of updates) if (!isAdditive(update)) this.overwritten.add(update.variable);
    const achievers = numbers.comparisons.flatMap((comparison) => this.addSubgoal(comparison));
    const enablers: ComparisonFact[] = [];
    for (const achiever of achievers) {
      if (this.enablings.length < MAX_ENABLINGS) this.addEnabling(achiever, enablers);
    }
    for (const enabler of enablers) this.addSubgoal(enabler);
  }

  private addSubgoal(comparison: ComparisonFact): Achiever[] {
    const difference = calculation('-', comparison.left, comparison.right);
    const variables = variablesOf(difference);
    const isShiftedOnly = variables.every((variable) => !this.overwritten.has(variable));
    const subgoal = this.subgoals.push({ ...comparison, difference, isShiftedOnly }) - 1;
    const linear = linearOf(difference);
    const mayBeUndefined = variables.some((variable) => Number.isNaN(this.numbers.initial[variable]));
    const components = new Set(variables.flatMap((variable) => this.writers.of(variable)));
    const candidates = Array.from(components, (component): Achiever => {
      this.budget?.spend(100);
      const updates = this.updates[component].filter(({ variable }) => variables.includes(variable));
      const result = replaceVariables(difference, (variable) => valueAfter(variable, updates));
      const gain = updates.every(isAdditive) ? gainOf(difference, linear, result) : NaN;
      return { component, subgoal, gain, result };
    });
    const isSetOnly = candidates.every(({ result }) => typeof result === 'number');
    const achievers = candidates.filter((each) => mayHelp(each, comparison, mayBeUndefined, isSetOnly));
    for (const achiever of achievers) this.of[achiever.component].push(achiever);
    return achievers;
  }

  /** An increase by `(rate)` needs the rate to be above 0, and an assignment needs a value that is good enough. */
  private addEnabling(achiever: Achiever, enablers: ComparisonFact[]): void {
    const { gain, result } = achiever;
    const wanted = this.subgoals[achiever.subgoal].comparator;
    const left = Number.isNaN(gain) ? result : gain;
    if (typeof left === 'number') return;
    const comparator = Number.isNaN(gain)
      ? wanted
      : wanted.startsWith('>')
        ? '>'
        : wanted.startsWith('<')
          ? '<'
          : '!=';
    const key = comparator + spellGroundExpression(left, (variable) => `v${variable}`);
    let index = this.enablers.get(key);
    if (index === undefined) {
      const fact = this.firstNewFact + enablers.length;
      index = enablers.push({ fact, comparator, left, right: 0, holdsIfUndefined: false }) - 1;
      this.enablers.set(key, index);
    }
    this.enablings.push({ achiever, enabler: this.numbers.comparisons.length + index });
  }
}

function valueAfter(variable: number, updates: readonly Update[]): GroundExpression {
  let value: GroundExpression = { variable };
  for (const update of updates) {
    if (update.variable === variable)
      value = isAdditive(update) ? calculation('+', value, shiftOf(update)) : resultOf(update);
  }
  return value;
}

function gainOf(
  difference: GroundExpression,
  before: Linear | undefined,
  result: GroundExpression,
): GroundExpression {
  const after = before && linearOf(result);
  if (!before || !after) return calculation('-', result, difference);
  return expressionOf(plus(after, before, -1));
}

/** Rules out what cannot be the last action before the comparison holds, nor a step on the way to an equality. */
function mayHelp(
  { gain, result }: Achiever,
  { comparator, holdsIfUndefined }: ComparisonFact,
  mayBeUndefined: boolean,
  isSetOnly: boolean,
): boolean {
  if (holdsIfUndefined) return true;
  if (typeof result === 'number')
    return comparesSo(comparator, result, 0) || (comparator === '=' && !isSetOnly);
  if (typeof gain !== 'number' || Number.isNaN(gain) || mayBeUndefined) return true;
  return comparator.startsWith('>') ? gain > 0 : comparator.startsWith('<') ? gain < 0 : gain !== 0;
}
