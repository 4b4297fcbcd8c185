import type { Hover } from 'vscode-languageserver';
import type { TaskFigures } from '../../../../planner-core/src/explain/figures/figures';
import { REQUIREMENTS } from '../../../../planner-core/src/model/requirements';
import type { Span } from '../../../../planner-core/src/syntax/source';
import { headOf } from '../../../../planner-core/src/syntax/tree';
import { ClientCommand } from '../../protocol';
import type { Analysis } from '../../workspace/analyses';
import { domainAround, domainOf } from '../../workspace/models';
import { baseName } from '../../workspace/uri';
import type { Reading } from '../../workspace/workspace';
import { isInComment, listsAround, wordAt } from '../text/cursor';
import { describeDeclaration } from './declaration';
import { describeGoal, describeGoalSet, describeInGraph } from './figures';
import { describeInvariants } from './invariants';
import { describeStep } from './plan-step';
import { SECTION_KEYWORDS } from '../completion/keywords';
import { type Markup, prose } from '../text/markup';
import { occurrenceAt } from '../navigation/occurrences';
import { rangeOf, spanAt } from '../text/positions';
import { namedFile, stateOf } from '../annotations/status';

interface Request {
  readonly reading: Reading;
  readonly analysis: Analysis | undefined;
  readonly markup: Markup;
}

interface Description {
  readonly span: Span;
  readonly paragraphs: readonly (string | undefined)[];
}

/** Uses the analysis if it is there, and says so if it is not: a hover never waits. */
export function hover(request: Request, offset: number): Hover | null {
  const { file } = request.reading;
  if (isInComment(file.text, offset)) return null;
  const found =
    inPlan(request, offset) ??
    inGoal(request, offset) ??
    onName(request, offset) ??
    onKeyword(request, offset);
  if (!found) return null;
  const value = found.paragraphs.filter(Boolean).join('\n\n');
  return { contents: { kind: request.markup.kind, value }, range: rangeOf(file, found.span) };
}

function inPlan(request: Request, offset: number): Description | undefined {
  const { reading, markup } = request;
  const step = describeStep(reading, offset, markup);
  const name = step && onName(request, offset);
  if (!name) return step;
  const rule = markup.kind === 'markdown' ? '---' : undefined;
  return { span: name.span, paragraphs: [...name.paragraphs, rule, ...step.paragraphs] };
}

function inGoal(request: Request, offset: number): Description | undefined {
  const { reading, analysis, markup } = request;
  const { file } = reading;
  const section = file.isPlan ? undefined : listsAround(file, offset).at(1);
  if (!section || headOf(section) !== ':goal') return undefined;
  const occurrence = occurrenceAt(reading, offset);
  const declared = occurrence ? describeDeclaration(reading, occurrence.declaration, markup) : [];
  const word = wordAt(file, offset);
  const figures = figuresIn(analysis);
  if (!figures) {
    if (!word && !/[()]/.test(file.text.charAt(offset))) return undefined;
    return { span: word ?? { start: offset, end: offset }, paragraphs: [...declared, whyNoFigures(request)] };
  }
  const goal = spanAt(figures.goals, offset);
  if (!goal) return word && { span: word, paragraphs: describeGoalSet(figures, markup) };
  const link = markup.link('Show in the planning graph', ClientCommand.showGraph, [file.file, goal.text]);
  const rule = declared.length > 0 && markup.kind === 'markdown' ? '---' : undefined;
  return { span: goal, paragraphs: [...describeGoal(figures, goal, markup), link, rule, ...declared] };
}

function onName(request: Request, offset: number): Description | undefined {
  const { reading, analysis, markup } = request;
  const occurrence = occurrenceAt(reading, offset);
  if (!occurrence) return undefined;
  const { declaration } = occurrence;
  const paragraphs = describeDeclaration(reading, declaration, markup);
  const hasFigures =
    (declaration.kind === 'action' || declaration.kind === 'predicate') &&
    !reading.file.isPlan &&
    domainAround(reading, declaration.file, declaration.start) === domainOf(reading);
  if (!hasFigures) return { span: occurrence, paragraphs };
  const known = figuresIn(analysis);
  const figures = known ? describeInGraph(known, declaration, markup) : [whyNoFigures(request)];
  const invariants =
    declaration.kind === 'predicate'
      ? describeInvariants(known?.invariants ?? [], declaration.name, markup)
      : [];
  return {
    span: occurrence,
    paragraphs: [...paragraphs, ...invariants, ...figures, originOfFigures(request)],
  };
}

function onKeyword({ reading: { file }, markup }: Request, offset: number): Description | undefined {
  const word = file.isPlan ? undefined : wordAt(file, offset);
  if (word?.kind !== 'keyword') return undefined;
  const isRequirement = headOf(listsAround(file, offset).at(-1)) === ':requirements';
  const requirement = isRequirement ? REQUIREMENTS.get(word.text) : undefined;
  const summary = (requirement ?? SECTION_KEYWORDS.get(word.text))?.summary;
  if (summary === undefined) return undefined;
  const implied = requirement?.implies.map(markup.code).join(', ');
  return { span: word, paragraphs: [prose(markup, summary), implied && `It includes ${implied}.`] };
}

function figuresIn(analysis: Analysis | undefined): TaskFigures | undefined {
  return analysis?.status === 'ok' && analysis.value.kind !== 'declined' ? analysis.value : undefined;
}

function whyNoFigures({ reading, analysis, markup }: Request): string {
  const { state, detail } = stateOf(reading, analysis);
  return state === 'analysing' ? detail : `No levels. ${prose(markup, detail)}`;
}

function originOfFigures({ reading: { file, problem }, analysis, markup }: Request): string | undefined {
  if (!problem || problem === file) return undefined;
  const name = `${markup.code(namedFile(problem, 'problem').name)} (${markup.text(baseName(problem.file))})`;
  const link = markup.link('Switch problem', ClientCommand.choosePartner, [file.file]);
  return `${figuresIn(analysis) ? 'Figures are for problem' : 'The problem is'} ${name}.${link ? ` ${link}` : ''}`;
}
