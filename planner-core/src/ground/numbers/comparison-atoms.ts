import type { GroundLiteral } from '../formulas/proposition';
import { type GroundExpression, spellGroundExpression } from './expression';
import { type GroundComparator, type GroundComparison, holds, OPPOSITE } from './numbers';
import type { Terms } from './terms';

const NO_VALUES = new Float64Array(0);

/** Gives each comparison that depends on the state an atom, so that formulas treat it as they do any other. */
export class ComparisonAtoms {
  /** Counts the comparisons asked for that may be undefined, and so neither true nor false. */
  doubts = 0;
  private readonly byAtom = new Map<number, GroundComparison>();
  private readonly byKey = new Map<string, GroundLiteral>();

  constructor(
    private readonly terms: Terms,
    private readonly newAtom: () => number,
  ) {}

  get size(): number {
    return this.byAtom.size;
  }

  /** A literal that holds when both sides are defined and compare so, or the answer if that never changes. */
  add(
    comparator: GroundComparator,
    left: GroundExpression,
    right: GroundExpression,
  ): GroundLiteral | boolean {
    const isDefined = this.terms.isAlwaysDefined(left) && this.terms.isAlwaysDefined(right);
    if (!isDefined) this.doubts++;
    const known = this.find(comparator, left, right);
    if (known !== undefined) return known;
    const atom = this.newAtom();
    this.byAtom.set(atom, { comparator, left, right, holdsIfUndefined: false });
    this.byKey.set(keyOf(comparator, left, right), atom);
    if (isDefined) this.byKey.set(keyOf(OPPOSITE[comparator], left, right), ~atom);
    return atom;
  }

  /** The same, but `undefined` for a comparison that has not been added. */
  find(
    comparator: GroundComparator,
    left: GroundExpression,
    right: GroundExpression,
  ): GroundLiteral | boolean | undefined {
    if (Number.isNaN(left) || Number.isNaN(right)) return false;
    if (typeof left === 'number' && typeof right === 'number')
      return holds({ comparator, left, right, holdsIfUndefined: false }, NO_VALUES);
    return this.byKey.get(keyOf(comparator, left, right));
  }

  /** An expression is defined exactly when it equals itself. */
  definedness(expression: GroundExpression): GroundLiteral | boolean {
    return this.terms.isAlwaysDefined(expression) || this.add('=', expression, expression);
  }

  /** The comparison that a literal stands for, if it stands for one. */
  of(literal: GroundLiteral): GroundComparison | undefined {
    const comparison = this.byAtom.get(literal < 0 ? ~literal : literal);
    if (!comparison || literal >= 0) return comparison;
    const { comparator, left, right } = comparison;
    const holdsIfUndefined = !(this.terms.isAlwaysDefined(left) && this.terms.isAlwaysDefined(right));
    return { comparator: OPPOSITE[comparator], left, right, holdsIfUndefined };
  }
}

function keyOf(comparator: GroundComparator, left: GroundExpression, right: GroundExpression): string {
  const nameOf = (variable: number): string => `v${variable}`;
  return `${spellGroundExpression(left, nameOf)} ${comparator} ${spellGroundExpression(right, nameOf)}`;
}
