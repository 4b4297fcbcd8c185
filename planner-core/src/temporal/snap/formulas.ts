// Building and rewriting the model's formulas, for the translation into snap actions.
import type {
  Atom,
  Comparator,
  Condition,
  Effect,
  Expression,
  FunctionTerm,
  Parameter,
} from '../../model/task';
import type { Span } from '../../syntax/source';

export function atom({ start, end }: Span, predicate: string, parameters: readonly Parameter[]): Atom {
  return { kind: 'atom', start, end, predicate, terms: parameters.map(({ name }) => name) };
}

export function allOf({ start, end }: Span, operands: readonly Condition[]): Condition {
  return { kind: 'and', start, end, operands };
}

export function comparison(comparator: Comparator, left: Expression, right: Expression): Condition {
  return { kind: 'compare', start: left.start, end: left.end, comparator, left, right };
}

export function number({ start, end }: Span, value: number): Expression {
  return { kind: 'number', start, end, value };
}

export function together(effects: readonly Effect[]): Effect {
  return { kind: 'and', effects };
}

export function assignment(target: FunctionTerm, amount: Expression): Effect {
  return { kind: 'numeric', start: target.start, end: target.end, operation: 'assign', target, amount };
}

/** Every condition, effect and expression within a formula, itself included. */
export function* partsOf(
  formula: Condition | Effect | Expression,
): Generator<Condition | Effect | Expression> {
  yield formula;
  for (const child of childrenOf(formula)) yield* partsOf(child);
}

function childrenOf(formula: Condition | Effect | Expression): readonly (Condition | Effect | Expression)[] {
  if ('operands' in formula) return formula.operands;
  if ('effects' in formula) return formula.effects;
  if ('body' in formula) return [formula.body];
  switch (formula.kind) {
    case 'not':
      return [formula.operand];
    case 'compare':
      return [formula.left, formula.right];
    case 'numeric':
      return [formula.amount];
    case 'forall':
      return [formula.effect];
    case 'when':
      return [formula.condition, formula.atStart, formula.overAll, formula.effect].filter((part) => !!part);
    default:
      return [];
  }
}

/** Puts an expression for `?duration`. No quantifier in the formula may shadow a variable of that expression. */
export class DurationSubstitution {
  constructor(private readonly value: Expression) {}

  condition(condition: Condition): Condition {
    switch (condition.kind) {
      case 'compare':
        return {
          ...condition,
          left: this.expression(condition.left),
          right: this.expression(condition.right),
        };
      case 'not':
        return { ...condition, operand: this.condition(condition.operand) };
      case 'and':
      case 'or':
        return { ...condition, operands: condition.operands.map((operand) => this.condition(operand)) };
      case 'forall':
      case 'exists':
        return { ...condition, body: this.condition(condition.body) };
      default:
        return condition;
    }
  }

  effect(effect: Effect): Effect {
    switch (effect.kind) {
      case 'numeric':
        return { ...effect, amount: this.expression(effect.amount) };
      case 'and':
        return together(effect.effects.map((part) => this.effect(part)));
      case 'forall':
        return { ...effect, effect: this.effect(effect.effect) };
      case 'when':
        return { ...effect, condition: this.condition(effect.condition), effect: this.effect(effect.effect) };
      default:
        return effect;
    }
  }

  private expression(expression: Expression): Expression {
    if (expression.kind === 'duration') return this.value;
    if (expression.kind !== 'arithmetic') return expression;
    return { ...expression, operands: expression.operands.map((operand) => this.expression(operand)) };
  }
}
