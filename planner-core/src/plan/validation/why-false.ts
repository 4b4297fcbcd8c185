import { spellExpression, valuesOf } from '../../model/binding';
import { type Comparison, type Condition, functionTermsOf } from '../../model/task';
import { atomOf, comparedIn, isLiteral, isPositive, type Leaf, type PlanLiteral } from '../states/formula';
import { supportOf } from '../states/support';
import type { Execution, Scope } from './execution';
import type { PlanFault } from './fault';
import type { PlanEvent } from './happenings';
import { undefinedTestIn } from './undefined-values';
import { spellAmount, type Wording } from './wording';

/** The part of a condition that is to blame, and the value that it should have had. */
export type Culprit = Scope & { readonly condition: Condition; readonly wanted: boolean };

interface Cause extends Pick<PlanFault, 'other'> {
  /** It goes on from "it needs `(p)`,". */
  readonly clause: string;
  /** Where the culprit is one basic atom, and an event gave it the wrong value. */
  readonly spoiler?: { readonly event: PlanEvent; readonly does: string };
}

/** `needer` is the event that needs the culprit; a goal has none. */
export function whyFalse(wording: Wording, culprit: Culprit, needer?: PlanEvent): Cause {
  const { execution } = wording;
  const { condition, wanted } = culprit;
  const undefinedPart = undefinedTestIn(execution, condition, culprit);
  if (undefinedPart) return { clause: `but ${undefinedPart}` };
  if (condition.kind === 'compare') return numbersIn(wording, condition, culprit);

  const formula = execution.formulaOf(condition, culprit, wanted);
  if (typeof formula === 'boolean') {
    if (condition.kind !== 'atom') return { clause: 'which can never hold' };
    return {
      clause: wanted
        ? 'which is not in `:init` and which no action adds'
        : 'but that fact is in `:init` and no action deletes it',
    };
  }
  const isBasic = isLiteral(formula) && execution.state.definitions[atomOf(formula)] === undefined;
  const change = latestChange(execution, supportOf(execution.state, [formula], { unfold: true }));
  if (change) {
    const { event, does, did, term } = change;
    const other = wording.linkTo(event, `${does} ${term}`);
    const [who, when] = [wording.name(event), wording.when(event)];
    if (!isBasic) return { clause: `which is false after ${who} ${did} ${term} ${when}`, other };
    const clause = wanted ? `which ${who} ${did} ${when}` : `but ${who} ${did} it ${when}`;
    return { clause, other, spoiler: { event, does } };
  }
  if (!isBasic || condition.kind !== 'atom') return { clause: 'which has been false from the start' };
  return neverSupplied(wording, formula, needer);
}

/** "but it is 7 since step 3", or with several numbers the value of each. */
function numbersIn(wording: Wording, comparison: Comparison, scope: Scope): Cause {
  const { execution } = wording;
  const { instances, updatedBy } = execution;
  const byText = new Map(
    functionTermsOf(comparison).map((term) => [spellExpression(term, scope.binding), term]),
  );
  const terms = [...byText].map(([text, term]) => {
    const isFluent = instances.index.updated.has(term.name);
    const event = isFluent
      ? updatedBy.get(instances.fluent(term.name, valuesOf(term.terms, scope.binding)))
      : undefined;
    const since = event ? ` since ${wording.moment(event)}` : isFluent ? ' from the start' : '';
    return { text, event, value: `is ${spellAmount(execution.amountOf(term, scope))}${since}` };
  });
  if (terms.length === 0) return { clause: 'which does not hold' };
  const isOneAgainstNumber = comparison.left.kind === 'function' && comparison.right.kind === 'number';
  const values = terms.map(({ text, value }) => `${isOneAgainstNumber ? 'it' : `\`${text}\``} ${value}`);
  const [latest] = terms.toSorted((a, b) => (b.event?.time ?? -1) - (a.event?.time ?? -1));
  return {
    clause: `but ${values.join(' and ')}`,
    ...(latest.event && { other: wording.linkTo(latest.event, `changes \`${latest.text}\``) }),
  };
}

interface Change {
  readonly event: PlanEvent;
  readonly does: string;
  readonly did: string;
  readonly term: string;
}

function latestChange(execution: Execution, leaves: readonly Leaf[]): Change | undefined {
  let latest: Change | undefined;
  const consider = (event: PlanEvent | undefined, does: string, did: string, term: string): void => {
    if (event && (!latest || event.time > latest.event.time)) latest = { event, does, did, term };
  };
  for (const leaf of leaves) {
    if (isLiteral(leaf)) {
      const [does, did] = isPositive(leaf) ? ['adds', 'added'] : ['deletes', 'deleted'];
      consider(execution.changedBy.get(atomOf(leaf)), does, did, `\`${execution.textOf(atomOf(leaf))}\``);
    }
    for (const fluent of comparedIn(leaf)) {
      const value = spellAmount(execution.state.numbers[fluent]);
      const term = `\`${execution.instances.fluents[fluent].text}\` to ${value}`;
      consider(execution.updatedBy.get(fluent), 'changes', 'changed', term);
    }
  }
  return latest;
}

/** For a literal that has been false from the start. */
function neverSupplied(wording: Wording, literal: PlanLiteral, needer?: PlanEvent): Cause {
  const { execution } = wording;
  const wanted = isPositive(literal);
  const does = wanted ? 'adds' : 'deletes';
  const atStart = wanted ? 'which is not in `:init`' : 'but that fact is in `:init`';
  const late = needer && nextSupplier(execution, literal, needer);
  if (!late) {
    const actions = needer ? 'no earlier action' : 'no action of the plan';
    return {
      clause: wanted ? `${atStart} and which ${actions} adds` : `${atStart} and ${actions} deletes it`,
    };
  }
  const { event, isSimultaneous } = late;
  const when = isSimultaneous
    ? `${execution.isTemporal ? 'at the same time' : 'in the same step'}, which is too late`
    : `later, ${wording.when(event)}`;
  return {
    clause: `${atStart}; ${wording.name(event)} ${does} it only ${when}`,
    other: wording.linkTo(event, `${does} \`${execution.textOf(atomOf(literal))}\``),
  };
}

/** The first event of another action, from the needer's happening on, that is sure to make the literal true. */
function nextSupplier(
  { happenings }: Execution,
  literal: PlanLiteral,
  needer: PlanEvent,
): { event: PlanEvent; isSimultaneous: boolean } | undefined {
  const supplies = (event: PlanEvent): boolean =>
    (event.kind === 'timed' || event.index !== needer.index) &&
    event.action.effects.some(
      ({ atom, isAdd, condition }) =>
        atom === atomOf(literal) && isAdd === isPositive(literal) && condition === true,
    );
  const first = happenings.findIndex(({ events }) => events.includes(needer));
  for (let at = first; at < happenings.length; at++) {
    const event = happenings[at].events.find(supplies);
    if (event) return { event, isSimultaneous: at === first };
  }
  return undefined;
}
