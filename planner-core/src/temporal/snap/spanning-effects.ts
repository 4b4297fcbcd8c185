import type { Atom, Condition, DurativeAction, Effect, Parameter } from '../../model/task';
import { allOf, atom, together } from './formulas';

/**
 * An end effect such as `(when (at start (dry ?x)) (at end (sealed ?x)))` depends on the past. The start
 * notes in a fact of its own that the condition holds, and the end reads the note and takes it away.
 */
export interface SpanningEffects {
  readonly notes: readonly { readonly name: string; readonly parameters: readonly Parameter[] }[];
  readonly atStart: readonly Effect[];
  /** To be applied in each state of the run: they take away the notes whose `over all` conditions fail. */
  readonly meanwhile: readonly Effect[];
  /** The action's end effect, which reads only the state at the end. */
  readonly atEnd: Effect;
}

export function spanningEffectsOf(action: DurativeAction): SpanningEffects {
  const notes: SpanningEffects['notes'][number][] = [];
  const atStart: Effect[] = [];
  const meanwhile: Effect[] = [];
  const tidying: Effect[] = [];

  const noteFor = (variables: readonly Parameter[], first?: Condition, throughout?: Condition): Atom => {
    const parameters = [...action.parameters, ...variables];
    const name = `${action.name} note ${notes.length}`;
    const note = atom(action, name, parameters);
    const forEach = (effect: Effect): Effect =>
      variables.length > 0 ? { kind: 'forall', variables, effect } : effect;
    const [add, remove]: Effect[] = [
      { kind: 'add', atom: note },
      { kind: 'delete', atom: note },
    ];
    notes.push({ name, parameters });
    atStart.push(forEach(first ? { kind: 'when', condition: first, effect: add } : add));
    tidying.push(forEach(remove));
    if (throughout) {
      const fails: Condition = { kind: 'not', start: action.start, end: action.end, operand: throughout };
      meanwhile.push(forEach({ kind: 'when', condition: fails, effect: remove }));
    }
    return note;
  };

  const rewrite = (effect: Effect, variables: readonly Parameter[]): Effect => {
    if (effect.kind === 'and') return together(effect.effects.map((part) => rewrite(part, variables)));
    if (effect.kind === 'forall')
      return { ...effect, effect: rewrite(effect.effect, [...variables, ...effect.variables]) };
    if (effect.kind !== 'when') return effect;
    const notesRead =
      effect.atStart || effect.overAll ? [noteFor(variables, effect.atStart, effect.overAll)] : [];
    const condition = allOf(action, [...notesRead, effect.condition]);
    return { kind: 'when', condition, effect: rewrite(effect.effect, variables) };
  };

  const rewritten = rewrite(action.atEnd.effect, []);
  return { notes, atStart, meanwhile, atEnd: together([rewritten, ...tidying]) };
}
