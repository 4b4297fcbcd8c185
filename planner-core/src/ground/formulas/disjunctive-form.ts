import { consistent, searchable } from './literals';
import { assuming, type GroundLiteral, type Proposition } from './proposition';

/** The disjunctive normal form, or `undefined` if it takes more than `limit` terms. */
export function disjunctiveTerms(proposition: Proposition, limit: number): GroundLiteral[][] | undefined {
  if (typeof proposition === 'boolean') return proposition ? [[]] : [];
  if (typeof proposition === 'number') return [[proposition]];
  if (proposition.isOr) {
    const terms: GroundLiteral[][] = [];
    for (const part of proposition.parts) {
      const more = disjunctiveTerms(part, limit);
      if (!more || terms.push(...more) > limit) return undefined;
    }
    return withoutSubsumed(terms);
  }
  const literals = proposition.parts.filter((part) => typeof part === 'number');
  const common = consistent(literals);
  if (!common) return [];
  if (literals.length === proposition.parts.length) return [common];
  const known = searchable(common);
  let terms: GroundLiteral[][] = [[]];
  for (const part of proposition.parts) {
    if (typeof part === 'number') continue;
    const choices = disjunctiveTerms(assuming(part, known), limit);
    if (!choices || terms.length * choices.length > 4 * limit) return undefined;
    terms = withoutSubsumed(product(terms, choices));
    if (terms.length > limit) return undefined;
  }
  return terms.map((term) => [...common, ...term]);
}

function product(terms: readonly GroundLiteral[][], choices: readonly GroundLiteral[][]): GroundLiteral[][] {
  const unions: GroundLiteral[][] = [];
  for (const term of terms) {
    for (const choice of choices) {
      const union = consistent(term.concat(choice));
      if (union) unions.push(union);
    }
  }
  return unions;
}

function withoutSubsumed(terms: GroundLiteral[][]): GroundLiteral[][] {
  if (terms.length < 2) return terms;
  const kept: GroundLiteral[][] = [];
  // A term's literals modulo 32, as bits. They rule out most pairs at once.
  const signatures: number[] = [];
  for (const term of terms.sort((a, b) => a.length - b.length)) {
    const signature = term.reduce((bits, literal) => bits | (1 << literal), 0);
    const subsumes = (shorter: GroundLiteral[], i: number): boolean =>
      (signatures[i] & ~signature) === 0 && shorter.every((literal) => term.includes(literal));
    if (kept.some(subsumes)) continue;
    kept.push(term);
    signatures.push(signature);
  }
  return kept;
}
