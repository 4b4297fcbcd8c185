// "What if" questions are put to the planner as the texts of a changed task, so that every engine can answer them.
import { applyEdits } from '../../model/fixes';
import { declareIn, findSection } from '../../model/insertions';
import type { Task } from '../../model/task';
import type { Edit } from '../../syntax/diagnostic';
import { parse } from '../../syntax/parse';
import type { Source, Span } from '../../syntax/source';
import { type Definition, type List, type Node, textOf } from '../../syntax/tree';

export interface TaskSources {
  readonly domain: Source;
  readonly problem: Source;
}

/** The task with other contents of `:init`. */
export function withInit(task: Task, entries: readonly string[]): TaskSources {
  const { source } = task.problem;
  const definition = definitionAround(source, task.problem.goalKeyword);
  // A problem may have several `:init` sections, or none.
  const old = definition.sections.filter(
    (section) => section.kind === 'list' && textOf(section.items[0]) === ':init',
  );
  const at = (findSection(definition, ':goal') ?? definition.form).start;
  const edits = [
    ...old.map(({ start, end }) => ({ start, end, text: '' })),
    { start: at, end: at, text: `(:init\n${entries.join('\n')})\n` },
  ];
  return rewritten(task, [], edits);
}

/** The task with one more goal, which only this action achieves. `goal` is that goal's text. */
export function withActionRequired(task: Task, action: Span): TaskSources & { readonly goal: string } {
  const { domain, problem } = task;
  let name = 'action-is-used';
  while (domain.predicates.has(name) || domain.functions.has(name)) name += '-too';
  const goal = `(${name})`;

  const definition = definitionAround(domain.source, action);
  const declaration = declareIn({ source: domain.source, definition }, ':predicates', '', goal)[0].edits;
  const form = definition.sections.find((section): section is List => holds(section, action));
  const effect = form?.items.find((_, i) => textOf(form.items[i - 1]) === ':effect' && i > 0);
  const added = textOf(form?.items[0]) === ':durative-action' ? `(at end ${goal})` : goal;
  const end = (form?.end ?? 0) - 1;
  const marking = effect ? conjoined(effect, added) : [{ start: end, end, text: ` :effect ${added}` }];

  const goals = findSection(definitionAround(problem.source, problem.goalKeyword), ':goal');
  const last = goals?.items.at(-1) ?? problem.goalKeyword;
  const asking = [
    { start: problem.goalKeyword.end, end: problem.goalKeyword.end, text: ' (and' },
    { start: last.end, end: last.end, text: ` ${goal})` },
  ];
  return { ...rewritten(task, [...declaration, ...marking], asking), goal };
}

function conjoined(formula: Node, text: string): Edit[] {
  const { start, end } = formula;
  if (formula.kind === 'list' && formula.items.length === 0) return [{ start, end, text }];
  return [
    { start, end: start, text: '(and ' },
    { start: end, end, text: ` ${text})` },
  ];
}

function definitionAround(source: Source, span: Span): Definition {
  const { definitions } = parse(source);
  return definitions.find(({ form }) => holds(form, span)) ?? definitions[0];
}

function holds(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** One file may hold both the domain and the problem. */
function rewritten(
  { domain, problem }: Task,
  inDomain: readonly Edit[],
  inProblem: readonly Edit[],
): TaskSources {
  const isOneFile = domain.source.file === problem.source.file;
  const edited = ({ file, text }: Source, own: readonly Edit[]): Source => ({
    file,
    text: applyEdits(text, isOneFile ? [...inDomain, ...inProblem] : own),
  });
  return { domain: edited(domain.source, inDomain), problem: edited(problem.source, inProblem) };
}
