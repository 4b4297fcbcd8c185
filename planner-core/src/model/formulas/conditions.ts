import { ASSIGNMENTS, COMPARISONS } from '../../syntax/keywords';
import type { Span } from '../../syntax/source';
import { headOf, type List, type Node, type Word } from '../../syntax/tree';
import { quote } from '../../syntax/wording';
import { readAtom, readTerm } from './atoms';
import { type Context, inScope, markUnsupported, noteFeature, record } from '../context';
import { isObjectValued, readNumeric } from './expressions';
import { hasOperands, isTimed, operatorOf, readEach, readHead, readQuantified } from './forms';
import { need } from '../requirements';
import type { Comparator, Condition } from '../task';
import { UNTYPED } from '../declarations/types';

/**
 * Where a condition stands, which decides what it may hold. `goal` (also a precondition) allows preferences,
 * and `constraint` asks for an operator such as `always`.
 */
type Setting = 'plain' | 'goal' | 'constraint';

/** For each operator of a constraint, how many numbers come before its conditions. */
const MODALITIES = new Map([
  ...['always', 'sometime', 'at-most-once', 'sometime-after', 'sometime-before'].map(
    (name) => [name, 0] as const,
  ),
  ...['within', 'always-within', 'hold-after'].map((name) => [name, 1] as const),
  ['hold-during', 2],
]);

/** What is wrong, and what a task cannot hold, is reported or marked, and read as an empty `and`. */
export function readCondition(context: Context, node: Node, setting: Setting, isNegated = false): Condition {
  const head = readHead(context, node, 'condition');
  if (!head || node.kind !== 'list') return emptyCondition(node);
  const operator = operatorOf(context, node, head);
  const { start, end, items } = node;
  if (operator === 'and') {
    return { kind: 'and', operands: readOperands(context, items, 1, setting, isNegated), start, end };
  }
  if (operator === 'forall') return readQuantifier(context, node, operator, setting, isNegated);
  if (operator === 'preference') {
    if (setting === 'plain') reportMisplacedPreference(context, head);
    readPreference(context, node, (item) =>
      readCondition(context, item, setting === 'goal' ? 'plain' : setting),
    );
    return emptyCondition(node);
  }
  if (setting === 'constraint') return readConstraint(context, node, operator);

  switch (operator) {
    case '':
      return readAtom(context, node, head, isNegated ? 'needs-false' : 'needs');
    case 'or':
      need(context, head, '`or`', ':disjunctive-preconditions');
      return { kind: 'or', operands: readOperands(context, items, 1, 'plain', isNegated), start, end };
    case 'not':
      return readNegation(context, node, head, isNegated);
    case 'imply': {
      need(context, head, '`imply`', ':disjunctive-preconditions');
      if (!hasOperands(context, node, operator) && items.length < 2) return emptyCondition(node);
      const operand = readCondition(context, items[1], 'plain', !isNegated);
      const unless: Condition = { kind: 'not', operand, start: operand.start, end: operand.end };
      return {
        kind: 'or',
        operands: [unless, ...readOperands(context, items, 2, 'plain', isNegated)],
        start,
        end,
      };
    }
    case 'exists':
      return readQuantifier(context, node, operator, 'plain', isNegated);
    default:
      if (isComparator(operator)) return readComparison(context, node, head, operator);
      reportMisplaced(context, node, head, operator);
      return emptyCondition(node);
  }
}

/** Reads a `:constraints` section. */
export function readConstraints(context: Context, keyword: Word, section: List): void {
  context.section = section;
  for (const node of section.items.slice(1)) {
    if (node.kind !== 'list' || node.items.length > (headOf(node) === 'and' ? 1 : 0)) {
      need(context, keyword, '`:constraints`', ':constraints');
      markUnsupported(context, 'constraints', keyword);
    }
    readCondition(context, node, 'constraint');
  }
}

export function isComparator(operator: string): operator is Comparator {
  return operator === '=' || COMPARISONS.includes(operator);
}

export function emptyCondition({ start, end }: Span): Condition {
  return { kind: 'and', operands: [], start, end };
}

function readOperands(
  context: Context,
  items: readonly Node[],
  from: number,
  setting: Setting,
  isNegated: boolean,
): Condition[] {
  return readEach(items, from, (item) => readCondition(context, item, setting, isNegated));
}

function readNegation(context: Context, list: List, head: Word, isNegated: boolean): Condition {
  const { start, end, items } = list;
  const isWhole = hasOperands(context, list, 'not');
  if (!isWhole && items.at(1)?.kind !== 'list') return emptyCondition(list);
  const [operand] = readOperands(context, items, 1, 'plain', !isNegated);
  if (operand.kind === 'atom') {
    need(context, head, '`not` in a condition', ':negative-preconditions', ':disjunctive-preconditions');
  } else if (['and', 'or', 'not', 'imply', 'forall', 'exists'].includes(headOf(items[1]))) {
    need(context, head, '`not` around a formula', ':disjunctive-preconditions', ':negative-preconditions');
  }
  return { kind: 'not', operand, start, end };
}

function readQuantifier(
  context: Context,
  list: List,
  kind: 'forall' | 'exists',
  setting: Setting,
  isNegated: boolean,
): Condition {
  const flag = kind === 'forall' ? ':universal-preconditions' : ':existential-preconditions';
  const isOverPreferences = setting === 'constraint' || headOf(list.items.at(2)) === 'preference';
  if (!isOverPreferences) need(context, list.items[0], `${quote(kind)} in a condition`, flag);
  const variables = readQuantified(context, list, kind);
  if (!variables) return emptyCondition(list);
  const bodies = inScope(context, list, variables, () =>
    readOperands(context, list.items, 2, setting, isNegated),
  );
  return { kind, variables, body: bodies.at(0) ?? emptyCondition(list), start: list.start, end: list.end };
}

function readComparison(context: Context, list: List, head: Word, operator: Comparator): Condition {
  if (!hasOperands(context, list, operator)) return emptyCondition(list);
  const [, left, right] = list.items;
  const isEquality =
    operator === '=' && ![left, right].every((side) => mayBeNumber(context, side, [left, right]));
  if (!isEquality) {
    need(context, head, 'A comparison of numbers', ':numeric-fluents');
    noteFeature(context, 'numeric conditions', list);
    return {
      kind: 'compare',
      comparator: operator,
      left: readNumeric(context, left),
      right: readNumeric(context, right),
      start: list.start,
      end: list.end,
    };
  }
  readTerm(context, left, UNTYPED);
  readTerm(context, right, UNTYPED);
  if (left.kind === 'list' || right.kind === 'list') return emptyCondition(list);
  need(context, head, '`=` between objects', ':equality');
  return { kind: 'equal', left: left.text, right: right.text, start: list.start, end: list.end };
}

/** An undeclared name counts as a number only beside something that is one. */
function mayBeNumber(context: Context, side: Node, sides: readonly Node[]): boolean {
  const isNumber = (node: Node): boolean =>
    !isObjectValued(context, node) && (node.kind !== 'name' || !!context.names?.functions.has(node.text));
  return isNumber(side) || sides.some(isNumber);
}

function reportMisplacedPreference({ report }: Context, head: Word): void {
  const message =
    'A `preference` can stand only under `and` and `forall`, in a goal, a precondition or `:constraints`.';
  report.error('misplaced-formula', head, message);
}

export function readPreference(context: Context, list: List, readBody: (node: Node) => unknown): void {
  const [head, name] = list.items;
  need(context, head, '`preference`', ':preferences');
  markUnsupported(context, 'preferences', head);
  if (name.kind !== 'list') {
    const { text, start, end } = name;
    const declaration = context.preferences.get(text) ?? {
      kind: 'preference',
      name: text,
      file: context.source.file,
      start,
      end,
    };
    context.preferences.set(text, declaration);
    record(context, name, declaration, 'declares');
  }
  const from = name.kind === 'list' ? 1 : 2;
  hasOperands(context, list, 'preference', from);
  readEach(list.items, from, readBody);
}

function readConstraint(context: Context, list: List, operator: string): Condition {
  const numbers = MODALITIES.get(operator);
  if (operator === 'at' || operator === 'over') {
    if (isTimed(context, list, ['at end'])) readCondition(context, list.items[2], 'plain');
  } else if (numbers === undefined) {
    reportTimeless(context, list, 'A constraint', ['always', 'sometime', 'at end']);
    if (operator === '') readCondition(context, list, 'plain');
  } else if (hasOperands(context, list, operator)) {
    list.items.slice(1).forEach((item, i) => {
      const inner = MODALITIES.has(headOf(item)) && !context.names?.predicates.has(headOf(item));
      if (i < numbers) readNumeric(context, item);
      else readCondition(context, item, inner ? 'constraint' : 'plain');
    });
  }
  return emptyCondition(list);
}

/** A condition that does not say when it holds, in a place where it must. */
export function reportTimeless(
  { report }: Context,
  list: List,
  subject: string,
  times: readonly string[],
): void {
  const fixes = times.map((time) => report.wrap(`Wrap in ${quote(time)}`, list, `(${time} `));
  const message = `${subject} must say when it holds, as in ${times.map((time) => `\`(${time} …)\``).join(' or ')}.`;
  report.error('wrong-time', list, message, { fixes });
}

function reportMisplaced(context: Context, list: List, head: Word, operator: string): void {
  const { report } = context;
  if (operator === 'when') {
    const message = '`when` belongs in effects. A condition says "if … then" with `imply`.';
    report.error('misplaced-formula', head, message, {
      fixes: [report.replace('Change to `imply`', head, 'imply')],
    });
  } else if (operator === 'at' || operator === 'over') {
    reportUntimely(context, list);
  } else {
    let advice = 'cannot stand in a condition.';
    if (MODALITIES.has(operator)) advice = 'belongs in `:constraints`.';
    if (ASSIGNMENTS.includes(operator))
      advice = 'changes a value, so it belongs in `:effect`. A condition compares: `(>= a b)`.';
    report.error('misplaced-formula', head, `${quote(operator)} ${advice}`);
  }
}

/** `(at start …)` where there is no time to speak of. */
export function reportUntimely({ report, section }: Context, list: List): void {
  const key = `untimely ${section?.start}`;
  if (report.repeats(key, list)) return;
  const inner = list.items.length === 3 ? list.items[2] : undefined;
  const fixes = inner ? [report.unwrap('Remove the time', list, inner)] : [];
  const message =
    '`at start`, `over all` and `at end` belong in a `:durative-action`, once around each part.';
  report.error('wrong-time', list, message, { key, fixes });
}
