// Numeric expressions, and the values of object fluents, which are only checked.
import type { Span } from '../../syntax/source';
import { headOf, type List, type Node, textOf, type Word } from '../../syntax/tree';
import { nearest, quote } from '../../syntax/wording';
import { readCall, readTerm } from './atoms';
import { type Context, isReported, markUnsupported, record } from '../context';
import { findObject } from '../declarations/objects';
import { need } from '../requirements';
import { NUMBER } from '../declarations/signatures';
import type { FunctionDeclaration } from '../editing/symbols';
import type { ArithmeticOperator, Expression } from '../task';
import { fits, spellTypes } from '../declarations/types';

/** The least and the most operands of each operator. */
const ARITHMETIC: Record<ArithmeticOperator, readonly [number, number]> = {
  '+': [2, Infinity],
  '*': [2, Infinity],
  '-': [1, 2],
  '/': [2, 2],
};

export function readNumber({ report }: Context, word: Word): number {
  const value = Number(word.text);
  if (!Number.isFinite(value))
    report.error('not-a-number', word, `${quote(word.text)} is too large. The limit on a number is 1.7e308.`);
  return value;
}

/** Reads an expression that must give a number. One that is wrong, or that a task cannot hold, is read as 0. */
export function readNumeric(context: Context, node: Node): Expression {
  const { start, end } = node;
  if (node.kind === 'number') return { kind: 'number', value: readNumber(context, node), start, end };
  const head = node.kind === 'list' ? node.items.at(0) : node;
  const operands = node.kind === 'list' ? node.items.slice(1) : [];
  const isAlone =
    head && head.kind !== 'list' && operands.length === 0 && (head === node || head.kind === 'name');
  const builtIn = isAlone ? readBuiltIn(context, head, node) : undefined;
  if (builtIn) return builtIn;
  if (head?.kind !== 'name' || (node === head && isObjectValued(context, node))) {
    reportNotNumeric(context, node);
    return zeroAt(node);
  }
  if (isArithmetic(head.text)) {
    checkOperandCount(context, head, ARITHMETIC[head.text], operands.length);
    const read = operands.map((operand) => readNumeric(context, operand));
    return { kind: 'arithmetic', operator: head.text, operands: read, start, end };
  }
  if (head.text === 'is-violated' && node.kind === 'list' && isInMetric(context)) {
    readViolation(context, node);
    return zeroAt(node);
  }
  const { declaration, terms } = readCall(context, node, head, 'needs');
  if (declaration && declaration.types !== NUMBER) reportObjectFluent(context, declaration, node);
  return { kind: 'function', name: head.text, terms, start, end };
}

function isArithmetic(text: string): text is ArithmeticOperator {
  return Object.hasOwn(ARITHMETIC, text);
}

function zeroAt({ start, end }: Span): Expression {
  return { kind: 'number', value: 0, start, end };
}

function checkOperandCount(
  { report }: Context,
  head: Word,
  [least, most]: readonly [number, number],
  count: number,
): void {
  if (count >= least && count <= most) return;
  const takes = most === Infinity ? '2 or more' : least === most ? '2' : '1 or 2';
  report.error('wrong-operands', head, `${quote(head.text)} takes ${takes} operands but has ${count} here.`);
}

function reportNotNumeric({ report }: Context, node: Node): void {
  let message =
    'A number is expected here: a numeral, a function such as `(fuel ?t)`, or arithmetic on them.';
  if (node.kind === 'list' && isArithmetic(textOf(node.items.at(1))))
    message = 'In PDDL the operator comes first: `(+ a b)`.';
  if (textOf(node) === '?duration') message = '`?duration` has a meaning only inside a `:durative-action`.';
  report.error('not-a-number', node, message);
}

/** A function that gives an object is used as a number. It may have got its type from the function after it. */
export function reportObjectFluent(context: Context, declaration: FunctionDeclaration, use: Node): void {
  const { report } = context;
  const { name, form, types } = declaration;
  const key = `object fluent ${name}`;
  const hasOwnType = /^\s*-/.test((context.domain ?? context).source.text.slice(form.end, form.end + 200));
  if (hasOwnType || context.domain) {
    if (!context.reported.has(key))
      report.error('not-a-number', use, `${quote(name)} gives an object, but a number is expected here.`);
  } else if (!isReported(context, key, use)) {
    const message =
      `${quote(name)} is used as a number, but the ${quote(`- ${spellTypes(types)}`)} further on applies to it too. ` +
      'Write `- number` after it.';
    const fixes = [report.insert('Add `- number`', form.end, ' - number')];
    report.error('not-a-number', declaration, message, {
      fixes,
      related: [report.note(use, 'Used as a number.')],
    });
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
    const message = `This value must have the type ${quote(spellTypes(types))}, but it has ${quote(spellTypes(found))}.`;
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

export function mentionsTime(node: Node): boolean {
  return node.kind === 'list' ? node.items.some(mentionsTime) : node.text === '#t';
}

function readBuiltIn(context: Context, word: Word, { start, end }: Span): Expression | undefined {
  const keyword = context.action?.keyword;
  if (word.text === '?duration' && keyword === ':durative-action') return { kind: 'duration', start, end };
  if (word.text === '#t' && (keyword === ':durative-action' || keyword === ':process')) {
    need(context, word, '`#t`', ':continuous-effects', ':time');
    markUnsupported(context, 'continuous effects', word);
    return zeroAt(word);
  }
  if (word.text !== 'total-time' || !isInMetric(context)) return undefined;
  // Some domains declare `total-time` as they would `total-cost`. It is their own only if they change it.
  if (context.domain?.changed.has(word.text)) return undefined;
  const declaration = context.names?.functions.get(word.text);
  if (declaration) record(context, word, declaration, 'needs');
  return { kind: 'total-time', start, end };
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
