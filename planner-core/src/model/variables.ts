import type { List, Node, Word } from '../syntax/tree';
import { quote } from '../syntax/wording';
import { type Context, record } from './context';
import { checkSpelling, reportDuplicate } from './names';
import type { VariableDeclaration } from './symbols';
import { readTypedList } from './typed-list';
import { resolveTypes, UNKNOWN } from './types';

/** The variables that `list` declares from its item `from` on. Repeats are kept, since they count as places. */
export function readVariables(context: Context, list: List, from: number): VariableDeclaration[] {
  const variables: VariableDeclaration[] = [];
  if (list.items.length <= from) return variables;
  for (const group of readTypedList(context, list, from)) {
    const shared = resolveTypes(context, group.types);
    for (let i = 0; i < group.entries.length; i++) {
      const entry = group.entries[i];
      if (entry.kind === 'list') {
        const message =
          'A variable is expected here. All of them share one pair of brackets: `(?x ?y - block)`.';
        if (!context.report.repeats(`brackets ${list.start}`, entry)) {
          context.report.error('unexpected-form', entry, message, { key: `brackets ${list.start}` });
        }
        for (const inner of readVariables(context, entry, 0)) variables.push(inner);
      } else if (entry.kind === 'variable' && entry.text !== '?') {
        variables.push(declare(context, entry, shared));
      } else {
        const next = group.entries.at(i + 1);
        const isSplit = (entry.text === '?' || entry.text === ':') && next?.kind === 'name';
        const word = isSplit ? { ...entry, text: entry.text + next.text, end: next.end } : entry;
        const mended = mendVariable(context, word, group.entries[i - 1]);
        if (mended) variables.push(declare(context, mended, shared));
        else if (variables.length > 0) variables.push({ ...variables.splice(-1)[0], types: UNKNOWN });
        if (isSplit) i++;
      }
    }
  }
  return variables;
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
  if (!/^\?\d/.test(name)) checkSpelling(context, word);
  record(context, word, declaration, 'declares');
  return declaration;
}

/** A word that stands among variables and is none. Gives the variable that was meant, if one was. */
function mendVariable({ report, names }: Context, word: Word, previous: Node | undefined): Word | undefined {
  if (word.kind === 'variable') {
    const suggestion = word.text === '?' ? undefined : word.text;
    report.error('invalid-name', word, "A variable's name follows its `?` with no space.", { suggestion });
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
  report.error('invalid-name', word, `${quote(word.text)} stands for a variable, which starts with \`?\`.`, {
    suggestion,
  });
  return { ...word, kind: 'variable', text: suggestion };
}
