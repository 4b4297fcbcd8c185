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
export function assuming(
  proposition: Proposition,
  known: Pick<ReadonlySet<GroundLiteral>, 'has'>,
): Proposition {
  return rewrite(proposition, (literal) =>
    known.has(literal) ? true : known.has(~literal) ? false : literal,
  );
}

/** The operands of a conjunction. */
export function partsOf(proposition: GroundLiteral | Junction): readonly (GroundLiteral | Junction)[] {
  return typeof proposition === 'number' || proposition.isOr ? [proposition] : proposition.parts;
}
