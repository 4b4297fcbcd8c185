// Numbers and object fluents. The planner takes none of them but costs, so they are only checked.
import { headOf, type List, type Node, type Word } from '../../syntax/tree';
import { nearest, quote } from '../../syntax/wording';
import { readCall, readTerm } from './atoms';
import { type Context, record } from '../context';
import { findObject } from '../declarations/objects';
import { need } from '../requirements';
import { NUMBER } from '../declarations/signatures';
import { fits, spellType } from '../declarations/types';

const ARITHMETIC = new Map([
  ['+', [2, Infinity]],
  ['*', [2, Infinity]],
  ['-', [1, 2]],
  ['/', [2, 2]],
]);

/** Checks an expression that must give a number. */
export function readNumeric(context: Context, node: Node): void {
  const { report } = context;
  if (node.kind === 'number' || (node.kind !== 'list' && isBuiltIn(context, node))) return;
  const head = node.kind === 'list' ? node.items.at(0) : node;
  const operands = node.kind === 'list' ? node.items.slice(1) : [];
  if (head?.kind !== 'name' || (node === head && isObjectValued(context, node))) {
    const isInfix = ARITHMETIC.has(operands[0]?.kind === 'name' ? operands[0].text : '');
    const isDuration = head?.kind === 'variable' && head.text === '?duration' && node === head;
    let message =
      'A number is expected here: a numeral, a function such as `(fuel ?t)`, or arithmetic on them.';
    if (isInfix) message = 'In PDDL the operator comes first: `(+ a b)`.';
    if (isDuration) message = '`?duration` has a meaning only inside a `:durative-action`.';
    report.error('not-a-number', node, message);
    return;
  }

  const [least, most] = ARITHMETIC.get(head.text) ?? [];
  if (least !== undefined) {
    if (operands.length < least || operands.length > most) {
      const takes = most === Infinity ? '2 or more' : least === most ? '2' : '1 or 2';
      report.error(
        'wrong-operands',
        head,
        `${quote(head.text)} takes ${takes} operands but has ${operands.length} here.`,
      );
    }
    for (const operand of operands) readNumeric(context, operand);
  } else if (head.text === 'is-violated' && node.kind === 'list' && isInMetric(context)) {
    readViolation(context, node);
  } else if (operands.length > 0 || !isBuiltIn(context, head)) {
    const types = readCall(context, node, head, 'needs').declaration?.types;
    if (types && types !== NUMBER) {
      report.error(
        'not-a-number',
        node,
        `${quote(head.text)} gives an object, but a number is expected here.`,
      );
    }
  }
}

/** Checks a value that is given to, or compared with, a function of these `types`. */
export function readValue(context: Context, node: Node, types: readonly string[] | undefined): void {
  if (types === NUMBER || (!types && !isObjectValued(context, node))) {
    if (types || node.kind !== 'name') readNumeric(context, node);
  } else if (node.kind !== 'name' || node.text !== 'undefined') {
    const found = readTerm(context, node, types ?? ['object']);
    const ancestors = context.names?.ancestors;
    if (!found || !types || !ancestors || fits(ancestors, found, types) || fits(ancestors, types, found))
      return;
    const message = `This value must have the type ${quote(spellType(types))}, but it has ${quote(spellType(found))}.`;
    context.report.error('wrong-type', node, message);
  }
}

/** Whether the node is known, or for an undeclared name presumed, to stand for an object. */
export function isObjectValued(context: Context, node: Node): boolean {
  const functions = context.names?.functions;
  if (node.kind === 'list') return (functions?.get(headOf(node))?.types ?? NUMBER) !== NUMBER;
  if (findObject(context, node.text) || context.variables.has(node.text)) return true;
  if (node.kind === 'number' || functions?.has(node.text)) return false;
  return node.kind === 'variable' && node.text !== '?duration';
}

function isBuiltIn(context: Context, word: Word): boolean {
  const keyword = context.action?.keyword;
  if (word.text === '?duration') return keyword === ':durative-action';
  if (word.text === '#t' && (keyword === ':durative-action' || keyword === ':process')) {
    need(context, word, '`#t`', ':continuous-effects', ':time');
    return true;
  }
  return word.text === 'total-time' && isInMetric(context) && !context.names?.functions.has(word.text);
}

function isInMetric({ section }: Context): boolean {
  return headOf(section) === ':metric';
}

function readViolation(context: Context, list: List): void {
  const { report, preferences } = context;
  const word = list.items.at(1);
  if (!word || word.kind === 'list' || list.items.length > 2) {
    report.error('wrong-operands', list.items[0], '`is-violated` takes the name of one preference.');
    return;
  }
  const declaration = preferences.get(word.text);
  const key = `preference ${word.text}`;
  if (declaration) {
    record(context, word, declaration, 'mentions');
  } else if (context.names && !report.repeats(key, word)) {
    const message = `No preference is called ${quote(word.text)}, so this always counts 0.`;
    const suggestion = report.isFull('warning') ? undefined : nearest(word.text, preferences.keys());
    report.warning('undeclared-preference', word, message, { key, suggestion });
  }
}
