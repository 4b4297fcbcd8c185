import { MAX_NESTING } from '../../syntax/limits';
import type { List, Word } from '../../syntax/tree';
import { quote } from '../../syntax/wording';
import { type Context, record } from '../context';
import { checkName, reportDuplicate } from './names';
import { need } from '../requirements';
import type { TypeDeclaration } from '../editing/symbols';
import { readTypedList } from './typed-list';

interface Hierarchy {
  readonly types: Map<string, TypeDeclaration>;
  readonly ancestors: Map<string, ReadonlySet<string>>;
  readonly joins: string[];
}

/** `child - parent`, as written. */
interface Subtyping {
  readonly child: Word;
  readonly parent: string;
}

/** Fills `hierarchy` from the `:types` sections. Gives the types that are named only as parents. */
export function readTypes(
  context: Context,
  sections: readonly List[],
  hierarchy: Hierarchy,
): TypeDeclaration[] {
  const links = new Map<string, Subtyping[]>();
  const parentWords: Word[] = [];
  for (const section of sections) {
    if (section.items.length > 1) need(context, section.items[0], '`:types`', ':typing');
    for (const { entries, types = [] } of readTypedList(context, section, 1)) {
      const parents = types.filter((word) => checkName(context, word, 'type'));
      for (const parent of parents) parentWords.push(parent);
      for (const entry of entries) {
        const child = checkName(context, entry, 'type');
        if (child) addLinks(context, links, child, parents);
      }
    }
  }

  const parentsOf = new Map<string, string[]>();
  function declare({ text, start, end }: Word): TypeDeclaration {
    const parents: string[] = [];
    const declaration = { kind: 'type', name: text, file: context.source.file, start, end, parents } as const;
    hierarchy.types.set(text, declaration);
    parentsOf.set(text, parents);
    return declaration;
  }
  for (const [name, [{ child }]] of links) if (name !== 'object') declare(child);
  const implicit: TypeDeclaration[] = [];
  for (const word of parentWords) {
    if (word.text !== 'object' && !hierarchy.types.has(word.text)) implicit.push(declare(word));
  }
  const children = new Set([...links.values()].flat().map(({ child }) => child));
  for (const word of [...children, ...parentWords]) {
    const declaration = hierarchy.types.get(word.text);
    const declares = children.has(word) || declaration?.start === word.start;
    if (declaration) record(context, word, declaration, declares ? 'declares' : 'mentions');
  }

  findAncestors(context, links, hierarchy);
  for (const [name, parents] of parentsOf) {
    if ((links.get(name)?.length ?? 0) > 1) hierarchy.joins.push(name);
    for (const link of links.get(name) ?? []) {
      if (link.parent !== 'object' && !hierarchy.ancestors.get(link.parent)?.has(name))
        parents.push(link.parent);
    }
  }
  reportCycles(context, links, hierarchy);
  return implicit;
}

function addLinks(
  context: Context,
  links: Map<string, Subtyping[]>,
  child: Word,
  parents: readonly Word[],
): void {
  const known = links.get(child.text) ?? [];
  links.set(child.text, known);
  for (const parent of parents.length > 0 ? parents.map(({ text }) => text) : ['object']) {
    const twin = known.find((link) => link.parent === parent);
    if (twin) reportDuplicate(context, 'warning', 'type', child, twin.child, 'Remove one of them.');
    else if (known.length <= MAX_NESTING) known.push({ child, parent });
  }
}

function findAncestors(
  context: Context,
  links: ReadonlyMap<string, Subtyping[]>,
  hierarchy: Hierarchy,
): void {
  for (const name of ['object', ...hierarchy.types.keys()]) {
    const above = new Set([name, 'object']);
    for (const type of above) {
      if (above.size > MAX_NESTING) break;
      for (const { parent } of links.get(type) ?? []) above.add(parent);
    }
    const declaration = hierarchy.types.get(name);
    if (above.size <= MAX_NESTING || !declaration) {
      hierarchy.ancestors.set(name, above);
    } else if (!context.report.repeats('deep types', declaration)) {
      const message = `${quote(name)} has ${MAX_NESTING} or more types above it, which is the limit on nesting.`;
      context.report.error('nesting-too-deep', declaration, message, { key: 'deep types' });
    }
  }
}

/** The types of a cycle all have the same objects. That is a meaning, though hardly the one intended. */
function reportCycles(
  context: Context,
  links: ReadonlyMap<string, Subtyping[]>,
  { ancestors }: Hierarchy,
): void {
  const reported = new Set<string>();
  for (const [name, all] of links) {
    const link = all.find(({ parent }) => parent !== 'object' && ancestors.get(parent)?.has(name));
    if (!link || reported.has(name)) continue;
    const others = [...(ancestors.get(name) ?? [])].filter(
      (type) => type !== name && ancestors.get(type)?.has(name),
    );
    for (const type of others) reported.add(type);
    const related = others.flatMap((type) =>
      (links.get(type) ?? [])
        .slice(0, 1)
        .map(({ child }) => context.report.note(child, 'Also in the cycle.')),
    );
    const fixes =
      link.parent === name
        ? [context.report.insert('Put it below `object`', link.child.end, ' - object')]
        : [];
    context.report.warning('type-cycle', link.child, describeCycle(name, link.parent), { related, fixes });
  }
}

function describeCycle(name: string, parent: string): string {
  if (name === parent) {
    return (
      `${quote(name)} is declared as its own parent: ${quote(`- ${name}`)} applies to every name before it, ` +
      `across line breaks. Write ${quote(`${name} - object`)} to set it apart.`
    );
  }
  if (name === 'object') {
    return `\`object\` is the built-in type of everything, so putting it below ${quote(parent)} gives everything that type. Choose another name.`;
  }
  return `${quote(name)} is below ${quote(parent)}, which is itself below ${quote(name)}, so they are read as one type. Give one of them another parent.`;
}
