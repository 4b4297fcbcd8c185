import { assign } from '../../model/arithmetic';
import { effectConditionsOf } from '../states/effects';
import type { Firing, JointFiring } from '../states/firing';
import { atomOf, conjunctsIn, isAndOr, isLiteral, isPositive, literalOf } from '../states/formula';
import type { Leaf, PlanFormula } from '../states/formula';
import { withoutNoise } from '../states/quantity';
import { wordsOf } from '../states/resolve';
import { supportOf } from '../states/support';
import type { Execution } from '../validation/execution';
import type { Happening, PlanEvent } from '../validation/happenings';
import type { Need, StoryAction, StoryUpdate } from './story';
import type { Suppliers } from './suppliers';

/** What has been seen of one action. */
interface Seen {
  needs: Need[];
  adds: string[];
  deletes: string[];
  atEnd?: StoryAction['atEnd'];
  updates: StoryUpdate[];
  /** Its `over all` condition, when that was last looked at. */
  invariant?: 'holds' | 'broken';
}

const WHEN = { start: 'at start', end: 'at end', plain: undefined, timed: undefined } as const;

/** Gathers what each action of a plan needs and does, while the plan runs. */
export class StoryActions {
  private readonly seen = new Map<number, Seen>();
  /** For each action, the rank of its start time. */
  private readonly steps: number[];

  constructor(
    private readonly execution: Execution,
    private readonly suppliers: Suppliers,
  ) {
    const { plan } = execution;
    let step = -1;
    this.steps = plan.map(({ time }, i) => (i === 0 || time !== plan[i - 1].time ? ++step : step));
  }

  /** To be called in the state before the happening. */
  recordEvents({ events }: Happening, fired: JointFiring): void {
    const { state } = this.execution;
    const needsOf = ({ action }: Firing, place: number): Need[] =>
      this.needsOf(action.precondition, effectConditionsOf(action), WHEN[events[place].kind]);
    const needs: (Need[] | undefined)[] = [];
    // Of several ways to meet a precondition, name one that the other actions leave alone.
    fired.inEachView((firing, place) => {
      if (state.holds(firing.action.precondition)) needs[place] = needsOf(firing, place);
      return undefined;
    });
    const numbers = new Map<number, number>();
    fired.firings.forEach((firing, place) => {
      const event = events[place];
      if (event.kind === 'timed') return;
      const seen = this.seenOf(event.index);
      const { adds, deletes } = this.writtenEffectsOf(firing);
      seen.needs = seen.needs.concat(needs[place] ?? needsOf(firing, place));
      seen.adds = seen.adds.concat(adds);
      seen.deletes = seen.deletes.concat(deletes);
      seen.updates = seen.updates.concat(this.updatesOf(event, firing, numbers));
      if (event.kind === 'end') seen.atEnd = { adds, deletes };
    });
  }

  /** To be called in the state after each happening, for all actions or for some. */
  recordInvariants(only?: ReadonlySet<number>): void {
    for (const [index, { parts }] of this.execution.running) {
      if (only && !only.has(index)) continue;
      const seen = this.seenOf(index);
      const invariant = this.execution.state.holds(parts.invariant) ? 'holds' : 'broken';
      if (seen.invariant === 'broken' || seen.invariant === invariant) continue;
      seen.invariant = invariant;
      seen.needs = seen.needs
        .filter(({ when }) => when !== 'over all')
        .concat(this.needsOf(parts.invariant, [], 'over all'));
    }
  }

  actionAt(index: number): StoryAction {
    const { plan, actions, isTemporal, instances, task } = this.execution;
    const { time, action: text, duration } = plan[index];
    const [name, ...args] = wordsOf(text) ?? [text];
    const { start, end } = instances.index.actions.get(name) ?? { start: 0, end: 0 };
    const { needs, adds, deletes, atEnd, updates } = this.seenOf(index);
    return {
      step: this.steps[index],
      ...(isTemporal && { time }),
      ...(isTemporal && duration !== undefined && { duration }),
      text: actions[index]?.start.text ?? text,
      name,
      args,
      place: { file: task.domain.source.file, start, end },
      needs,
      adds,
      deletes,
      ...(atEnd && { atEnd }),
      ...(updates.length > 0 && { updates }),
    };
  }

  needsOfAction(index: number): readonly Need[] {
    return this.seenOf(index).needs;
  }

  private seenOf(index: number): Seen {
    let seen = this.seen.get(index);
    if (!seen) this.seen.set(index, (seen = { needs: [], adds: [], deletes: [], updates: [] }));
    return seen;
  }

  private needsOf(required: PlanFormula, tested: readonly PlanFormula[], when: Need['when']): Need[] {
    const { suppliers } = this;
    const { state } = this.execution;
    const parts = conjunctsIn(required);
    const price = (atom: number): number => suppliers.rankOf(suppliers.of(literalOf(atom, true)));
    const holding = [...parts, ...tested].filter((formula) => state.holds(formula));
    const met = supportOf(state, holding, { unfold: false, price }).map((leaf): Need => {
      const [fact, event] = [this.spell(leaf), suppliers.of(leaf)];
      return event?.kind === 'timed'
        ? { fact, from: null, timedLiteral: event.index }
        : { fact, from: event?.index ?? null };
    });
    const unmet = parts
      .filter((part): part is Leaf => typeof part !== 'boolean' && !isAndOr(part) && !state.holds(part))
      .map((leaf): Need => ({ fact: this.spell(leaf), from: null, unmet: true }));
    // A `when` that compares numbers is tested twice: for its value, and for having one.
    const needs = [...new Map([...met, ...unmet].map((need) => [need.fact, need])).values()];
    return when ? needs.map((need) => ({ ...need, when })) : needs;
  }

  /** A normalised `(when p (not p))` fires for every `p`, but its author means only the true ones. */
  private writtenEffectsOf({ action, adds, deletes }: Firing): { adds: string[]; deletes: string[] } {
    const { execution } = this;
    const { state } = execution;
    const asWritten = new Set(
      action.effects
        .filter(({ condition, writtenCondition }) => state.holds(writtenCondition) || !state.holds(condition))
        .map(({ atom, isAdd }) => literalOf(atom, isAdd)),
    );
    const texts = (atoms: readonly number[], isAdd: boolean): string[] =>
      atoms.filter((atom) => asWritten.has(literalOf(atom, isAdd))).map((atom) => execution.textOf(atom));
    return { adds: texts(adds, true), deletes: texts(deletes, false) };
  }

  /** `numbers` are the values that earlier updates of the same happening have left. */
  private updatesOf({ kind }: PlanEvent, { updates }: Firing, numbers: Map<number, number>): StoryUpdate[] {
    const { state, instances } = this.execution;
    const when = WHEN[kind];
    return updates.flatMap(({ update: { fluent, written }, amount }) => {
      const old = numbers.get(fluent) ?? state.numbers[fluent];
      const value = assign(written.operation, old, amount);
      numbers.set(fluent, value);
      if (!Number.isFinite(value)) return [];
      const from = Number.isFinite(old) ? withoutNoise(old) : null;
      return [
        { fluent: instances.fluents[fluent].text, from, to: withoutNoise(value), ...(when && { when }) },
      ];
    });
  }

  private spell(leaf: Leaf): string {
    if (!isLiteral(leaf)) return leaf.text;
    const atom = this.execution.textOf(atomOf(leaf));
    return isPositive(leaf) ? atom : `(not ${atom})`;
  }
}
