import { functionTermsOf, isVariable, type Condition, type Term } from '../../model/task';
import {
  spellCondition,
  spellExpression,
  unbind,
  valuesOf,
  type Binding,
  type BoundCondition,
} from '../../model/binding';
import type { Place } from '../../syntax/source';
import { quote } from '../../syntax/wording';
import { valueNeededBy } from '../reachability/schemas';

const LONGEST_FORMULA = 80;

/** A piece of a condition, and the value that it must have. It is never a `not`. */
export interface Part extends BoundCondition {
  readonly wanted: boolean;
  /** The file that the condition stands in. */
  readonly file: string;
}

/** The parts that must all hold, found by opening `not` and `and`. */
export function partsOf(condition: Condition, binding: Binding, file: string, wanted = true): Part[] {
  if (condition.kind === 'not') return partsOf(condition.operand, binding, file, !wanted);
  if ('operands' in condition && (needsAll(condition, wanted) || condition.operands.length === 1)) {
    return condition.operands.flatMap((operand) => partsOf(operand, binding, file, wanted));
  }
  return [{ condition, binding, wanted, file }];
}

/** Whether a junction or a quantifier gets the wanted value only if all its operands or instances do. */
export function needsAll({ kind }: Condition, wanted: boolean): boolean {
  return (kind === 'and' || kind === 'forall') === wanted;
}

export function rebound({ condition, wanted, file }: Part, binding: Binding): Part {
  return { condition, binding, wanted, file };
}

export function spellPart({ condition, binding, wanted }: Part): string {
  const value = valueNeededBy(condition);
  if (value) return spellExpression(value, binding);
  const text = spellCondition(condition, binding);
  return wanted ? text : `(not ${text})`;
}

/** For a message: a long formula goes by its first word. */
export function quotePart(part: Part): string {
  const text = spellPart(part);
  const { kind } = part.condition;
  if (kind === 'atom' || kind === 'compare' || text.length <= LONGEST_FORMULA) return quote(text);
  return quote(part.wanted ? `(${kind} …)` : `(not (${kind} …))`);
}

export function placeOf({ file, condition }: Part): Place {
  return { file, start: condition.start, end: condition.end };
}

/** The variables of a condition that have no value. */
export function openVariables(condition: Condition, binding: Binding): Term[] {
  switch (condition.kind) {
    case 'atom':
      return valuesOf(condition.terms, binding).filter(isVariable);
    case 'equal':
      return valuesOf([condition.left, condition.right], binding).filter(isVariable);
    case 'compare':
      return functionTermsOf(condition).flatMap(({ terms }) => valuesOf(terms, binding).filter(isVariable));
    case 'not':
      return openVariables(condition.operand, binding);
    case 'and':
    case 'or':
      return condition.operands.flatMap((operand) => openVariables(operand, binding));
    case 'forall':
    case 'exists':
      return openVariables(condition.body, unbind(condition.variables, binding)).filter(
        (variable) => !condition.variables.some(({ name }) => name === variable),
      );
  }
}
