import { append } from '../../collections/multimap';
import { readsOf } from '../states/accesses';
import type { SnapAction } from '../states/actions';
import type { EffectInstance, WhenInstance } from '../states/effects';
import { fireTogether } from '../states/firing';
import type { TermInstance } from '../states/instances';
import type { Mentions, TermKind } from '../states/mentions';
import type { State } from '../states/state';

/**
 * The actions of the next step that VAL may refuse to run at the same time as the others.
 *
 * VAL lets no action write an atom or a number that another one mentions, be it in a branch that does not
 * matter, in the definition of a derived predicate, or in the condition of an effect that fires.
 */
export function valClashes(state: State, mentions: Mentions, actions: readonly SnapAction[]): Set<number> {
  if (actions.length < 2) return new Set();
  const together = fireTogether(state, actions);
  // VAL would fire all effects at once, which need not be what any order does.
  if (together.hasOpenEffects()) return new Set(actions.keys());
  // With its slack, VAL may fire an effect whose comparison just fails.
  const mayFire = ({ fires, decision }: WhenInstance): boolean =>
    decision !== undefined || state.holds(fires);
  const reads = together.firings.map((firing) => readsOf(mentions, firing, mayFire));

  const { atoms, fluents } = state.instances;
  const variablesOf = (kind: TermKind, term: TermInstance): number[] => [
    mentions.variableOf(kind, term.text),
    ...mentions.patternsOf(kind, term),
  ];
  const writers = new Map<number, number[]>();
  const effectsOn = new Map<number, EffectInstance[]>();
  together.firings.forEach(({ action, updates }, place) => {
    const effects = action.effects.filter(({ writtenCondition }) => state.holds(writtenCondition));
    for (const effect of effects) append(effectsOn, effect.atom, effect);
    const written = [
      ...effects.flatMap(({ atom }) => variablesOf('atom', atoms[atom])),
      ...updates.flatMap(({ update }) => variablesOf('fluent', fluents[update.fluent])),
    ];
    for (const variable of new Set(written)) append(writers, variable, place);
  });
  const writtenTwice = new Set(
    [...effectsOn].flatMap(([atom, effects]) =>
      isAddedAgain(effects) ? variablesOf('atom', atoms[atom]) : [],
    ),
  );

  const clashes = (place: number): boolean =>
    [...reads[place]].some(
      (variable) => writtenTwice.has(variable) || writers.get(variable)?.some((writer) => writer !== place),
    );
  return new Set([...actions.keys()].filter(clashes));
}

/**
 * Beside other actions, VAL also refuses one that tests an atom, writes it and then adds it. It takes the adds
 * outside any `when` and `forall` first.
 */
function isAddedAgain(effects: readonly EffectInstance[]): boolean {
  const adds = effects.filter(({ isAdd }) => isAdd);
  return adds.length > 1 || (effects.length > 1 && adds.some(({ isNested }) => isNested));
}
