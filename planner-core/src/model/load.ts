import { type Budget, LimitReached } from '../budget';
import type { Diagnostic } from '../syntax/diagnostic';
import { LineIndex } from '../syntax/lines';
import { parse } from '../syntax/parse';
import { isSameSource, type Source } from '../syntax/source';
import type { Definition, SyntaxTree } from '../syntax/tree';
import { checkDomain } from './check-domain';
import { diagnosticsBeside } from './problem/borrowed-objects';
import { checkProblem } from './problem/check-problem';
import { WORK_PER_NAME } from './context';
import { isUnsupported } from './features';
import { findSection } from './insertions';
import type { DomainModel, ProblemModel } from './model';
import type { Task, TaskDomain } from './task';

export type Loaded =
  | { readonly status: 'ok'; readonly task: Task; readonly diagnostics: readonly Diagnostic[] }
  | {
      readonly status: 'invalid-input';
      readonly message: string;
      readonly diagnostics: readonly Diagnostic[];
    };

/** Keeps the last domain that `loadTask` read, for a caller whose problem changes more often. */
export interface LastDomain {
  tree?: SyntaxTree;
  model?: DomainModel;
}

interface LoadOptions {
  readonly last?: LastDomain;
  /** Where it runs out, reading ends with a `LimitReached`. */
  readonly budget?: Budget;
}

/** Reads and checks a task. The two sources may be swapped, or be one file that holds both definitions. */
export function loadTask(
  domainSource: Source,
  problemSource: Source,
  { last = {}, budget }: LoadOptions = {},
): Loaded {
  if (!last.tree || !isSameSource(last.tree.source, domainSource)) last.tree = parse(domainSource, budget);
  const trees = isSameSource(domainSource, problemSource)
    ? [last.tree]
    : [last.tree, parse(problemSource, budget)];
  const sources = trees.map(({ source }) => source);
  const foundProblem = findAll(trees.toReversed(), 'problem').at(0);
  const foundDomain = chooseDomain(findAll(trees, 'domain'), foundProblem?.definition);
  if (last.model?.definition !== foundDomain?.definition)
    last.model = foundDomain && checkDomain(foundDomain.source, foundDomain.definition, { budget });
  const domain = last.model;
  const problem =
    foundProblem && checkProblem(foundProblem.source, foundProblem.definition, domain, { budget });

  const diagnostics = sources.flatMap((source, i) => [
    ...trees[i].diagnostics,
    ...(domain?.source === source ? diagnosticsBeside(domain, problem) : []),
    ...(problem?.source === source ? problem.diagnostics : []),
  ]);
  if (!domain || !problem) {
    const cause = trees.find((tree) => tree.definitions.length === 0)?.diagnostics.at(0);
    if (cause) return { status: 'invalid-input', message: messageWithPlace(cause, sources), diagnostics };
    const missing = missingDefinition(trees, domain ? 'problem' : 'domain');
    return {
      status: 'invalid-input',
      message: messageWithPlace(missing, sources),
      diagnostics: [missing, ...diagnostics],
    };
  }

  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) {
    const more = errors.length > 1 ? ` (This is the first of ${errors.length} errors.)` : '';
    return { status: 'invalid-input', message: messageWithPlace(errors[0], sources) + more, diagnostics };
  }
  return { status: 'ok', task: assembleTask(domain, problem, budget), diagnostics };
}

interface NotRead {
  readonly status: 'limit';
  readonly limit: LimitReached['kind'];
  readonly message: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** Like `loadTask`, where a budget that runs out is a result. It is put down to the longer file. */
export function loadWithin(budget: Budget, domain: Source, problem: Source): Loaded | NotRead {
  try {
    return loadTask(domain, problem, { budget });
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    const { file } = domain.text.length > problem.text.length ? domain : problem;
    const message = `${error.message} The files could not be read within it.`;
    const notice = {
      file,
      start: 0,
      end: 0,
      severity: 'information',
      code: 'limit-reached',
      message,
    } as const;
    return { status: 'limit', limit: error.kind, message, diagnostics: [notice] };
  }
}

interface Found {
  readonly source: Source;
  readonly definition: Definition;
}

function findAll(trees: readonly SyntaxTree[], kind: Definition['kind']): Found[] {
  return trees.flatMap(({ source, definitions }) =>
    definitions
      .filter((definition) => definition.kind === kind)
      .map((definition) => ({ source, definition })),
  );
}

/** The first that has the name which the problem asks for; failing that, the first. */
export function chooseDomain<Domain extends Found>(
  domains: readonly Domain[],
  problem: Definition | undefined,
): Domain | undefined {
  const wanted = problem && findSection(problem, ':domain')?.items.at(1);
  return (
    domains.find((found) => wanted?.kind !== 'list' && found.definition.name?.text === wanted?.text) ??
    domains.at(0)
  );
}

function missingDefinition(trees: readonly SyntaxTree[], kind: Definition['kind']): Diagnostic {
  const { source, definitions } = trees[kind === 'domain' ? 0 : trees.length - 1];
  const { header, form, kind: other } = definitions[0];
  const { start, end } = header ?? form;
  const found =
    trees.length === 1 ? `This file holds a ${other} but no ${kind}` : `Both files hold a ${other}`;
  const message = `${found}. A task also needs a \`(define (${kind} NAME) …)\`.`;
  return { file: source.file, start, end, severity: 'error', code: 'missing-define', message };
}

/** `file:line:column: message`. A file that is known by its address, as in an editor, goes by its name. */
export function messageWithPlace({ file, start, message }: Diagnostic, sources: readonly Source[]): string {
  const text = sources.find((source) => source.file === file)?.text ?? '';
  const { line, column } = new LineIndex(text.slice(0, start)).position(start);
  return `${nameOf(file)}:${line + 1}:${column + 1}: ${message}`;
}

function nameOf(file: string): string {
  // A scheme of one letter is a drive.
  const name = /^[a-z][\w+.-]+:\/(?:[^?#]*\/)?([^/?#]+)/i.exec(file)?.[1];
  try {
    return name === undefined ? file : decodeURIComponent(name);
  } catch {
    return name ?? file;
  }
}

/** For models with no error, and not made for editing. */
export function assembleTask(domain: DomainModel, problem: ProblemModel, budget?: Budget): Task {
  if (!domain.taskDomain || !problem.taskProblem) throw new Error('A model for editing holds no task.');
  const objectsOfType = new Map<string, string[]>();
  const typeOfObject = new Map<string, string>();
  for (const type of domain.ancestors.keys()) objectsOfType.set(type, []);
  const objects =
    domain.constants.size > 0 ? new Map([...domain.constants, ...problem.objects]) : problem.objects;
  for (const { name, types } of objects.values()) {
    budget?.spend(WORK_PER_NAME);
    typeOfObject.set(name, types[0]);
    for (const type of types) {
      for (const above of domain.ancestors.get(type) ?? []) {
        const members = objectsOfType.get(above);
        if (members?.at(-1) !== name) members?.push(name);
      }
    }
  }
  const features = [...domain.features, ...problem.features];
  const unsupported = features.filter(isUnsupported);
  return {
    domain: problem.reported.has('function total-cost')
      ? withTotalCost(domain.taskDomain)
      : domain.taskDomain,
    problem: problem.taskProblem,
    objectsOfType,
    typeOfObject,
    features,
    unsupported,
  };
}

/** Using `total-cost` without declaring it is only a warning. */
function withTotalCost(domain: TaskDomain): TaskDomain {
  const totalCost = { name: 'total-cost', parameters: [], start: 0, end: 0 };
  return { ...domain, functions: new Map([[totalCost.name, totalCost], ...domain.functions]) };
}
