import { atomOf, FALSE, isPositive, literalOf, TRUE, UNKNOWN, type Formula, type Literal } from './formula';
import type { State } from './state';

interface Choice {
  /** Go on through derived atoms to the basic ones that decide them. */
  readonly unfold: boolean;
  /** Where one of several parts is enough, the one whose dearest atom is cheapest is taken. */
  readonly price?: (atom: number) => number;
}

/**
 * Literals that hold in the state and are enough to give each formula the value that it has there.
 * A formula whose value is unknown is passed over.
 */
export function groundsOf(state: State, formulas: readonly Formula[], choice: Choice): Literal[] {
  const found = new Set<Literal>();

  /** The price of showing that the formula has the wanted value, from atoms derived before `before`. */
  const priceOf = (formula: Formula, wanted: boolean, before: number): number => {
    if (typeof formula === 'boolean') return formula === wanted ? -1 : Infinity;
    if (typeof formula === 'object') {
      const prices = formula.parts.map((part) => priceOf(part, wanted, before));
      return prices.reduce((a, b) => (formula.needsAll === wanted ? Math.max(a, b) : Math.min(a, b)));
    }
    const atom = atomOf(formula);
    const holds = isPositive(formula) === wanted;
    if (state.values[atom] !== (holds ? TRUE : FALSE)) return Infinity;
    if (holds && state.derivedAt[atom] >= before) return Infinity;
    if (found.has(literalOf(atom, holds))) return -1;
    return state.definitions[atom] === undefined ? (choice.price?.(atom) ?? 0) : Number.MAX_VALUE;
  };

  const collect = (formula: Formula, wanted: boolean, before: number): void => {
    if (typeof formula === 'boolean') return;
    if (typeof formula === 'number') {
      found.add(literalOf(atomOf(formula), isPositive(formula) === wanted));
    } else if (formula.needsAll === wanted) {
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
  for (const literal of found) {
    const atom = atomOf(literal);
    const definition = state.definitions[atom];
    if (definition === undefined) continue;
    collect(definition, isPositive(literal), isPositive(literal) ? state.derivedAt[atom] : Infinity);
  }
  return [...found].filter((literal) => state.definitions[atomOf(literal)] === undefined);
}

/** A basic atom of unknown value that leaves the formula's value unknown. */
export function doubtIn(state: State, formula: Formula): number | undefined {
  if (state.valueOf(formula) !== UNKNOWN) return undefined;
  const doubts = new Set([formula]);
  for (const doubt of doubts) {
    if (typeof doubt === 'boolean' || state.valueOf(doubt) !== UNKNOWN) continue;
    if (typeof doubt === 'object') {
      for (const part of doubt.parts) doubts.add(part);
      continue;
    }
    const definition = state.definitions[atomOf(doubt)];
    if (definition === undefined) return atomOf(doubt);
    doubts.add(definition);
  }
  return undefined;
}
