// The declarations of predicates and functions.
import { headOf, type List, type Node, type Word } from '../../syntax/tree';
import { quote } from '../../syntax/wording';
import { type Context, markUnsupported, record } from '../context';
import { spanOf } from '../formulas/forms';
import { checkName, reportDuplicate } from './names';
import { need } from '../requirements';
import type { FunctionDeclaration, PredicateDeclaration, VariableDeclaration } from '../editing/symbols';
import { readTypedList } from './typed-list';
import { resolveTypes, spellTypes } from './types';
import { readVariables } from './variables';

export type Signature = PredicateDeclaration | FunctionDeclaration;

export const NUMBER: readonly string[] = ['number'];

const CONNECTIVES = new Set(['and', 'or', 'not']);

export function readPredicates(
  context: Context,
  section: List,
  predicates: Map<string, PredicateDeclaration>,
): void {
  const { report } = context;
  for (const node of section.items.slice(1)) {
    const head = headOf(node);
    if (node.kind === 'list' && head === ':private') {
      markUnsupported(context, 'multi-agent privacy', node.items[0]);
      const inner = node.items.filter((item, i) => i === 0 || item.kind === 'list');
      readPredicates(context, { kind: 'list', items: inner, closed: true, ...spanOf([node]) }, predicates);
    } else if (node.kind === 'list' && CONNECTIVES.has(head)) {
      const message = `\`:predicates\` only lists the predicates, with no ${quote(head)}.`;
      report.error('misplaced-formula', node.items[0], message);
      readPredicates(context, node, predicates);
    } else {
      const parts = readSignature(context, node, 'predicate');
      if (parts) declare(context, predicates, parts.word, { kind: 'predicate', ...parts.signature });
    }
  }
}

export function readFunctions(
  context: Context,
  section: List,
  functions: Map<string, FunctionDeclaration>,
): void {
  // Temporal domains keep their durations in functions that never change, and ask for no fluents.
  const isForDurations = context.requirements.has(':durative-actions');
  const hasCosts = section.items.some((item) => headOf(item) === 'total-cost');
  for (const group of readTypedList(context, section, 1, 'lists')) {
    const isNumeric = !group.types || group.types.every(({ text }) => text === 'number');
    const types = isNumeric ? NUMBER : resolveTypes(context, group.types);
    for (const node of group.entries) {
      const parts = readSignature(context, node, 'function');
      if (!parts) continue;
      const { word, signature } = parts;
      if (!isNumeric) need(context, word, 'A function whose value is an object', ':object-fluents');
      else if (hasCosts) need(context, word, 'A cost function', ':action-costs', ':numeric-fluents');
      else if (!isForDurations) need(context, word, 'A function', ':numeric-fluents', ':action-costs');
      declare(context, functions, word, { kind: 'function', ...signature, types });
    }
  }
}

/** `(on ?x ?y - block)`. */
export function spellSignature({ name, parameters }: Signature): string {
  const words = [name];
  parameters.forEach((parameter, i) => {
    const type = spellTypes(parameter.types);
    const next = parameters.at(i + 1);
    words.push(parameter.name);
    if (next ? spellTypes(next.types) !== type : type !== 'object') words.push('-', type);
  });
  return `(${words.join(' ')})`;
}

function readSignature(
  context: Context,
  node: Node,
  noun: Signature['kind'],
): { word: Word; signature: Omit<PredicateDeclaration, 'kind'> } | undefined {
  const { report } = context;
  const form: List = node.kind === 'list' ? node : { ...node, kind: 'list', items: [node], closed: true };
  if (node.kind !== 'list' || node.items.length === 0) {
    const key = `bare ${noun}`;
    const message = `A ${noun} is declared in brackets, with its name first: \`(name ?x - type)\`.`;
    const fixes = node.kind === 'name' && node.text !== '-' ? [report.wrap('Add brackets', node, '(')] : [];
    if (!report.repeats(key, node)) report.error('unexpected-form', node, message, { key, fixes });
    if (fixes.length === 0) return undefined;
  }
  const word = checkName(context, form.items[0], noun);
  if (!word) return undefined;
  const errors = report.errorCount;
  const parameters = readVariables(context, form, 1);
  if (report.errorCount > errors || node !== form || report.isDamaged(word)) skipUsesOf(context, noun, word);
  context.index?.scopes.push({ start: form.start, end: form.end, variables: parameters });
  const { text: name, start, end } = word;
  return { word, signature: { name, file: context.source.file, start, end, parameters, form } };
}

function declare<T extends Signature>(
  context: Context,
  table: Map<string, T>,
  word: Word,
  signature: T,
): void {
  const first = table.get(word.text);
  record(context, word, first ?? signature, 'declares');
  if (!first) {
    table.set(word.text, signature);
  } else if (typesOf(first.parameters) === typesOf(signature.parameters)) {
    reportDuplicate(context, 'warning', signature.kind, word, first, 'Remove one of them.');
  } else {
    const advice = 'One name has one list of arguments: rename one of them, or give them a common type.';
    reportDuplicate(context, 'error', signature.kind, word, first, advice);
    skipUsesOf(context, signature.kind, word);
  }
}

/** Uses are not held against a declaration that is itself at fault. */
function skipUsesOf(context: Context, kind: Signature['kind'], { text }: Word): void {
  context.reported.add(`${kind} ${text}`);
}

function typesOf(parameters: readonly VariableDeclaration[]): string {
  return parameters.map(({ types }) => spellTypes(types)).join(' ');
}
