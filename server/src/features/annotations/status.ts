import type { TaskFigures } from '../../../../planner-core/src/explain/figures/figures';
import { canBeAnalysed } from '../../../../planner-core/src/explain/reachability/stand-in';
import { type FeatureUse, isUnsupported } from '../../../../planner-core/src/model/features';
import { valuationOf } from '../../../../planner-core/src/plan/objective';
import type { FileStatus, NamedFile } from '../../protocol';
import type { Analysis } from '../../workspace/analyses';
import { headersOf } from '../../workspace/headers';
import { domainsOf, problemOf } from '../../workspace/models';
import { verdictOf } from '../../workspace/verdicts';
import type { TextFile } from '../../workspace/text-file';
import { baseName } from '../../workspace/uri';
import { type Reading, readingDiagnostics } from '../../workspace/workspace';
import { allMeasures } from '../text/objective';
import { count, timeText } from '../text/wording';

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
  const use = featuresOf(reading).find(isUnsupported);
  if (use) return { state: 'unsupported', detail: `The planner does not handle ${use.feature}.` };
  if (!analysis) return { state: 'analysing', detail: 'The planning graph is being built.' };
  switch (analysis.status) {
    case 'ok': {
      const { groundActions, goal, hasMutexes, isEarly } = analysis.value;
      const bound = boundText(analysis.value);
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

/** Whether the file's task should be analysed. Some that the planner declines still can be, for goals out of reach. */
export function isAnalysable(reading: Reading): boolean {
  const { state } = stateOf(reading, undefined);
  return (
    state === 'analysing' ||
    (state === 'unsupported' && !reading.file.isPlan && canBeAnalysed(featuresOf(reading)))
  );
}

function featuresOf(reading: Reading): FeatureUse[] {
  const { domain, problem } = reading;
  const inProblem = problem && problemOf(problem, domain);
  const models = [...(domain ? domainsOf(domain) : []), ...(inProblem ? [inProblem] : [])];
  return models.flatMap((model) => model.features);
}

function boundText({ goal: { level, leastSteps = 0, makespan } }: TaskFigures): string {
  if (level === null) return 'no plan exists';
  return typeof makespan === 'number'
    ? `no plan ends before ${timeText(makespan)}`
    : `at least ${count(Math.max(level, leastSteps), 'step')}`;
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
