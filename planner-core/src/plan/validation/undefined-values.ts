import { assign } from '../../model/arithmetic';
import { spellCondition, spellExpression } from '../../model/binding';
import { type Comparison, type Condition, type Expression, functionTermsOf } from '../../model/task';
import type { UpdateInstance, WhenInstance } from '../states/effects';
import { type Firing, isAdditive } from '../states/firing';
import type { State } from '../states/state';
import type { Execution, Scope } from './execution';
import type { PlanFault } from './fault';
import type { PlanEvent } from './happenings';
import type { Wording } from './wording';

type UndefinedPart =
  | { readonly when: WhenInstance }
  /** With a `rival`, it is the two together that have no meaning. */
  | { readonly update: UpdateInstance; readonly rival?: UpdateInstance };

/** What leaves the result of an action undefined in the present state, so that it cannot run. */
export function undefinedPartOf(state: State, { action, updates }: Firing): UndefinedPart | undefined {
  for (const when of action.whens) {
    const { decision } = when;
    if (decision && state.holds(decision.isReached) && !state.holds(decision.isDefined)) return { when };
  }
  const earlier = updates.length > 1 ? new Map<number, UpdateInstance>() : undefined;
  for (const { update, amount } of updates) {
    if (Number.isNaN(assign(update.written.operation, state.numbers[update.fluent], amount)))
      return { update };
    const rival = earlier?.get(update.fluent);
    if (rival && !(isAdditive(rival) && isAdditive(update))) return { update, rival };
    earlier?.set(update.fluent, update);
  }
  return undefined;
}

export function undefinedResult(wording: Wording, event: PlanEvent, part: UndefinedPart): PlanFault {
  const { execution } = wording;
  const { clock } = event.action;
  const fault = (reason: string, span: Condition | UpdateInstance['written']): PlanFault => ({
    code: 'plan-precondition',
    message: `${wording.cannotRun(event)}: ${reason}.`,
    action: event.index,
    place: wording.inDomain(span, 'The effect.'),
  });

  if ('when' in part) {
    const { condition, binding } = part.when;
    const why = undefinedTestIn(execution, condition, { binding, clock });
    return fault(`an effect depends on \`${spellCondition(condition, binding)}\`, but ${why}`, condition);
  }
  const { update, rival } = part;
  const { written, binding } = update;
  if (rival) {
    return fault(
      `its effects ${spellUpdate(rival)} and ${spellUpdate(update)} contradict each other`,
      written,
    );
  }
  if (written.target.name === 'total-cost' && written.amount.kind === 'function') {
    return fault(
      `its cost \`${spellExpression(written.amount, binding)}\` has no value in \`:init\``,
      written,
    );
  }
  const isScaling = written.operation === 'scale-up' || written.operation === 'scale-down';
  const why = whyUndefined(execution, [written.amount, ...(isScaling ? [written.target] : [])], {
    binding,
    clock,
  });
  return fault(`its effect ${spellUpdate(update)} is undefined, since ${why}`, written);
}

/** A clause for expressions of which one is undefined. */
export function whyUndefined(
  execution: Execution,
  expressions: readonly (Expression | Comparison)[],
  scope: Scope,
): string {
  const term = expressions
    .flatMap(functionTermsOf)
    .find((one) => Number.isNaN(execution.amountOf(one, scope)));
  return term ? `\`${spellExpression(term, scope.binding)}\` has no value` : 'it divides by zero';
}

/** Why a condition is neither true nor false; `undefined` if it is one of them. */
export function undefinedTestIn(
  execution: Execution,
  condition: Condition,
  scope: Scope,
): string | undefined {
  const is = (wanted: boolean): boolean =>
    execution.state.holds(execution.formulaOf(condition, scope, wanted));
  if (condition.kind === 'atom' || condition.kind === 'equal' || is(true) || is(false)) return undefined;
  if (condition.kind === 'compare') return whyUndefined(execution, [condition], scope);
  if (condition.kind === 'not') return undefinedTestIn(execution, condition.operand, scope);
  let why: string | undefined;
  execution.instances.somePart(condition, scope.binding, (part, binding) => {
    why = undefinedTestIn(execution, part, { binding, clock: scope.clock });
    return why !== undefined;
  });
  return why;
}

function spellUpdate({ written: { operation, target, amount }, binding }: UpdateInstance): string {
  return `\`(${operation} ${spellExpression(target, binding)} ${spellExpression(amount, binding)})\``;
}
