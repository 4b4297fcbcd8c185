import type { DomainModel } from '../../../../planner-core/src/model/model';
import type { Declaration, TypeDeclaration, Use } from '../../../../planner-core/src/model/editing/symbols';
import { fits } from '../../../../planner-core/src/model/declarations/types';
import { domainAround, problemOf } from '../../workspace/models';
import type { Reading } from '../../workspace/workspace';
import { commentOn } from './comments';
import { declarationText } from '../text/declaration-text';
import type { Markup } from '../text/markup';
import { fileOf } from '../text/positions';
import { isStatic } from '../annotations/semantic-tokens';
import { count, listed } from '../text/wording';

const NAMES_SHOWN = 12;
const USES: readonly (readonly [Use, string])[] = [
  ['needs', 'Needed by'],
  ['needs-false', 'Needed false by'],
  ['adds', 'Added by'],
  ['deletes', 'Deleted by'],
  ['changes', 'Changed by'],
];

/** What the text alone says of a name, as paragraphs. */
export function describeDeclaration(reading: Reading, declaration: Declaration, markup: Markup): string[] {
  const domain = domainAround(reading, declaration.file, declaration.start);
  const comment =
    declaration.kind === 'variable' ? '' : commentOn(fileOf(reading, declaration.file), declaration);
  const opening = [markup.block(declarationText(declaration)), markup.text(comment)];
  if (!domain) return opening;
  if (declaration.kind === 'type') return [...opening, ...describeType(reading, domain, declaration, markup)];
  if (declaration.kind !== 'predicate' && declaration.kind !== 'function') return opening;
  const nature = isStatic(domain, declaration)
    ? `${markup.strong('Static')}: no action changes it.`
    : domain.derived.has(declaration.name)
      ? `${markup.strong('Derived')}: a rule decides it in each state.`
      : `${markup.strong('Fluent')}: actions change it.`;
  return [...opening, nature, describeUses(domain, declaration, markup)];
}

function describeUses({ index }: DomainModel, declaration: Declaration, { code }: Markup): string {
  return USES.flatMap(([use, label]) => {
    const actions = index.occurrences.actionsThat(use, declaration);
    return actions.length > 0 ? `- ${label} ${listed(actions.map(code), NAMES_SHOWN)}` : [];
  }).join('\n');
}

function describeType(
  reading: Reading,
  domain: DomainModel,
  type: TypeDeclaration,
  { code }: Markup,
): string[] {
  const subtypes = [...domain.types.values()].filter(({ parents }) => parents.includes(type.name));
  const problem = reading.problem === reading.file ? problemOf(reading.file, reading.domain) : undefined;
  const members = [...domain.constants.values(), ...(problem?.objects.values() ?? [])].filter(({ types }) =>
    fits(domain.ancestors, types, [type.name]),
  );
  const names = (all: readonly Declaration[]): string =>
    listed(
      all.map(({ name }) => code(name)),
      NAMES_SHOWN,
    );
  return [
    subtypes.length > 0 ? `Subtypes: ${names(subtypes)}` : '',
    members.length > 0 ? `${count(members.length, problem ? 'object' : 'constant')}: ${names(members)}` : '',
  ];
}
