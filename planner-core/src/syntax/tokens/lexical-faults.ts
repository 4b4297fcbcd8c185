import type { Diagnostic } from '../diagnostic';
import type { LexicalFault } from './scanner';
import type { Source, Span } from '../source';
import { DASHES } from './words';

interface FaultWording {
  readonly code: string;
  readonly message: string;
  readonly fix?: { readonly title: string; readonly correct: (spelling: string) => string };
}

const WORDING: Record<LexicalFault['kind'], FaultWording> = {
  comment: {
    code: 'foreign-comment',
    message: 'A PDDL comment starts with `;`. This is read as a comment, but other tools will refuse it.',
    fix: { title: 'Start comments with `;`', correct: toComment },
  },
  comma: {
    code: 'stray-character',
    message: 'PDDL separates names with spaces. This comma is read as one, but other tools will refuse it.',
    fix: { title: 'Replace commas with spaces', correct: () => ' ' },
  },
  // No fix, since `1,500` may be either.
  'comma-in-number': {
    code: 'stray-character',
    message: 'A number has no comma in it: write `2.5` or `1500`. Two numbers have a space between them.',
  },
  dash: {
    code: 'stray-character',
    message: 'This is a typographic dash. It is read as the hyphen `-`, but other tools will refuse it.',
    fix: { title: 'Replace dashes with hyphens', correct: (spelling) => spelling.replace(DASHES, '-') },
  },
  'spaced-keyword': {
    code: 'stray-character',
    message: 'A keyword has no space after its `:`. Other tools will refuse this one.',
    fix: { title: 'Remove the space after `:`', correct: (spelling) => spelling.replaceAll(' ', '') },
  },
  'trailing-colon': {
    code: 'stray-character',
    message: 'A keyword has no `:` after it. Other tools will refuse this one.',
    fix: { title: 'Remove the `:` after the keyword', correct: () => '' },
  },
  placeholder: {
    code: 'template',
    message: 'This is a template placeholder, so the file is not yet PDDL. Expand the template first.',
  },
};

/** One diagnostic for each kind of fault inside the `extents`, with a fix for all of that kind. */
export function describeLexicalFaults(
  source: Source,
  faults: readonly LexicalFault[],
  extents: readonly Span[],
): Diagnostic[] {
  const { file, text } = source;
  const byKind = new Map<LexicalFault['kind'], LexicalFault[]>();
  let next = 0;
  for (const fault of faults) {
    while (next < extents.length && extents[next].end <= fault.start) next++;
    if (next === extents.length || fault.start < extents[next].start) continue;
    const alike = byKind.get(fault.kind);
    if (alike) alike.push(fault);
    else byKind.set(fault.kind, [fault]);
  }
  return [...byKind].map(([kind, all]) => {
    const { code, message, fix } = WORDING[kind];
    const place = { file, start: all[0].start, end: all[0].end };
    if (!fix) return { ...place, severity: 'error', code, message };
    const edits = all.map(({ start, end }) => {
      const corrected = fix.correct(text.slice(start, end));
      const isMidLine = end < text.length && !'\r\n'.includes(text[end]);
      if (kind === 'comment' && isMidLine) return { start, end, text: `${corrected}\n` };
      return { start, end, text: corrected === ' ' && /\s/.test(text.charAt(end)) ? '' : corrected };
    });
    return { ...place, severity: 'warning', code, message, fixes: [{ title: fix.title, file, edits }] };
  });
}

function toComment(spelling: string): string {
  if (!spelling.startsWith('/*')) return spelling.replace(/^(\/\/+|#+|%+)/, ';');
  const body = spelling.slice(2, spelling.endsWith('*/') ? -2 : undefined).trimEnd();
  return `;${body.replace(/\r\n?|\n/g, '$&;')}`;
}
