import { isRefused } from '../../../../planner-core/src/model/refusals';
import { valuationOf } from '../../../../planner-core/src/plan/objective';
import type { FileStatus, NamedFile } from '../../protocol';
import type { Analysis } from '../../workspace/analyses';
import { headersOf } from '../../workspace/headers';
import { domainsOf } from '../../workspace/models';
import { verdictOf } from '../../workspace/verdicts';
import type { TextFile } from '../../workspace/text-file';
import { baseName } from '../../workspace/uri';
import { modelsOf, type Reading, readingDiagnostics } from '../../workspace/workspace';
import { allMeasures } from '../text/objective';
import { count } from '../text/wording';

type State = Pick<FileStatus, 'state' | 'detail'>;

/** The state of a file. It is `analysing` if it can have levels and they are not there yet. */
export function stateOf(reading: Reading, analysis: Analysis | undefined): State {
  const { file, header, domain, problem, rivals } = reading;
  if (!header) return { state: 'unpaired', detail: 'This file holds no domain or problem yet.' };
  const broken = [file, domain].find((one) => one && !one.isPlan && hasErrors({ ...reading, file: one }));
  if (broken) return { state: 'errors', detail: `${baseName(broken.file)} has errors.` };
  if (reading.isSearching) return { state: 'unpaired', detail: 'Its partner file is being looked for.' };
  if (!domain || !problem) {
    const kind = problem ? 'domain' : 'problem';
    const detail =
      rivals.length > 0 ? `${count(rivals.length, kind)} fit: choose one.` : `No ${kind} was found.`;
    return { state: 'unpaired', detail };
  }
  if (file.isPlan) return stateOfPlan(reading);
  const use = [...domainsOf(domain), ...modelsOf(reading)]
    .flatMap((model) => model.features)
    .find((one) => isRefused(one));
  if (use) return { state: 'unsupported', detail: `The planner does not handle ${use.feature}.` };
  if (!analysis) return { state: 'analysing', detail: 'The planning graph is being built.' };
  switch (analysis.status) {
    case 'ok': {
      const { groundActions, goal, hasMutexes, isEarly } = analysis.value;
      const bound = goal.level === null ? 'no plan exists' : `at least ${count(goal.level, 'step')}`;
      const sought = goal.level === null ? 'the cause' : hasMutexes ? 'actions that never run' : 'mutexes';
      if (isEarly) return { state: 'analysing', detail: `Finding ${sought}: ${bound}` };
      return { state: 'ready', detail: `${count(groundActions, 'ground action')}, ${bound}` };
    }
    case 'invalid-input':
      return { state: 'errors', detail: `${baseName(problem.file)} has errors.` };
    default:
      return {
        state: analysis.status === 'unsupported' ? 'unsupported' : 'refused',
        detail: analysis.message,
      };
  }
}

export function namedFile(file: TextFile, kind: 'domain' | 'problem'): NamedFile {
  return { uri: file.file, name: headersOf(file).find((header) => header.kind === kind)?.name ?? '' };
}

/** A problem's domain; for a domain or a plan, the problem. */
export function partnerOf({ header, domain, problem }: Reading): NamedFile | undefined {
  return header?.kind === 'problem'
    ? domain && namedFile(domain, 'domain')
    : problem && namedFile(problem, 'problem');
}

function stateOfPlan(reading: Reading): State {
  const verdict = verdictOf(reading);
  if (verdict?.status !== 'ok') {
    return {
      state: verdict?.status === 'unsupported' ? 'unsupported' : 'errors',
      detail: verdict?.message ?? '',
    };
  }
  const { measures, cost } = verdict.check;
  if (!measures) return { state: 'errors', detail: 'The plan is not valid.' };
  const figures = allMeasures({ ...valuationOf(verdict.task, measures), cost });
  return { state: 'ready', detail: `Valid: ${figures.join(' · ')}` };
}

function hasErrors(reading: Reading): boolean {
  return readingDiagnostics(reading).some(({ severity }) => severity === 'error');
}
