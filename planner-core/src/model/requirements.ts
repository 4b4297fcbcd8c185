import type { Fix } from '../syntax/diagnostic';
import type { Span } from '../syntax/source';
import { headOf, type List } from '../syntax/tree';
import { nearest, quote } from '../syntax/wording';
import type { Context } from './context';
import { addSection, appendTo, findSection } from './insertions';

interface Requirement {
  readonly summary: string;
  readonly implies: readonly string[];
}

function flag(name: string, summary: string, ...implies: string[]): [string, Requirement] {
  return [name, { summary, implies }];
}

/** The flags of PDDL 2.1 to 3.1 and PDDL+. */
export const REQUIREMENTS: ReadonlyMap<string, Requirement> = new Map([
  flag(':strips', 'Actions that add and delete atoms.'),
  flag(':typing', 'Types for objects and variables.'),
  flag(':negative-preconditions', '`not` in conditions.'),
  flag(':disjunctive-preconditions', '`or` and `imply` in conditions.'),
  flag(':equality', '`=` between objects.'),
  flag(':existential-preconditions', '`exists` in conditions.'),
  flag(':universal-preconditions', '`forall` in conditions.'),
  flag(
    ':quantified-preconditions',
    '`exists` and `forall` in conditions.',
    ':existential-preconditions',
    ':universal-preconditions',
  ),
  flag(':conditional-effects', '`when` and `forall` in effects.'),
  flag(
    ':adl',
    'Types, equality, any logical condition, and conditional effects.',
    ...[':strips', ':typing', ':negative-preconditions', ':disjunctive-preconditions', ':equality'],
    ...[':quantified-preconditions', ':conditional-effects'],
  ),
  flag(':derived-predicates', 'Predicates defined by `:derived` rules.'),
  flag(':action-costs', 'Actions that increase `(total-cost)`.'),
  flag(':numeric-fluents', 'Functions whose values are numbers.'),
  flag(':object-fluents', 'Functions whose values are objects.'),
  flag(':fluents', 'Numeric and object fluents.', ':numeric-fluents', ':object-fluents'),
  flag(':durative-actions', 'Actions that take time.'),
  flag(':duration-inequalities', 'Durations bounded by `<=` and `>=`.', ':durative-actions'),
  flag(':continuous-effects', 'Numbers that change with `#t` while an action runs.', ':durative-actions'),
  flag(':timed-initial-literals', 'Facts that change at set times.', ':durative-actions'),
  flag(':preferences', 'Conditions that a plan may break at a price.'),
  flag(':constraints', 'Conditions on all the states of a plan.'),
  flag(':time', 'The processes and events of PDDL+.', ':continuous-effects'),
]);

/** Flags of PDDL 1.2, of single competitions and of dialects: accepted, but never offered. */
const RARE_FLAGS: ReadonlyMap<string, readonly string[]> = new Map([
  [':ucpop', [':adl', ':domain-axioms']],
  [':domain-axioms', [':derived-predicates']],
  [':goal-utilities', [':preferences']],
  [':timed-initial-fluents', [':timed-initial-literals']],
  ...[
    ...[':action-expansions', ':foreach-expansions', ':dag-expansions', ':subgoal-through-axioms'],
    ...[':safety-constraints', ':expression-evaluation', ':open-world', ':true-negation'],
    ...[':non-deterministic', ':probabilistic-effects', ':rewards', ':mdp', ':contingent'],
    ...[':partial-observability', ':sensing', ':htn', ':htn-method-prec'],
    ...[':hierarchy', ':method-preconditions', ':multi-agent', ':unfactored-privacy', ':factored-privacy'],
  ].map((name): [string, string[]] => [name, []]),
]);

export function readRequirements(context: Context, section: List): void {
  const { report } = context;
  for (const item of section.items.slice(1)) {
    if (item.kind === 'list') {
      const example = '`(:requirements :strips :typing)`';
      report.error('unexpected-form', item, `Requirements stand without brackets of their own: ${example}.`);
      const name = headOf(item);
      if (name !== '') grant(context, name);
    } else if (REQUIREMENTS.has(item.text) || RARE_FLAGS.has(item.text)) {
      grant(context, item.text);
    } else {
      const spelt = item.kind === 'keyword' ? item.text : `:${item.text}`;
      const suggestion = REQUIREMENTS.has(spelt) ? spelt : nearest(spelt, REQUIREMENTS.keys());
      const fixes = [report.remove(`Remove ${quote(item.text)}`, item)];
      const message = `${quote(item.text)} is not a PDDL requirement.`;
      report.warning('unknown-requirement', item, message, { suggestion, fixes });
      if (suggestion) grant(context, suggestion);
    }
  }
}

/** Warns, once, if `what` is used with neither the `wanted` flag nor the `alternative`. */
export function need(context: Context, at: Span, what: string, wanted: string, alternative = wanted): void {
  const { requirements } = context;
  if (requirements.has(wanted) || requirements.has(alternative) || !context.names) return;
  grant(context, wanted);
  const message = `${what} needs the requirement ${quote(wanted)}. Add it to \`:requirements\`, or other planners may refuse this file.`;
  context.report.warning('missing-requirement', at, message, { fixes: addRequirement(context, wanted) });
}

function grant(context: Context, name: string): void {
  context.requirements.add(name);
  for (const implied of REQUIREMENTS.get(name)?.implies ?? RARE_FLAGS.get(name) ?? [])
    grant(context, implied);
}

function addRequirement(context: Context, name: string): Fix[] {
  const title = `Add ${quote(name)} to \`:requirements\``;
  // Many planners read requirements only from the domain.
  const owner = context.domain ?? context;
  const section = findSection(owner.definition, ':requirements');
  if (section) return [appendTo(owner.source, section, title, name)];
  return addSection(owner, ':requirements', title, `:strips ${name}`);
}
