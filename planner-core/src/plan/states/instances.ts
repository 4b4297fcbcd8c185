import { type Budget, LimitReached } from '../../budget';
import { calculateAll, compare } from '../../model/arithmetic';
import { bind, spellCondition, valueOf, valuesOf, type Binding } from '../../model/binding';
import { spell, type Comparison, type Condition, type Expression, type Parameter } from '../../model/task';
import { withCommas } from '../../syntax/wording';
import { andOr, isAndOr, literalOf, type NumericTest, type PlanFormula } from './formula';
import { amountOf, type Quantity } from './quantity';
import type { Guard, TaskIndex } from './task-index';

/** A ground atom or a fluent. */
export interface TermInstance {
  readonly text: string;
  readonly name: string;
  readonly args: readonly string[];
}

/** The values of `?duration` in a durative action, and of `(total-time)` in a metric. */
export interface Clock {
  readonly duration?: number;
  readonly 'total-time'?: number;
}

export interface RunOptions {
  readonly budget?: Budget;
  /** Another reading of comparisons than PDDL's. */
  readonly compare?: typeof compare;
}

const MAX_FORMULA_NODES = 20_000_000;
const MAX_INSTANCES = 2_000_000;
const MAX_PARTS_OF_DEFINITION = 64;

/** Numbers the atoms and fluents that one plan touches, and writes out conditions and expressions over them. */
export class Instances {
  readonly atoms: TermInstance[] = [];
  readonly fluents: TermInstance[] = [];
  private readonly atomNumbers = new Map<string, number>();
  private readonly fluentNumbers = new Map<string, number>();
  /** The definitions of auxiliary atoms. */
  private readonly auxiliaries = new Map<number, PlanFormula>();
  private nodesLeft = MAX_FORMULA_NODES;

  constructor(
    readonly index: TaskIndex,
    readonly options: RunOptions = {},
  ) {}

  atom(predicate: string, args: readonly string[]): number {
    return this.numberOf(predicate, args, this.atoms, this.atomNumbers);
  }

  fluent(name: string, args: readonly string[]): number {
    return this.numberOf(name, args, this.fluents, this.fluentNumbers);
  }

  /** The formula that says that the condition has the wanted value. */
  formula(condition: Condition, binding: Binding, wanted = true, clock?: Clock): PlanFormula {
    this.countNode();
    switch (condition.kind) {
      case 'atom': {
        const { predicate } = condition;
        const args = valuesOf(condition.terms, binding);
        if (this.index.isStatic(predicate)) return this.index.init.has(spell(predicate, args)) === wanted;
        return literalOf(this.atom(predicate, args), wanted);
      }
      case 'compare':
        return this.numericTest(condition, binding, wanted, clock);
      case 'equal':
        return (valueOf(condition.left, binding) === valueOf(condition.right, binding)) === wanted;
      case 'not':
        return this.formula(condition.operand, binding, !wanted, clock);
      default: {
        const needsAll = (condition.kind === 'and' || condition.kind === 'forall') === wanted;
        const parts: PlanFormula[] = [];
        this.somePart(condition, binding, (part, inner) => {
          parts.push(this.formula(part, inner, wanted, clock));
          return parts[parts.length - 1] === !needsAll;
        });
        return andOr(needsAll, parts);
      }
    }
  }

  quantity(expression: Expression, binding: Binding, clock?: Clock): Quantity {
    this.countNode();
    switch (expression.kind) {
      case 'number':
        return expression.value;
      case 'function': {
        const { name } = expression;
        const args = valuesOf(expression.terms, binding);
        if (this.index.updated.has(name)) return { fluent: this.fluent(name, args) };
        return this.index.task.problem.values.get(spell(name, args)) ?? NaN;
      }
      case 'arithmetic': {
        const { operator } = expression;
        const operands = expression.operands.map((operand) => this.quantity(operand, binding, clock));
        const isConstant = operands.every((operand) => typeof operand === 'number');
        return isConstant ? calculateAll(operator, operands) : { operator, operands };
      }
      default:
        return clock?.[expression.kind] ?? NaN;
    }
  }

  /** `numbers` are the values of the fluents. */
  passes({ comparator, left, right, wanted }: NumericTest, numbers: readonly number[]): boolean {
    const [a, b] = [amountOf(left, numbers), amountOf(right, numbers)];
    if (Number.isNaN(a) || Number.isNaN(b)) return false;
    return (this.options.compare ?? compare)(comparator, a, b) === wanted;
  }

  /** When a derived atom holds; `undefined` for other atoms. */
  definition(atom: number): PlanFormula | undefined {
    if (this.isAuxiliary(atom)) return this.auxiliaries.get(atom);
    const { name, args } = this.atoms[atom];
    const bodies = this.index.rules
      .get(name)
      ?.filter(({ parameters }) => this.index.fits(parameters, args))
      .map(({ parameters, body }) => this.formula(body, bind(parameters, args)));
    return bodies && this.narrowed(andOr(false, bodies), name);
  }

  /** It stands for a piece of a derived atom's definition, and is not to be shown. */
  isAuxiliary(atom: number): boolean {
    return this.auxiliaries.has(atom);
  }

  /** Visits the operands of `and` or `or`, or those instances of a quantifier's body that can decide it. */
  somePart(
    condition: Extract<Condition, { kind: 'and' | 'or' | 'forall' | 'exists' }>,
    binding: Binding,
    visit: (part: Condition, binding: Binding) => boolean,
  ): boolean {
    if ('operands' in condition) return condition.operands.some((operand) => visit(operand, binding));
    const guard = { condition: condition.body, wanted: condition.kind === 'exists' };
    return this.someBinding(condition.variables, binding, guard, (inner) => visit(condition.body, inner));
  }

  /** Refuses a hopeless quantifier at once, rather than after seconds of writing it out. */
  someBinding(
    variables: readonly Parameter[],
    outer: Binding,
    guard: Guard | undefined,
    visit: (binding: Binding) => boolean,
  ): boolean {
    if (this.index.hasMoreBindingsThan(MAX_INSTANCES, variables, outer, guard)) {
      throw tooLarge(`one of its quantifiers has more than ${withCommas(MAX_INSTANCES)} instances`);
    }
    return this.index.someBinding(variables, outer, guard, visit);
  }

  /** Counts one part of a condition or an effect against the limits. */
  countNode(): void {
    this.options.budget?.spend(10);
    if (--this.nodesLeft > 0) return;
    throw tooLarge(`its conditions have more than ${withCommas(MAX_FORMULA_NODES)} parts`);
  }

  /**
   * Makes a tree of auxiliary derived atoms from an `and` or `or` of thousands of parts, as a quantifier gives.
   * When one part changes, only the atoms on its way to the root are evaluated again.
   */
  private narrowed(formula: PlanFormula, predicate: string): PlanFormula {
    if (!isAndOr(formula)) return formula;
    const { needsAll } = formula;
    let parts = formula.parts.map((part) => this.narrowed(part, predicate));
    while (parts.length > MAX_PARTS_OF_DEFINITION) {
      const pieces: PlanFormula[] = [];
      for (let from = 0; from < parts.length; from += MAX_PARTS_OF_DEFINITION) {
        // Under the predicate's name, it is derived in the same stratum.
        const atom = this.atoms.push({ text: '', name: predicate, args: [] }) - 1;
        this.auxiliaries.set(atom, andOr(needsAll, parts.slice(from, from + MAX_PARTS_OF_DEFINITION)));
        pieces.push(literalOf(atom, true));
      }
      parts = pieces;
    }
    return { needsAll, parts };
  }

  private numericTest(comparison: Comparison, binding: Binding, wanted: boolean, clock?: Clock): PlanFormula {
    const left = this.quantity(comparison.left, binding, clock);
    const right = this.quantity(comparison.right, binding, clock);
    const test = { text: '', comparator: comparison.comparator, left, right, wanted };
    if (typeof left === 'number' && typeof right === 'number') return this.passes(test, []);
    const text = spellCondition(comparison, binding);
    return { ...test, text: wanted ? text : `(not ${text})` };
  }

  private numberOf(
    name: string,
    args: readonly string[],
    terms: TermInstance[],
    numbers: Map<string, number>,
  ): number {
    const text = spell(name, args);
    let number = numbers.get(text);
    if (number === undefined) {
      numbers.set(text, (number = terms.length));
      terms.push({ text, name, args });
      // A term takes about ten times the memory of a formula node.
      this.nodesLeft -= 10;
    }
    return number;
  }
}

function tooLarge(cause: string): LimitReached {
  return new LimitReached(
    'size',
    `The plan is too large to check: written out for all objects, ${cause}, which is the limit.`,
  );
}
