import type { Diagnostic, Edit, Fix } from '../diagnostic';
import { ACTION_PARTS } from '../keywords';
import type { BracketFault, Repair } from './repair';
import { endOfLine } from '../tokens/scanner';
import type { Source, Span } from '../source';
import { type Node, textOf } from '../tree';
import { quote } from '../wording';

const MOST_FAULTS = 100;

/** One diagnostic for each mistake, with a fix that makes the repair. */
export function describeRepairs(source: Source, faults: readonly BracketFault[]): Diagnostic[] {
  const mistakes = faults.slice(0, MOST_FAULTS).map(({ repairs }) => repairs);
  const isOneMoved =
    mistakes.length === 2 && mistakes.flat().reduce((sum, repair) => sum + shift(repair), 0) === 0;
  return (isOneMoved ? [mistakes.flat()] : mistakes).map((repairs, i) => {
    const { file } = source;
    const { span, code, message, title, related } = describe(source, repairs, faults[i].following);
    const { alternative } = faults[i];
    const isCertain = faults[i].isCertain && repairs.length === 1;
    const fixes: Fix[] = [
      { title: repairs.length > 1 ? 'Repair the brackets' : title, file, edits: toEdits(repairs), isCertain },
    ];
    if (alternative?.kind === 'close' && repairs.length === 1)
      fixes.push({
        title: `Close ${name(alternative.form.items)} instead`,
        file,
        edits: toEdits([alternative]),
      });
    const notes = related ? [{ file, ...related }] : [];
    return { file, ...span, severity: 'error', code, message, related: notes, fixes };
  });
}

interface RepairWording {
  readonly span: Span;
  readonly code: string;
  readonly message: string;
  readonly title: string;
  readonly related?: Span & { readonly message: string };
}

function describe(
  { text }: Source,
  repairs: readonly Repair[],
  following: string | undefined,
): RepairWording {
  const [first] = repairs;
  if (first.kind === 'close' && isStrayOpening(first)) {
    const message = 'This `(` is never closed, and holds nothing. Remove it.';
    return {
      span: opening(first.form.start, []),
      code: 'extra-bracket',
      message,
      title: 'Remove the extra `(`',
    };
  }
  if (first.kind === 'close') {
    const { form, at, before } = first;
    const count = repairs.filter((repair) => repair.kind === 'close' && repair.at === at).length;
    const brackets = count === 1 ? 'a `)`' : `${count} \`)\``;
    const swallowed = before?.word ? `, so ${quote(before.word.text)} lands inside it` : '';
    const last = form.items.length > 1 ? form.items.at(-1) : undefined;
    const isCommentedOut = /^[ \t]*;[^(]*\)\s*$/.test(text.slice(at, endOfLine(text, at)));
    const note = isCommentedOut ? ' A `)` after a `;` is part of the comment.' : '';
    const where = last ? `after ${sketch(last)}` : 'to close it';
    return {
      span: opening(form.start, form.items),
      code: 'unclosed-bracket',
      message: `This ${name(form.items)} is never closed${swallowed}. Add ${brackets} ${where}.${note}`,
      title: 'Add the missing `)`',
      related: { start: at - 1, end: at, message: 'The `)` seems to belong after this.' },
    };
  }

  const { start, end, word, kind } = first.token;
  const span = { start, end };
  if (first.kind === 'open') {
    const message = `A \`(\` is missing before ${quote(word?.text ?? kind)}.`;
    return { span, code: 'missing-bracket', message, title: 'Add the missing `(`' };
  }
  const extra = { span, code: 'extra-bracket', title: `Remove the extra \`${kind}\`` };
  if (kind === '(') return { ...extra, message: 'This `(` is one too many: nothing closes it. Remove it.' };
  if (!first.form)
    return { ...extra, message: 'This `)` is one too many: it has nothing to close. Remove it.' };
  const { opener, items } = first.form;
  const holdsKeywords = textOf(items.at(0)) === 'define' || ACTION_PARTS.has(textOf(items.at(0)));
  const stranded = holdsKeywords && following ? `, before ${quote(following)}` : '';
  return {
    ...extra,
    message: `This \`)\` is one too many: it ends ${name(items)} too early${stranded}. Remove it.`,
    related: { ...opening(opener.start, items), message: 'The form that it ends.' },
  };
}

/** An empty list is a stray `(`, unless it is the `()` after a keyword such as `:parameters`. */
function isStrayOpening({ form, before }: Extract<Repair, { kind: 'close' }>): boolean {
  return form.items.length === 0 && before?.word?.kind !== 'keyword';
}

function shift(repair: Repair): number {
  return repair.kind === 'close' || (repair.kind === 'drop' && repair.token.kind === '(') ? -1 : 1;
}

/** Insertions at one place become one edit, since an editor may apply edits in any order. */
function toEdits(repairs: readonly Repair[]): Edit[] {
  const edits: Edit[] = [];
  for (const repair of repairs) {
    const edit = toEdit(repair);
    const last = edits.at(-1);
    if (last?.end !== edit.start) edits.push(edit);
    else edits[edits.length - 1] = { start: last.start, end: edit.end, text: last.text + edit.text };
  }
  return edits;
}

function toEdit(repair: Repair): Edit {
  if (repair.kind === 'close') {
    const { at, form } = repair;
    return !isStrayOpening(repair)
      ? { start: at, end: at, text: ')' }
      : { start: form.start, end: at, text: '' };
  }
  const { start, end } = repair.token;
  return repair.kind === 'open' ? { start, end: start, text: '(' } : { start, end, text: '' };
}

/** The bracket and the word after it. */
function opening(start: number, items: readonly Node[]): Span {
  const head = items.at(0);
  return { start, end: head && head.kind !== 'list' ? head.end : start + 1 };
}

function name(items: readonly Node[]): string {
  const [head, second] = [items.at(0), items.at(1)];
  if (!head || head.kind === 'list') return '`(`';
  const isNamed = ACTION_PARTS.has(head.text) && second?.kind === 'name';
  return quote(isNamed ? `(${head.text} ${second.text}` : `(${head.text}`);
}

function sketch(node: Node): string {
  if (node.kind !== 'list') return quote(node.text);
  const firstList = node.items.findIndex((item) => item.kind === 'list');
  const words = node.items.slice(0, Math.min(firstList < 0 ? Infinity : firstList, 5));
  const texts = words.map(textOf);
  return quote(`(${[...texts, ...(words.length < node.items.length ? ['…'] : [])].join(' ')})`);
}
