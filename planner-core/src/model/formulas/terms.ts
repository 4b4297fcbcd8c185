// Variables and objects where they are used.
import type { Fix } from '../../syntax/diagnostic';
import { textOf, type Word } from '../../syntax/tree';
import { nearest, quote, quoteAll } from '../../syntax/wording';
import { type Context, isReported, record, WORK_PER_NAME } from '../context';
import { declareTyped, extendTypedList } from '../insertions';
import { findObject } from '../declarations/objects';
import type { ObjectDeclaration, VariableDeclaration } from '../editing/symbols';
import { spellTypes, UNTYPED } from '../declarations/types';

type TermDeclaration = VariableDeclaration | ObjectDeclaration;

/** The name of an object, and the types that its place asks for. */
export interface ObjectUse {
  readonly word: Word;
  readonly wanted: readonly string[];
}

/** `wanted` is the type that its place asks for, which a fix would declare it with. */
export function resolveTerm(context: Context, word: Word, wanted = UNTYPED): TermDeclaration | undefined {
  const isVariable = word.kind === 'variable';
  const declaration = isVariable ? context.variables.get(word.text) : findObject(context, word.text);
  if (declaration) record(context, word, declaration, 'mentions');
  else if (isVariable) reportUnbound(context, word, wanted);
  else if (context.names) noteUndeclaredObject(context, { word, wanted });
  return declaration;
}

function reportUnbound(context: Context, word: Word, wanted: readonly string[]): void {
  const { report, action, variables } = context;
  const key = `variable ${word.text} ${context.section?.start}`;
  if (context.reported.has(`variables ${context.section?.start}`)) return;
  if (report.repeats(key, word) || reportGlued(context, word, key, variables.values())) return;
  const name = quote(word.text);
  const plain = word.text.slice(1);
  let suggestion = findObject(context, plain) ? plain : nearest(word.text, variables.keys());
  let message = `${name} is not bound: no parameter, \`forall\` or \`exists\` around it declares it.`;
  if (word.text === '?') {
    message = 'A `?` starts a variable, so a name must follow it, and no other name can contain it.';
  } else if (word.text === '?duration') {
    message = '`?duration` has a meaning only as a number inside a `:durative-action`.';
  } else if (action) {
    const names = [...variables.keys()].reverse();
    const known = names.length > 0 && names.length <= 8 ? ` Here you can use ${quoteAll(names, 'or')}.` : '';
    message = `${name} is not a parameter of ${quote(action.name)}, and no \`forall\` or \`exists\` around it declares it.${known}`;
    const idle = action.parameters.filter(
      (one) => !context.used.has(one) && spellTypes(one.types) === spellTypes(wanted),
    );
    if (idle.length === 1) suggestion ??= idle[0].name;
  } else if (context.definition.kind === 'problem') {
    message = `${name} is a variable, but a problem speaks of objects. Name one, or in a goal bind it with \`exists\` or \`forall\`.`;
  }
  report.error('undeclared-variable', word, message, {
    key,
    suggestion,
    fixes: addParameter(context, word, wanted),
  });
}

function addParameter({ action, source, report }: Context, word: Word, wanted: readonly string[]): Fix[] {
  if (!action || word.text === '?' || word.text === '?duration') return [];
  const title = `Add ${quote(word.text)} to \`:parameters\``;
  const type = spellTypes(wanted);
  const { items } = action.form;
  const at = items.findIndex((item) => textOf(item) === ':parameters');
  if (at < 0) {
    return [
      report.insert(title, action.end, ` :parameters (${word.text}${type === 'object' ? '' : ` - ${type}`})`),
    ];
  }
  const list = items.at(at + 1);
  return list?.kind === 'list' ? [extendTypedList(source, list, 0, title, word.text, type)] : [];
}

/** Not for a problem that is checked alone, where any name may be a constant of the domain. */
function noteUndeclaredObject(context: Context, use: ObjectUse): void {
  const { report } = context;
  const { word } = use;
  const variable = context.variables.get(`?${word.text}`);
  if (variable) {
    const key = `object ${word.text} ${variable.start}`;
    const message = `${quote(word.text)} has no \`?\`, so it is not the variable of that name.`;
    if (!report.repeats(key, word) && !context.reported.has(key))
      report.error('undeclared-object', word, message, { key, suggestion: variable.name });
  } else if (context.domain || word.kind !== 'name') {
    reportUndeclaredObject(context, use);
  } else {
    report.activity++;
    context.undeclaredObjects.push(use);
  }
}

export function reportUndeclaredObject(context: Context, { word, wanted }: ObjectUse): void {
  const { report, names, domain, objects } = context;
  const key = `object ${word.text}`;
  if (isReported(context, key, word) || reportGlued(context, word, key, objects.values())) return;

  const name = quote(word.text);
  context.budget?.spend(WORK_PER_NAME * objects.size);
  const suggestion = nearest(word.text, [...objects.keys(), ...(domain?.constants.keys() ?? [])]);
  const section = domain ? ':objects' : ':constants';
  let message = domain
    ? `${name} is not declared in \`:objects\`.`
    : `${name} is not declared in \`:constants\`.`;
  if (names?.types.has(word.text))
    message = `${name} is a type, but an object or a variable is expected here.`;
  if (word.kind === 'number')
    message = `${name} is a number, but an object is expected here. Numbers belong to functions.`;
  const title = `Declare ${name} in \`${section}\``;
  const fixes =
    word.kind === 'name' ? declareTyped(context, section, title, word.text, spellTypes(wanted)) : [];
  report.error('undeclared-object', word, message, { key, suggestion, fixes });
}

/** `?b-block` is a fair name, and shows itself a mistake only when `?b` is used and not found. */
function reportGlued(
  context: Context,
  word: Word,
  key: string,
  declared: Iterable<TermDeclaration>,
): boolean {
  const { report, names } = context;
  for (const declaration of declared) {
    const type = declaration.name.slice(word.text.length + 1);
    if (!declaration.name.startsWith(`${word.text}-`) || !names?.ancestors.has(type)) continue;
    const meant = `${word.text} - ${type}`;
    const message = `${quote(declaration.name)} is read as one name, which leaves ${quote(word.text)} undeclared. The hyphen before a type needs a space on each side.`;
    const fixes = [report.replace(`Change to ${quote(meant)}`, declaration, meant)];
    report.error('glued-hyphen', declaration, message, {
      key,
      fixes,
      related: [report.note(word, 'Used here.')],
    });
    return true;
  }
  return false;
}
