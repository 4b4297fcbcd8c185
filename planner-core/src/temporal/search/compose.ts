import { FactKind, type GroundTask } from '../../ground/ground-task';
import {
  calculation,
  type GroundExpression,
  replaceVariables,
  variablesOf,
} from '../../ground/numbers/expression';
import { type ComparisonFact, holds, isAdditive, type Update } from '../../ground/numbers/numbers';
import type { Footprints } from '../schedule/footprints';

/** What an operator or a conditional effect needs and does. */
export interface Component {
  readonly needs: readonly number[];
  readonly adds: readonly number[];
  readonly deletes: readonly number[];
  readonly updates: readonly Update[];
  readonly cost: GroundExpression;
}

/** Several operators in a row, as one. */
export interface Composite extends Component {
  readonly effects: readonly Component[];
}

export const NOTHING: Composite = { needs: [], adds: [], deletes: [], updates: [], cost: 0, effects: [] };

const ARITHMETIC = { increase: '+', decrease: '-', 'scale-up': '*', 'scale-down': '/' } as const;

/**
 * Joins operators by regressing the conditions and amounts of the later one through the effects of the earlier.
 * That is exact unless the earlier one has conditional effects or changes a derived fact. A condition that depends
 * on those is dropped, so a plan over composites must still be tried on the operators themselves.
 */
export class Composer {
  /** The comparisons that regression has made. Their facts come after the task's own. */
  readonly comparisons: ComparisonFact[] = [];
  private readonly comparisonOf = new Map<number, ComparisonFact>();
  private readonly madeFacts = new Map<string, number>();

  /** `assumed` are the facts that count as always true. */
  constructor(
    private readonly task: GroundTask,
    private readonly footprints: Footprints,
    private readonly assumed: ReadonlySet<number>,
  ) {
    for (const comparison of task.numbers?.comparisons ?? [])
      this.comparisonOf.set(comparison.fact, comparison);
  }

  /** `undefined` if the operator cannot follow. */
  append(first: Composite, operator: number): Composite | undefined {
    const { task } = this;
    const own = this.regress(first, this.componentOf(operator, false));
    if (!own || own.needs.some((fact) => first.needs.includes(task.opposites[fact]))) return undefined;
    const effects = first.effects.map((effect) => ({ ...effect, adds: without(effect.adds, own.deletes) }));
    for (let effect = task.effects.firstOf[operator]; effect < task.effects.firstOf[operator + 1]; effect++) {
      const regressed = this.regress(first, this.componentOf(effect, true));
      if (regressed) effects.push(regressed);
    }
    // A fact that is deleted and added again stays among the deletes, which keeps its users out of one step.
    return {
      needs: union(first.needs, own.needs),
      adds: union(without(first.adds, own.deletes), own.adds),
      deletes: union(first.deletes, own.deletes),
      updates: joinUpdates(first.updates, own.updates),
      cost: calculation('+', first.cost, own.cost),
      effects,
    };
  }

  private componentOf(id: number, isEffect: boolean): Component {
    const { numbers, metric } = this.task;
    const { preconditions, adds, deletes } = isEffect ? this.task.effects : this.task;
    const key = isEffect ? 'ofEffects' : 'ofOperators';
    return {
      needs: preconditions.of(id).filter((fact) => !this.assumed.has(fact)),
      adds: adds.of(id),
      deletes: deletes.of(id),
      updates: numbers?.[key][id] ?? [],
      cost: metric?.kind === 'costs' ? metric[key][id] : 0,
    };
  }

  private regress(first: Composite, component: Component): Component | undefined {
    if (first === NOTHING) return component;
    const needs: number[] = [];
    for (const fact of component.needs) {
      const before = this.regressFact(first, fact);
      if (before === false) return undefined;
      if (before !== true) needs.push(before);
    }
    const updates = component.updates.map((update) => ({
      ...update,
      amount: valueAfter(first.updates, update.amount),
    }));
    return { ...component, needs, updates, cost: valueAfter(first.updates, component.cost) };
  }

  private regressFact(first: Composite, fact: number): number | boolean {
    if (first.adds.includes(fact) || first.effects.some(({ adds }) => adds.includes(fact))) return true;
    if (first.deletes.includes(fact)) return false;
    const comparison = this.comparisonOf.get(fact);
    if (comparison) return this.regressComparison(first.updates, comparison);
    const { kinds, factCount } = this.task;
    if (kinds[fact] === FactKind.basic || kinds[fact] === FactKind.negated) return fact;
    const changed = [first, ...first.effects].flatMap(({ adds, deletes, updates }) => [
      ...adds,
      ...deletes,
      ...updates.map(({ variable }) => factCount + variable),
    ]);
    return this.footprints.variablesBehind(fact).some((variable) => changed.includes(variable)) || fact;
  }

  private regressComparison(updates: readonly Update[], comparison: ComparisonFact): number | boolean {
    const read = variablesOf(comparison.left, comparison.right);
    if (!updates.some(({ variable }) => read.includes(variable))) return comparison.fact;
    const [left, right] = [comparison.left, comparison.right].map((side) => valueAfter(updates, side));
    const regressed = { ...comparison, left, right, fact: this.task.factCount + this.comparisons.length };
    if (variablesOf(left, right).length === 0) return holds(regressed, new Float64Array(0));
    const key = JSON.stringify({ ...regressed, fact: 0 });
    const known = this.madeFacts.get(key);
    if (known !== undefined) return known;
    this.madeFacts.set(key, regressed.fact);
    this.comparisons.push(regressed);
    return regressed.fact;
  }
}

/** The expression's value after the updates, in terms of the state before them. */
function valueAfter(updates: readonly Update[], expression: GroundExpression): GroundExpression {
  if (updates.length === 0) return expression;
  return replaceVariables(expression, (variable) =>
    updates.filter((update) => update.variable === variable).reduce(resultOf, { variable }),
  );
}

function resultOf(old: GroundExpression, { operation, amount }: Update): GroundExpression {
  return operation === 'assign' ? amount : calculation(ARITHMETIC[operation], old, amount);
}

/** The amounts of both are read in the same state. Updates of one variable become one, unless they add up. */
function joinUpdates(first: readonly Update[], second: readonly Update[]): readonly Update[] {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  const all = [...first, ...second];
  return [...new Set(all.map(({ variable }) => variable))].flatMap((variable): Update[] => {
    const own = all.filter((update) => update.variable === variable);
    if (own.length === 1 || own.every(isAdditive)) return own;
    return [{ variable, operation: 'assign', amount: own.reduce(resultOf, { variable }) }];
  });
}

function without(facts: readonly number[], others: readonly number[]): readonly number[] {
  return others.length === 0 ? facts : facts.filter((fact) => !others.includes(fact));
}

function union(some: readonly number[], others: readonly number[]): readonly number[] {
  return some.length === 0 ? others : [...some, ...without(others, some)];
}
