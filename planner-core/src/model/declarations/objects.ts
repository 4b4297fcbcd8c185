import type { List, Word } from '../../syntax/tree';
import { quote } from '../../syntax/wording';
import { type Context, record } from '../context';
import { checkName, reportDuplicate } from './names';
import type { ObjectDeclaration } from '../editing/symbols';
import { readTypedList } from './typed-list';
import { fits, resolveTypes, spellTypes, UNKNOWN } from './types';

/** Reads `:constants` or `:objects`. */
export function readObjects(context: Context, section: List, kind: ObjectDeclaration['kind']): void {
  const { file } = context.source;
  for (const group of readTypedList(context, section, 1)) {
    const types = resolveTypes(context, group.types);
    for (const entry of group.entries) {
      const word = checkName(context, entry, kind);
      if (!word) continue;
      const first = findObject(context, word.text);
      if (first) {
        redeclare(context, word, types, first);
      } else {
        const declaration = { kind, name: word.text, file, start: word.start, end: word.end, types };
        context.objects.set(word.text, declaration);
        record(context, word, declaration, 'declares');
      }
    }
  }
}

export function findObject({ objects, domain }: Context, name: string): ObjectDeclaration | undefined {
  return objects.get(name) ?? domain?.constants.get(name);
}

function redeclare(context: Context, word: Word, types: readonly string[], first: ObjectDeclaration): void {
  const { report, domain } = context;
  const ancestors = context.names?.ancestors ?? new Map<string, Set<string>>();
  const addsNothing = fits(ancestors, first.types, types);
  const isRelated = addsNothing || fits(ancestors, types, first.types);
  const constantsText = first.kind === 'constant' ? domain?.source.text : undefined;
  // With unrelated types, `Olive` and `olive` were surely meant to be two objects.
  const isClash =
    !isRelated &&
    (constantsText ?? context.source.text).slice(first.start, first.end) !== report.textOf(word);
  record(context, word, first, 'declares');
  const both = `as ${quote(spellTypes(first.types))} and as ${quote(spellTypes(types))}`;
  let key: string | undefined;
  let advice = 'Remove one of them.';
  if (isClash) {
    advice = `It cannot be declared ${both}: rename one of them.`;
  } else if (!isRelated) {
    advice = `It is declared ${both}, and is read as one object of both types. If two are meant, rename one.`;
  } else if (constantsText !== undefined) {
    if (addsNothing && report.repeats('repeated constant', word)) return;
    key = 'repeated constant';
    advice = 'It is a constant of the domain, which every problem has already: remove it here.';
  }
  reportDuplicate(context, isClash ? 'error' : 'warning', first.kind, word, first, advice, key);
  if (addsNothing) return;
  // A name keeps its one declaration, but the domain is shared and must stay as it is.
  const own = context.objects.get(word.text) ?? { ...first };
  context.objects.set(
    word.text,
    Object.assign(own, { types: isClash ? UNKNOWN : [...types, ...first.types] }),
  );
}
