import { append } from '../../collections/multimap';
import { isVariable, spell, type Condition, type Term } from '../../model/task';
import { bind, valuesOf, type Binding } from '../../model/binding';
import type { Execution } from '../validation/execution';
import { TRUE } from '../states/formula';
import type { ActionInstance, EffectInstance } from '../states/instances';
import { fireTogether } from '../validation/step';
import type { TaskIndex } from '../states/task-index';

type Write = EffectInstance & { readonly by: number };

/** An atom in a condition. A quantified variable is replaced by `?` and its types. */
interface Mention {
  readonly predicate: string;
  readonly terms: readonly Term[];
}

/**
 * The actions of the next step that VAL may refuse to run at the same time as the others.
 *
 * VAL lets no action add or delete an atom that another one mentions, be it in a branch that does not
 * matter, in the definition of a derived predicate, or in the condition of an effect that fires.
 */
export function valClashes(execution: Execution, actions: readonly ActionInstance[]): Set<number> {
  const clashing = new Set<number>();
  if (actions.length < 2) return clashing;
  const { state, instances } = execution;
  // VAL would fire all effects at once, which need not be what any order does.
  if (fireTogether(state, actions).hasOpenEffects()) return new Set(actions.keys());
  const { index } = instances;
  const writes = new Map<string, Write[]>();
  const writtenByPredicate = new Map<string, number[]>();
  for (const [by, { effects }] of actions.entries()) {
    for (const effect of effects) {
      if (state.valueOf(effect.writtenCondition) !== TRUE) continue;
      const { text, predicate } = instances.atoms[effect.atom];
      if (!writes.has(text)) append(writtenByPredicate, predicate, effect.atom);
      append(writes, text, { ...effect, by });
    }
  }
  const matches = ({ predicate, terms }: Mention): string[] => {
    if (!terms.some(isVariable)) return [spell(predicate, terms)];
    const fits = (object: string, i: number): boolean =>
      isVariable(terms[i]) ? index.objectsOf(terms[i].split('?').slice(1)).has(object) : terms[i] === object;
    const atoms = (writtenByPredicate.get(predicate) ?? []).map((atom) => instances.atoms[atom]);
    return atoms.filter(({ args }) => args.every(fits)).map(({ text }) => text);
  };

  for (const [reader, action] of actions.entries()) {
    const mentions = new Map<string, Mention>();
    collectMentions(index, action.schema.precondition, action.binding, mentions);
    for (const { condition, binding, fires } of action.whens) {
      if (state.valueOf(fires) === TRUE) collectMentions(index, condition, binding, mentions);
    }
    // This loop also reaches the mentions that it adds.
    for (const mention of mentions.values()) {
      for (const { parameters, body } of index.rules.get(mention.predicate) ?? []) {
        collectMentions(index, body, bind(parameters, mention.terms), mentions);
      }
      for (const atom of matches(mention)) {
        const ofAtom = writes.get(atom) ?? [];
        if (ofAtom.some(({ by }) => by !== reader) || tripsOverItself(ofAtom)) clashing.add(reader);
      }
    }
  }
  return clashing;
}

/**
 * In company, VAL also refuses an action that tests an atom, writes it and then adds it. It takes the adds
 * outside any `when` and `forall` first.
 */
function tripsOverItself(writes: readonly Write[]): boolean {
  const adds = writes.filter(({ isAdd }) => isAdd);
  return adds.length > 1 || (writes.length > 1 && adds.some(({ isNested }) => isNested));
}

function collectMentions(
  index: TaskIndex,
  condition: Condition,
  binding: Binding,
  found: Map<string, Mention>,
): void {
  if (condition.kind === 'atom') {
    if (index.isStatic(condition.predicate)) return;
    const terms = valuesOf(condition.terms, binding);
    found.set(spell(condition.predicate, terms), { predicate: condition.predicate, terms });
  } else if (condition.kind === 'not') {
    collectMentions(index, condition.operand, binding, found);
  } else if ('operands' in condition) {
    for (const operand of condition.operands) collectMentions(index, operand, binding, found);
  } else if ('variables' in condition) {
    const wildcards = condition.variables.map(({ types }) => `?${types.join('?')}`);
    collectMentions(index, condition.body, bind(condition.variables, wildcards, binding), found);
  }
}
