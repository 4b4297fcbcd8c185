import type { DomainModel, ProblemModel } from '../../../../planner-core/src/model/model';
import type {
  Declaration,
  FunctionDeclaration,
  TypeDeclaration,
  Use,
} from '../../../../planner-core/src/model/editing/symbols';
import { spell, type TimedLiteral } from '../../../../planner-core/src/model/task';
import { NUMBER } from '../../../../planner-core/src/model/declarations/signatures';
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
const VALUES_SHOWN = 6;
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
  const problem = reading.problem && problemOf(reading.problem, reading.domain);
  const paired = problem?.domain === domain ? problem : undefined;
  const isTimed = paired?.timedLiterals.some((literal) => nameSetBy(literal) === declaration.name);
  const nature = isStatic(domain, declaration)
    ? isTimed
      ? `${markup.strong('Timed')}: no action changes it, but ${markup.code(':init')} does at set times.`
      : `${markup.strong('Static')}: no action changes it.`
    : domain.derived.has(declaration.name)
      ? `${markup.strong('Derived')}: a rule decides it in each state.`
      : `${markup.strong('Fluent')}: actions change it.`;
  return [
    ...opening,
    nature,
    describeUses(domain, declaration, markup),
    paired && declaration.kind === 'function' ? describeValues(paired, declaration, markup) : '',
  ];
}

function nameSetBy({ effect }: TimedLiteral): string {
  return effect.kind === 'numeric' ? effect.target.name : effect.atom.predicate;
}

function describeValues(
  problem: ProblemModel,
  { name, types }: FunctionDeclaration,
  { code }: Markup,
): string {
  if (types !== NUMBER) return '';
  const values = problem.initialValues.filter((one) => one.name === name);
  const where = `in ${code(problem.name)}`;
  if (values.length === 0) return `No initial value ${where}.`;
  if (values[0].terms.length === 0) return `Starts at ${values[0].value} ${where}.`;
  const numbers = values.map(({ value }) => value).sort((a, b) => a - b);
  const range = values.length > VALUES_SHOWN ? `, from ${numbers[0]} to ${numbers[numbers.length - 1]}` : '';
  const each = values.map(({ terms, value }) => `${code(spell(name, terms))} = ${value}`);
  return `${count(values.length, 'initial value')} ${where}${range}: ${listed(each, VALUES_SHOWN)}`;
}

function describeUses({ index }: DomainModel, declaration: Declaration, { code }: Markup): string {
  return USES.flatMap(([use, label]) => {
    const actions = index.occurrences.actionsThat(use, declaration);
    const verb = declaration.kind === 'function' && use === 'needs' ? 'Read by' : label;
    return actions.length > 0 ? `- ${verb} ${listed(actions.map(code), NAMES_SHOWN)}` : [];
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
