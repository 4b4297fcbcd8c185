import type { Source } from '../../syntax/source';
import type { Definition, Word } from '../../syntax/tree';
import { nearest, quote } from '../../syntax/wording';
import { emptyCondition, readCondition, readConstraints } from '../formulas/conditions';
import { type Context, createContext, finishIndex, noteFeature } from '../context';
import { readNumeric } from '../formulas/expressions';
import { joinFormulas } from '../formulas/forms';
import { reportUnsetCounters } from './unset-counters';
import { isLeftOverCost, readInit } from './init';
import { allowingForDialects } from '../features';
import { addSection } from '../insertions';
import type { CheckOptions, DomainModel, ProblemModel } from '../model';
import { readObjects } from '../declarations/objects';
import { readRequirements } from '../requirements';
import { formsOf, readSections, type Section } from '../sections';
import type { Condition, Metric } from '../task';
import { reportUnusedObjects } from '../declarations/unused';

export function checkProblem(
  source: Source,
  definition: Definition,
  domain: DomainModel | undefined,
  options: CheckOptions = {},
): ProblemModel {
  const context = createContext(source, definition, { names: domain, domain }, options);
  const sections = readSections(context);
  const find = (name: string): Section | undefined => sections.find((section) => section.name === name);
  const title = definition.name ?? definition.form.items[0];

  const domainName = readDomainName(context, find(':domain'));
  for (const form of formsOf(sections, ':requirements')) readRequirements(context, form);
  for (const form of formsOf(sections, ':objects')) readObjects(context, form, 'object');
  const { atoms, values, initialValues, timedLiterals } = readInit(context, formsOf(sections, ':init'));
  const goal = readGoal(context, find(':goal')) ?? emptyCondition(title);
  for (const { name, keyword, form } of sections)
    if (name === ':constraints') readConstraints(context, keyword, form);
  const metricSection = find(':metric');
  const metric = metricSection && readMetric(context, metricSection);
  reportUnsetCounters(context, initialValues, find(':init'));
  if (!metricSection) hintCostNotMinimised(context, find(':goal'));
  reportUnusedObjects(context);

  const name = definition.name?.text ?? '';
  const initKeyword = find(':init')?.keyword ?? title;
  const goalKeyword = find(':goal')?.keyword ?? title;
  return {
    kind: 'problem',
    source,
    definition,
    name,
    domainName,
    domain,
    objects: context.objects,
    requirements: context.requirements,
    preferences: context.preferences,
    diagnostics: allowingForDialects(context.report.diagnostics, [
      ...(domain?.features ?? []),
      ...context.features,
    ]),
    reported: context.reported,
    features: context.features,
    index: finishIndex(context),
    goal,
    initialValues,
    timedLiterals,
    taskProblem: options.forEditing
      ? undefined
      : {
          name,
          source,
          init: atoms,
          values,
          initialValues,
          timedLiterals,
          metric,
          goal,
          initKeyword: { start: initKeyword.start, end: initKeyword.end },
          goalKeyword: { start: goalKeyword.start, end: goalKeyword.end },
        },
  };
}

function readDomainName(context: Context, section: Section | undefined): Word | undefined {
  const { report, domain, definition } = context;
  if (!section) {
    const fixes = domain?.name
      ? addSection(context, ':domain', `Name the domain ${quote(domain.name)}`, domain.name)
      : [];
    const message = `This problem does not name its domain. Add ${quote(`(:domain ${domain?.name || 'NAME'})`)}.`;
    if (report.isErrorFree)
      report.warning('missing-section', definition.header ?? definition.form, message, { fixes });
    return undefined;
  }
  const word = section.form.items.at(1);
  if (!word || word.kind === 'list' || section.form.items.length > 2) {
    report.error(
      'missing-name',
      section.keyword,
      '`:domain` takes the name of one domain: `(:domain NAME)`.',
    );
    return word?.kind === 'list' ? undefined : word;
  }
  if (domain?.name && domain.name !== word.text) {
    const message = `This problem is for the domain ${quote(word.text)}, but it is read with ${quote(domain.name)}.`;
    const related = [
      report.note(
        { ...(domain.definition.name ?? domain.definition.form), file: domain.source.file },
        'The name of that domain.',
      ),
    ];
    const suggestion = nearest(word.text, [domain.name]);
    const fixes = suggestion ? [] : [report.replace(`Change to ${quote(domain.name)}`, word, domain.name)];
    report.warning('domain-mismatch', word, message, { related, suggestion, fixes });
  }
  return word;
}

function readGoal(context: Context, section: Section | undefined): Condition | undefined {
  const { report, definition } = context;
  if (!section) {
    const message = 'This problem has no `:goal`, so there is nothing to plan for. Add `(:goal (and …))`.';
    const fixes = addSection(context, ':goal', 'Add a goal', '(and)');
    if (report.isErrorFree)
      report.error('missing-section', definition.header ?? definition.form, message, { fixes });
    return undefined;
  }
  context.section = section.form;
  const formula = joinFormulas(context, section.keyword, section.form.items.slice(1));
  return formula ? readCondition(context, formula, 'goal') : emptyCondition(section.keyword);
}

function readMetric(context: Context, { keyword, form }: Section): Metric | undefined {
  const { report } = context;
  context.section = form;
  const [, direction, expression] = form.items;
  if (form.items.length !== 3 || direction.kind === 'list') {
    report.error('wrong-operands', keyword, 'A metric is written like `(:metric minimize (total-cost))`.');
    return undefined;
  }
  if (direction.text !== 'minimize' && direction.text !== 'maximize') {
    const suggestion = nearest(direction.text, ['minimize', 'maximize']);
    report.error('unknown-keyword', direction, 'A metric starts with `minimize` or `maximize`.', {
      suggestion,
    });
  }
  const word = expression.kind === 'list' && expression.items.length === 1 ? expression.items[0] : expression;
  if (word.kind === 'name' && isLeftOverCost(context, word, form)) return undefined;
  const measure = word.kind === 'name' && direction.text === 'minimize' ? word.text : '';
  if (measure !== 'total-cost' && measure !== 'total-time') {
    noteFeature(context, 'metrics other than the least `total-cost` or `total-time`', keyword);
  }
  return {
    direction: direction.text === 'maximize' ? 'maximize' : 'minimize',
    expression: readNumeric(context, expression),
    start: keyword.start,
    end: keyword.end,
  };
}

function hintCostNotMinimised(context: Context, goal: Section | undefined): void {
  if (!goal || !context.domain?.changed.has('total-cost') || !context.report.isErrorFree) return;
  const message =
    'The actions have costs, but this problem has no `:metric`, so Solve does not look for the cheapest plan.';
  const fixes = addSection(context, ':metric', 'Minimise the cost', 'minimize (total-cost)');
  context.report.hint('cost-not-minimised', goal.keyword, message, { fixes });
}
