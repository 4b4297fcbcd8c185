import { IntList } from '../../collections/int-list';

/** Variable `v` has the literals `2v` (true) and `2v + 1` (false), so `literal ^ 1` negates. */
export type Literal = number;

export const TRUE = 1;
export const FALSE = -1;

/** Why a literal holds: a clause's position, `NO_REASON`, or `impliedBy(literal)`. */
export type Reason = number;

export const NO_REASON = -1;

/** The reason for something that one true literal implies. Applied to such a reason, it gives the literal back. */
export function impliedBy(literal: Literal): Reason {
  return -2 - literal;
}

/** The literals that hold, in the order in which they were set. */
export class Trail {
  /** By literal: `TRUE`, `FALSE` or 0. */
  readonly values: Int8Array;
  /** By variable. */
  readonly levels: Int32Array;
  readonly reasons: Int32Array;
  /** The sign that each variable last had. */
  readonly signs: Uint8Array;
  readonly literals: Int32Array;
  size = 0;
  /** The consequences of the literals before this position have been drawn. */
  propagated = 0;
  /** After `imply` has failed: the literal that was false, and the reason that called for it. */
  refused: Literal = 0;
  refusedReason: Reason = NO_REASON;
  private readonly levelStarts = new IntList();

  constructor(variableCount: number) {
    this.values = new Int8Array(2 * variableCount);
    this.levels = new Int32Array(variableCount);
    this.reasons = new Int32Array(variableCount);
    this.signs = new Uint8Array(variableCount);
    this.literals = new Int32Array(variableCount);
  }

  get level(): number {
    return this.levelStarts.length;
  }

  decide(literal: Literal): void {
    this.levelStarts.push(this.size);
    this.imply(literal, NO_REASON);
  }

  /** Sets a literal. Gives false, a conflict, if it is false already. */
  imply(literal: Literal, reason: Reason): boolean {
    const { values } = this;
    if (values[literal] === 0) {
      values[literal] = TRUE;
      values[literal ^ 1] = FALSE;
      this.levels[literal >> 1] = this.levelStarts.length;
      this.reasons[literal >> 1] = reason;
      this.literals[this.size++] = literal;
    } else if (values[literal] === FALSE) {
      this.refused = literal;
      this.refusedReason = reason;
      return false;
    }
    return true;
  }

  /** Sets a literal for good, before any decision, when its consequences need no drawing. */
  fix(literal: Literal): void {
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
  }

  backtrackTo(level: number): void {
    if (level >= this.level) return;
    const { values, literals } = this;
    const size = this.levelStarts.items[level];
    for (let i = size; i < this.size; i++) {
      const literal = literals[i];
      values[literal] = values[literal ^ 1] = 0;
      this.signs[literal >> 1] = literal & 1;
    }
    this.size = this.propagated = size;
    this.levelStarts.length = level;
  }
}
