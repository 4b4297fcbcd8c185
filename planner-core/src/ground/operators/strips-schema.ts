import { Marks } from '../../collections/marks';
import type { OperatorsDraft } from './draft';
import type { Instantiator } from '../formulas/instantiate';
import {
  conjuncts,
  type EffectGroup,
  type LiftedUpdate,
  type LiftedLiteral,
  type NormalTask,
  type Schema,
  termsOf,
} from '../normal-form';
import { canHelp } from '../numbers/numeric-effects';

/** A schema with only literals and fixed costs. Most are such, and they are grounded without building any formula. */
interface StripsSchema {
  /** Static literals and comparisons, and equalities, are left out, since reachability has checked them. */
  readonly needs: readonly LiftedLiteral[];
  readonly adds: readonly LiftedLiteral[];
  readonly deletes: readonly LiftedLiteral[];
  readonly group: EffectGroup;
}

export function asStripsSchema(
  { precondition, effects }: Schema,
  normal: NormalTask,
): StripsSchema | undefined {
  const [group] = effects;
  if (effects.length > 1 || !group.updates.every((update) => isFixedCost(update, normal))) return undefined;
  const needs: LiftedLiteral[] = [];
  for (const part of conjuncts(precondition)) {
    if (part.kind === 'equal' || (part.kind === 'compare' && part.isStatic)) continue;
    if (part.kind !== 'literal' || normal.predicates[part.predicate].role === 'derived') return undefined;
    if (normal.predicates[part.predicate].role === 'fluent') needs.push(part);
  }
  const { literals } = group;
  return {
    needs,
    adds: literals.filter(({ negated }) => !negated),
    deletes: literals.filter(({ negated }) => negated),
    group,
  };
}

function isFixedCost({ target, amount }: LiftedUpdate, { functions }: NormalTask): boolean {
  const { role, isAdditive } = functions[target.function];
  return (
    role === 'unread' &&
    isAdditive &&
    termsOf(amount).every((term) => functions[term.function].role === 'static')
  );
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

  /** Adds the operator for the current binding, unless it can never be applied or is of no use. */
  add(action: number, schema: StripsSchema): void {
    const { numericEffects, binding } = this.instantiator;
    const updates = numericEffects.ground(schema.group, binding);
    if (updates.some(({ amount }) => Number.isNaN(amount))) return;
    const costs = numericEffects.kept(updates);
    if (this.addPreconditions(schema) && (this.addEffects(schema) || canHelp(costs)))
      this.draft.close(action, costs);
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
