import { type SolveOptions, withDefaults } from '../../../../planner-core/src/solve/options';
import type { SolveRequest } from '../../../../planner-core/src/solve/run';
import { isBug } from '../../jobs/faults';
import { WorkerPool } from '../../jobs/pool';
import { SolveJob } from '../../jobs/solve-job';
import { nodePlatform } from '../../node/platform';
import { printProblems } from '../output/excerpts';
import { Exit, EXIT_OF_STATUS } from '../exit';
import type { Arguments, Flags } from '../usage/flags';
import { print, printError, printJson } from '../output/print';
import { showProgress } from '../output/progress';
import { readSources } from '../disk/read';

export async function solve({ operands, flags }: Arguments): Promise<number> {
  const [domain, problem] = await readSources(operands);
  return runAndPrint({ domain, problem, options: optionsOf(flags) }, flags);
}

export function optionsOf(flags: Flags): SolveOptions {
  return withDefaults(givenOptions(flags));
}

/** Only the options that a flag sets. */
export function givenOptions(flags: Flags): SolveOptions {
  const { engine, objective, improve, separation, heuristic, weight, graph, grow, pushup, deorder, trace } =
    flags;
  const options = {
    ...{ engine, objective, improve, separation, heuristic, weight, graph, grow, pushup, deorder, trace },
    timeLimit: flags['time-limit'],
    memoryLimit: flags['memory-limit'],
    fatten: flags['no-fatten'] && false,
    secondary: flags['no-secondary'] && false,
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

export async function runAndPrint(request: SolveRequest, flags: Flags): Promise<number> {
  const pool = new WorkerPool(nodePlatform());
  const progress = showProgress();
  const job = new SolveJob(pool, { request, withStories: false }, progress?.update);
  const stop = (): void => job.cancel();
  // These stay to the end: under `npx` one Ctrl-C arrives twice, and the second must not cut the plan short.
  process.on('SIGINT', stop).on('SIGTERM', stop);
  try {
    // The task is read for the plan file while a worker starts, and not after Ctrl-C.
    const planFileOf = flags.json
      ? undefined
      : (await import('../output/plan-file')).planWriter(request, flags);
    const state = await job.done;
    progress?.clear();
    const { result, failure } = state;
    if (!planFileOf) {
      printJson({ ...result, ...(isBug(state) && { status: 'failed' }), failure });
    } else {
      printProblems(result, [request.domain, request.problem]);
      if (result.status === 'solved') print(planFileOf(result));
      if (failure !== undefined && !('message' in result && result.message === failure)) printError(failure);
    }
    return isBug(state) ? Exit.bug : EXIT_OF_STATUS[result.status];
  } finally {
    job.cancel();
    pool.dispose();
  }
}
