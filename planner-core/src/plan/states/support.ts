import { atomOf, FALSE, isAndOr, isLiteral, isPositive, literalOf, TRUE, UNKNOWN } from './formula';
import type { Leaf, PlanFormula } from './formula';
import type { State } from './state';

interface Choice {
  /** Go on through derived atoms to the basic ones that decide them. */
  readonly unfold: boolean;
  /** Where one of several parts is enough, the one whose dearest atom is cheapest is taken. */
  readonly price?: (atom: number) => number;
}

/**
 * Literals that hold in the state, and comparisons, that are enough to give each formula the value that it has
 * there. A formula whose value is unknown is passed over.
 */
export function supportOf(state: State, formulas: readonly PlanFormula[], choice: Choice): Leaf[] {
  const { budget } = state.instances.options;
  const found = new Set<Leaf>();

  /** The price of showing that the formula has the wanted value, from atoms derived before `before`. */
  const priceOf = (formula: PlanFormula, wanted: boolean, before: number): number => {
    if (isAndOr(formula)) {
      budget?.spend(formula.parts.length);
      const prices = formula.parts.map((part) => priceOf(part, wanted, before));
      return prices.reduce((a, b) => (formula.needsAll === wanted ? Math.max(a, b) : Math.min(a, b)));
    }
    if (!isLiteral(formula)) return state.holds(formula) === wanted ? -1 : Infinity;
    const atom = atomOf(formula);
    const holds = isPositive(formula) === wanted;
    if (state.values[atom] !== (holds ? TRUE : FALSE)) return Infinity;
    if (holds && state.derivedAt[atom] >= before) return Infinity;
    if (found.has(literalOf(atom, holds))) return -1;
    return state.definitions[atom] === undefined ? (choice.price?.(atom) ?? 0) : Number.MAX_VALUE;
  };

  const collect = (formula: PlanFormula, wanted: boolean, before: number): void => {
    if (typeof formula === 'boolean') return;
    if (!isAndOr(formula)) {
      found.add(isLiteral(formula) ? literalOf(atomOf(formula), isPositive(formula) === wanted) : formula);
      return;
    }
    budget?.spend(formula.parts.length);
    if (formula.needsAll === wanted) {
      for (const part of formula.parts) collect(part, wanted, before);
    } else {
      const prices = formula.parts.map((part) => priceOf(part, wanted, before));
      const cheapest = prices.reduce((best, price, i) => (price < prices[best] ? i : best), 0);
      collect(formula.parts[cheapest], wanted, before);
    }
  };

  for (const formula of formulas) {
    const value = state.valueOf(formula);
    if (value !== UNKNOWN) collect(formula, value === TRUE, Infinity);
  }
  if (!choice.unfold) return [...found];
  // A true derived atom needs a proof that does not lean on itself; false ones may lean on each other.
  for (const leaf of found) {
    if (!isLiteral(leaf)) continue;
    const atom = atomOf(leaf);
    const definition = state.definitions[atom];
    if (definition === undefined) continue;
    collect(definition, isPositive(leaf), isPositive(leaf) ? state.derivedAt[atom] : Infinity);
  }
  return [...found].filter((leaf) => !isLiteral(leaf) || state.definitions[atomOf(leaf)] === undefined);
}

/** A basic atom of unknown value that leaves the formula's value unknown. */
export function unknownAtomIn(state: State, formula: PlanFormula): number | undefined {
  if (state.valueOf(formula) !== UNKNOWN) return undefined;
  const parts = new Set([formula]);
  for (const part of parts) {
    if (state.valueOf(part) !== UNKNOWN) continue;
    if (isAndOr(part)) for (const inner of part.parts) parts.add(inner);
    if (!isLiteral(part)) continue;
    const definition = state.definitions[atomOf(part)];
    if (definition === undefined) return atomOf(part);
    parts.add(definition);
  }
  return undefined;
}
