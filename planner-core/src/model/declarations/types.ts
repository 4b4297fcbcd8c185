import type { Word } from '../../syntax/tree';
import { nearest, quote } from '../../syntax/wording';
import { type Context, isReported, record } from '../context';
import { declareTyped } from '../insertions';
import type { Vocabulary } from '../model';

type Ancestors = Vocabulary['ancestors'];

export const UNTYPED: readonly string[] = ['object'];

/** Stands for a type that could not be read. Like any undeclared type it fits everywhere. */
export const UNKNOWN: readonly string[] = ['?'];

/** Whether one of `types` is one of `wanted`, or below one. */
export function fits(ancestors: Ancestors, types: readonly string[], wanted: readonly string[]): boolean {
  if (types.length === 1 && types[0] === wanted[0]) return true;
  for (const type of types) {
    const above = ancestors.get(type);
    for (const other of wanted) if (!above || above.has(other) || !ancestors.has(other)) return true;
  }
  return false;
}

/** Whether an object could have one of the types `a` and one of the types `b`. */
export function overlap(
  { ancestors, joins }: Vocabulary,
  a: readonly string[],
  b: readonly string[],
): boolean {
  if (fits(ancestors, a, b) || fits(ancestors, b, a)) return true;
  return joins.some((type) => fits(ancestors, [type], a) && fits(ancestors, [type], b));
}

export function spellTypes(types: readonly string[]): string {
  return types.length === 1 ? types[0] : `(either ${types.join(' ')})`;
}

/** The names of the types after a hyphen, each checked to be declared. */
export function resolveTypes(context: Context, words: readonly Word[] | undefined): readonly string[] {
  if (!words) return UNKNOWN;
  if (words.length === 0) return UNTYPED;
  return words.map((word) => {
    const declaration = context.names?.types.get(word.text);
    if (declaration) record(context, word, declaration, 'mentions');
    else if (context.names && word.text !== 'object') reportUndeclaredType(context, word);
    return word.text;
  });
}

function reportUndeclaredType(context: Context, word: Word): void {
  const key = `type ${word.text}`;
  if (isReported(context, key, word)) return;
  const suggestion = nearest(word.text, context.names?.ancestors.keys() ?? []);
  const title = `Declare the type ${quote(word.text)}`;
  const fixes = declareTyped(context.domain ?? context, ':types', title, word.text, 'object');
  const message = `The type ${quote(word.text)} is not declared in ${context.domain ? "the domain's " : ''}\`:types\`.`;
  context.report.error('undeclared-type', word, message, { key, suggestion, fixes });
}
