import type { Action, Condition, Effect } from '../../model/task';
import type { RelatedPlace } from '../../syntax/diagnostic';
import type { Span } from '../../syntax/source';
import { nearest, quote } from '../../syntax/wording';
import { isAction, type Producer } from '../causes/producers';
import type { Reach } from '../reachability/reach';
import type { Remark } from './repair';

function countsAnything(effect: Effect): boolean {
  if (effect.kind === 'and') return effect.effects.some(countsAnything);
  return 'effect' in effect
    ? countsAnything(effect.effect)
    : effect.kind === 'numeric' && effect.target.name !== 'total-cost';
}

/** Signs in a domain that an effect was left out or misspelt. */
export class MissingEffects {
  /** The predicates that some condition tests, and those that some condition may want false. */
  private readonly read = new Set<string>();
  private readonly negated = new Set<string>();
  private readonly barren: readonly Action[];

  constructor(
    private readonly reach: Reach,
    private readonly producers: ReadonlyMap<string, readonly Producer[]>,
  ) {
    const { domain, problem } = reach.task;
    this.note(problem.goal, true);
    for (const { precondition, effect } of reach.schemas) {
      this.note(precondition, true);
      this.noteEffect(effect);
    }
    for (const { body } of domain.derivations) for (const wanted of [true, false]) this.note(body, wanted);
    const useful = new Set<Producer['source']>();
    for (const [predicate, all] of producers) {
      for (const { source, value } of all) if (value || this.negated.has(predicate)) useful.add(source);
    }
    this.barren = reach.schemas.filter((action) => !useful.has(action) && !countsAnything(action.effect));
  }

  isBarren(action: Action): boolean {
    return this.barren.includes(action);
  }

  /** The one action that can only do harm. */
  barrenAction(): Remark | undefined {
    if (this.barren.length !== 1) return undefined;
    const addsNothing = `${quote(this.barren[0].name)} adds nothing`;
    return {
      text: `${addsNothing}: does it lack an effect?`,
      related: this.at(this.barren[0], `${addsNothing}.`),
    };
  }

  /** A predicate spelt almost like this one, which actions add but nothing tests. */
  twinOf(predicate: string): Remark | undefined {
    const unread = [...this.producers.keys()].filter((name) => !this.read.has(name));
    const twin = this.reach.task.domain.predicates.get(nearest(predicate, unread) ?? '');
    if (!twin) return undefined;
    return {
      text: `Are ${quote(predicate)} and ${quote(twin.name)} meant to be one predicate?`,
      related: this.at(twin, `${quote(twin.name)} is declared here, and no condition tests it.`),
    };
  }

  neverAdded(predicate: string): Remark | undefined {
    const producers = this.producers.get(predicate) ?? [];
    if (producers.some(({ value }) => value)) return undefined;
    const deleter = producers.map(({ source }) => source).find(isAction);
    if (!deleter) return { text: `No effect mentions ${quote(predicate)} at all.` };
    const deletes = `${quote(deleter.name)} deletes ${quote(predicate)}`;
    return {
      text: `${deletes}, but no action adds that predicate: is an effect missing?`,
      related: this.at(deleter, `${deletes}.`),
    };
  }

  private note(condition: Condition, wanted: boolean): void {
    if (condition.kind === 'atom') {
      this.read.add(condition.predicate);
      if (!wanted) this.negated.add(condition.predicate);
    } else if (condition.kind === 'not') this.note(condition.operand, !wanted);
    else if ('operands' in condition) for (const operand of condition.operands) this.note(operand, wanted);
    else if ('body' in condition) this.note(condition.body, wanted);
  }

  private noteEffect(effect: Effect): void {
    if (effect.kind === 'when') for (const wanted of [true, false]) this.note(effect.condition, wanted);
    if (effect.kind === 'and') for (const part of effect.effects) this.noteEffect(part);
    else if ('effect' in effect) this.noteEffect(effect.effect);
  }

  private at({ start, end }: Span, message: string): RelatedPlace {
    return { file: this.reach.task.domain.source.file, start, end, message };
  }
}
