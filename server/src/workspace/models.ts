import { ActionMemory } from '../../../planner-core/src/model/action-memory';
import { checkDomain } from '../../../planner-core/src/model/check-domain';
import { checkProblem } from '../../../planner-core/src/model/check-problem';
import { chooseDomain } from '../../../planner-core/src/model/load';
import type { DomainModel, ProblemModel } from '../../../planner-core/src/model/model';
import { readPlan } from '../../../planner-core/src/plan/read';
import { parse } from '../../../planner-core/src/syntax/parse';
import { cachedOn, cachedOnPair, type TextFile } from './text-file';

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

/** Of several domains in one file, the first. */
export function domainOf(file: TextFile): DomainModel | undefined {
  return domainsOf(file).at(0);
}

export function actionNamesOf(domainFile: TextFile): string[] {
  return [...(domainOf(domainFile)?.actions.keys() ?? [])];
}

export const problemOf = cachedOnPair(
  (file: TextFile, domainFile: TextFile | undefined): ProblemModel | undefined => {
    const definition = treeOf(file).definitions.find(({ kind }) => kind === 'problem');
    const domain = chooseDomain(domainFile ? domainsOf(domainFile) : [], definition);
    return definition && checkProblem(file, definition, domain, { forEditing: !file.isForBatch });
  },
);
