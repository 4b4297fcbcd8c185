// The header of a definition, and its sections sorted by keyword.
import { DOMAIN_SECTIONS, PART_KEYWORDS, PROBLEM_SECTIONS, SECTION_KEYWORDS } from '../syntax/keywords';
import { firstItem } from '../syntax/tape/tape';
import { headOf, type List, type Node, textOf, type Word } from '../syntax/tree';
import { nearest, quote, quoteAll } from '../syntax/wording';
import { ANY_NAME, type Context, markUnsupported } from './context';
import { spanOf } from './formulas/forms';

export interface Section {
  /** What the keyword is taken to be, which after a reported mistake is not what it says. */
  readonly name: string;
  readonly keyword: Word;
  readonly form: List;
}

const REPEATABLE = new Set([':action', ':durative-action', ':derived', ':process', ':event']);
const SINGLE = new Set([':domain', ':goal', ':metric']);

/** Sections from PDDL 1.2 and from dialects, with the feature that each belongs to. */
const FOREIGN_SECTIONS = new Map([
  [':axiom', 'PDDL 1.2 axioms (write them as `:derived` instead)'],
  [':timeless', 'PDDL 1.2 `:timeless` facts (list them in `:init` instead)'],
  [':extends', 'PDDL 1.2 `:extends`'],
  [':situation', 'PDDL 1.2 situations'],
  [':domain-variables', 'PDDL 1.2 domain variables'],
  [':safety', 'safety constraints'],
  [':expansion', 'action expansions'],
  [':task', 'hierarchical tasks'],
  [':method', 'hierarchical tasks'],
  [':htn', 'hierarchical tasks'],
  [':goal-reward', 'rewards'],
  [':sensor', 'sensing actions'],
  [':observable', 'sensing actions'],
  [':hidden', 'uncertain initial states'],
]);

export function readSections(context: Context): Section[] {
  const { report, definition } = context;
  checkHeader(context);
  const sections: Section[] = [];
  const firsts = new Map<string, Word>();
  let previous: Node | undefined;
  // Words in place of the header, as in `(define domain x`, have been reported with it.
  let isAfterStray = !definition.header;
  for (const form of definition.sections) {
    const keyword = form.kind === 'list' ? firstItem(form) : undefined;
    const name = keyword && keyword.kind !== 'list' ? sectionName(context, keyword) : undefined;
    if (name === undefined || form.kind !== 'list' || !keyword || keyword.kind === 'list') {
      if (!isAfterStray) reportStray(context, form, previous);
      isAfterStray = true;
      if (form.kind === 'list') context.reported.add(ANY_NAME);
      continue;
    }
    [previous, isAfterStray] = [form, false];
    if (name === '') continue;
    const first = REPEATABLE.has(name) ? undefined : firsts.get(name);
    if (first) {
      const message = `This ${definition.kind} has two ${quote(name)} sections. Merge them into one.`;
      const related = [report.note(first, 'The first one.')];
      report[SINGLE.has(name) ? 'error' : 'warning']('duplicate-section', keyword, message, { related });
    } else {
      firsts.set(name, keyword);
    }
    sections.push({ name, keyword, form });
  }
  return sections;
}

export function formsOf(sections: readonly Section[], name: string): List[] {
  return sections.filter((section) => section.name === name).map(({ form }) => form);
}

function checkHeader({ report, definition }: Context): void {
  const { form, header, kind, name } = definition;
  const [define] = form.items;
  if (headOf(form) !== 'define') {
    report.error('unknown-keyword', define, `A ${kind} starts with \`(define\`.`, { suggestion: 'define' });
  }
  const word = header?.items.at(0);
  const example = quote(`(${kind} NAME)`);
  if (!header || !word) {
    const [first, second] = [definition.sections.at(0), definition.sections.at(1)];
    const isBare = !header && first && textOf(first) === kind && second?.kind === 'name';
    const fixes = isBare ? [report.wrap('Add brackets', spanOf([first, second]), '(')] : [];
    report.error('missing-name', header ?? define, `${example} must follow \`define\`.`, { fixes });
  } else if (word.kind === 'list') {
    const fixes = header.items.length === 1 ? [report.unwrap('Remove the outer brackets', header, word)] : [];
    report.error('unexpected-form', header, `${example} has only one pair of brackets.`, { fixes });
  } else if (headOf(header) !== kind) {
    report.error('unknown-keyword', word, `This ${kind} must start with ${example}.`, { suggestion: kind });
  } else if (!name) {
    report.error('missing-name', header, `The ${kind} needs a name: ${example}.`);
  } else if (header.items.length > 2) {
    report.error(
      'unexpected-form',
      header.items[2],
      `The name of a ${kind} is one word. Join its parts with hyphens.`,
    );
  }
}

/** `''` for a section that is passed over, and `undefined` for a list that is no section at all. */
function sectionName(context: Context, word: Word): string | undefined {
  const { report, definition } = context;
  const own = definition.kind === 'domain' ? DOMAIN_SECTIONS : PROBLEM_SECTIONS;
  if (own.includes(word.text)) return word.text;
  const feature = FOREIGN_SECTIONS.get(word.text);
  if (feature !== undefined) markUnsupported(context, feature, word);
  if (word.text === ':extends' || word.text === ':situation') context.reported.add(ANY_NAME);
  // `:length` only gave old planners a guess at the plan's length.
  if (feature !== undefined || word.text === ':length') return '';

  if (SECTION_KEYWORDS.has(word.text)) {
    const twin =
      word.text === ':objects' ? ':constants' : word.text === ':constants' ? ':objects' : undefined;
    const home = definition.kind === 'domain' ? 'problem' : 'domain';
    const message = `${quote(word.text)} belongs in the ${home}, not in the ${definition.kind}.`;
    report.error('misplaced-section', word, message, { suggestion: twin });
    return twin ?? '';
  }
  const spelt = word.kind === 'keyword' ? word.text : `:${word.text}`;
  const suggestion =
    own.find((name) => name === spelt) ??
    nearest(spelt, own) ??
    own.find(
      (name) =>
        word.kind === 'keyword' && spelt.length > 3 && (spelt.startsWith(name) || name.startsWith(spelt)),
    );
  if (word.kind !== 'keyword' && suggestion === undefined) return undefined;
  if (PART_KEYWORDS.has(word.text)) return undefined;
  const key = `section ${word.text}`;
  const choices = suggestion === undefined ? ` Those are ${quoteAll(own, 'and')}.` : '';
  const message = `${quote(word.text)} is not a section of a ${definition.kind}.${choices}`;
  report.unknownKeyword(word, message, { key, suggestion });
  if (suggestion === undefined) context.reported.add(ANY_NAME);
  return suggestion ?? '';
}

function reportStray({ report, definition }: Context, node: Node, previous: Node | undefined): void {
  const example = definition.kind === 'domain' ? '`(:action …)`' : '`(:init …)`';
  const early = previous
    ? ` If it belongs to ${quote(headOf(previous))}, the \`)\` before it comes too early.`
    : '';
  report.error('unexpected-form', node, `A section such as ${example} is expected here.${early}`);
}
