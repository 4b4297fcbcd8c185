import { calculate } from '../../model/arithmetic';
import { spell } from '../../model/task';
import { type LiftedExpression, type LiftedTerm, type NormalTask, substitute } from '../normal-form';
import { Numbering } from '../reachability/numbering';
import type { Relation } from '../reachability/relation';
import { calculation, type GroundExpression } from './expression';
import { ACTION_COUNT, type NormalFunction } from './functions';

/** The value that an expression has at the start, or NaN. `tuple` is room for the arguments of one term. */
export function initialValueOf(
  expression: LiftedExpression,
  functions: readonly NormalFunction[],
  binding: Int32Array,
  tuple: Int32Array,
): number {
  if (typeof expression === 'number') return expression;
  if ('args' in expression)
    return valueAt(functions[expression.function], substitute(expression.args, binding, tuple));
  const left = initialValueOf(expression.left, functions, binding, tuple);
  return calculate(expression.operator, left, initialValueOf(expression.right, functions, binding, tuple));
}

function valueAt({ initialTerms, initialValues }: NormalFunction, args: Int32Array): number {
  const id = initialTerms.find(args);
  return id < 0 ? NaN : initialValues[id];
}

export function tupleFor(functions: readonly NormalFunction[]): Int32Array {
  return new Int32Array(functions.reduce((most, { initialTerms }) => Math.max(most, initialTerms.width), 0));
}

/**
 * Numbers the function terms that a reachable action changes. Any other term is a constant. Those of functions that
 * something reads come first, and are the task's variables.
 */
export class Terms {
  readonly variableCount: number;
  /** Each numbered term's value at the start. */
  readonly initial: Float64Array;
  private readonly numbering: Numbering;
  private readonly tuple: Int32Array;

  /** `changed` has the arguments of those terms, by function. */
  constructor(
    private readonly normal: NormalTask,
    private readonly changed: readonly Relation[],
  ) {
    const { functions } = normal;
    this.numbering = new Numbering(changed);
    this.variableCount = this.numbering.firsts[functions.filter(({ role }) => role === 'state').length];
    this.tuple = tupleFor(functions);
    this.initial = new Float64Array(this.numbering.count);
    changed.forEach(({ tuples }, f) => {
      for (let id = 0; id < tuples.size; id++) {
        tuples.read(id, this.tuple);
        this.initial[this.numbering.firsts[f] + id] = valueAt(functions[f], this.tuple);
      }
    });
  }

  /** -1 for a term that never changes. */
  idOf(term: LiftedTerm, binding: Int32Array): number {
    const id = this.changed[term.function].tuples.find(substitute(term.args, binding, this.tuple));
    return id < 0 ? -1 : this.numbering.firsts[term.function] + id;
  }

  /** `unset` stands for a counter that has no value and never gets one. */
  ground(expression: LiftedExpression, binding: Int32Array, unset = NaN): GroundExpression {
    if (typeof expression === 'number') return expression;
    if ('operator' in expression) {
      const { operator, left, right } = expression;
      return calculation(operator, this.ground(left, binding, unset), this.ground(right, binding, unset));
    }
    const variable = this.idOf(expression, binding);
    if (variable >= 0) return { variable };
    const { functions } = this.normal;
    const value = initialValueOf(expression, functions, binding, this.tuple);
    const { name, role } = functions[expression.function];
    return Number.isNaN(value) && (role !== 'static' || name === 'total-cost') ? unset : value;
  }

  /** A variable that starts with a value always has one, since an effect that would take it away cannot happen. */
  isAlwaysDefined(expression: GroundExpression): boolean {
    if (typeof expression === 'number') return !Number.isNaN(expression);
    if ('variable' in expression) return !Number.isNaN(this.initial[expression.variable]);
    const { operator, left, right } = expression;
    if (operator === '/' && typeof right !== 'number') return false;
    return this.isAlwaysDefined(left) && this.isAlwaysDefined(right);
  }

  nameOf(id: number): string {
    const { relation, args } = this.numbering.decode(id, this.normal.objects);
    const { name } = this.normal.functions[relation];
    return spell(name === ACTION_COUNT ? 'total-time' : name, args);
  }
}
