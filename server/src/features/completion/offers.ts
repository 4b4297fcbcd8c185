import { CompletionItemKind } from 'vscode-languageserver';
import type { DomainModel } from '../../../../planner-core/src/model/model';
import { REQUIREMENTS } from '../../../../planner-core/src/model/requirements';
import type {
  ObjectDeclaration,
  VariableDeclaration,
} from '../../../../planner-core/src/model/editing/symbols';
import { fits } from '../../../../planner-core/src/model/declarations/types';
import {
  ACTION_PARTS,
  DOMAIN_SECTIONS,
  PROBLEM_SECTIONS,
} from '../../../../planner-core/src/syntax/keywords';
import { headOf, type List } from '../../../../planner-core/src/syntax/tree';
import { type Model, problemOf } from '../../workspace/models';
import type { Reading } from '../../workspace/workspace';
import { commentOn } from '../hover/comments';
import { declarationText } from '../text/declaration-text';
import * as keywords from './keywords';
import type { Callable, Spot } from './slot';

interface Offer {
  readonly label: string;
  readonly kind: CompletionItemKind;
  readonly detail?: string;
  readonly documentation?: string;
  /** What is inserted where that is more than the label, as a snippet. */
  readonly snippet?: string;
  /** It stands in brackets. */
  readonly isForm?: boolean;
  /** Lower comes first. */
  readonly rank?: number;
}

interface Surroundings extends Spot {
  readonly reading: Reading;
  readonly domain: DomainModel | undefined;
  /** The definition that the cursor is in. */
  readonly model: Model | undefined;
  readonly wordStart: number;
  readonly domainNames: readonly string[];
}

export const REPEATABLE_SECTIONS = new Set([...ACTION_PARTS.keys(), ':derived']);

/** All that may be written at a place, before the typed letters filter it. */
export function offersFor(around: Surroundings): Offer[] {
  const { slot, domain, lists } = around;
  const predicates = [...(domain?.predicates.values() ?? [])];
  const basic = predicates.filter(({ name }) => !domain?.derived.has(name));
  const functions = [...(domain?.functions.values() ?? [])];
  const section = headOf(lists.at(1));
  const nearest = around.domainNames.at(0);
  const times = section === ':durative-action' ? forms(around, keywords.TIMES) : [];
  switch (slot.kind) {
    case 'domain-name':
      return around.domainNames.map((label) => ({ label, kind: CompletionItemKind.Module }));
    case 'definition':
      return [...keywords.DEFINITIONS].map(([name, { body, summary }]) => ({
        label: `define ${name}`,
        kind: CompletionItemKind.Snippet,
        documentation: summary,
        snippet: body.replace('${2:domain}', (stop) => (nearest ? `\${2:${escapeSnippet(nearest)}}` : stop)),
        isForm: true,
      }));
    case 'section':
      return sections(around);
    case 'part':
      return keywordsNamed(absentFrom(lists[1], ACTION_PARTS.get(section) ?? [], around.wordStart));
    case 'requirement':
      return absentFrom(lists[1], [...REQUIREMENTS.keys()], around.wordStart).map((label) => ({
        label,
        kind: CompletionItemKind.Keyword,
        documentation: REQUIREMENTS.get(label)?.summary.replaceAll('`', ''),
      }));
    case 'type':
      return types(around);
    case 'condition': {
      const constraints = section === ':constraints' ? forms(around, keywords.CONSTRAINTS) : [];
      return [...calls(around, predicates), ...forms(around, keywords.CONDITIONS), ...times, ...constraints];
    }
    case 'effect': {
      const instants = times.filter(({ label }) => label !== 'over all');
      return [...calls(around, basic), ...forms(around, keywords.EFFECTS), ...instants];
    }
    case 'deleted':
      return calls(around, basic);
    case 'fact':
      return [...calls(around, basic), ...(functions.length > 0 ? forms(around, keywords.FACTS) : [])];
    case 'expression': {
      const metrics = section === ':metric' ? forms(around, keywords.METRICS) : [];
      return [...calls(around, functions), ...forms(around, keywords.ARITHMETIC), ...metrics];
    }
    case 'rule-head':
      return calls(
        around,
        predicates.filter(({ name }) => !domain?.changed.has(name)),
      );
    case 'preference':
      return preferences(around);
    case 'operand':
      return [...terms(around, ['object']), ...calls(around, functions)];
    case 'step':
      return calls(around, [...(domain?.actions.values() ?? [])]);
    case 'argument': {
      const wanted = slot.of ? slot.of.parameters.at(slot.index)?.types : ['object'];
      if (!wanted) return [];
      const fitting = functions.filter(({ types }) => domain && fits(domain.ancestors, types, wanted));
      return [
        ...terms(around, wanted),
        ...calls(
          around,
          fitting.filter(({ types }) => types[0] !== 'number'),
        ),
      ];
    }
    default:
      return [];
  }
}

function sections({ model, lists }: Surroundings): Offer[] {
  const present = new Set(lists[0].items.filter((item) => item !== lists.at(1)).map(headOf));
  const names = model?.kind === 'problem' ? PROBLEM_SECTIONS : DOMAIN_SECTIONS;
  const wanted = names.filter((name) => REPEATABLE_SECTIONS.has(name) || !present.has(name));
  return keywordsNamed(wanted).map((offer) => ({ ...offer, isForm: true }));
}

function absentFrom(list: List, names: readonly string[], wordStart: number): string[] {
  const present = list.items.flatMap((item) =>
    item.kind === 'list' || item.start === wordStart ? [] : item.text,
  );
  return names.filter((name) => !present.includes(name));
}

function keywordsNamed(names: readonly string[]): Offer[] {
  return [...keywords.SECTION_KEYWORDS]
    .filter(([name]) => names.includes(name))
    .map(([label, { body, summary }], i) => ({
      label,
      kind: CompletionItemKind.Keyword,
      documentation: summary.replaceAll('`', ''),
      snippet: label + body,
      rank: 10 + i,
    }));
}

function forms({ model }: Surroundings, table: ReadonlyMap<string, keywords.Keyword>): Offer[] {
  return [...table].map(([label, { body, summary, requirement }]) => ({
    label,
    kind: CompletionItemKind.Keyword,
    documentation: summary,
    snippet: label + body,
    isForm: true,
    rank: requirement === undefined || model?.requirements.has(requirement) ? 2 : 3,
  }));
}

/** Outside a domain, a placeholder that is left as it is must not look like a variable. */
export function placeholderOf({ name, types }: VariableDeclaration): string {
  return types[0] === 'object' ? name.slice(1) : types[0];
}

function calls({ reading, model }: Surroundings, callables: readonly Callable[]): Offer[] {
  const placeholder = (parameter: VariableDeclaration): string =>
    model?.kind === 'domain' ? parameter.name : placeholderOf(parameter);
  return callables.map((callable) => ({
    label: callable.name,
    kind: callable.kind === 'action' ? CompletionItemKind.Method : CompletionItemKind.Function,
    detail: declarationText(callable),
    documentation: (reading.domain && commentOn(reading.domain, callable)) || undefined,
    snippet: [
      escapeSnippet(callable.name),
      ...callable.parameters.map((parameter, i) => `\${${i + 1}:${escapeSnippet(placeholder(parameter))}}`),
    ].join(' '),
    isForm: true,
    rank: 1,
  }));
}

function types({ domain, wordStart, lists }: Surroundings): Offer[] {
  // In `:types`, the word being typed has just declared itself.
  const declared = [...(domain?.types.values() ?? [])].filter(
    ({ start }) => start !== wordStart || headOf(lists.at(1)) !== ':types',
  );
  const builtIn =
    headOf(lists.at(1)) === ':functions' && lists.length === 2 ? ['number', 'object'] : ['object'];
  const kind = CompletionItemKind.Class;
  return [
    ...declared.map((type) => ({ label: type.name, kind, detail: declarationText(type) })),
    ...builtIn.map((label) => ({ label, kind, rank: 1 })),
    { label: 'either', kind: CompletionItemKind.Keyword, snippet: 'either $0', isForm: true, rank: 2 },
  ];
}

function preferences({ domain, model }: Surroundings): Offer[] {
  const names = new Set([domain, model].flatMap((one) => [...(one?.preferences.keys() ?? [])]));
  return [...names].map((label) => ({ label, kind: CompletionItemKind.Constant }));
}

function terms({ reading, domain, model, lists }: Surroundings, wanted: readonly string[]): Offer[] {
  const starts = new Set(lists.map(({ start }) => start));
  const variables = model?.index.scopes.flatMap(({ start, variables }) =>
    starts.has(start) ? variables : [],
  );
  const problem =
    model?.kind === 'domain' ? undefined : reading.problem && problemOf(reading.problem, reading.domain);
  const visible = new Map<string, ObjectDeclaration | VariableDeclaration>([
    ...(domain?.constants ?? []),
    ...(problem?.objects ?? []),
    ...(variables ?? []).map((variable) => [variable.name, variable] as const),
  ]);
  return [...visible.values()]
    .filter(({ types }) => !domain || wanted.includes('object') || fits(domain.ancestors, types, wanted))
    .map((term) => ({
      label: term.name,
      kind: term.kind === 'variable' ? CompletionItemKind.Variable : CompletionItemKind.Constant,
      detail: declarationText(term),
      rank: term.kind === 'variable' ? 0 : 1,
    }));
}

function escapeSnippet(text: string): string {
  return text.replace(/[$}\\]/g, '\\$&');
}
