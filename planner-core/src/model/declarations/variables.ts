import type { List, Node, Word } from '../../syntax/tree';
import { quote } from '../../syntax/wording';
import { type Context, record } from '../context';
import { checkSpelling, reportDuplicate } from './names';
import type { VariableDeclaration } from '../editing/symbols';
import { readTypedList, type TypedGroup } from './typed-list';
import { resolveTypes, UNKNOWN } from './types';

/** The variables that `list` declares from its item `from` on. Repeats are kept, since they count as places. */
export function readVariables(context: Context, list: List, from: number): VariableDeclaration[] {
  const variables: VariableDeclaration[] = [];
  if (list.items.length <= from) return variables;
  for (const group of readTypedList(context, list, from)) {
    if (!startsWithType(context, group)) {
      readGroup(context, group, variables);
      continue;
    }
    const entries = group.entries.filter(({ kind }) => kind === 'variable');
    readGroup(context, { entries, types: undefined }, variables);
  }
  return variables;
}

/** Reports `block ?b`, as other languages have it. */
function startsWithType({ names, report }: Context, { entries }: TypedGroup): boolean {
  const [first, second] = [entries.at(0), entries.at(1)];
  if (first?.kind !== 'name' || second?.kind !== 'variable' || !names?.types.has(first.text)) return false;
  const message = `A type comes after its variable and a hyphen: ${quote(`${second.text} - ${first.text}`)}.`;
  report.error('malformed-type', first, message);
  return true;
}

function readGroup(context: Context, group: TypedGroup, variables: VariableDeclaration[]): void {
  const types = resolveTypes(context, group.types);
  const words = group.entries.filter((entry) => entry.kind !== 'list');
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (word.kind === 'variable' && word.text !== '?') {
      variables.push(declare(context, word, types));
      continue;
    }
    const next = words.at(i + 1);
    const isSplit = (word.text === '?' || word.text === ':') && next?.kind === 'name';
    const whole = isSplit ? { ...word, text: word.text + next.text, end: next.end } : word;
    const meant = guessVariable(context, whole, words[i - 1]);
    if (meant) variables.push(declare(context, meant, types));
    // A type that lost its hyphen belongs to the variable before it.
    else if (variables.length > 0) variables.push({ ...variables.splice(-1)[0], types: UNKNOWN });
    if (isSplit) i++;
  }
}

/** As `readVariables`, where each name must be new. */
export function readDistinctVariables(context: Context, list: List, from: number): VariableDeclaration[] {
  const variables = readVariables(context, list, from);
  if (variables.length < 2) return variables;
  const seen = new Map<string, VariableDeclaration>();
  for (const variable of variables) {
    const first = seen.get(variable.name);
    const word = { kind: 'variable', text: variable.name, start: variable.start, end: variable.end } as const;
    if (first) reportDuplicate(context, 'error', 'variable', word, first, 'Give each its own name.');
    else seen.set(variable.name, variable);
  }
  return variables;
}

function declare(context: Context, word: Word, types: readonly string[]): VariableDeclaration {
  const { text: name, start, end } = word;
  const declaration = { kind: 'variable', name, file: context.source.file, start, end, types } as const;
  checkSpelling(context, word);
  record(context, word, declaration, 'declares');
  return declaration;
}

/** A word that stands among variables and is none. Gives the variable that was meant, if one was. */
function guessVariable(
  { report, names, reported }: Context,
  word: Word,
  previous: Node | undefined,
): Word | undefined {
  if (word.kind === 'variable') {
    const suggestion = word.text === '?' ? undefined : word.text;
    const message =
      'A `?` starts a variable, so a name must follow it at once, and no other name can contain it.';
    report.error('invalid-name', word, message, { suggestion });
    return suggestion === undefined ? undefined : word;
  }
  const type = word.text.replace(/^:/, '');
  if (previous?.kind === 'variable' && (names?.ancestors.has(type) || word.kind === 'keyword')) {
    const message = `A hyphen goes between a variable and its type: ${quote(`${previous.text} - ${type}`)}.`;
    const fixes = [report.replace('Add the hyphen', { start: previous.end, end: word.end }, ` - ${type}`)];
    report.error('malformed-type', word, message, { fixes });
    return undefined;
  }
  const suggestion = `?${word.text}`;
  reported.add(`object ${word.text} ${word.start}`);
  report.error('invalid-name', word, `${quote(word.text)} stands for a variable, which starts with \`?\`.`, {
    suggestion,
  });
  return { ...word, kind: 'variable', text: suggestion };
}
