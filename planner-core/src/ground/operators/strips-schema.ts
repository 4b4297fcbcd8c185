import { Marks } from '../../collections/marks';
import type { OperatorsDraft } from './draft';
import type { Instantiator } from '../formulas/instantiate';
import { conjuncts, type Literal, type NormalTask, type Schema } from '../normal-form';

/** A schema with only literals. Most are such, and they are grounded without building any formula. */
interface StripsSchema {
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

/** Writes the operators of such schemas, in time that grows as their literals do. */
export class StripsWriter {
  private readonly needed: Marks;
  private readonly refused: Marks;
  private readonly added: Marks;
  private readonly deleted: Marks;

  constructor(
    private readonly instantiator: Instantiator,
    private readonly draft: OperatorsDraft,
  ) {
    const { count } = instantiator.atoms;
    this.needed = new Marks(count);
    this.refused = new Marks(count);
    this.added = new Marks(count);
    this.deleted = new Marks(count);
  }

  /** Adds the operator for the current binding, unless it contradicts itself or can change no state. */
  add(action: number, schema: StripsSchema): void {
    if (this.addPreconditions(schema) && this.addEffects(schema)) this.draft.close(action);
    else this.draft.truncate();
  }

  /** Gives whether they can hold together. */
  private addPreconditions({ needs }: StripsSchema): boolean {
    const { needed, refused, instantiator } = this;
    needed.clear();
    refused.clear();
    for (const literal of needs) {
      const atom = instantiator.atomOf(literal);
      if (atom < 0) continue;
      const { negated } = literal;
      if ((negated ? needed : refused).has(atom)) return false;
      if ((negated ? refused : needed).addIfNew(atom)) this.draft.preconditions.add(negated ? ~atom : atom);
    }
    return true;
  }

  /** Gives whether they can change a state. */
  private addEffects({ adds, deletes }: StripsSchema): boolean {
    const { needed, refused, added, deleted, instantiator, draft } = this;
    added.clear();
    deleted.clear();
    let changes = false;
    for (const literal of adds) {
      const atom = instantiator.atomOf(literal);
      if (added.addIfNew(atom)) draft.adds.add(atom);
      changes ||= !needed.has(atom);
    }
    for (const literal of deletes) {
      const atom = instantiator.atomOf(literal);
      if (atom >= 0 && deleted.addIfNew(atom)) draft.deletes.add(atom);
      changes ||= atom < 0 || !(added.has(atom) || refused.has(atom));
    }
    return changes;
  }
}
