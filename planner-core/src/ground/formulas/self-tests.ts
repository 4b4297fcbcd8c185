import { NO_UPDATES } from '../numbers/numbers';
import type { GroundEffect } from './instantiate';
import { assuming, type GroundLiteral, partsOf, rewrite } from './proposition';

const MOST_LITERALS_SCANNED = 32;

/** Makes `(when p (not p))` a plain delete, and `(when (not p) p)` a plain add. */
export function withoutSelfTests(effects: readonly GroundEffect[]): GroundEffect[] {
  if (!effects.some(mayTestItself)) return effects.filter(doesSomething);
  const all = new Set(effects.flatMap(({ literals }) => literals));
  return effects.flatMap(({ condition, literals, updates }) => {
    const tested = new Set<GroundLiteral>();
    rewrite(condition, (literal) => (tested.add(literal).add(~literal), literal));
    // Where the action may delete p, adding p matters even if p already holds.
    const isSelfTest = (literal: GroundLiteral): boolean =>
      tested.has(literal) && (literal < 0 || !all.has(~literal));
    const own = literals.filter(isSelfTest).map((literal) => ({
      condition: assuming(condition, new Set([~literal])),
      literals: [literal],
      updates: NO_UPDATES,
    }));
    return [
      { condition, literals: literals.filter((literal) => !isSelfTest(literal)), updates },
      ...own,
    ].filter((effect) => effect.condition !== false && doesSomething(effect));
  });
}

function doesSomething({ literals, updates }: GroundEffect): boolean {
  return literals.length + updates.length > 0;
}

/** A quick look, which spares most actions the sets above. */
function mayTestItself({ condition, literals }: GroundEffect): boolean {
  if (typeof condition === 'boolean') return false;
  return (
    literals.length > MOST_LITERALS_SCANNED ||
    partsOf(condition).some(
      (part) => typeof part !== 'number' || literals.includes(part) || literals.includes(~part),
    )
  );
}
