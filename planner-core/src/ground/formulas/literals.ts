// Lists of ground literals, treated as sets. Making a `Set` of each would take most of the time of grounding.
import type { GroundLiteral } from './proposition';

const LONGEST_SCANNED = 256;

/** Two flags for each atom. All are 0 between calls. */
let seen = new Uint8Array(1024);

export function searchable(literals: readonly GroundLiteral[]): Pick<ReadonlySet<GroundLiteral>, 'has'> {
  return literals.length > LONGEST_SCANNED
    ? new Set(literals)
    : { has: (literal) => literals.includes(literal) };
}

export function withoutRepeats(literals: readonly GroundLiteral[]): GroundLiteral[] {
  const distinct = markDistinct(literals);
  for (const literal of distinct) seen[flagOf(literal)] = 0;
  return distinct;
}

/** The literals with no repeats, or `undefined` if two of them contradict each other. */
export function consistent(literals: readonly GroundLiteral[]): GroundLiteral[] | undefined {
  const distinct = markDistinct(literals);
  let contradicts = false;
  for (const literal of distinct) {
    contradicts ||= seen[flagOf(~literal)] === 1;
    seen[flagOf(literal)] = 0;
  }
  return contradicts ? undefined : distinct;
}

function markDistinct(literals: readonly GroundLiteral[]): GroundLiteral[] {
  let highest = 0;
  for (const literal of literals) highest = Math.max(highest, flagOf(literal));
  if (highest >= seen.length) seen = new Uint8Array(2 * highest);
  return literals.filter((literal) => seen[flagOf(literal)] === 0 && (seen[flagOf(literal)] = 1));
}

function flagOf(literal: GroundLiteral): number {
  return literal < 0 ? 2 * ~literal + 1 : 2 * literal;
}
