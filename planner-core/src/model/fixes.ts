// A quick fix is proposed from what stands near the mistake. Before it is offered, it is tried on the whole task.
import type { Diagnostic, Edit, Fix } from '../syntax/diagnostic';
import type { Source } from '../syntax/source';
import { type LastDomain, loadTask } from './load';

/** How many characters may be read again to try the fixes of one task: a few seconds' work. */
const MOST_CHARACTERS_TRIED = 20_000_000;
/** Each round of `applyCertainFixes` applies one fix. */
const MOST_ROUNDS = 200;

/** Mistakes of notation. Where one has a single fix, that only writes down what the text is taken to mean. */
const NOTATION_CODES = new Set([
  ...[
    'missing-requirement',
    'foreign-comment',
    'stray-character',
    'glued-hyphen',
    'malformed-type',
    'invalid-name',
  ],
  ...['unexpected-form', 'missing-and', 'misplaced-formula', 'swapped-arguments'],
]);

/**
 * Gives the function that picks, of a diagnostic's fixes, those that remove it and add no error. The sources are a
 * domain and its problem, or one file. Once `allowance` characters have been read, fixes pass untried and uncertain.
 */
export function offeredFixes(
  sources: readonly Source[],
  allowance = MOST_CHARACTERS_TRIED,
): (diagnostic: Diagnostic) => Fix[] {
  const size = sources.reduce((sum, { text }) => sum + text.length, 0);
  const last: LastDomain = {};
  let before: readonly Diagnostic[] | undefined;
  return (diagnostic) =>
    (diagnostic.fixes ?? []).flatMap((fix) => {
      if (!sources.some(({ file }) => file === fix.file)) return fix;
      allowance -= size;
      if (allowance < 0) return { ...fix, isCertain: false };
      before ??= diagnosticsOf(sources, last);
      const after = diagnosticsOf(applyFix(sources, fix), last);
      return isImprovement(diagnostic, fix, before, after)
        ? { ...fix, isCertain: isCertain(diagnostic, fix) }
        : [];
    });
}

/** Applies one certain fix after another to the `editable` files, since each may bring the next to light. */
export function applyCertainFixes(
  sources: readonly Source[],
  editable: (file: string) => boolean,
): { sources: readonly Source[]; applied: Fix[] } {
  const applied: Fix[] = [];
  while (applied.length < MOST_ROUNDS) {
    const fix = firstCertainFix(sources, editable);
    if (!fix) break;
    sources = applyFix(sources, fix);
    applied.push(fix);
  }
  return { sources, applied };
}

function firstCertainFix(sources: readonly Source[], editable: (file: string) => boolean): Fix | undefined {
  const fixesOf = offeredFixes(sources, Infinity);
  for (const diagnostic of diagnosticsOf(sources, {})) {
    if (!diagnostic.fixes?.some((fix) => editable(fix.file) && isCertain(diagnostic, fix))) continue;
    const certain = fixesOf(diagnostic).find((fix) => fix.isCertain);
    if (certain) return certain;
  }
  return undefined;
}

function isCertain({ code, fixes }: Diagnostic, fix: Fix): boolean {
  if (fix.isCertain !== undefined || fixes?.length !== 1) return fix.isCertain ?? false;
  // There are few keywords, and they are far apart. A misspelt operator is another matter: `xor` is not `or`.
  return code === 'unknown-keyword' ? fix.edits[0].text.startsWith(':') : NOTATION_CODES.has(code);
}

function isImprovement(
  target: Diagnostic,
  fix: Fix,
  before: readonly Diagnostic[],
  after: readonly Diagnostic[],
): boolean {
  const isAt = (now: Diagnostic, { file, start }: { file: string; start: number }): boolean =>
    now.file === file && now.start === (file === fix.file ? moved(start, fix.edits) : start);
  const isSame = (now: Diagnostic, old: Diagnostic): boolean =>
    now.code === old.code && (isAt(now, old) || !!old.related?.some((place) => isAt(now, place)));
  if (after.some((now) => now.message === target.message && isAt(now, target))) return false;
  const errors = before.filter(isError);
  // A missing section is reported only once nothing else is wrong, so no fix is to blame for it.
  const left = after.filter((now) => isError(now) && now.code !== 'missing-section');
  return left.every(
    (now) => !(now.code === target.code && isAt(now, target)) && errors.some((old) => isSame(now, old)),
  );
}

function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

/** Where the text that started at `offset` starts after the edits. */
function moved(offset: number, edits: readonly Edit[]): number {
  return edits.reduce(
    (at, { start, end, text }) => (end <= offset ? at + text.length - (end - start) : at),
    offset,
  );
}

function diagnosticsOf(sources: readonly Source[], last: LastDomain): readonly Diagnostic[] {
  return loadTask(sources[0], sources[sources.length - 1], { last }).diagnostics;
}

export function applyFix(sources: readonly Source[], { file, edits }: Fix): Source[] {
  return sources.map((source) =>
    source.file === file ? { file, text: applyEdits(source.text, edits) } : source,
  );
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces: string[] = [];
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    pieces.push(text.slice(copied, edit.start), edit.text);
    copied = edit.end;
  }
  return pieces.join('') + text.slice(copied);
}
