import { unfolded } from '../../syntax/tape/tape';
import { headOf, type List, type Node, type Word } from '../../syntax/tree';
import { quote } from '../../syntax/wording';
import { emptyCondition, readCondition } from '../formulas/conditions';
import { type Context, inScope, markUnsupported, record } from '../context';
import { NO_EFFECT, readEffect } from '../formulas/effects';
import { readNumeric } from '../formulas/expressions';
import { hasOperands, isTimed, joinFormulas, spanOf } from '../formulas/forms';
import { checkName, reportDuplicate } from './names';
import { type Part, readParts } from './action-parts';
import { need } from '../requirements';
import type { ActionDeclaration, VariableDeclaration } from '../editing/symbols';
import type { Action } from '../task';
import { noteOpenTypes } from './unused';
import { readDistinctVariables } from './variables';

type Keyword = ActionDeclaration['keyword'];

/** Reads an action of any kind, and declares it in `actions` if it has a name. */
export function readAction(
  context: Context,
  section: List,
  keyword: Keyword,
  actions: Map<string, ActionDeclaration>,
): Action {
  context.section = section;
  const form = unfolded(section);
  const head = form.items[0];
  checkKind(context, head, keyword);
  const second = form.items.at(1);
  const isNamed = second !== undefined && second.kind !== 'keyword' && second.kind !== 'list';
  const word = isNamed ? checkName(context, second, 'action') : undefined;
  const isBracketed = second?.kind === 'list' && second.items.at(0)?.kind === 'name';
  if (!isNamed)
    context.report.error(
      'missing-name',
      head,
      `A name${isBracketed ? ', with no brackets,' : ''} must follow ${quote(keyword)}.`,
    );

  const parts = readParts(context, form, isNamed || isBracketed ? 2 : 1, keyword);
  const parameters = readParameters(context, parts, ':parameters');
  const { start, end } = word ?? head;
  const name = word?.text ?? '';
  const declaration: ActionDeclaration = {
    kind: 'action',
    keyword,
    name,
    file: context.source.file,
    start,
    end,
    parameters,
    form: section,
  };
  if (word) declare(context, word, declaration, actions);

  const locals = readParameters(context, parts, ':vars').concat(readParameters(context, parts, ':agent'));
  // With no parameters to go by, each variable would be reported as unbound.
  if (isBracketed || parts.some((part) => part.name === '')) context.reported.add(`variables ${form.start}`);
  context.action = word && declaration;
  const body = inScope(context, form, locals.length > 0 ? [...parameters, ...locals] : parameters, () =>
    readBody(context, parts, declaration),
  );
  context.action = undefined;
  noteOpenTypes(context, parameters, body.precondition);
  return body;
}

function checkKind(context: Context, head: Node, keyword: Keyword): void {
  if (keyword === ':durative-action') {
    need(context, head, '`:durative-action`', ':durative-actions');
    markUnsupported(context, 'durative actions', head);
  } else if (keyword !== ':action') {
    need(context, head, quote(keyword), ':time');
    markUnsupported(context, keyword === ':process' ? 'processes' : 'events', head);
  }
}

function declare(
  context: Context,
  word: Word,
  action: ActionDeclaration,
  actions: Map<string, ActionDeclaration>,
): void {
  const first = actions.get(word.text);
  if (first)
    reportDuplicate(context, 'error', 'action', word, first, 'A plan could not tell them apart: rename one.');
  else actions.set(word.text, action);
  record(context, word, action, 'declares');
}

function readParameters(context: Context, parts: readonly Part[], name: string): VariableDeclaration[] {
  const part = parts.find((one) => one.name === name);
  if (!part || part.values.length === 0) return [];
  const { report } = context;
  const { values } = part;
  const [first] = values;
  if (first.kind === 'list' && values.length === 1) return readDistinctVariables(context, first, 0);
  const items = values.flatMap((value) =>
    value.kind === 'list' && headOf(value) !== 'either' ? value.items : [value],
  );
  if (name !== ':agent') {
    const message = `All that follows ${quote(name)} shares one pair of brackets: \`(?x ?y - block ?h - hand)\`.`;
    const text = `(${items.map((item) => report.textOf(item)).join(' ')})`;
    const fixes = [report.replace('Put them in one pair of brackets', spanOf(values), text)];
    report.error('unexpected-form', spanOf(values), message, { fixes });
  }
  return readDistinctVariables(context, { kind: 'list', items, closed: true, ...spanOf(values) }, 0);
}

function readBody(context: Context, parts: readonly Part[], declaration: ActionDeclaration): Action {
  const { name, parameters, start, end } = declaration;
  const isDurative = declaration.keyword === ':durative-action';
  let precondition = emptyCondition(declaration);
  let effect = NO_EFFECT;
  for (const part of parts) {
    if (![':precondition', ':condition', ':effect', ':duration'].includes(part.name)) continue;
    const formula = joinFormulas(context, part.keyword, part.values);
    if (!formula) continue;
    if (part.name === ':effect') effect = readEffect(context, formula, isDurative);
    else if (part.name === ':duration') readDuration(context, formula);
    else precondition = readCondition(context, formula, isDurative ? 'timed' : 'goal');
  }
  if (isDurative && !parts.some((part) => part.name === ':duration') && context.report.isSound) {
    const message = `${quote(name)} needs a \`:duration\`, such as \`:duration (= ?duration 1)\`.`;
    context.report.error('missing-section', declaration, message);
  }
  return { name, parameters, precondition, effect, start, end };
}

function readDuration(context: Context, node: Node): void {
  const { report } = context;
  const operator = headOf(node);
  if (node.kind === 'list' && (operator === 'and' || node.items.length === 0)) {
    for (const item of node.items.slice(1)) readDuration(context, item);
  } else if (node.kind === 'list' && operator === 'at' && node.items.length > 1) {
    if (isTimed(context, node, ['at start', 'at end'])) readDuration(context, node.items[2]);
  } else if (node.kind === 'list' && ['=', '<=', '>=', '<', '>'].includes(operator)) {
    if (operator !== '=') need(context, node.items[0], 'A bound on a duration', ':duration-inequalities');
    if (!hasOperands(context, node, operator)) return;
    const [, subject, value] = node.items;
    if (subject.kind === 'list' || subject.text !== '?duration') {
      report.error('unexpected-form', subject, 'A duration is a statement about `?duration`.', {
        suggestion: '?duration',
      });
    }
    readNumeric(context, value);
  } else {
    const fixes = [report.wrap('Compare with `?duration`', node, '(= ?duration ')];
    report.error('unexpected-form', node, 'A duration is written like `(= ?duration 5)`.', { fixes });
  }
}
