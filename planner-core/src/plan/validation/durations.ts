import { compare } from '../../model/arithmetic';
import { spellExpression } from '../../model/binding';
import type { Comparator } from '../../model/task';
import { withoutNoise } from '../states/quantity';
import type { PlanFault } from './fault';
import { type PlanEvent, TOLERANCE } from './happenings';
import { whyUndefined } from './undefined-values';
import { spellAmount, spellTime, type Wording } from './wording';

const BOUNDS: Readonly<Record<Comparator, string>> = {
  '=': '',
  '<=': 'at most ',
  '>=': 'at least ',
  '<': 'less than ',
  '>': 'more than ',
};

/** What is wrong with the duration that the plan gives an action, as far as shows at its start or at its end. */
export function durationFault(wording: Wording, event: PlanEvent): PlanFault | undefined {
  const { execution } = wording;
  const { duration } = execution.plan[event.index];
  const fault = (message: string): PlanFault => ({ code: 'plan-duration', message, action: event.index });
  const bounds = event.action.durationBounds.map(({ written, value }) => ({
    written,
    amount: execution.state.amountOf(value),
  }));
  const exact = bounds.find(({ written, amount }) => written.comparator === '=' && amount >= 0)?.amount;
  const repair = exact !== undefined && { duration: withoutNoise(exact) };

  if (duration === undefined) {
    const example = `\`[${spellTime(exact ?? 1)}]\``;
    return { ...fault(`${wording.name(event)} needs a duration after it, like ${example}.`), ...repair };
  }
  if (duration < 0) return { ...fault(`${wording.name(event)} cannot have a negative duration.`), ...repair };

  const broken = bounds.find(({ written, amount }) => !isWithin(written.comparator, duration, amount));
  if (!broken) return undefined;
  const { written, amount } = broken;
  const place = wording.inDomain(written, 'The duration.');
  if (Number.isNaN(amount)) {
    const why = whyUndefined(execution, [written.value], event.action);
    return { ...fault(`${wording.cannotRun(event)}: its duration is undefined, since ${why}.`), place };
  }
  const source =
    written.value.kind === 'number'
      ? ''
      : `, which is \`${spellExpression(written.value, event.action.binding)}\``;
  const message =
    `${wording.cannotRun(event)}: the plan gives it a duration of ${spellAmount(duration)}, ` +
    `but it takes ${BOUNDS[written.comparator]}${spellAmount(amount)}${source}.`;
  return { ...fault(message), ...repair, place };
}

/** Planners round the durations that they print. */
function isWithin(comparator: Comparator, duration: number, bound: number): boolean {
  if (compare(comparator, duration, bound)) return true;
  return comparator !== '<' && comparator !== '>' && compare('<=', Math.abs(duration - bound), TOLERANCE);
}
