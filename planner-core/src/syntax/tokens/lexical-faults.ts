import type { Diagnostic } from '../diagnostic';
import type { Slip } from './scanner';
import type { Source, Span } from '../source';
import { DASHES } from './words';

interface SlipWording {
  readonly code: string;
  readonly message: string;
  readonly fix?: { readonly title: string; readonly mend: (spelling: string) => string };
}

const WORDING: Record<Slip['kind'], SlipWording> = {
  comment: {
    code: 'foreign-comment',
    message: 'A PDDL comment starts with `;`. This is read as a comment, but other tools will refuse it.',
    fix: { title: 'Start comments with `;`', mend: toComment },
  },
  comma: {
    code: 'stray-character',
    message: 'PDDL separates names with spaces. This comma is read as one, but other tools will refuse it.',
    fix: { title: 'Replace commas with spaces', mend: () => ' ' },
  },
  dash: {
    code: 'stray-character',
    message: 'This is a typographic dash. It is read as the hyphen `-`, but other tools will refuse it.',
    fix: { title: 'Replace dashes with hyphens', mend: (spelling) => spelling.replace(DASHES, '-') },
  },
  'spaced-keyword': {
    code: 'stray-character',
    message: 'A keyword has no space after its `:`. Other tools will refuse this one.',
    fix: { title: 'Remove the space after `:`', mend: (spelling) => spelling.replaceAll(' ', '') },
  },
  'trailing-colon': {
    code: 'stray-character',
    message: 'A keyword has no `:` after it. Other tools will refuse this one.',
    fix: { title: 'Remove the `:` after the keyword', mend: () => '' },
  },
  placeholder: {
    code: 'template',
    message: 'This is a template placeholder, so the file is not yet PDDL. Expand the template first.',
  },
};

/** One diagnostic for each kind of slip inside the `extents`, with a fix for all of that kind. */
export function describeSlips(
  source: Source,
  slips: readonly Slip[],
  extents: readonly Span[],
): Diagnostic[] {
  const { file, text } = source;
  const byKind = new Map<Slip['kind'], Slip[]>();
  let next = 0;
  for (const slip of slips) {
    while (next < extents.length && extents[next].end <= slip.start) next++;
    if (next === extents.length || slip.start < extents[next].start) continue;
    const alike = byKind.get(slip.kind);
    if (alike) alike.push(slip);
    else byKind.set(slip.kind, [slip]);
  }
  return [...byKind].map(([kind, all]) => {
    const { code, message, fix } = WORDING[kind];
    const place = { file, start: all[0].start, end: all[0].end };
    if (!fix) return { ...place, severity: 'error', code, message };
    const edits = all.map(({ start, end }) => {
      const mended = fix.mend(text.slice(start, end));
      const isMidLine = end < text.length && !'\r\n'.includes(text[end]);
      if (kind === 'comment' && isMidLine) return { start, end, text: `${mended}\n` };
      return { start, end, text: mended === ' ' && /\s/.test(text.charAt(end)) ? '' : mended };
    });
    return { ...place, severity: 'warning', code, message, fixes: [{ title: fix.title, file, edits }] };
  });
}

function toComment(spelling: string): string {
  if (!spelling.startsWith('/*')) return spelling.replace(/^(\/\/+|#+|%+)/, ';');
  const body = spelling.slice(2, spelling.endsWith('*/') ? -2 : undefined).trimEnd();
  return `;${body.replace(/\r\n?|\n/g, '$&;')}`;
}
