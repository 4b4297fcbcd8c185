// The duration, the condition and the effect of a durative action. Their parts are sorted by when they apply.
import { headOf, type List, type Node, textOf, type Word } from '../../syntax/tree';
import { quote } from '../../syntax/wording';
import { type Context, inScope, markUnsupported } from '../context';
import { need } from '../requirements';
import type { Condition, DurationConstraint, Effect } from '../task';
import { emptyCondition, isComparator, readCondition, readPreference, reportTimeless } from './conditions';
import { isAssignment, markUncertainEffect, readEffect } from './effects';
import { mentionsTime, readNumeric } from './expressions';
import { hasOperands, isTimed, operatorOf, readEach, readHead, readQuantified, spanOf } from './forms';

/** A condition or an effect, and the word after its `at` or `over`. */
interface Timed<Formula> {
  readonly time: string;
  readonly formula: Formula;
}

const CONDITION_TIMES = ['at start', 'over all', 'at end'];
const INSTANTS = ['at start', 'at end'];

export function readDuration(
  context: Context,
  node: Node,
  at: 'start' | 'end' = 'start',
): DurationConstraint[] {
  const { report } = context;
  const operator = headOf(node);
  if (node.kind === 'list' && (operator === 'and' || node.items.length === 0))
    return node.items.slice(1).flatMap((item) => readDuration(context, item, at));
  if (node.kind === 'list' && operator === 'at' && node.items.length > 1) {
    if (!isTimed(context, node, INSTANTS)) return [];
    return readDuration(context, node.items[2], textOf(node.items[1]) === 'end' ? 'end' : 'start');
  }
  if (node.kind !== 'list' || !isComparator(operator)) {
    const fixes = [report.wrap('Compare with `?duration`', node, '(= ?duration ')];
    report.error('unexpected-form', node, 'A duration is written like `(= ?duration 5)`.', { fixes });
    return [];
  }
  if (operator !== '=') need(context, node.items[0], 'A bound on a duration', ':duration-inequalities');
  if (!hasOperands(context, node, operator)) return [];
  const [, subject, value] = node.items;
  if (textOf(subject) !== '?duration') {
    const message = 'A duration is a statement about `?duration`.';
    report.error('unexpected-form', subject, message, { suggestion: '?duration' });
  }
  return [{ comparator: operator, value: readNumeric(context, value), at, start: node.start, end: node.end }];
}

export function readTimedConditions(context: Context, node: Node): Timed<Condition>[] {
  const head = readHead(context, node, 'condition');
  if (!head || node.kind !== 'list') return [];
  const runTogether = timeInOneWord(context, node, head, CONDITION_TIMES);
  if (runTogether) return [{ time: runTogether, formula: readCondition(context, node.items[1], 'plain') }];
  const operator = operatorOf(context, node, head);
  const { items, start, end } = node;
  const readFrom = (from: number): Timed<Condition>[] =>
    readEach(items, from, (item) => readTimedConditions(context, item)).flat();
  switch (operator) {
    case 'and':
      return readFrom(1);
    case 'forall': {
      if (headOf(items.at(2)) !== 'preference')
        need(context, head, '`forall` in a condition', ':universal-preconditions');
      const variables = readQuantified(context, node, operator);
      if (!variables) return [];
      return inScope(context, node, variables, () => readFrom(2)).map(({ time, formula }) => ({
        time,
        formula: { kind: 'forall', variables, body: formula, start, end },
      }));
    }
    case 'preference':
      readPreference(context, node, (item) => readTimedConditions(context, item));
      return [];
    case 'at':
    case 'over':
      if (!isTimed(context, node, CONDITION_TIMES)) return [];
      return [{ time: textOf(items[1]), formula: readCondition(context, items[2], 'plain') }];
    default:
      reportTimeless(context, node, 'A condition of a durative action', CONDITION_TIMES);
      if (operator === '') readCondition(context, node, 'plain');
      return [];
  }
}

export function readTimedEffects(context: Context, node: Node): Timed<Effect>[] {
  const head = readHead(context, node, 'effect');
  if (!head || node.kind !== 'list') return [];
  const runTogether = timeInOneWord(context, node, head, INSTANTS);
  if (runTogether) return [{ time: runTogether, formula: readEffect(context, node.items[1]) }];
  const operator = operatorOf(context, node, head);
  const { items } = node;
  const readFrom = (from: number): Timed<Effect>[] =>
    readEach(items, from, (item) => readTimedEffects(context, item)).flat();
  switch (operator) {
    case 'and':
      return readFrom(1);
    case 'forall': {
      need(context, head, '`forall` in an effect', ':conditional-effects');
      const variables = readQuantified(context, node, operator);
      if (!variables) return [];
      return inScope(context, node, variables, () => readFrom(2)).map(({ time, formula }) => ({
        time,
        formula: { kind: 'forall', variables, effect: formula },
      }));
    }
    case 'when': {
      need(context, head, '`when`', ':conditional-effects');
      if (!hasOperands(context, node, operator) && items.length < 3) return [];
      const conditions = readTimedConditions(context, items[1]);
      return readFrom(2).map((effect) => underConditions(context, node, conditions, effect));
    }
    case 'at':
    case 'over':
      if (!isTimed(context, node, INSTANTS)) return [];
      return [{ time: textOf(items[1]), formula: readEffect(context, items[2]) }];
    case 'oneof':
    case 'probabilistic':
      markUncertainEffect(context, head, operator);
      return items.flatMap((item) => (item.kind === 'list' ? readTimedEffects(context, item) : []));
    default:
      if (operator === '' || operator === 'not' || (isAssignment(operator) && !mentionsTime(node)))
        reportUntimed(context, node);
      readEffect(context, node);
      return [];
  }
}

/** Reports `(at-start …)`, `(overall …)` and their kin, and gives the time that they mean. */
function timeInOneWord(
  { report }: Context,
  { items }: List,
  head: Word,
  allowed: readonly string[],
): string | undefined {
  const suggestion = allowed.find((time) => time.replace(' ', '') === head.text.replace(/[-_]/, ''));
  if (suggestion === undefined || items.length !== 2 || items[1].kind !== 'list') return undefined;
  report.error('unknown-keyword', head, 'A time is written as two words.', { suggestion });
  return suggestion.split(' ')[1];
}

function underConditions(
  context: Context,
  when: List,
  conditions: readonly Timed<Condition>[],
  { time, formula: effect }: Timed<Effect>,
): Timed<Effect> {
  const condition = conditionAt(conditions, time) ?? emptyCondition(when.items[1]);
  if (time === 'end') {
    const [atStart, overAll] = [conditionAt(conditions, 'start'), conditionAt(conditions, 'all')];
    return { time, formula: { kind: 'when', condition, atStart, overAll, effect } };
  }
  if (conditions.some((one) => one.time !== 'start'))
    markUnsupported(
      context,
      'effects at the start of an action that depend on what holds later',
      when.items[0],
    );
  return { time, formula: { kind: 'when', condition, effect } };
}

/** The conjunction of the conditions for that time, if there are any. */
export function conditionAt(conditions: readonly Timed<Condition>[], time: string): Condition | undefined {
  const operands = formulasAt(conditions, time);
  return operands.length > 1 ? { kind: 'and', operands, ...spanOf(operands) } : operands.at(0);
}

export function formulasAt<Formula>(all: readonly Timed<Formula>[], time: string): Formula[] {
  return all.filter((one) => one.time === time).map(({ formula }) => formula);
}

function reportUntimed({ report }: Context, list: List): void {
  const fixes = ['at end', 'at start'].map((time) =>
    report.wrap(`Wrap in ${quote(time)}`, list, `(${time} `),
  );
  const message = 'An effect of a durative action must say when it happens: `(at start …)` or `(at end …)`.';
  report.error('wrong-time', list, message, { fixes });
}
