import { type SolveOptions, withDefaults } from '../../../planner-core/src/solve/options';
import type { Solved } from '../../../planner-core/src/solve/result';
import { isBug } from '../jobs/faults';
import type { Jobs, SolveState } from '../jobs/jobs';
import type { TaskTexts } from '../workspace/text-file';
import { baseName } from '../workspace/uri';
import type { Workspace } from '../workspace/workspace';
import { openCase } from './case-files';
import { readCaseOptions } from './case-options';
import { type Judge, judgeFor } from './expectations';
import type { CaseResult, TestCase } from './suite';

export interface Runner {
  readonly workspace: Workspace;
  readonly solve: Jobs['solve'];
  /** The case's own options go before the editor's settings, and after the flags of the command line. */
  readonly options: (ofCase: SolveOptions) => SolveOptions;
  readonly stop: AbortSignal;
}

export interface CaseRun {
  readonly result: CaseResult;
  /** Absent where nothing was solved. */
  readonly solve?: { readonly task: TaskTexts; readonly state: SolveState };
}

export async function runCase(runner: Runner, testCase: TestCase): Promise<CaseRun> {
  const { label, problem, domain, skip, expected = {} } = testCase;
  const unrun = { label, problem, domain, status: 'skipped', passed: null, ms: 0, diagnostics: [] } as const;
  if (skip !== undefined) return { result: { ...unrun, message: skip } };
  const files = await openCase(runner.workspace, testCase);
  if ('skip' in files) return { result: { ...unrun, message: files.skip } };
  if ('message' in files) return { result: { ...unrun, status: 'invalid-input', passed: false, ...files } };

  const { options: ofCase, ignored } = readCaseOptions(testCase.options);
  const options = runner.options(ofCase);
  const judge = judgeFor(files, expected, withDefaults(options).separation);
  const { task } = files;
  const startedAt = performance.now();
  const state = await solveUntilGood(runner, task, options, judge);
  const { result } = state;
  const failure = judge(result);
  const isCutShort = runner.stop.aborted && (result.status === 'limit' || failure?.needsBetterPlan === true);
  return {
    result: {
      label,
      problem: task.problem.file,
      domain: task.domain.file,
      status: isBug(state) ? 'failed' : result.status,
      passed: isCutShort ? null : !failure,
      ...(result.status === 'solved' && figuresOf(result)),
      ms: Math.round(performance.now() - startedAt),
      message: failure && withFileNames(failure.message, task),
      diagnostics: failure?.diagnostics ?? [],
      ...(ignored.length > 0 && { ignoredOptions: ignored }),
    },
    solve: { task, state },
  };
}

/**
 * How good a plan gets in the usual two seconds depends on the machine, and a test should not. So unless `improve`
 * is set, a plan that is not good enough yet is improved until it is, or until the time limit.
 */
async function solveUntilGood(
  runner: Runner,
  task: TaskTexts,
  options: SolveOptions,
  judge: Judge,
): Promise<SolveState> {
  const first = await solveOnce(runner, { ...task, options });
  const { result } = first;
  const { timeLimit, improve } = withDefaults(options);
  const seconds = timeLimit - result.stats.totalMs / 1000;
  const mayGoOn = options.improve === undefined && improve > 0 && seconds > 0 && !runner.stop.aborted;
  if (!mayGoOn || result.status !== 'solved' || result.objective.optimal || !judge(result)?.needsBetterPlan)
    return first;
  const second = await solveOnce(
    runner,
    { ...task, resume: result, options: { ...options, timeLimit: seconds, improve: seconds } },
    (state) => state.result.status === 'solved' && !judge(state.result)?.needsBetterPlan,
  );
  return second.result.status === 'solved' ? second : first;
}

async function solveOnce(
  { solve, stop }: Runner,
  request: Parameters<Jobs['solve']>[0],
  isEnough?: (state: SolveState) => boolean,
): Promise<SolveState> {
  const job = solve(request, (state) => isEnough?.(state) && job.cancel());
  const cancel = (): void => job.cancel();
  if (stop.aborted) cancel();
  stop.addEventListener('abort', cancel);
  const state = await job.done;
  stop.removeEventListener('abort', cancel);
  return state;
}

function figuresOf({ objective, measures, metricName }: Solved): Partial<CaseResult> {
  return { objective, measures, metricName };
}

/** The planner knows a file by its URI, which is not for people to read. */
function withFileNames(message: string, { domain, problem }: TaskTexts): string {
  return [domain, problem].reduce(
    (text, { file }) => text.replaceAll(`${file}:`, () => `${baseName(file)}:`),
    message,
  );
}
