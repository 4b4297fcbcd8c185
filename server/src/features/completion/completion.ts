import {
  type CompletionItem,
  CompletionItemKind,
  type CompletionList,
  InsertTextFormat,
} from 'vscode-languageserver';
import type { Span } from '../../../../planner-core/src/syntax/source';
import { domainAround } from '../../workspace/models';
import { modelsOf, type Reading } from '../../workspace/workspace';
import { isInComment, typedWord } from '../text/cursor';
import { fittingArguments, nextActionItems } from './next-actions';
import { offersFor, placeholderOf, REPEATABLE_SECTIONS } from './offers';
import { rangeOf } from '../text/positions';
import { type Spot, spotAt } from './slot';

interface CompletionOptions {
  readonly snippets: boolean;
  /** The nearest comes first. Asked for only where it is needed, as it takes a search. */
  readonly domainNames: () => Promise<readonly string[]>;
}

export async function complete(
  reading: Reading,
  offset: number,
  options: CompletionOptions,
): Promise<CompletionList> {
  const { file } = reading;
  if (isInComment(file.text, offset)) return { isIncomplete: false, items: [] };
  const word = typedWord(file.text, offset);
  const domain = domainAround(reading, file.file, offset);
  const spot = spotAt(file, domain, word.start);
  const model = modelsOf(reading).find(({ definition }) => definition.form === spot.lists.at(0));
  const domainNames = ['domain-name', 'definition'].includes(spot.slot.kind)
    ? await options.domainNames()
    : [];
  const offers = offersFor({ ...spot, reading, domain, model, wordStart: word.start, domainNames }).filter(
    ({ isForm }) => isForm || !spot.isHead,
  );
  const { slot } = spot;
  const whole = wholeWord(file.text, word);
  const parameter =
    slot.kind === 'argument' && model?.kind !== 'domain' ? slot.of?.parameters.at(slot.index) : undefined;
  // A snippet's placeholder is no start of a name: every object is offered, and takes its place.
  const isPlaceholder = parameter && file.text.slice(whole.start, whole.end) === placeholderOf(parameter);
  const fitting =
    file.isPlan && slot.kind === 'argument' ? fittingArguments(reading, word, slot.index) : undefined;
  const range = rangeOf(file, isPlaceholder ? whole : word);
  const typed = file.text.slice(word.start, word.end).toLowerCase();
  const brackets = bracketsNeeded(spot, file.text, offset);
  const inBrackets = (form: string): string | undefined => brackets && brackets[0] + form + brackets[1];
  const items = offers.map(({ label, snippet, isForm, rank = 0, ...rest }): CompletionItem => {
    // Enter after a keyword that was typed in full means a new line, so taking the item must change nothing.
    const isTypedOut =
      rest.kind === CompletionItemKind.Keyword && label === typed && (spot.isHead || !isForm);
    const body = isTypedOut && !REPEATABLE_SECTIONS.has(label) ? undefined : snippet;
    const text = body && isForm ? inBrackets(body) : body;
    return {
      ...rest,
      label,
      sortText: `${fitting?.has(label) ? 0 : rank}${label}`,
      ...(fitting?.has(label) && { detail: `${rest.detail}: the action can run with it` }),
      ...(isPlaceholder && !label.startsWith(typed) && { filterText: `${typed} ${label}` }),
      insertTextFormat: text && options.snippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range, newText: !text ? label : options.snippets ? text : withoutTabStops(text) },
    };
  });
  // What a keyword inserts depends on whether it is typed out, so the client must ask again at each keystroke.
  const isIncomplete = !!isPlaceholder || offers.some(({ kind }) => kind === CompletionItemKind.Keyword);
  const next = slot.kind === 'step' ? nextActionItems(reading, word, spot.isHead) : [];
  return { isIncomplete, items: [...next, ...items] };
}

function wholeWord(text: string, { start }: Span): Span {
  const word = /[^\s();]*/y;
  word.lastIndex = start;
  return { start, end: start + (word.exec(text)?.[0].length ?? 0) };
}

/** What goes around a form; `undefined` where only the head of a form that has arguments is being changed. */
function bracketsNeeded({ isHead, lists }: Spot, text: string, offset: number): [string, string] | undefined {
  if (!isHead) return ['(', ')'];
  const restOfLine = /[^\s();]*[ \t]*([^\r\n]?)/y;
  restOfLine.lastIndex = offset;
  const next = restOfLine.exec(text)?.[1] ?? '';
  const list = lists.at(-1);
  if (list?.closed && list.items.some(({ start }) => start > offset)) return undefined;
  if (next !== ')' && next !== '' && next !== ';' && lists.length === 0) return undefined;
  return ['', (list ? list.closed : next === ')') ? '' : ')'];
}

function withoutTabStops(snippet: string): string {
  return snippet
    .replace(/\\.|\$\d|\$\{\d+:((?:\\.|[^}])*)\}/g, (match, text = '') =>
      match[0] === '\\' ? match : String(text),
    )
    .replace(/\\(.)/g, '$1')
    .replaceAll('\t', '  ');
}
