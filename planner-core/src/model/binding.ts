import { isVariable, spell, type Condition, type Expression, type Parameter, type Term } from './task';

/** The objects that variables stand for, innermost first, so that a quantifier shadows what is outside it. */
export type Binding =
  { readonly variable: string; readonly value: Term; readonly outer: Binding } | undefined;

/** A condition of the model together with the values of its free variables. */
export interface BoundCondition {
  readonly condition: Condition;
  readonly binding: Binding;
}

export function bind(variables: readonly Parameter[], values: readonly Term[], outer?: Binding): Binding {
  let binding = outer;
  for (let i = 0; i < variables.length; i++) {
    binding = { variable: variables[i].name, value: values[i], outer: binding };
  }
  return binding;
}

/** Hides the outer values of a quantifier's variables. */
export function unbind(variables: readonly Parameter[], outer: Binding): Binding {
  return bind(
    variables,
    variables.map(({ name }) => name),
    outer,
  );
}

/** A variable with no value stays as it is. */
export function valueOf(term: Term, binding: Binding): Term {
  if (!isVariable(term)) return term;
  for (let link = binding; link; link = link.outer) if (link.variable === term) return link.value;
  return term;
}

export function valuesOf(terms: readonly Term[], binding: Binding): Term[] {
  return terms.map((term) => valueOf(term, binding));
}

/** The condition as PDDL on one line. */
export function spellCondition(condition: Condition, binding?: Binding): string {
  switch (condition.kind) {
    case 'atom':
      return spell(condition.predicate, valuesOf(condition.terms, binding));
    case 'equal':
      return spell('=', valuesOf([condition.left, condition.right], binding));
    case 'compare':
      return spell(condition.comparator, [
        spellExpression(condition.left, binding),
        spellExpression(condition.right, binding),
      ]);
    case 'not':
      return spell('not', [spellCondition(condition.operand, binding)]);
    case 'and':
    case 'or':
      return spell(
        condition.kind,
        condition.operands.map((operand) => spellCondition(operand, binding)),
      );
    case 'forall':
    case 'exists':
      return spell(condition.kind, [
        `(${spellParameters(condition.variables).join(' ')})`,
        spellCondition(condition.body, unbind(condition.variables, binding)),
      ]);
  }
}

export function spellExpression(expression: Expression, binding?: Binding): string {
  switch (expression.kind) {
    case 'number':
      return String(expression.value);
    case 'function':
      return spell(expression.name, valuesOf(expression.terms, binding));
    case 'duration':
      return '?duration';
    case 'total-time':
      return '(total-time)';
    case 'arithmetic':
      return spell(
        expression.operator,
        expression.operands.map((operand) => spellExpression(operand, binding)),
      );
  }
}

export function spellParameters(parameters: readonly Parameter[]): string[] {
  const isUntyped = parameters.every((parameter) => spellType(parameter) === 'object');
  return parameters.map((parameter) =>
    isUntyped ? parameter.name : `${parameter.name} - ${spellType(parameter)}`,
  );
}

export function spellType({ types }: Parameter): string {
  return types.length === 1 ? types[0] : spell('either', types);
}
