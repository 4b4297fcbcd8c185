import type { ArithmeticOperator, Condition, DurativeAction, Effect, Expression } from '../../model/task';
import { number, partsOf } from './formulas';

/** What is added to the least duration, where there is no greatest. */
const LENGTHS_TRIED = [1, 10, 100];

/**
 * Where an action's effects or conditions read `?duration`, the search must fix it at the start. These are
 * the values that it tries: the one that is given, or else the bounds and a few values within them.
 * An action that does not read `?duration` has none, and its duration is left to the temporal network.
 */
export function durationChoices(action: DurativeAction): Expression[] {
  if (!formulasOf(action).some(readsDuration)) return [];
  const valuesFor = (...comparators: string[]): Expression[] =>
    action.duration.filter(({ comparator }) => comparators.includes(comparator)).map(({ value }) => value);
  const [given, lower, upper] = [valuesFor('='), valuesFor('>=', '>'), valuesFor('<=', '<')];
  if (given.length > 0) return [given[0]];
  if (lower.length === 0) lower.push(number(action, 0));
  const { start, end } = action;
  const calculated = (operator: ArithmeticOperator, ...operands: Expression[]): Expression => ({
    kind: 'arithmetic',
    start,
    end,
    operator,
    operands,
  });
  const within = lower.flatMap((least) =>
    upper.length > 0
      ? upper.map((most) => calculated('/', calculated('+', least, most), number(action, 2)))
      : LENGTHS_TRIED.map((length) => calculated('+', least, number(action, length))),
  );
  return [...upper, ...lower, ...within];
}

/** What of an action could turn out otherwise with a duration that `durationChoices` leaves out. */
export function lostByChoosing(action: DurativeAction): 'nothing' | 'amounts' | 'conditions' {
  const isGiven = action.duration.find(({ comparator }) => comparator === '=')?.at === 'start';
  if (isGiven || !formulasOf(action).some(readsDuration)) return 'nothing';
  const parts = formulasOf(action).flatMap((formula) => [...partsOf(formula)]);
  const isTested = parts.some((part) => part.kind === 'compare' && readsDuration(part));
  return isTested || action.duration.some(({ at }) => at === 'end') ? 'conditions' : 'amounts';
}

function formulasOf({ atStart, overAll, atEnd }: DurativeAction): (Condition | Effect)[] {
  return [atStart.condition, atStart.effect, overAll, atEnd.condition, atEnd.effect];
}

function readsDuration(formula: Condition | Effect): boolean {
  return [...partsOf(formula)].some(({ kind }) => kind === 'duration');
}
