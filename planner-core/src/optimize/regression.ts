import { hasBit } from '../collections/bitset';
import { append } from '../collections/multimap';
import { FactKind, type GroundTask } from '../ground/ground-task';
import { calculation, evaluate, type GroundExpression, variablesOf } from '../ground/numbers/expression';
import { expressionOf, type Linear, linearOf, plus, times } from '../ground/numbers/linear';
import {
  type ComparisonFact,
  type GroundComparison,
  isAdditive,
  type Update,
} from '../ground/numbers/numbers';
import type { Progression, State } from '../ground/progression';
import { resultOf, shiftOf } from '../numeric/interval';

/** What a state must meet. */
export interface Needs {
  readonly facts: readonly number[];
  readonly comparisons: readonly GroundComparison[];
}

/**
 * Regresses the goal through the rest of a plan: what must a state meet, so that the rest runs from there as it does
 * from `start`? If the rest burns 5 of fuel and then needs 12, that is `(>= (fuel) 17)`.
 *
 * For STRIPS with linear numbers it is exact. It does not see what keeps an effect from firing, or a derived fact
 * false, so a plan that relies on it must be checked.
 */
export function regress(rest: readonly number[], start: State, progression: Progression): Needs {
  const run = new SymbolicRun(progression, start);
  for (const operator of rest) run.apply(operator);
  run.needGoal();
  return run.needs();
}

/** Runs operators on a state, and keeps each variable's value also as a sum over the values at the start. */
class SymbolicRun {
  private readonly task: GroundTask;
  private readonly state: State;
  private readonly values: Float64Array;
  private readonly sums: Linear[];
  private readonly comparisons: ReadonlyMap<number, ComparisonFact>;
  private readonly axiomsFor = new Map<number, number[]>();
  /** The facts that the operators so far have added, and those that they need of the start. */
  private readonly given = new Set<number>();
  private readonly needed = new Set<number>();
  /** Sums that must be at least 0, or above it. Of those that differ only in their constant, the tightest is kept. */
  private readonly inequalities = new Map<string, { sum: Linear; isStrict: boolean }>();

  constructor(
    private readonly progression: Progression,
    private readonly start: State,
  ) {
    this.task = progression.task;
    this.state = start.slice();
    this.values = progression.valuesOf(this.state);
    this.sums = Array.from(this.values, (value, variable) =>
      // An undefined value is increased from 0.
      Number.isNaN(value) ? constant(0) : { constant: 0, weights: new Map([[variable, 1]]) },
    );
    this.comparisons = new Map(this.task.numbers?.comparisons.map((each) => [each.fact, each]));
    this.task.axioms.heads.forEach((head, axiom) => append(this.axiomsFor, head, axiom));
  }

  apply(operator: number): void {
    const { preconditions, adds, effects, numbers } = this.task;
    const fired = this.progression.firing(operator, this.state);
    this.need([...preconditions.of(operator), ...fired.flatMap((each) => effects.preconditions.of(each))]);
    for (const fact of [...adds.of(operator), ...fired.flatMap((each) => effects.adds.of(each))])
      this.given.add(fact);
    if (numbers)
      this.update(numbers.ofOperators[operator].concat(fired.flatMap((each) => numbers.ofEffects[each])));
    this.progression.apply(operator, this.state);
  }

  needGoal(): void {
    this.need(this.task.goals.find((goal) => goal.every((fact) => hasBit(this.state, fact))) ?? []);
  }

  needs(): Needs {
    return {
      facts: [...this.needed].filter((fact) => hasBit(this.start, fact)),
      comparisons: Array.from(this.inequalities.values(), ({ sum, isStrict }) => ({
        comparator: isStrict ? '>' : '>=',
        left: expressionOf({ ...sum, constant: 0 }),
        right: -sum.constant,
        holdsIfUndefined: false,
      })),
    };
  }

  /** A derived fact is needed through one of its rules that holds. */
  private need(facts: readonly number[]): void {
    const { kinds, axioms } = this.task;
    const pending = new Set(facts);
    for (const fact of pending) {
      const comparison = this.comparisons.get(fact);
      if (comparison) this.needComparison(comparison);
      else if (kinds[fact] === FactKind.derived) {
        const rule = this.axiomsFor.get(fact)?.find((axiom) => axioms.bodies.isWithin(axiom, this.state));
        for (const part of rule === undefined ? [] : axioms.bodies.of(rule)) pending.add(part);
      } else if (!this.given.has(fact)) this.needed.add(fact);
    }
  }

  private needComparison({ comparator, left, right }: GroundComparison): void {
    const difference = calculation('-', left, right);
    const value = evaluate(difference, this.values);
    if (Number.isNaN(value)) return;
    const sum = this.sumFor(difference);
    if (comparator === '=') return this.needEqual(sum, 0);
    // Two numbers that must differ are kept in their order.
    const isAbove = comparator === '!=' ? value > 0 : comparator.startsWith('>');
    this.needAtLeastZero(times(sum, isAbove ? 1 : -1), comparator !== '>=' && comparator !== '<=');
  }

  private needEqual(sum: Linear, value: number): void {
    for (const sign of [1, -1]) this.needAtLeastZero(times(plus(sum, constant(value), -1), sign), false);
  }

  private needAtLeastZero(sum: Linear, isStrict: boolean): void {
    if (sum.weights.size === 0) return;
    const key = [...sum.weights].sort(([a], [b]) => a - b).join();
    const known = this.inequalities.get(key)?.sum.constant ?? Infinity;
    if (sum.constant < known || (sum.constant === known && isStrict))
      this.inequalities.set(key, { sum, isStrict });
  }

  /** All amounts are read before any variable changes. */
  private update(updates: readonly Update[]): void {
    const amounts = updates.map((each) => this.sumFor(isAdditive(each) ? shiftOf(each) : resultOf(each)));
    updates.forEach((each, i) => {
      this.sums[each.variable] = isAdditive(each)
        ? plus(this.sums[each.variable], amounts[i], 1)
        : amounts[i];
    });
  }

  /** What is not linear is made a constant, by needing its variables to have the values that they have here. */
  private sumFor(expression: GroundExpression): Linear {
    const linear = linearOf(expression);
    if (!linear) {
      for (const variable of variablesOf(expression))
        this.needEqual(this.sums[variable], this.values[variable]);
      return constant(evaluate(expression, this.values));
    }
    let sum = constant(linear.constant);
    for (const [variable, weight] of linear.weights) sum = plus(sum, this.sums[variable], weight);
    return sum;
  }
}

function constant(value: number): Linear {
  return { constant: value, weights: new Map() };
}
