import { unfolded } from '../../syntax/tape/tape';
import { headOf, type List, type Node, type Word } from '../../syntax/tree';
import { quote } from '../../syntax/wording';
import { emptyCondition, readCondition } from '../formulas/conditions';
import { type Context, inScope, markUnsupported, noteFeature, record } from '../context';
import { noteCounters } from '../formulas/counters';
import { NO_EFFECT, readEffect } from '../formulas/effects';
import {
  conditionAt,
  formulasAt,
  readDuration,
  readTimedConditions,
  readTimedEffects,
} from '../formulas/durative';
import { joinFormulas, spanOf } from '../formulas/forms';
import { checkName, reportDuplicate } from './names';
import { type ActionPart, readParts } from './action-parts';
import { need } from '../requirements';
import type { ActionDeclaration, VariableDeclaration } from '../editing/symbols';
import { mentionsTime } from '../formulas/expressions';
import type { Action, DurativeAction, Endpoint } from '../task';
import { noteOpenTypes } from './unused';
import { readDistinctVariables } from './variables';

type ActionKeyword = ActionDeclaration['keyword'];

/** Reads an action of any kind, and declares it in `actions` if it has a name. */
export function readAction(
  context: Context,
  section: List,
  keyword: ActionKeyword,
  actions: Map<string, ActionDeclaration>,
): Action | DurativeAction {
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
    (keyword === ':durative-action' ? readDurativeBody : readBody)(context, parts, declaration),
  );
  context.action = undefined;
  noteCounters(context, body);
  return body;
}

function checkKind(context: Context, head: Node, keyword: ActionKeyword): void {
  if (keyword === ':durative-action') {
    need(context, head, '`:durative-action`', ':durative-actions');
    noteFeature(context, 'durative actions', head);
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

function readParameters(context: Context, parts: readonly ActionPart[], name: string): VariableDeclaration[] {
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

function readBody(context: Context, parts: readonly ActionPart[], declaration: ActionDeclaration): Action {
  const { name, parameters, start, end } = declaration;
  const condition = formulaOf(context, parts, ':precondition');
  const precondition = condition ? readCondition(context, condition, 'goal') : emptyCondition(declaration);
  const effect = formulaOf(context, parts, ':effect');
  noteOpenTypes(context, parameters, precondition);
  return {
    name,
    parameters,
    precondition,
    effect: effect ? readEffect(context, effect) : NO_EFFECT,
    start,
    end,
  };
}

function readDurativeBody(
  context: Context,
  parts: readonly ActionPart[],
  declaration: ActionDeclaration,
): DurativeAction {
  const { name, parameters, start, end } = declaration;
  function read<Item>(part: string, reader: (context: Context, node: Node) => Item[]): Item[] {
    const formula = formulaOf(context, parts, part);
    return formula ? reader(context, formula) : [];
  }
  const duration = read(':duration', readDuration);
  const conditions = read(':condition', readTimedConditions);
  const effects = read(':effect', readTimedEffects);
  if (!parts.some((part) => part.name === ':duration') && context.report.isErrorFree) {
    const message = `${quote(name)} needs a \`:duration\`, such as \`:duration (= ?duration 1)\`.`;
    context.report.error('missing-section', declaration, message);
  }
  noteOpenTypes(context, parameters);
  const endpoint = (time: string): Endpoint => ({
    condition: conditionAt(conditions, time) ?? emptyCondition(declaration),
    effect: { kind: 'and', effects: formulasAt(effects, time) },
  });
  const overAll = conditionAt(conditions, 'all') ?? emptyCondition(declaration);
  return {
    name,
    parameters,
    duration,
    atStart: endpoint('start'),
    overAll,
    atEnd: endpoint('end'),
    hasContinuousEffects: parts.some(({ values }) => values.some(mentionsTime)),
    start,
    end,
  };
}

function formulaOf(context: Context, parts: readonly ActionPart[], name: string): Node | undefined {
  const part = parts.find((one) => one.name === name);
  return part && joinFormulas(context, part.keyword, part.values);
}
