// Why a comparison can never hold.
import { type Binding, spellExpression, valuesOf } from '../../model/binding';
import {
  type Comparison,
  type Expression,
  type FunctionTerm,
  functionTermsOf,
  isVariable,
} from '../../model/task';
import { isEmpty } from '../../numeric/interval';
import { quote } from '../../syntax/wording';
import type { Reach } from '../reachability/reach';
import { valueNeededBy } from '../reachability/schemas';
import { ANY_DURATION } from '../reachability/stand-in';
import type { Part } from './part';

/** Which way a number would have to move: up, down, or 0 where that cannot be said. */
export type Direction = 1 | -1 | 0;

export interface Lever {
  readonly term: FunctionTerm;
  readonly direction: Direction;
}

const MAX_TERMS_TOLD = 3;

/** The function terms that could make a comparison hold. If some are never defined, those are all that matter. */
export function leversOf(reach: Reach, comparison: Comparison, { binding, wanted }: Part): Lever[] {
  const unset = unsetTermsOf(reach, comparison, binding);
  if (unset.length > 0) return unset.map((term) => ({ term, direction: 0 }));
  const { comparator, left, right } = comparison;
  const { ranges } = reach;
  const isLeftLow =
    comparator === '='
      ? ranges.of(left, binding).high < ranges.of(right, binding).low
      : comparator.startsWith('>') === wanted;
  const up = comparator === '=' && !wanted ? 0 : isLeftLow ? 1 : -1;
  const levers = [...leversIn(reach, left, binding, up), ...leversIn(reach, right, binding, -up)];
  return [...new Map(levers.map((lever) => [spellExpression(lever.term, binding), lever])).values()];
}

export function unsetTermsOf(
  reach: Reach,
  formula: Comparison | Expression,
  binding: Binding,
): FunctionTerm[] {
  return functionTermsOf(formula).filter(
    (term) => !valuesOf(term.terms, binding).some(isVariable) && isEmpty(reach.ranges.of(term, binding)),
  );
}

function leversIn(reach: Reach, expression: Expression, binding: Binding, direction: number): Lever[] {
  if (expression.kind === 'function')
    return expression.name === ANY_DURATION ? [] : [{ term: expression, direction: signOf(direction) }];
  if (expression.kind !== 'arithmetic') return [];
  const { operator, operands } = expression;
  // A product moves with each factor as long as none is negative.
  const isMonotone =
    operator === '+' || operator === '-' || operands.every((one) => reach.ranges.of(one, binding).low >= 0);
  return operands.flatMap((operand, i) => {
    const isInverse = (operator === '-' || operator === '/') && i === operands.length - 1;
    return leversIn(reach, operand, binding, !isMonotone ? 0 : isInverse ? -direction : direction);
  });
}

function signOf(direction: number): Direction {
  return direction > 0 ? 1 : direction < 0 ? -1 : 0;
}

/** A sentence with no full stop: "`(gas)` starts at 3 and nothing increases it". */
export function whyNeverHolds(reach: Reach, comparison: Comparison, part: Part): string {
  const { binding } = part;
  const [unset] = unsetTermsOf(reach, comparison, binding);
  if (unset) return `${quote(spellExpression(unset, binding))} ${NO_VALUE}`;
  const sides = [comparison.left, comparison.right];
  if (valueNeededBy(comparison) || sides.some((side) => isEmpty(reach.ranges.of(side, binding))))
    return 'it divides by zero';
  const told = leversOf(reach, comparison, part).map((lever) => tellLever(reach, lever, binding));
  return told.slice(0, MAX_TERMS_TOLD).join(', while ') || 'it is false';
}

export const NO_VALUE = 'has no value in `:init`';

function tellLever({ ranges, index }: Reach, { term, direction }: Lever, binding: Binding): string {
  const name = quote(spellExpression(term, binding));
  const { low, high } = ranges.of(term, binding);
  const first = ranges.initialValueOf(term, binding);
  const operations = index.updated.get(term.name);
  if (!operations) return `${name} is ${numberText(first)}`;
  const starts = Number.isNaN(first) ? name : `${name} starts at ${numberText(first)} and`;
  if (direction === 0) {
    if (low === high && low === first) return `${starts} never changes`;
    return `${starts} stays between ${numberText(low)} and ${numberText(high)}`;
  }
  const [limit, change, back, side] =
    direction > 0 ? [high, 'increases', 'decrease', 'above'] : [low, 'decreases', 'increase', 'below'];
  if (limit !== first) return `${starts} never gets ${side} ${numberText(limit)}`;
  const isOneWay = operations.every((operation) => operation === back);
  return `${starts} ${isOneWay ? 'nothing' : 'nothing that can happen'} ${change} it`;
}

export function numberText(value: number): string {
  return Number.isFinite(value) ? String(Number(value.toPrecision(10))) : value > 0 ? '∞' : '-∞';
}
