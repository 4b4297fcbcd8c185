import type { Budget } from '../../budget';
import type { GroundAction, GroundEffect } from '../formulas/instantiate';
import { searchable } from '../formulas/literals';
import type { GroundLiteral, Proposition } from '../formulas/proposition';
import { assuming, negate, rewrite } from '../formulas/proposition';
import { NO_UPDATES, type Update } from '../numbers/numbers';
import { disjunctiveTerms } from '../formulas/disjunctive-form';

/** A copy of an action that needs only literals and has no conditional effect. */
export interface PlainOperator {
  readonly action: number;
  readonly precondition: readonly GroundLiteral[];
  /** How many of the last literals of `precondition` come from the conditions of effects. */
  readonly tests: number;
  readonly effects: readonly GroundLiteral[];
  readonly updates: readonly Update[];
}

/** The most operators that one action may become, and the most alternatives of a goal. */
const MAX_COPIES = 64;

/** Compiling may multiply the actions by this much, beyond a number that is small anyway. */
const MAX_GROWTH = 4;
const SMALL_OPERATOR_COUNT = 5000;

const MAX_UNFOLDED_LITERALS = 2000;
const MAX_UNFOLDED_DEPTH = 50;

/** Turns disjunctions, conditional effects and derived predicates into copies of actions, where few will do. */
export class StripsCompiler {
  private operatorsLeft = 0;
  private literalsLeft = 0;

  constructor(
    private readonly definitions: ReadonlyMap<number, Proposition>,
    private readonly budget: Budget,
  ) {}

  /** Sets how many operators all calls of `operators` may give. */
  allowFor(actionCount: number): void {
    this.operatorsLeft = SMALL_OPERATOR_COUNT + MAX_GROWTH * actionCount;
  }

  /** The operators for an action, or `undefined` if the growth is not small. */
  operators(action: GroundAction): PlainOperator[] | undefined {
    const copies = this.copiesOf(action);
    if (!copies || (this.operatorsLeft -= copies.length) < 0) return undefined;
    this.budget.spend(100 * copies.length);
    return copies;
  }

  /** Sets of basic literals, one of which holds exactly when the proposition does. */
  alternatives(proposition: Proposition): GroundLiteral[][] | undefined {
    const unfolded = this.unfolded(proposition);
    return unfolded === undefined ? undefined : disjunctiveTerms(unfolded, MAX_COPIES);
  }

  private copiesOf({ id, precondition, effects }: GroundAction): PlainOperator[] | undefined {
    const certain: GroundLiteral[] = [];
    let updates = NO_UPDATES;
    for (const effect of effects) {
      if (effect.condition !== true) continue;
      for (const literal of effect.literals) certain.push(literal);
      updates = joined(updates, effect.updates);
    }
    let copies = this.alternatives(precondition)?.map((term): PlainOperator => ({
      action: id,
      precondition: term,
      tests: 0,
      effects: certain,
      updates,
    }));
    for (const effect of effects) {
      if (effect.condition === true) continue;
      const unfolded = this.unfolded(effect.condition);
      if (!copies || unfolded === undefined) return undefined;
      copies = splitOn({ ...effect, condition: unfolded }, copies);
    }
    return copies;
  }

  /** Puts their definitions for derived atoms. */
  private unfolded(proposition: Proposition): Proposition | undefined {
    if (this.definitions.size === 0) return proposition;
    this.literalsLeft = MAX_UNFOLDED_LITERALS;
    const result = this.unfold(proposition, []);
    this.budget.spend(MAX_UNFOLDED_LITERALS - this.literalsLeft);
    return this.literalsLeft < 0 ? undefined : result;
  }

  private unfold(proposition: Proposition, path: readonly number[]): Proposition {
    return rewrite(proposition, (literal) => {
      const atom = literal < 0 ? ~literal : literal;
      const definition = this.definitions.get(atom);
      if (path.length > 0) this.literalsLeft--;
      if (definition === undefined) return literal;
      if (path.length === MAX_UNFOLDED_DEPTH) this.literalsLeft = -1;
      // A derivation never needs to pass through the atom that it derives.
      if (this.literalsLeft < 0 || path.includes(atom)) return false;
      const body = this.unfold(definition, [...path, atom]);
      return literal < 0 ? negate(body) : body;
    });
  }
}

function joined(some: readonly Update[], more: readonly Update[]): readonly Update[] {
  return more.length === 0 ? some : [...some, ...more];
}

/** Splits each operator into those in which the effect fires and those in which it does not. */
function splitOn(
  { condition, literals, updates: more }: GroundEffect,
  operators: readonly PlainOperator[],
): PlainOperator[] | undefined {
  const copies: PlainOperator[] = [];
  for (const { action, precondition, tests, effects, updates } of operators) {
    const open = assuming(condition, searchable(precondition));
    const fires = disjunctiveTerms(open, MAX_COPIES);
    const rests = disjunctiveTerms(negate(open), MAX_COPIES);
    if (!fires || !rests || copies.length + fires.length + rests.length > MAX_COPIES) return undefined;
    const addCopy = (
      term: readonly GroundLiteral[],
      done: readonly GroundLiteral[],
      all: readonly Update[],
    ): void => {
      copies.push({
        action,
        precondition: [...precondition, ...term],
        tests: tests + term.length,
        effects: done,
        updates: all,
      });
    };
    for (const term of fires) addCopy(term, [...effects, ...literals], joined(updates, more));
    for (const term of rests) addCopy(term, effects, updates);
  }
  return copies;
}
