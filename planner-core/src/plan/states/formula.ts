import type { Comparator } from '../../model/task';
import { fluentsIn, type Quantity } from './quantity';

/** Kleene's three truth values, ordered so that `and` is the minimum and `or` the maximum. */
export const FALSE = 0;
export const UNKNOWN = 1;
export const TRUE = 2;
export type Truth = typeof FALSE | typeof UNKNOWN | typeof TRUE;

/** Twice an atom's number, plus one if it is negated. */
export type PlanLiteral = number;

/** A ground condition with negations pushed to the leaves. A constant stands only on its own. */
export type PlanFormula = boolean | Leaf | AndOr;

export type Leaf = PlanLiteral | NumericTest;

/** A comparison or its negation. Where a side is undefined, both are false. */
export interface NumericTest {
  readonly text: string;
  readonly comparator: Comparator;
  readonly left: Quantity;
  readonly right: Quantity;
  /** False for the negation. */
  readonly wanted: boolean;
}

export interface AndOr {
  /** `and` if set, else `or`. */
  readonly needsAll: boolean;
  readonly parts: readonly PlanFormula[];
}

export function literalOf(atom: number, isPositive: boolean): PlanLiteral {
  return isPositive ? atom * 2 : atom * 2 + 1;
}

export function atomOf(literal: PlanLiteral): number {
  return literal >> 1;
}

export function isPositive(literal: PlanLiteral): boolean {
  return (literal & 1) === 0;
}

export function isLiteral(formula: PlanFormula): formula is PlanLiteral {
  return typeof formula === 'number';
}

export function isAndOr(formula: PlanFormula): formula is AndOr {
  return typeof formula === 'object' && 'parts' in formula;
}

export function andOr(needsAll: boolean, operands: readonly PlanFormula[]): PlanFormula {
  if (operands.includes(!needsAll)) return !needsAll;
  const parts = operands.filter((operand) => operand !== needsAll);
  if (parts.length === 0) return needsAll;
  return parts.length === 1 ? parts[0] : { needsAll, parts };
}

/** What is left of the formula once the atom's value is known. */
export function assuming(formula: PlanFormula, atom: number, value: boolean): PlanFormula {
  if (isLiteral(formula)) return atomOf(formula) === atom ? isPositive(formula) === value : formula;
  if (!isAndOr(formula)) return formula;
  return andOr(
    formula.needsAll,
    formula.parts.map((part) => assuming(part, atom, value)),
  );
}

/** The parts that must all hold. */
export function conjunctsIn(formula: PlanFormula): PlanFormula[] {
  return isAndOr(formula) && formula.needsAll ? formula.parts.flatMap(conjunctsIn) : [formula];
}

export function atomsIn(formula: PlanFormula, found = new Set<number>()): Set<number> {
  if (isLiteral(formula)) found.add(atomOf(formula));
  else if (isAndOr(formula)) for (const part of formula.parts) atomsIn(part, found);
  return found;
}

export function mentionsAny(formula: PlanFormula, atoms: ReadonlySet<number>): boolean {
  if (isLiteral(formula)) return atoms.has(atomOf(formula));
  return isAndOr(formula) && formula.parts.some((part) => mentionsAny(part, atoms));
}

/** The fluents that the formula's own comparisons read. */
export function comparedIn(formula: PlanFormula, found = new Set<number>()): Set<number> {
  if (isAndOr(formula)) for (const part of formula.parts) comparedIn(part, found);
  else if (typeof formula === 'object') fluentsIn(formula.right, fluentsIn(formula.left, found));
  return found;
}
