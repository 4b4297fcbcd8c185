import { type Condition, conjunctsOf } from '../../model/task';
import type { StripsCompiler } from './strips-compiler';
import type { Draft } from './draft';
import type { Instantiator } from '../formulas/instantiate';
import type { NormalTask } from '../normal-form';
import { combine, type GroundLiteral, type Proposition } from '../formulas/proposition';

/** Sets of literals, any one of which is enough. */
type Alternatives = GroundLiteral[][];

export interface GoalDraft {
  readonly whole: Alternatives;
  readonly parts: readonly { readonly condition: Condition; readonly alternatives: Alternatives }[];
  /** Whether `whole` is free of derived atoms. */
  readonly isPlain: boolean;
}

/** Grounds the goal, and each of its conjuncts on its own. */
export function draftGoal(
  goal: Condition,
  normal: NormalTask,
  instantiator: Instantiator,
  compiler: StripsCompiler,
  draft: Draft,
): GoalDraft {
  const named = (proposition: Proposition): Alternatives => {
    const literals = draft.conjunction(proposition);
    return literals ? [literals] : [];
  };
  const conditions = conjunctsOf(goal);
  const propositions = conditions.map((condition) => {
    const scope = normal.closed(condition);
    instantiator.enter(scope, 'the goal');
    return instantiator.proposition(scope.formula);
  });
  const parts = propositions.map((proposition, i) => ({
    condition: conditions[i],
    alternatives: compiler.alternatives(proposition) ?? named(proposition),
  }));
  const whole = combine(false, propositions);
  const plain = compiler.alternatives(whole);
  return { whole: plain ?? named(whole), parts, isPlain: plain !== undefined };
}
