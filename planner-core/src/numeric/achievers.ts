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
  type GroundComparator,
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

/** Each search of a task, and each window of a plan, asks for the same achievers. They are kept with what they rest on. */
const KNOWN = new WeakMap<
  ComparisonFact,
  { ofOperators: Numbers['ofOperators']; subgoal: number; mayBeUndefined: boolean; achievers: Achiever[] }
>();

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
    const mayBeUndefined = variables.some((variable) => Number.isNaN(this.numbers.initial[variable]));
    let known = KNOWN.get(comparison);
    if (
      known?.ofOperators !== this.numbers.ofOperators ||
      known.subgoal !== subgoal ||
      known.mayBeUndefined !== mayBeUndefined
    ) {
      const achievers = this.findAchievers(subgoal, variables, mayBeUndefined);
      KNOWN.set(
        comparison,
        (known = { ofOperators: this.numbers.ofOperators, subgoal, mayBeUndefined, achievers }),
      );
    }
    for (const achiever of known.achievers) this.of[achiever.component].push(achiever);
    return known.achievers;
  }

  private findAchievers(subgoal: number, variables: readonly number[], mayBeUndefined: boolean): Achiever[] {
    const comparison = this.subgoals[subgoal];
    const { difference } = comparison;
    const linear = linearOf(difference);
    const writers = [...new Set(variables.flatMap((variable) => this.writers.of(variable)))];
    this.budget?.spend(10 * writers.length);
    // Most writers only burn what the comparison wants more of, and working out their results takes long.
    const isPlain = linear && !mayBeUndefined && !comparison.holdsIfUndefined;
    const components = writers.filter(
      (component) =>
        !isPlain || !leadsAway(fixedGainOf(linear, this.updates[component]), comparison.comparator),
    );
    const candidates = components.map((component): Achiever => {
      this.budget?.spend(100);
      const updates = this.updates[component].filter(({ variable }) => variables.includes(variable));
      const result = replaceVariables(difference, (variable) => valueAfter(variable, updates));
      const gain = updates.every(isAdditive) ? gainOf(difference, linear, result) : NaN;
      return { component, subgoal, gain, result };
    });
    const isSetOnly =
      candidates.length === writers.length && candidates.every(({ result }) => typeof result === 'number');
    return candidates.filter((each) => mayHelp(each, comparison, mayBeUndefined, isSetOnly));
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
  return typeof gain !== 'number' || mayBeUndefined || !leadsAway(gain, comparator);
}

/** NaN unless the updates change the sum by fixed amounts. */
function fixedGainOf({ weights }: Linear, updates: readonly Update[]): number {
  let gain = 0;
  for (const update of updates) {
    const weight = weights.get(update.variable);
    if (weight === undefined) continue;
    const shift = isAdditive(update) ? shiftOf(update) : NaN;
    gain += typeof shift === 'number' ? weight * shift : NaN;
  }
  return gain;
}

/** A gain of 0 counts, and one of NaN does not. */
function leadsAway(gain: number, comparator: GroundComparator): boolean {
  return comparator.startsWith('>') ? gain <= 0 : comparator.startsWith('<') ? gain >= 0 : gain === 0;
}
