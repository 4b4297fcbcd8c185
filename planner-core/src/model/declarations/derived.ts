import type { List, Word } from '../../syntax/tree';
import { counted, nearest, quote } from '../../syntax/wording';
import { emptyCondition, readCondition } from '../formulas/conditions';
import { type Context, inScope, record } from '../context';
import { joinFormulas } from '../formulas/forms';
import { declareIn } from '../insertions';
import { need } from '../requirements';
import { spellSignature } from './signatures';
import type { PredicateDeclaration, VariableDeclaration } from '../editing/symbols';
import type { Derivation } from '../task';
import { overlap, spellTypes, UNTYPED } from './types';
import { readDistinctVariables } from './variables';

export type UnstratifiedRule = Omit<Derivation, 'stratum'>;

/** A `:derived` section whose head has been read. */
interface RuleHead {
  readonly form: List;
  readonly name: Word;
  readonly parameters: readonly VariableDeclaration[];
}

/** All heads are read before any formula, which may use a predicate that only a head declares. */
export function readRuleHead(
  context: Context,
  form: List,
  predicates: Map<string, PredicateDeclaration>,
): RuleHead | undefined {
  const { report, source } = context;
  need(context, form.items[0], '`:derived`', ':derived-predicates');
  const head = form.items.at(1);
  const name = head?.kind === 'list' ? head.items.at(0) : undefined;
  if (head?.kind !== 'list' || name?.kind !== 'name') {
    const message = 'A rule starts with the atom that it derives: `(:derived (above ?x ?y) CONDITION)`.';
    report.error('unexpected-form', head ?? form.items[0], message);
    return undefined;
  }
  const parameters = readDistinctVariables(context, head, 1);
  const declared = predicates.get(name.text);
  if (declared) {
    record(context, name, declared, 'derives');
    checkAgainst(context, head, parameters, declared);
  } else {
    const { text, start, end } = name;
    const own = {
      kind: 'predicate',
      name: text,
      file: source.file,
      start,
      end,
      parameters,
      form: head,
    } as const;

    predicates.set(text, own);
    record(context, name, own, 'declares');
    if (report.isFull('warning')) return { form, name, parameters };
    const suggestion = nearest(text, predicates.keys());
    const fixes = declareIn(
      context,
      ':predicates',
      `Declare ${quote(spellSignature(own))}`,
      spellSignature(own),
    );
    const message = `The derived predicate ${quote(text)} should be declared in \`:predicates\` too.`;
    report.warning('undeclared-predicate', name, message, { suggestion, fixes });
  }
  return { form, name, parameters };
}

function checkAgainst(
  { report, names }: Context,
  head: List,
  parameters: readonly VariableDeclaration[],
  declared: PredicateDeclaration,
): void {
  const related = [report.note(declared, 'The declaration.')];
  const declaration = (): string => `It is declared as ${quote(spellSignature(declared))}.`;
  if (parameters.length !== declared.parameters.length) {
    const takes = counted(declared.parameters.length, 'argument');
    const message = `${quote(declared.name)} takes ${takes} but has ${parameters.length} here. ${declaration()}`;
    report.error('wrong-arity', head, message, { related });
    return;
  }
  const misfit = parameters.find(
    ({ types }, i) => names && !overlap(names, types, declared.parameters[i].types),
  );
  if (!misfit) return;
  const message = `${quote(declared.name)} cannot take the type ${quote(spellTypes(misfit.types))} here. ${declaration()}`;
  report.error('wrong-type', misfit, message, { related });
}

export function readRule(context: Context, { form, name, parameters }: RuleHead): UnstratifiedRule {
  context.section = form;
  const keyword: Word = { ...name, kind: 'keyword', text: ':derived' };
  const formula = joinFormulas(context, keyword, form.items.slice(2));
  if (form.items.length === 2) {
    context.report.error(
      'wrong-operands',
      name,
      `The rule for ${quote(name.text)} has no condition after its head.`,
    );
  }
  const body = inScope(context, form, parameters, () =>
    formula ? readCondition(context, formula, 'plain') : emptyCondition(name),
  );
  const declared = context.names?.predicates.get(name.text)?.parameters;
  // A head that leaves out the types means those of the declaration.
  const typed = parameters.map((parameter, i) => ({
    name: parameter.name,
    types: parameter.types === UNTYPED ? (declared?.at(i)?.types ?? UNTYPED) : parameter.types,
  }));
  return { predicate: name.text, parameters: typed, body, start: name.start, end: name.end };
}
