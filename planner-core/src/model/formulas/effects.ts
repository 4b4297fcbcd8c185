import { ASSIGNMENTS, COMPARISONS } from '../../syntax/keywords';
import type { List, Node, Word } from '../../syntax/tree';
import { quote } from '../../syntax/wording';
import { readAtom, readCall } from './atoms';
import { readCondition, reportUntimely } from './conditions';
import { type Context, inScope, markUnsupported, noteFeature } from '../context';
import { mentionsTime, readNumeric, readValue, reportObjectFluent } from './expressions';
import { hasOperands, operatorOf, readEach, readHead, readQuantified } from './forms';
import { need } from '../requirements';
import { NUMBER } from '../declarations/signatures';
import type { Assignment, Effect, Expression } from '../task';

export const NO_EFFECT: Effect = { kind: 'and', effects: [] };

export function readEffect(context: Context, node: Node): Effect {
  const head = readHead(context, node, 'effect');
  if (!head || node.kind !== 'list') return NO_EFFECT;
  const operator = operatorOf(context, node, head);
  const { items } = node;
  switch (operator) {
    case '':
      return readChange(context, node, head, 'add');
    case 'not':
      return readDelete(context, node);
    case 'and':
      return { kind: 'and', effects: readEffects(context, items, 1) };
    case 'forall': {
      need(context, head, '`forall` in an effect', ':conditional-effects');
      const variables = readQuantified(context, node, operator);
      if (!variables) return NO_EFFECT;
      const [effect = NO_EFFECT] = inScope(context, node, variables, () => readEffects(context, items, 2));
      return { kind: 'forall', variables, effect };
    }
    case 'when': {
      need(context, head, '`when`', ':conditional-effects');
      if (!hasOperands(context, node, operator) && items.length < 3) return NO_EFFECT;
      const condition = readCondition(context, items[1], 'plain');
      return { kind: 'when', condition, effect: readEffects(context, items, 2)[0] };
    }
    case 'at':
    case 'over':
      reportUntimely(context, node);
      return NO_EFFECT;
    case 'oneof':
    case 'probabilistic':
      markUncertainEffect(context, head, operator);
      for (const item of items) if (item.kind === 'list') readEffect(context, item);
      return NO_EFFECT;
    default:
      if (isAssignment(operator)) return readAssignment(context, node, operator);
      reportMisplaced(context, head, operator);
      return NO_EFFECT;
  }
}

export function isAssignment(operator: string): operator is Assignment {
  return ASSIGNMENTS.includes(operator);
}

export function markUncertainEffect(context: Context, head: Word, operator: 'oneof' | 'probabilistic'): void {
  markUnsupported(
    context,
    operator === 'oneof' ? 'non-deterministic effects' : 'probabilistic effects',
    head,
  );
}

function readEffects(context: Context, items: readonly Node[], from: number): Effect[] {
  return readEach(items, from, (item) => readEffect(context, item));
}

function readDelete(context: Context, list: List): Effect {
  if (!hasOperands(context, list, 'not')) return NO_EFFECT;
  const operand = list.items[1];
  const head = readHead(context, operand, 'effect');
  if (operand.kind !== 'list' || (!head && operand.items.length > 0)) return NO_EFFECT;
  if (head && operatorOf(context, operand, head) === '') {
    return readChange(context, operand, head, 'delete');
  }
  const message =
    'In an effect, `not` deletes one atom and can hold nothing else. Give each atom its own `not`.';
  context.report.error('misplaced-formula', head ?? operand, message);
  return NO_EFFECT;
}

function readChange(context: Context, list: List, head: Word, kind: 'add' | 'delete'): Effect {
  if (context.names?.derived.has(head.text)) {
    const message = `${quote(head.text)} is derived, so its rules decide when it holds and no effect can change it. Change what it is derived from.`;
    context.report.error('derived-changed', head, message);
  }
  context.changed.add(head.text);
  return { kind, atom: readAtom(context, list, head, kind === 'add' ? 'adds' : 'deletes') };
}

function readAssignment(context: Context, list: List, operator: Assignment): Effect {
  const { report } = context;
  if (!hasOperands(context, list, operator)) return NO_EFFECT;
  const [head, target, value] = list.items;
  const name = target.kind === 'list' ? target.items.at(0) : target;
  if (name?.kind !== 'name') {
    report.error('unexpected-form', target, `${quote(operator)} changes a function, such as \`(fuel ?t)\`.`);
    return NO_EFFECT;
  }
  context.changed.add(name.text);
  if (mentionsTime(value)) context.continuous.add(name.text);
  const { declaration, terms } = readCall(context, target, name, 'changes');
  if (declaration && declaration.types !== NUMBER) {
    const isNumber = operator !== 'assign' || value.kind === 'number';
    if (isNumber) reportObjectFluent(context, declaration, target);
    readValue(context, value, isNumber ? NUMBER : declaration.types);
    return NO_EFFECT;
  }
  // An undeclared function may be meant to give an object.
  if (!declaration && operator === 'assign' && name.text !== 'total-cost') {
    readValue(context, value, undefined);
    return NO_EFFECT;
  }

  const amount = readNumeric(context, value);
  if (operator === 'increase' && name.text === 'total-cost' && terms.length === 0) {
    noteCost(context, amount);
  } else {
    if (declaration) need(context, head, `Changing ${quote(name.text)}`, ':numeric-fluents');
    noteFeature(context, 'numeric effects', list);
  }
  return {
    kind: 'numeric',
    operation: operator,
    target: { kind: 'function', name: name.text, terms, start: target.start, end: target.end },
    amount,
    start: list.start,
    end: list.end,
  };
}

/** `:action-costs` allows a number that is not negative, or one function. */
function noteCost(context: Context, amount: Expression): void {
  if (amount.kind === 'function' && amount.name !== 'total-cost') context.costFunctions.add(amount.name);
  else if (amount.kind !== 'number' || amount.value < 0)
    noteFeature(context, 'costs other than a non-negative number or one function', amount);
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
