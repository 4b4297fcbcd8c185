import { ActionMemory } from '../../../planner-core/src/model/editing/action-memory';
import { checkDomain } from '../../../planner-core/src/model/check-domain';
import { checkProblem } from '../../../planner-core/src/model/problem/check-problem';
import { chooseDomain } from '../../../planner-core/src/model/load';
import type { DomainModel, ProblemModel } from '../../../planner-core/src/model/model';
import { readPlan } from '../../../planner-core/src/plan/files/read';
import { parse } from '../../../planner-core/src/syntax/parse';
import type { Definition } from '../../../planner-core/src/syntax/tree';
import { cachedOn, cachedOnPair, type TaskTexts, type TextFile } from './text-file';

export type Model = DomainModel | ProblemModel;

export const treeOf = cachedOn((file: TextFile) => parse(file));

export const planOf = cachedOn((file: TextFile) => readPlan(file));

/** In the order of the text, which need not be that of their times. */
export const planActionsOf = cachedOn((file: TextFile) =>
  planOf(file)
    .actions.flat()
    .sort((a, b) => a.start - b.start),
);

const memoryOf = cachedOn(() => new ActionMemory());

export const domainsOf = cachedOn((file: TextFile): DomainModel[] =>
  treeOf(file)
    .definitions.filter(({ kind }) => kind === 'domain')
    .map((definition, i) => {
      const memory = i === 0 ? file.lineage && memoryOf(file.lineage) : undefined;
      return checkDomain(file, definition, { forEditing: !file.isForBatch, memory });
    }),
);

/** The files in which to look for a domain, and for the problem that names it. */
type Pair = Partial<TaskTexts>;

/** Of several domains in one file, the one that the problem names, or else the first. */
export function domainOf({ domain, problem }: Pair): DomainModel | undefined {
  const domains = domain ? domainsOf(domain) : [];
  return domains.length > 1 && problem ? chooseDomain(domains, problemIn(problem)) : domains.at(0);
}

/** The domain whose text has a place in it, or else `domainOf`. */
export function domainAround(pair: Pair, file: string, offset: number): DomainModel | undefined {
  const domains = pair.domain?.file === file ? domainsOf(pair.domain) : [];
  const around = domains.find(({ definition: { form } }) => form.start < offset && offset <= form.end);
  return around ?? domainOf(pair);
}

export function actionNamesOf(pair: Pair): string[] {
  return [...(domainOf(pair)?.actions.keys() ?? [])];
}

export function hasDurativeActions(pair: Pair): boolean {
  return [...(domainOf(pair)?.actions.values() ?? [])].some(({ keyword }) => keyword === ':durative-action');
}

export const problemOf = cachedOnPair(
  (file: TextFile, domainFile: TextFile | undefined): ProblemModel | undefined => {
    const definition = problemIn(file);
    const domain = chooseDomain(domainFile ? domainsOf(domainFile) : [], definition);
    return definition && checkProblem(file, definition, domain, { forEditing: !file.isForBatch });
  },
);

function problemIn(file: TextFile): Definition | undefined {
  return treeOf(file).definitions.find(({ kind }) => kind === 'problem');
}
