// Sizes past which grounding is refused. docs/limits.md states them.

export const MAX_GROUND_ACTIONS = 3_000_000;

export const MAX_ATOMS = 3_000_000;

/** Literals in all formulas, once their quantifiers are expanded. */
export const MAX_EXPANDED_LITERALS = 20_000_000;

export function withCommas(count: number): string {
  return count < 1e21 ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count.toExponential(1);
}
