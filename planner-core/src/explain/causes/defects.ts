// What stops an action although each of its conditions is in reach.
import { append } from '../../collections/multimap';
import { NEVER } from '../../graph/pair-levels';
import { type Binding, spellExpression, spellType, valueOf } from '../../model/binding';
import { type DurativeAction, isVariable, type Parameter } from '../../model/task';
import type { Place } from '../../syntax/source';
import { quote } from '../../syntax/wording';
import type { Hindrance } from '../../temporal/graph/earliest-times';
import { partsOf as formulasIn } from '../../temporal/snap/formulas';
import type { TemporalAction } from '../../temporal/temporal-task';
import type { Reach } from '../reachability/reach';
import type { Schema } from '../reachability/schemas';
import { NO_VALUE, numberText, unsetTermsOf } from './comparisons';
import { whyMutex } from './mutex-reason';
import { type Part, partsOf, placeOf, quotePart, spellPart } from './part';

export type Defect =
  | { readonly kind: 'empty-type'; readonly variable: Parameter }
  | { readonly kind: 'mutex'; readonly pair: readonly [Part, Part] }
  /** An effect under `when` or `forall` reads a term that has no value. */
  | { readonly kind: 'no-value'; readonly term: string; readonly place: Place }
  | { readonly kind: 'no-duration'; readonly least: number; readonly most: number; readonly place: Place }
  | (Exclude<Hindrance, { kind: 'endless' }> & { readonly place: Place });

const MAX_PARTS_FOR_MUTEX = 200;
const LONGEST_ASIDE = 200;
const WHEN = { start: 'at start', overAll: 'over all', end: 'at end' } as const;

export class Defects {
  /** The ground durative actions of each schema, with their arguments. */
  private instances?: Map<
    DurativeAction | TemporalAction['schema'],
    { action: TemporalAction; args: string[] }[]
  >;

  constructor(private readonly reach: Reach) {}

  /** `parts` are all that the way needs, under `binding`. */
  of(schema: Schema | undefined, binding: Binding, parts: readonly Part[]): Defect | undefined {
    const durative = schema?.durative;
    if (!durative) return this.mutexAmong(parts) ?? (schema && this.unsetAmount(schema, binding));
    const phases = this.phasesOf(durative, binding);
    return (
      this.hindrance(durative, binding) ??
      Object.values(phases).flatMap((together) => this.mutexAmong(together) ?? [])[0] ??
      this.unsetAmount(schema, binding)
    );
  }

  private phasesOf(
    { atStart, overAll, atEnd }: DurativeAction,
    binding: Binding,
  ): Record<keyof typeof WHEN, Part[]> {
    const { file } = this.reach.task.domain.source;
    return {
      start: partsOf(atStart.condition, binding, file),
      overAll: partsOf(overAll, binding, file),
      end: partsOf(atEnd.condition, binding, file),
    };
  }

  private hindrance(durative: DurativeAction, binding: Binding): Defect | undefined {
    const { reach } = this;
    const { times } = reach;
    const wanted = durative.parameters.map(({ name }) => valueOf(name, binding));
    const all = (this.instances ??= this.listInstances()).get(durative) ?? [];
    reach.work += all.length >> 2;
    const fitting = all.filter(({ args }) => wanted.every((term, i) => isVariable(term) || term === args[i]));
    if (!times || fitting.length === 0 || fitting.some(({ action }) => times.endOf(action) < Infinity))
      return undefined;
    const { action } = fitting[0];
    const own = { file: reach.task.domain.source.file, start: durative.start, end: durative.end };
    if (action.duration.least > action.duration.most)
      return { kind: 'no-duration', ...action.duration, place: own };
    const hindrance = times.hindranceOf(action);
    if (!hindrance || hindrance.kind === 'endless') return undefined;
    const { fact, when } = hindrance.kind === 'deadline' ? hindrance.need : hindrance;
    const part = this.phasesOf(durative, binding)[when].find((one) => reach.factOf(one) === fact);
    return { ...hindrance, place: part ? placeOf(part) : own };
  }

  private listInstances(): NonNullable<Defects['instances']> {
    const instances: Defects['instances'] = new Map();
    const { temporal, ground } = this.reach;
    for (const action of temporal?.actions ?? [])
      append(instances, action.schema, { action, args: ground.argumentsOf(action.starts[0]) });
    return instances;
  }

  private unsetAmount({ effect, parameters }: Schema, outer: Binding): Defect | undefined {
    const { reach } = this;
    const binding = parameters.reduce((bound: Binding, { name, types }) => {
      const objects = reach.index.objectsOf(types);
      const isForced = objects.size === 1 && isVariable(valueOf(name, bound));
      return isForced ? { variable: name, value: [...objects][0], outer: bound } : bound;
    }, outer);
    for (const formula of formulasIn(effect)) {
      if (formula.kind !== 'function') continue;
      const isUnset = unsetTermsOf(reach, formula, binding).length > 0;
      if (!isUnset && (reach.index.updated.has(formula.name) || reach.hasValues(formula.name))) continue;
      const place = { file: reach.task.domain.source.file, start: formula.start, end: formula.end };
      return { kind: 'no-value', term: spellExpression(formula, binding), place };
    }
    return undefined;
  }

  private mutexAmong(parts: readonly Part[]): Defect | undefined {
    const { reach } = this;
    const literals = parts
      .flatMap((part) => reach.expand(part))
      .filter(({ condition }) => condition.kind === 'atom')
      .slice(0, MAX_PARTS_FOR_MUTEX)
      .map((part) => ({ part, fact: reach.factOf(part), atom: spellPart({ ...part, wanted: true }) }));
    reach.work += (literals.length ** 2) >> 3;
    for (const [i, a] of literals.entries()) {
      for (const b of literals.slice(i + 1)) {
        const isContrary = a.atom === b.atom && a.part.wanted !== b.part.wanted;
        const isMutex =
          a.fact !== undefined && b.fact !== undefined && reach.graph.pairLevel(a.fact, b.fact) === NEVER;
        if (isContrary || isMutex) return { kind: 'mutex', pair: [a.part, b.part] };
      }
    }
    return undefined;
  }
}

/** Follows the name of the action. */
export function tellDefect(reach: Reach, defect: Defect): string {
  switch (defect.kind) {
    case 'empty-type': {
      const { variable } = defect;
      return `needs an object of type ${quote(spellType(variable))} for ${quote(variable.name)}, and the problem has none`;
    }
    case 'no-value':
      return `has an effect that reads ${quote(defect.term)}, which ${NO_VALUE}`;
    case 'no-duration':
      return `needs a duration of at least ${numberText(defect.least)} and at most ${numberText(defect.most)}`;
    case 'destroyed': {
      const { negated } = reach.ground.atomOf(defect.fact) ?? {};
      const harm = `its own start effect ${negated ? 'makes that false' : 'deletes it'}`;
      const lasting = defect.when === 'end' ? ', and nothing brings it back' : '';
      return `needs ${quote(reach.ground.factName(defect.fact))} ${WHEN[defect.when]}, but ${harm}${lasting}`;
    }
    case 'outlasts': {
      const { longest = 0 } = reach.times?.envelopes.get(defect.fact) ?? {};
      const need = `needs ${quote(reach.ground.factName(defect.fact))} for ${numberText(defect.least)} time units`;
      return `${need}, but that holds only while ${envelopeOf(reach, defect.fact)} runs, for at most ${numberText(longest)}`;
    }
    case 'deadline':
      return tellDeadline(reach, defect);
    case 'mutex': {
      const [a, b] = defect.pair;
      const [p, q] = [reach.factOf(a), reach.factOf(b)];
      const reason = p === undefined || q === undefined ? undefined : whyMutex(reach, p, q);
      const pair = `needs both ${quotePart(a)} and ${quotePart(b)}, which can never hold together`;
      return reason && reason.text.length <= LONGEST_ASIDE ? `${pair}: ${reason.text}` : pair;
    }
  }
}

function tellDeadline(reach: Reach, { need, until, closes }: Extract<Defect, { kind: 'deadline' }>): string {
  const { ground, times } = reach;
  const fact = quote(ground.factName(need.fact));
  if (until < closes)
    return `needs ${fact} ${WHEN[need.when]}, but the timed literals never leave it enough time`;
  const moment = { start: 'at its start, which is at', overAll: 'until', end: 'at its end, which is at' }[
    need.when
  ];
  const limit = times?.envelopes.get(need.fact)?.limits?.fact;
  const inside =
    limit === undefined
      ? ''
      : `it holds only while ${envelopeOf(reach, need.fact)} runs, which needs ${quote(ground.factName(limit))}, and `;
  return `needs ${fact} ${moment} ${numberText(until)} at the earliest, but ${inside}a timed literal ends that at ${numberText(closes)}`;
}

function envelopeOf({ ground, times }: Reach, fact: number): string {
  const start = times?.envelopes.get(fact)?.action.starts[0];
  return start === undefined ? 'another action' : quote(ground.operatorName(start));
}

/** The timed literal that sets a deadline. */
export function closingLiteralOf({ task, ground, times }: Reach, defect: Defect): Place | undefined {
  if (defect.kind !== 'deadline') return undefined;
  const atom = ground.atomOf(times?.envelopes.get(defect.need.fact)?.limits?.fact ?? defect.need.fact);
  const literal = task.problem.timedLiterals.find(
    ({ time, effect }) =>
      time === defect.closes &&
      effect.kind !== 'numeric' &&
      effect.atom.predicate === atom?.predicate &&
      effect.atom.terms.every((term, i) => term === atom.args[i]),
  );
  return literal && { file: task.problem.source.file, start: literal.start, end: literal.end };
}
