// What conditions, effects and facts have in common: telling an operator from a predicate, and its operands.
import { ASSIGNMENTS, COMPARISONS, OPERAND_COUNTS } from '../../syntax/keywords';
import type { Span } from '../../syntax/source';
import { unfolded } from '../../syntax/tape/tape';
import { headOf, type List, type Node, textOf, type Word } from '../../syntax/tree';
import { counted, nearest, quote } from '../../syntax/wording';
import type { Context } from '../context';
import type { FormRole, VariableDeclaration } from '../editing/symbols';
import { noteOpenTypes } from '../declarations/unused';
import { readDistinctVariables } from '../declarations/variables';

/** Operators that are never anything else. */
const RESERVED = new Set(['and', 'or', 'not', '=', ...COMPARISONS]);
const OPERATORS = new Set([
  ...RESERVED,
  ...OPERAND_COUNTS.keys(),
  ...['at', 'over', 'preference', 'oneof', 'probabilistic', 'unknown'],
]);
const COMMON_OPERATORS = ['and', 'or', 'not', 'imply', 'forall', 'exists', 'when', ...ASSIGNMENTS];
const FROM_OTHER_LANGUAGES = new Map([
  ['==', '='],
  ['=>', 'imply'],
  ['->', 'imply'],
  ['if', 'when'],
  ['!', 'not'],
  ['~', 'not'],
  ['¬', 'not'],
  ['∧', 'and'],
  ['∨', 'or'],
  ['∀', 'forall'],
  ['∃', 'exists'],
  ['&&', 'and'],
  ['&', 'and'],
  ['||', 'or'],
  ['implies', 'imply'],
  ['foreach', 'forall'],
  ['=<', '<='],
  ['≤', '<='],
  ['≥', '>='],
]);

export function isReserved(word: string): boolean {
  return RESERVED.has(word);
}

/** `on(a b)` is one mistake, so the brackets after a bare name are passed over. */
export function nextFormula(items: readonly Node[], i: number): number {
  return items[i].kind === 'name' && items.at(i + 1)?.start === items[i].end ? i + 2 : i + 1;
}

/** Reads the formulas among the items from `from` on. */
export function readEach<Formula>(
  items: readonly Node[],
  from: number,
  read: (item: Node) => Formula,
): Formula[] {
  // An array that grows by itself starts with room for 17, and a task keeps very many short ones.
  const formulas = new Array<Formula>(Math.max(0, items.length - from));
  let count = 0;
  for (let i = from; i < items.length; i = nextFormula(items, i))
    formulas[count++] = read(unfolded(items[i]));
  if (count < formulas.length) formulas.length = count;
  return formulas;
}

/** The first word of a formula. Reports a node that has none, but for `()`, which is an empty formula. */
export function readHead(context: Context, node: Node, role: FormRole): Word | undefined {
  const { report } = context;
  if (node.kind !== 'list') {
    reportBare(context, node, role);
    return undefined;
  }
  const head = node.items.at(0);
  const second = node.items.at(1);
  const quantifier = node.items.at(2)?.kind === 'list' ? splitQuantifier(head, second) : undefined;
  if (!head || (head.kind === 'name' && !quantifier)) return head;
  if (quantifier) {
    const span = spanOf(node.items.slice(0, 2));
    report.error('unknown-keyword', span, 'A quantifier is one word.', { suggestion: quantifier });
  } else if (head.kind === 'list' && !second) {
    const fixes = [report.unwrap('Remove the outer brackets', node, head)];
    report.error('unexpected-form', node, 'This has one pair of brackets too many.', { fixes });
  } else if (second?.kind === 'name' && OPERATORS.has(FROM_OTHER_LANGUAGES.get(second.text) ?? second.text)) {
    const message = `In PDDL the operator comes first: ${quote(`(${second.text} a b)`)}.`;
    report.error('unexpected-form', node, message);
  } else if (head.kind === 'list') {
    const fixes = role === 'fact' ? [] : [report.insert('Add `and`', node.start + 1, 'and ')];
    const advice =
      role === 'fact' ? 'The facts of `:init` need no brackets around them all.' : 'Join them with `and`.';
    report.error('missing-and', node, `These parts have no operator before them. ${advice}`, { fixes });
  } else {
    const suggestion = head.kind === 'keyword' && head.text.length > 1 ? head.text.slice(1) : undefined;
    const message = `A predicate or an operator comes first in the brackets, but ${quote(head.text)} is a ${head.kind}.`;
    report.error('unexpected-form', head, message, { suggestion });
  }
  return undefined;
}

function splitQuantifier(first: Node | undefined, second: Node | undefined): string | undefined {
  if (textOf(first) === 'for' && ['all', 'each'].includes(textOf(second))) return 'forall';
  return textOf(first) === 'there' && textOf(second) === 'exists' ? 'exists' : undefined;
}

function reportBare({ report, names, section }: Context, word: Word, role: FormRole): void {
  const key = `bare ${section?.start}`;
  if (report.repeats(key, word)) return;
  const isWhole = names?.predicates.get(word.text)?.parameters.length === 0;
  const example = isWhole ? `(${word.text})` : /^[a-z]/.test(word.text) ? `(${word.text} …)` : '(on a b)';
  const message = `${role === 'effect' ? 'An' : 'A'} ${role} stands in brackets, with its name inside them: ${quote(example)}.`;
  report.error('unexpected-form', word, message, {
    key,
    fixes: isWhole ? [report.wrap('Add brackets', word, '(')] : [],
  });
}

/** The operator that `list` applies, or `''` if it is an atom. PDDL lets a predicate be called `at` or `when`. */
export function operatorOf(context: Context, list: List, head: Word): string {
  const { text } = head;
  if (RESERVED.has(text)) return text;
  const { names } = context;
  const isPredicate = names?.predicates.has(text) ?? false;
  const { items } = list;
  let holdsFormula = false;
  for (let i = 1; i < items.length && !holdsFormula; i++) {
    holdsFormula = items[i].kind === 'list' && !(isPredicate && names?.functions.has(headOf(items[i])));
  }
  if (!holdsFormula && (isPredicate || !names)) return '';
  if ((text === 'at' || text === 'over') && isPredicate && items[1].kind === 'list') return '';
  if (OPERATORS.has(text)) return holdsFormula || OPERAND_COUNTS.has(text) ? text : '';
  return isPredicate ? '' : guessOperator(context, list, head, holdsFormula);
}

function guessOperator(
  { report, names }: Context,
  { items }: List,
  head: Word,
  holdsFormula: boolean,
): string {
  if (head.text === '!=' || head.text === '<>' || head.text === '≠' || head.text === '/=') {
    report.error('unknown-keyword', head, `PDDL has no ${quote(head.text)}. Write \`(not (= a b))\`.`);
    return '=';
  }
  const isForeign = FROM_OTHER_LANGUAGES.has(head.text) && (holdsFormula || head.text === '==');
  if (!isForeign && (!holdsFormula || !names || report.isFull())) return '';
  const isComparison =
    head.text === '=>' && items.some((item) => item.kind === 'number' || names?.functions.has(headOf(item)));
  const suggestion = isComparison
    ? '>='
    : (FROM_OTHER_LANGUAGES.get(head.text) ?? nearest(head.text, COMMON_OPERATORS));
  if (suggestion === undefined) return '';
  const key = `operator ${head.text}`;
  if (!report.repeats(key, head)) {
    report.error('unknown-keyword', head, `${quote(head.text)} is not a PDDL operator.`, { key, suggestion });
  }
  return suggestion;
}

const SHAPES = new Map([
  ['not', '(not (on a b))'],
  ['imply', '(imply CONDITION CONDITION)'],
  ['when', '(when CONDITION EFFECT)'],
  ['forall', '(forall (?x - type) BODY)'],
  ['exists', '(exists (?x - type) BODY)'],
]);

/** Whether the operator has as many operands as it takes. Reports it if not. */
export function hasOperands(
  { report }: Context,
  list: List,
  operator: string,
  count = OPERAND_COUNTS.get(operator) ?? 0,
): boolean {
  const found = list.items.length - 1;
  if (found === count) return true;
  const shape = SHAPES.get(operator);
  const extra = list.items.slice(count);
  const canJoin = shape !== undefined && found > count && extra.every((item) => item.kind === 'list');
  const message =
    `${quote(operator)} takes ${counted(count, 'operand')} but has ${found === 0 ? 'none' : found} here` +
    (shape ? `: write ${quote(shape)}.` : '.') +
    (canJoin && operator !== 'not' ? ' Join several parts with `and`.' : '') +
    (canJoin && operator === 'not' ? ' Give each part its own `not`.' : '');
  const isBare = operator === 'not' && found > 1 && list.items[1].kind === 'name';
  const fixes = canJoin && operator !== 'not' ? [report.wrap('Join with `and`', spanOf(extra), '(and ')] : [];
  if (isBare) fixes.push(report.wrap('Add brackets', spanOf(extra), '('));
  report.error('wrong-operands', list.items[0], message, { fixes });
  return false;
}

/** The variables of a `forall` or `exists`, if it has a list of them. */
export function readQuantified(
  context: Context,
  list: List,
  operator: string,
): VariableDeclaration[] | undefined {
  const variables = list.items.at(1);
  if (variables?.kind === 'list' && !context.names?.predicates.has(headOf(variables))) {
    hasOperands(context, list, operator);
    const declared = readDistinctVariables(context, variables, 0);
    noteOpenTypes(context, declared);
    return declared;
  }
  const message = `${quote(operator)} starts with its variables in brackets: ${quote(SHAPES.get(operator) ?? '')}.`;
  context.report.error('wrong-operands', list.items[0], message);
  return undefined;
}

/** The one formula that follows a keyword. Several are reported, and all of them are still read. */
export function joinFormulas(context: Context, keyword: Word, nodes: readonly Node[]): Node | undefined {
  if (nodes.length < 2) return nodes.at(0);
  const { report } = context;
  const span = spanOf(nodes);
  const [first] = nodes;
  if (first.kind !== 'list') {
    const isCall = nodes.length === 2 && nodes[1].kind === 'list' && headOf(nodes[1]) !== '';
    const message = `What follows ${quote(keyword.text)} stands in brackets, with ${quote(first.text)} inside them.`;
    const isWhole = !isCall || OPERATORS.has(first.text);
    report.error('unexpected-form', first, message, {
      fixes: isWhole ? [report.wrap('Add brackets', span, '(')] : [],
    });
    return undefined;
  }
  const message = `${quote(keyword.text)} takes one formula but has ${nodes.length} here. Join them with \`and\`.`;
  const lists = nodes.filter((node) => node.kind === 'list');
  if (lists.length === nodes.length) {
    report.error('missing-and', nodes[1], message, {
      fixes: [report.wrap('Join with `and`', span, '(and ')],
    });
  } else {
    const stray = nodes.find((node) => node.kind !== 'list') ?? first;
    report.error(
      'unexpected-form',
      stray,
      `${quote(keyword.text)} takes one formula, and this stands after it.`,
    );
  }
  const and: Word = { kind: 'name', text: 'and', start: span.start, end: span.start };
  return { kind: 'list', items: [and, ...lists], closed: true, ...span };
}

/** Whether the list is `(at start …)`, `(at end …)` or `(over all …)`. Reports anything else after `at`. */
export function isTimed({ report }: Context, list: List, allowed: readonly string[]): boolean {
  const [head, second] = list.items;
  const time = `${headOf(list)} ${textOf(second)}`;
  if (allowed.includes(time) && list.items.length === 3) return true;
  const options = allowed.map((one) => `\`(${one} …)\``).join(' or ');
  const message = allowed.includes(time)
    ? `${quote(time)} takes one formula. Join several with \`and\`.`
    : `${quote(time.trim())} is not a time that can stand here. Write ${options}.`;
  report.error(
    'wrong-time',
    { start: head.start, end: (second.kind === 'list' ? head : second).end },
    message,
  );
  return false;
}

export function spanOf(nodes: readonly Span[]): Span {
  return { start: nodes[0].start, end: nodes[nodes.length - 1].end };
}
