import { type Binding, valuesOf } from '../model/binding';
import type { Action, Comparison, Condition, Effect, Expression, Parameter, Task, Term } from '../model/task';
import { isVariable } from '../model/task';
import type {
  Argument,
  EffectGroup,
  Formula,
  LiftedComparison,
  LiftedExpression,
  LiftedTerm,
  LiftedUpdate,
  LiftedLiteral,
  NormalPredicate,
  NormalTask,
  Range,
  Schema,
  Scoped,
} from './normal-form';
import { idOf, termsOf } from './normal-form';
import {
  ACTION_COUNT,
  classifyFunctions,
  type GroundingOptions,
  type NormalFunction,
} from './numbers/functions';
import { OPPOSITE } from './numbers/numbers';

const NO_ARGUMENTS: readonly Argument[] = [];
const TRUE: Formula = { kind: 'and', parts: [] };

export function normalise(task: Task, options: GroundingOptions): NormalTask {
  const names = new Names(task, options);
  const { objects, objectIds, predicates, predicateIds, functions } = names;
  const schemas = task.domain.actions.map((action) => new Translator(names).schema(action));
  for (const { effects } of schemas) {
    for (const { literals } of effects)
      for (const { predicate } of literals) predicates[predicate].role = 'fluent';
  }
  const derivations = task.domain.derivations.map((derivation) => {
    const translator = new Translator(names);
    const predicate = idOf(predicateIds, derivation.predicate);
    predicates[predicate].role = 'derived';
    predicates[predicate].stratum = derivation.stratum;
    translator.declare(derivation.parameters);
    return { predicate, body: translator.formula(derivation.body, false), ranges: translator.ranges };
  });
  const closed = (condition: Condition): Scoped & { formula: Formula } => {
    const translator = new Translator(names);
    return { formula: translator.formula(condition, false), ranges: translator.ranges };
  };
  const closedExpression = (expression: Expression, binding?: Binding): LiftedExpression =>
    new Translator(names).expression(expression, binding);
  const wanted = options.withMetric ? task.problem.metric : undefined;
  const metric: NormalTask['metric'] = wanted && {
    expression: closedExpression(wanted.expression),
    sign: wanted.direction === 'minimize' ? 1 : -1,
    isSum: names.isMetricSum,
  };
  return {
    objects,
    objectIds,
    predicates,
    predicateIds,
    functions,
    schemas,
    derivations,
    metric,
    closed,
    closedExpression,
  };
}

class Names {
  readonly objects: readonly string[];
  readonly objectIds = new Map<string, number>();
  readonly predicates: NormalPredicate[] = [];
  readonly predicateIds = new Map<string, number>();
  readonly functions: readonly NormalFunction[];
  readonly functionIds: ReadonlyMap<string, number>;
  readonly isMetricSum: boolean;
  /** Two for each predicate, as if it had no arguments. A domain that comes ground has little else, many times over. */
  readonly bareLiterals: LiftedLiteral[] = [];
  private readonly ranges = new Map<string, Range>();

  constructor(
    private readonly task: Task,
    options: GroundingOptions,
  ) {
    this.objects = task.objectsOfType.get('object') ?? [];
    this.objects.forEach((name, id) => this.objectIds.set(name, id));
    ({ functions: this.functions, isMetricSum: this.isMetricSum } = classifyFunctions(
      task,
      this.objectIds,
      options,
    ));
    this.functionIds = new Map(this.functions.map(({ name }, id) => [name, id]));
    for (const { name, parameters } of task.domain.predicates.values()) {
      const predicate = this.predicates.length;
      this.predicateIds.set(name, predicate);
      for (const negated of [false, true])
        this.bareLiterals.push({ kind: 'literal', predicate, args: NO_ARGUMENTS, negated });
      this.predicates.push({ name, arity: parameters.length, role: 'static', stratum: 0 });
    }
  }

  rangeOf(types: readonly string[]): Range {
    const key = types.join(' ');
    const known = this.ranges.get(key);
    if (known) return known;
    const includes = new Uint8Array(this.objects.length);
    const objects: number[] = [];
    for (const name of types.flatMap((type) => this.task.objectsOfType.get(type) ?? [])) {
      const id = idOf(this.objectIds, name);
      if (includes[id] === 0) objects.push(id);
      includes[id] = 1;
    }
    const range = { objects, includes };
    this.ranges.set(key, range);
    return range;
  }
}

/** Translates the formulas of one action, derivation or goal. */
class Translator {
  readonly ranges: Range[] = [];
  private readonly visible: { name: string; slot: number }[] = [];
  private readonly groups: EffectGroup[] = [];
  /** The groups with a comparison in their own condition. Even one that does nothing stops its action if that is undefined. */
  private readonly comparing: EffectGroup[] = [];
  private comparisonCount = 0;

  constructor(private readonly names: Names) {}

  schema(action: Action): Schema {
    this.declare(action.parameters);
    const precondition = this.formula(action.precondition, false);
    this.effect(action.effect, this.newGroup([], TRUE));
    this.addUpdate({ operation: 'increase', target: this.term(ACTION_COUNT, []), amount: 1 }, this.groups[0]);
    const matters = (group: EffectGroup, index: number): boolean =>
      index === 0 || group.literals.length + group.updates.length > 0 || this.comparing.includes(group);
    return {
      name: action.name,
      arity: action.parameters.length,
      ranges: this.ranges,
      precondition,
      effects: this.groups.filter(matters),
    };
  }

  declare(variables: readonly Parameter[]): number[] {
    return variables.map(({ name, types }) => {
      const slot = this.ranges.push(this.names.rangeOf(types)) - 1;
      this.visible.push({ name, slot });
      return slot;
    });
  }

  formula(condition: Condition, negated: boolean): Formula {
    switch (condition.kind) {
      case 'atom':
        return this.literal(condition.predicate, condition.terms, negated);
      case 'equal':
        return { kind: 'equal', args: this.args([condition.left, condition.right]), negated };
      case 'compare':
        return this.comparison(condition, negated);
      case 'not':
        return this.formula(condition.operand, !negated);
      case 'and':
      case 'or': {
        const parts = condition.operands.map((operand) => this.formula(operand, negated));
        return junction((condition.kind === 'and') !== negated ? 'and' : 'or', parts);
      }
      case 'forall':
      case 'exists': {
        const slots = this.declare(condition.variables);
        const body = this.formula(condition.body, negated);
        this.visible.length -= slots.length;
        return { kind: (condition.kind === 'forall') !== negated ? 'forall' : 'exists', slots, body };
      }
    }
  }

  expression(expression: Expression, binding?: Binding): LiftedExpression {
    switch (expression.kind) {
      case 'number':
        return expression.value;
      case 'function':
        return this.term(expression.name, valuesOf(expression.terms, binding));
      case 'total-time':
        return this.term(ACTION_COUNT, []);
      case 'duration':
        throw new Error('Only plain actions are grounded, and they have no duration.');
      case 'arithmetic': {
        const { operator } = expression;
        const operands = expression.operands.map((operand) => this.expression(operand, binding));
        if (operands.length === 1) operands.unshift(0);
        return operands.reduce((left, right) => ({ operator, left, right }));
      }
    }
  }

  private comparison({ comparator, ...sides }: Comparison, negated: boolean): LiftedComparison {
    this.comparisonCount++;
    const [left, right] = [this.expression(sides.left), this.expression(sides.right)];
    const terms = [left, right].flatMap(termsOf);
    return {
      kind: 'compare',
      comparator: negated ? OPPOSITE[comparator] : comparator,
      left,
      right,
      args: terms.flatMap(({ args }) => args),
      isStatic: terms.every((term) => this.names.functions[term.function].role === 'static'),
    };
  }

  private effect(effect: Effect, group: EffectGroup): void {
    switch (effect.kind) {
      case 'add':
      case 'delete':
        group.literals.push(this.literal(effect.atom.predicate, effect.atom.terms, effect.kind === 'delete'));
        return;
      case 'and':
        for (const part of effect.effects) this.effect(part, group);
        return;
      case 'when': {
        const { comparisonCount } = this;
        const condition = junction('and', [group.condition, this.formula(effect.condition, false)]);
        const inner = this.newGroup(group.slots, condition);
        if (this.comparisonCount > comparisonCount) this.comparing.push(inner);
        this.effect(effect.effect, inner);
        return;
      }
      case 'forall': {
        const slots = this.declare(effect.variables);
        this.effect(effect.effect, this.newGroup([...group.slots, ...slots], group.condition));
        this.visible.length -= slots.length;
        return;
      }
      case 'numeric': {
        const target = this.term(effect.target.name, effect.target.terms);
        this.addUpdate(
          { operation: effect.operation, target, amount: this.expression(effect.amount) },
          group,
        );
      }
    }
  }

  /** An update is left out if nothing sees its result and it cannot fail, as with most costs. */
  private addUpdate(update: LiftedUpdate, group: EffectGroup): void {
    const { role, isAdditive, isInMetric } = this.names.functions[update.target.function];
    if (role === 'state' || isInMetric || !isAdditive || typeof update.amount !== 'number')
      group.updates.push(update);
  }

  private term(name: string, terms: readonly Term[]): LiftedTerm {
    return { function: idOf(this.names.functionIds, name), args: this.args(terms) };
  }

  private newGroup(slots: readonly number[], condition: Formula): EffectGroup {
    const group = { slots, condition, literals: [], updates: [] };
    this.groups.push(group);
    return group;
  }

  private literal(predicate: string, terms: readonly Term[], negated: boolean): LiftedLiteral {
    const id = idOf(this.names.predicateIds, predicate);
    if (terms.length > 0) return { kind: 'literal', predicate: id, args: this.args(terms), negated };
    return this.names.bareLiterals[2 * id + Number(negated)];
  }

  private args(terms: readonly Term[]): readonly Argument[] {
    if (terms.length === 0) return NO_ARGUMENTS;
    return terms.map((term) => (isVariable(term) ? ~this.slotOf(term) : idOf(this.names.objectIds, term)));
  }

  private slotOf(variable: string): number {
    for (let i = this.visible.length - 1; i >= 0; i--) {
      if (this.visible[i].name === variable) return this.visible[i].slot;
    }
    throw new Error(`The checked task does not bind ${variable}.`);
  }
}

function junction(kind: 'and' | 'or', operands: readonly Formula[]): Formula {
  const isNested = operands.some((operand) => operand.kind === kind);
  const parts = isNested
    ? operands.flatMap((operand) => (operand.kind === kind ? operand.parts : [operand]))
    : operands;
  return parts.length === 1 ? parts[0] : { kind, parts };
}
