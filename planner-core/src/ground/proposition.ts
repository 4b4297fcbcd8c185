/** An atom's id, or `~id` for its negation. */
export type GroundLiteral = number;

/** A formula with no variables, in negation normal form. Booleans occur only at the top. */
export type Proposition = boolean | GroundLiteral | Junction;

export interface Junction {
  readonly isOr: boolean;
  readonly parts: readonly (GroundLiteral | Junction)[];
}

/** Gathers the operands of an `and` or an `or`, folding constants and flattening as it goes. */
export class JunctionBuilder {
  private readonly parts: (GroundLiteral | Junction)[] = [];
  private isDecided = false;

  constructor(private readonly isOr: boolean) {}

  /** Gives whether more operands can still matter. */
  add(part: Proposition): boolean {
    if (typeof part === 'boolean') this.isDecided ||= part === this.isOr;
    else if (typeof part === 'number' || part.isOr !== this.isOr) this.parts.push(part);
    else for (const inner of part.parts) this.parts.push(inner);
    return !this.isDecided;
  }

  build(): Proposition {
    const { isOr, parts } = this;
    if (this.isDecided) return isOr;
    if (parts.length <= 1) return parts.length === 1 ? parts[0] : !isOr;
    return { isOr, parts };
  }
}

export function combine(isOr: boolean, parts: Iterable<Proposition>): Proposition {
  const builder = new JunctionBuilder(isOr);
  for (const part of parts) if (!builder.add(part)) break;
  return builder.build();
}

export function negate(proposition: Proposition): Proposition {
  if (typeof proposition === 'boolean') return !proposition;
  if (typeof proposition === 'number') return ~proposition;
  return combine(!proposition.isOr, proposition.parts.map(negate));
}

/** Replaces each literal by what `replace` makes of it. */
export function rewrite(
  proposition: Proposition,
  replace: (literal: GroundLiteral) => Proposition,
): Proposition {
  if (typeof proposition === 'boolean') return proposition;
  if (typeof proposition === 'number') return replace(proposition);
  const builder = new JunctionBuilder(proposition.isOr);
  for (const part of proposition.parts) if (!builder.add(rewrite(part, replace))) break;
  return builder.build();
}

/** What is left of a proposition where the given literals hold. */
export function assuming(proposition: Proposition, known: ReadonlySet<GroundLiteral>): Proposition {
  return rewrite(proposition, (literal) =>
    known.has(literal) ? true : known.has(~literal) ? false : literal,
  );
}

/** The operands of a conjunction. */
export function partsOf(proposition: GroundLiteral | Junction): readonly (GroundLiteral | Junction)[] {
  return typeof proposition === 'number' || proposition.isOr ? [proposition] : proposition.parts;
}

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
  const common = new Set(literals);
  for (const literal of literals) if (literal < 0 && common.has(~literal)) return [];
  if (common.size === proposition.parts.length) return [literals];
  let terms: GroundLiteral[][] = [[]];
  for (const part of proposition.parts) {
    if (typeof part === 'number') continue;
    const choices = disjunctiveTerms(assuming(part, common), limit);
    if (!choices || terms.length * choices.length > 4 * limit) return undefined;
    terms = withoutSubsumed(
      terms.flatMap((term) => choices.flatMap((choice) => consistentUnion(term, choice))),
    );
    if (terms.length > limit) return undefined;
  }
  return terms.map((term) => [...common, ...term]);
}

function consistentUnion(a: GroundLiteral[], b: GroundLiteral[]): GroundLiteral[][] {
  return b.some((literal) => a.includes(~literal))
    ? []
    : [[...a, ...b.filter((literal) => !a.includes(literal))]];
}

function withoutSubsumed(terms: GroundLiteral[][]): GroundLiteral[][] {
  const kept: GroundLiteral[][] = [];
  for (const term of terms.sort((a, b) => a.length - b.length)) {
    if (!kept.some((shorter) => shorter.every((literal) => term.includes(literal)))) kept.push(term);
  }
  return kept;
}
