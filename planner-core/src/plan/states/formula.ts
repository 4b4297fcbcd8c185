/** Kleene's three truth values, ordered so that `and` is the minimum and `or` the maximum. */
export const FALSE = 0;
export const UNKNOWN = 1;
export const TRUE = 2;
export type Truth = typeof FALSE | typeof UNKNOWN | typeof TRUE;

/** Twice an atom's number, plus one if it is negated. */
export type Literal = number;

/** A ground condition with negations pushed to the atoms. A constant stands only on its own. */
export type Formula = boolean | Literal | Junction;

export interface Junction {
  /** `and` if set, else `or`. */
  readonly needsAll: boolean;
  readonly parts: readonly Formula[];
}

export function literalOf(atom: number, isPositive: boolean): Literal {
  return isPositive ? atom * 2 : atom * 2 + 1;
}

export function atomOf(literal: Literal): number {
  return literal >> 1;
}

export function isPositive(literal: Literal): boolean {
  return (literal & 1) === 0;
}

export function opposite(literal: Literal): Literal {
  return literal ^ 1;
}

export function junction(needsAll: boolean, operands: readonly Formula[]): Formula {
  if (operands.includes(!needsAll)) return !needsAll;
  const parts = operands.filter((operand) => operand !== needsAll);
  if (parts.length === 0) return needsAll;
  return parts.length === 1 ? parts[0] : { needsAll, parts };
}

export function evaluate(formula: Formula, values: readonly Truth[]): Truth {
  if (typeof formula === 'number') {
    const value = values[atomOf(formula)];
    return isPositive(formula) ? value : ((TRUE - value) as Truth);
  }
  if (typeof formula === 'boolean') return formula ? TRUE : FALSE;
  const decisive = formula.needsAll ? FALSE : TRUE;
  let result: Truth = formula.needsAll ? TRUE : FALSE;
  for (const part of formula.parts) {
    const value = evaluate(part, values);
    if (value === decisive) return value;
    if (value === UNKNOWN) result = UNKNOWN;
  }
  return result;
}

/** What is left of the formula once the atom's value is known. */
export function assuming(formula: Formula, atom: number, value: boolean): Formula {
  if (typeof formula === 'boolean') return formula;
  if (typeof formula === 'number') return atomOf(formula) === atom ? isPositive(formula) === value : formula;
  return junction(
    formula.needsAll,
    formula.parts.map((part) => assuming(part, atom, value)),
  );
}

export function atomsIn(formula: Formula, found = new Set<number>()): Set<number> {
  if (typeof formula === 'number') found.add(atomOf(formula));
  else if (typeof formula === 'object') for (const part of formula.parts) atomsIn(part, found);
  return found;
}
