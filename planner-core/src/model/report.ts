import type { Diagnostic, Edit, Fix, RelatedPlace, Severity } from '../syntax/diagnostic';
import type { Place, Source, Span } from '../syntax/source';
import type { Word } from '../syntax/tree';
import { quote } from '../syntax/wording';

export interface Details {
  /** Names the mistake, so that `repeats` knows it when it comes again. */
  readonly key?: string;
  /** What was probably meant. It is offered in the message and as a fix. */
  readonly suggestion?: string;
  readonly fixes?: readonly Fix[];
  /** A fix that also corrects the mistake's other places, with the edits that `repeats` is given. */
  readonly sharedFix?: Fix;
  readonly related?: readonly RelatedPlace[];
}

interface Mistake {
  readonly related: RelatedPlace[];
  readonly replacements: Edit[];
}

/** For each severity. More would not be read, and each may cost a search for what was meant. */
const MOST_DIAGNOSTICS = 200;
const MOST_REPEATS_SHOWN = 20;

/** Collects the diagnostics of one definition, each mistake once. */
export class Report {
  /**
   * Grows whenever a mistake is reported or looked up, even if it is then not shown. So an action whose check leaves
   * this unchanged has no mistake, and its result may be reused.
   */
  activity = 0;
  private readonly all: Diagnostic[] = [];
  private readonly mistakes = new Map<string, Mistake>();
  private readonly counts: Record<Severity, number> = { error: 0, warning: 0, information: 0, hint: 0 };

  constructor(
    private readonly source: Source,
    private readonly damaged: readonly Span[],
  ) {}

  /** Whether there is no error so far and no bracket was guessed, so that what is not found in it is really absent. */
  get isErrorFree(): boolean {
    this.activity++;
    return this.counts.error === 0 && this.damaged.length === 0;
  }

  get errorCount(): number {
    return this.counts.error;
  }

  /** Whether more of this severity would be dropped, so that wording them is wasted work. */
  isFull(severity: Severity = 'error'): boolean {
    this.activity++;
    return this.counts[severity] > MOST_DIAGNOSTICS;
  }

  get diagnostics(): Diagnostic[] {
    return this.all.toSorted((a, b) => a.start - b.start);
  }

  error(code: string, at: Span, message: string, details?: Details): void {
    this.add('error', code, at, message, details);
  }

  warning(code: string, at: Span, message: string, details?: Details): void {
    this.add('warning', code, at, message, details);
  }

  hint(code: string, at: Span, message: string, details?: Details): void {
    this.add('hint', code, at, message, details);
  }

  /** A keyword that is close to a known one is misspelt whatever became of the brackets around it. */
  unknownKeyword(word: Word, message: string, details: Details & { key: string }): void {
    this.activity++;
    if (this.mistakes.has(details.key) && this.repeats(details.key, word)) return;
    const isSure = word.kind === 'keyword' && details.suggestion !== undefined;
    if (isSure || !this.isDamaged(word)) this.keep('error', 'unknown-keyword', word, message, details);
  }

  /** Whether there is nothing new to say at this place. A known mistake gains it as a related place. */
  repeats(key: string, at: Span, edits?: readonly Edit[]): boolean {
    this.activity++;
    const mistake = this.mistakes.get(key);
    if (!mistake) return this.isFull() || this.isDamaged(at);
    const { related, replacements } = mistake;
    if (related.length < MOST_REPEATS_SHOWN) related.push(this.note(at, 'The same here.'));
    if (edits) replacements.push(...edits);
    else if (replacements.length > 0)
      replacements.push({ start: at.start, end: at.end, text: replacements[0].text });
    return true;
  }

  note(at: Span | Place, message: string): RelatedPlace {
    return { file: 'file' in at ? at.file : this.source.file, start: at.start, end: at.end, message };
  }

  replace(title: string, at: Span, text: string): Fix {
    return { title, file: this.source.file, edits: [{ start: at.start, end: at.end, text }] };
  }

  insert(title: string, at: number, text: string): Fix {
    return this.replace(title, { start: at, end: at }, text);
  }

  /** Takes the space before it too, and its line if it has one to itself. */
  remove(title: string, at: Span): Fix {
    const { text } = this.source;
    let start = at.start;
    while (start > 0 && ' \t'.includes(text[start - 1])) start--;
    const lineEnd = /^[ \t]*(\r\n?|\n)/.exec(text.slice(at.end, at.end + 80));
    const startsLine = start === 0 || '\r\n'.includes(text[start - 1]);
    if (startsLine && lineEnd) return this.replace(title, { start, end: at.end + lineEnd[0].length }, '');
    const isSeparated = /[\s)]/.test(text.charAt(at.end));
    return this.replace(title, { start: startsLine || !isSeparated ? at.start : start, end: at.end }, '');
  }

  wrap(title: string, at: Span, opening: string): Fix {
    const edits = [
      { start: at.start, end: at.start, text: opening },
      { start: at.end, end: at.end, text: ')' },
    ];
    return { title, file: this.source.file, edits };
  }

  /** Keeps only `inner` of the list `outer`, and the comments around it. */
  unwrap(title: string, outer: Span, inner: Span): Fix {
    const before = { start: outer.start, end: inner.start };
    const after = { start: inner.end, end: outer.end };
    const edits = [
      { ...before, text: /;.*/s.exec(this.textOf(before))?.[0] ?? '' },
      { ...after, text: this.textOf(after).includes(';') ? this.textOf(after).slice(0, -1) : '' },
    ];
    return { title, file: this.source.file, edits };
  }

  /** The author's own spelling. */
  textOf(at: Span): string {
    return this.source.text.slice(at.start, at.end);
  }

  private add(severity: Severity, code: string, at: Span, message: string, details: Details = {}): void {
    this.activity++;
    if (!this.isDamaged(at)) this.keep(severity, code, at, message, details);
  }

  private keep(severity: Severity, code: string, at: Span, message: string, details: Details): void {
    const { file } = this.source;
    const place = { file, start: at.start, end: at.end };
    const count = ++this.counts[severity];
    if (count === MOST_DIAGNOSTICS + 1 && severity === 'error') {
      const enough = `There are more than ${MOST_DIAGNOSTICS} errors. The rest are shown once these are fixed.`;
      this.all.push({ ...place, severity: 'information', code: 'too-many-errors', message: enough });
    }
    if (count > MOST_DIAGNOSTICS) return;

    const { key, suggestion, sharedFix } = details;
    const related = [...(details.related ?? [])];
    const fixes = [...(details.fixes ?? [])];
    const replacements = [...(sharedFix?.edits ?? [])];
    if (sharedFix) fixes.unshift({ ...sharedFix, edits: replacements });
    if (suggestion !== undefined) {
      message += ` Did you mean ${quote(suggestion)}?`;
      replacements.push({ start: at.start, end: at.end, text: suggestion });
      fixes.unshift({ title: `Change to ${quote(suggestion)}`, file, edits: replacements });
    }
    if (key !== undefined) this.mistakes.set(key, { related, replacements });
    this.all.push({ ...place, severity, code, message, related, fixes });
  }

  /** Whether the span starts where brackets had to be guessed. */
  isDamaged({ start }: Span): boolean {
    return this.firstDamageFrom(start) <= start;
  }

  /** Whether no bracket in the span had to be guessed. */
  isIntact({ start, end }: Span): boolean {
    return this.firstDamageFrom(start) >= end;
  }

  private firstDamageFrom(start: number): number {
    let low = 0;
    for (let high = this.damaged.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.damaged[middle].end <= start) low = middle + 1;
      else high = middle;
    }
    return low < this.damaged.length ? this.damaged[low].start : Infinity;
  }
}
