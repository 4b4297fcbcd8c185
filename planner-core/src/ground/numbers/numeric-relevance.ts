import type { GroundTask } from '../ground-task';
import { calculation, type GroundExpression, variablesOf } from './expression';
import { linearOf } from './linear';
import { mayBeNegative } from './metric';
import { type ComparisonFact, isAdditive, type Update } from './numbers';

/** The ways in which a variable can move, as bits. */
const UP = 1;
const DOWN = 2;
const BOTH = UP | DOWN;

/**
 * The numeric half of the walk back from the goal. An operator is of use if it can move a variable the way that a
 * needed comparison wants, so one that only burns fuel is not.
 */
export class NumericRelevance {
  readonly isRead: Uint8Array;
  private readonly wanted: Uint8Array;
  /** For each variable, its updates and their operators. */
  private readonly changes: { operator: number; update: Update }[][];
  private readonly comparisons: ReadonlyMap<number, ComparisonFact>;
  private readonly pending: { variable: number; ways: number }[] = [];
  private useful: number[] = [];

  constructor(private readonly task: GroundTask) {
    const { numbers, metric, effects } = task;
    const count = numbers?.initial.length ?? 0;
    this.isRead = new Uint8Array(count);
    this.wanted = new Uint8Array(count);
    this.changes = Array.from({ length: count }, () => []);
    this.comparisons = new Map(numbers?.comparisons.map((comparison) => [comparison.fact, comparison]));
    const note = (operator: number, updates: readonly Update[]): void => {
      for (const update of updates) this.changes[update.variable].push({ operator, update });
    };
    numbers?.ofOperators.forEach((updates, operator) => note(operator, updates));
    numbers?.ofEffects.forEach((updates, effect) => note(effects.owners[effect], updates));
    if (metric?.kind === 'final-value') this.read(metric.expression);
    if (metric?.kind !== 'costs') return;
    metric.ofOperators.forEach((cost, operator) => mayBeNegative(cost) && this.useful.push(operator));
    metric.ofEffects.forEach(
      (cost, effect) => mayBeNegative(cost) && this.useful.push(effects.owners[effect]),
    );
  }

  get hasUseful(): boolean {
    return this.useful.length + this.pending.length > 0;
  }

  /** The operators that have turned out to be of use since the last call. */
  takeUseful(): number[] {
    for (let next = this.pending.pop(); next; next = this.pending.pop()) this.want(next.variable, next.ways);
    const { useful } = this;
    this.useful = [];
    return useful;
  }

  /** What its costs read is needed too. */
  useOperator(operator: number): void {
    const { metric, effects } = this.task;
    if (metric?.kind !== 'costs') return;
    this.read(metric.ofOperators[operator]);
    for (let e = effects.firstOf[operator]; e < effects.firstOf[operator + 1]; e++)
      this.read(metric.ofEffects[e]);
  }

  needComparison(fact: number): void {
    const comparison = this.comparisons.get(fact);
    if (!comparison) return;
    const { comparator, left, right } = comparison;
    const sign = comparator.startsWith('>') ? 1 : comparator.startsWith('<') ? -1 : 0;
    // Outside STRIPS a comparison may matter by being false.
    const linear = this.task.features.has('adl') ? undefined : linearOf(calculation('-', left, right));
    for (const variable of variablesOf(left, right)) {
      const slope = sign * (linear?.weights.get(variable) ?? 0);
      this.pending.push({ variable, ways: slope > 0 ? UP : slope < 0 ? DOWN : BOTH });
    }
  }

  private read(expression: GroundExpression): void {
    if (typeof expression === 'number') return;
    for (const variable of variablesOf(expression)) this.pending.push({ variable, ways: BOTH });
  }

  private want(variable: number, ways: number): void {
    if ((ways & ~this.wanted[variable]) === 0) return;
    const changes = this.changes[variable];
    // Any change gives an undefined variable a value, and scaling can turn a loss into a gain.
    const isScaled = changes.some(({ update }) => update.operation.startsWith('scale'));
    this.wanted[variable] |= isScaled || Number.isNaN(this.task.numbers?.initial[variable]) ? BOTH : ways;
    this.isRead[variable] = 1;
    for (const { operator, update } of changes) {
      this.read(update.amount);
      if ((waysOf(update) & this.wanted[variable]) !== 0) this.useful.push(operator);
    }
  }
}

function waysOf(update: Update): number {
  if (!isAdditive(update) || typeof update.amount !== 'number') return BOTH;
  return update.amount > 0 === (update.operation === 'increase') ? UP : DOWN;
}
