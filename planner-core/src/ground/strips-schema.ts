import type { OperatorsDraft } from './draft';
import type { Instantiator } from './instantiate';
import { conjuncts, type Literal, type NormalTask, type Schema } from './normal-form';

/** A schema with only literals. Most are such, and they are grounded without building any formula. */
export interface StripsSchema {
  /** Static literals and equalities are left out, since reachability has checked them. */
  readonly needs: readonly Literal[];
  readonly adds: readonly Literal[];
  readonly deletes: readonly Literal[];
}

export function asStripsSchema(
  { precondition, effects }: Schema,
  normal: NormalTask,
): StripsSchema | undefined {
  if (effects.length > 1) return undefined;
  const needs: Literal[] = [];
  for (const part of conjuncts(precondition)) {
    if (part.kind === 'equal') continue;
    if (part.kind !== 'literal' || normal.predicates[part.predicate].role === 'derived') return undefined;
    if (normal.predicates[part.predicate].role === 'fluent') needs.push(part);
  }
  const { literals } = effects[0];
  return {
    needs,
    adds: literals.filter(({ negated }) => !negated),
    deletes: literals.filter(({ negated }) => negated),
  };
}

/** Adds the operator for the current binding, unless it contradicts itself or can change no state. */
export function addStripsOperator(
  action: number,
  schema: StripsSchema,
  instantiator: Instantiator,
  draft: OperatorsDraft,
): void {
  const { preconditions, adds, deletes } = draft;
  for (const literal of schema.needs) {
    const atom = instantiator.atomOf(literal);
    if (atom < 0) continue;
    const needed = literal.negated ? ~atom : atom;
    if (preconditions.openListHas(~needed)) return draft.discard();
    preconditions.addOnce(needed);
  }
  let changes = false;
  for (const literal of schema.adds) {
    const atom = instantiator.atomOf(literal);
    adds.addOnce(atom);
    changes ||= !preconditions.openListHas(atom);
  }
  for (const literal of schema.deletes) {
    const atom = instantiator.atomOf(literal);
    if (atom >= 0) deletes.addOnce(atom);
    changes ||= atom < 0 || !(adds.openListHas(atom) || preconditions.openListHas(~atom));
  }
  if (changes) draft.close(action);
  else draft.discard();
}
