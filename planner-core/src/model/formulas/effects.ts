import { ASSIGNMENTS, COMPARISONS } from '../../syntax/keywords';
import { headOf, type List, type Node, textOf, type Word } from '../../syntax/tree';
import { quote } from '../../syntax/wording';
import { readAtom, readCall } from './atoms';
import { readCondition, reportUntimely } from './conditions';
import { type Context, inScope, markUnsupported } from '../context';
import { readValue } from './expressions';
import { hasOperands, isTimed, operatorOf, readEach, readHead, readQuantified } from './forms';
import { need } from '../requirements';
import { NUMBER } from '../declarations/signatures';
import type { Effect } from '../task';

export const NO_EFFECT: Effect = { kind: 'and', effects: [] };

/** `isDurative` holds until an `at start` or `at end` has said when the effect happens. */
export function readEffect(context: Context, node: Node, isDurative: boolean): Effect {
  const head = readHead(context, node, 'effect');
  if (!head || node.kind !== 'list') return NO_EFFECT;
  const operator = operatorOf(context, node, head);
  const { items } = node;
  switch (operator) {
    case '':
      return readChange(context, node, head, 'add', isDurative ? node : undefined);
    case 'not':
      return readDelete(context, node, isDurative);
    case 'and':
      return { kind: 'and', effects: readEffects(context, items, 1, isDurative) };
    case 'forall': {
      need(context, head, '`forall` in an effect', ':conditional-effects');
      const variables = readQuantified(context, node, operator);
      if (!variables) return NO_EFFECT;
      const [effect = NO_EFFECT] = inScope(context, node, variables, () =>
        readEffects(context, items, 2, isDurative),
      );
      return { kind: 'forall', variables, effect };
    }
    case 'when': {
      need(context, head, '`when`', ':conditional-effects');
      if (!hasOperands(context, node, operator) && items.length < 3) return NO_EFFECT;
      const condition = readCondition(context, items[1], isDurative ? 'timed' : 'plain');
      return { kind: 'when', condition, effect: readEffects(context, items, 2, isDurative)[0] };
    }
    case 'at':
    case 'over':
      if (!isDurative) reportUntimely(context, node);
      else if (isTimed(context, node, ['at start', 'at end'])) readEffect(context, items[2], false);
      return NO_EFFECT;
    case 'oneof':
    case 'probabilistic':
      markUnsupported(
        context,
        operator === 'oneof' ? 'non-deterministic effects' : 'probabilistic effects',
        head,
      );
      for (const item of items) if (item.kind === 'list') readEffect(context, item, isDurative);
      return NO_EFFECT;
    default:
      if (ASSIGNMENTS.includes(operator)) return readAssignment(context, node, operator, isDurative);
      reportMisplaced(context, head, operator);
      return NO_EFFECT;
  }
}

function readEffects(context: Context, items: readonly Node[], from: number, isDurative: boolean): Effect[] {
  return readEach(items, from, (item) => readEffect(context, item, isDurative));
}

function readDelete(context: Context, list: List, isDurative: boolean): Effect {
  if (!hasOperands(context, list, 'not')) return NO_EFFECT;
  const operand = list.items[1];
  const head = readHead(context, operand, 'effect');
  if (operand.kind !== 'list' || (!head && operand.items.length > 0)) return NO_EFFECT;
  if (head && operatorOf(context, operand, head) === '') {
    return readChange(context, operand, head, 'delete', isDurative ? list : undefined);
  }
  const message =
    'In an effect, `not` deletes one atom and can hold nothing else. Give each atom its own `not`.';
  context.report.error('misplaced-formula', head ?? operand, message);
  return NO_EFFECT;
}

/** `untimed` is the literal, if it lacks the time that it should have. */
function readChange(
  context: Context,
  list: List,
  head: Word,
  kind: 'add' | 'delete',
  untimed: List | undefined,
): Effect {
  if (untimed) reportUntimed(context, untimed);
  if (context.names?.derived.has(head.text)) {
    const message = `${quote(head.text)} is derived, so its rules decide when it holds and no effect can change it. Change what it is derived from.`;
    context.report.error('derived-changed', head, message);
  }
  context.changed.add(head.text);
  return { kind, atom: readAtom(context, list, head, kind === 'add' ? 'adds' : 'deletes') };
}

function readAssignment(context: Context, list: List, operator: string, isDurative: boolean): Effect {
  const { report, names } = context;
  if (!hasOperands(context, list, operator)) return NO_EFFECT;
  const [head, target, value] = list.items;
  const name = target.kind === 'list' ? target.items.at(0) : target;
  if (name?.kind !== 'name') {
    report.error('unexpected-form', target, `${quote(operator)} changes a function, such as \`(fuel ?t)\`.`);
    return NO_EFFECT;
  }
  if (isDurative && !mentionsTime(value)) reportUntimed(context, list);
  context.changed.add(name.text);
  const { declaration, terms } = readCall(context, target, name, 'changes');
  readValue(context, value, operator === 'assign' ? declaration?.types : NUMBER);
  if (declaration && declaration.types !== NUMBER) {
    if (operator !== 'assign') {
      report.error(
        'not-a-number',
        target,
        `${quote(name.text)} gives an object, so only \`assign\` can change it.`,
      );
    }
    return NO_EFFECT;
  }

  if (operator === 'increase' && name.text === 'total-cost' && terms.length === 0) {
    if (value.kind === 'number' && Number(value.text) >= 0)
      return { kind: 'cost', amount: Number(value.text) };
    const source = value.kind === 'list' ? headOf(value) : value.text;
    if (source !== 'total-cost' && names?.functions.has(source)) {
      context.costFunctions.add(source);
      const terms = value.kind === 'list' ? value.items.slice(1).map(textOf) : [];
      return { kind: 'cost', amount: { name: source, terms, start: value.start, end: value.end } };
    }
    markUnsupported(context, 'costs other than a non-negative number or one function', value);
  } else {
    if (declaration) need(context, head, `Changing ${quote(name.text)}`, ':numeric-fluents');
    markUnsupported(context, 'numeric effects', list);
  }
  return NO_EFFECT;
}

function mentionsTime(node: Node): boolean {
  return node.kind === 'list' ? node.items.some(mentionsTime) : node.text === '#t';
}

function reportUntimed({ report }: Context, list: List): void {
  const fixes = ['at end', 'at start'].map((time) =>
    report.wrap(`Wrap in ${quote(time)}`, list, `(${time} `),
  );
  const message = 'An effect of a durative action must say when it happens: `(at start …)` or `(at end …)`.';
  report.error('wrong-time', list, message, { fixes });
}

function reportMisplaced({ report }: Context, head: Word, operator: string): void {
  const advice = new Map([
    ['or', 'an action has one outcome. Write an action for each choice, or use `when`.'],
    ['exists', 'it would not say which object changes. Use a parameter, or `forall`.'],
    ['imply', 'an effect that depends on a condition is written with `when`.'],
    ['=', 'it only compares. A function gets its value from `assign`.'],
    ...COMPARISONS.map((name) => [name, 'it only compares. Move it to the precondition.'] as const),
  ]).get(operator);
  const replacement = operator === 'imply' ? 'when' : undefined;
  const fixes = replacement ? [report.replace('Change to `when`', head, replacement)] : [];
  const message = `${quote(operator)} cannot stand in an effect${advice ? `: ${advice}` : '.'}`;
  report.error('misplaced-formula', head, message, { fixes });
}
