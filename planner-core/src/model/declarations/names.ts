// Checks that every kind of declaration shares.
import type { Place, Span } from '../../syntax/source';
import type { Node, Word } from '../../syntax/tree';
import { quote } from '../../syntax/wording';
import type { Context } from '../context';

const ORDINARY_NAME = /^(?:\??[a-z_][\w-]*$|\?\d)/;
/** Costly to compile, so it is tried only on names that are not plain ASCII. */
const NAME_IN_ANY_SCRIPT = /^\??[\p{L}_][\p{L}\p{M}\p{N}_-]*$/u;

/** The word, if `node` can be the name of a `noun`. */
export function checkName(context: Context, node: Node, noun: string): Word | undefined {
  if (node.kind === 'name' || node.kind === 'number') {
    checkSpelling(context, node);
    return node;
  }
  const { report } = context;
  const a = /^[aeiou]/.test(noun) ? 'an' : 'a';
  if (node.kind === 'list') {
    report.error('unexpected-form', node, `The name of ${a} ${noun} is expected here, with no brackets.`);
    return undefined;
  }
  const suggestion = node.text.length > 1 ? report.textOf(node).slice(1).trim() : undefined;
  const message = `The name of ${a} ${noun} cannot have ${quote(node.text[0])} in it.`;
  report.error('invalid-name', node, message, { suggestion });
  return suggestion === undefined ? undefined : { ...node, kind: 'name', text: node.text.slice(1) };
}

export function checkSpelling({ report }: Context, word: Word): void {
  if (ORDINARY_NAME.test(word.text) || NAME_IN_ANY_SCRIPT.test(word.text)) return;
  if (report.repeats('unusual name', word)) return;
  const message = `${quote(word.text)} is accepted here, but other tools may refuse it: a PDDL name starts with a letter, and has only letters, digits, \`-\` and \`_\`.`;
  const isGarbled = /[\u00a1-\u00bf\u00d7\u00f7\ufffd]/.test(word.text);
  const advice = isGarbled
    ? ' If this is not what you wrote, the file is in another code page: save it as UTF-8.'
    : '';
  report.warning('unusual-name', word, message + advice, { key: 'unusual name' });
}

export function reportDuplicate(
  { report }: Context,
  severity: 'error' | 'warning',
  noun: string,
  word: Word,
  first: Span | Place,
  advice: string,
  key?: string,
): void {
  const isElsewhere = 'file' in first && report.note(word, '').file !== first.file;
  const differsInCase = !isElsewhere && report.textOf(first) !== report.textOf(word);
  const why = differsInCase ? ' (PDDL ignores letter case)' : '';
  const message = `The ${noun} ${quote(word.text)} is declared twice${why}. ${advice}`;
  const related = [report.note(first, 'The first declaration.')];
  report[severity]('duplicate-declaration', word, message, { key, related });
}
