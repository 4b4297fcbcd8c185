import { join } from 'node:path';
import { createJobs } from '../../../server/src/jobs/create';
import { nodePlatform } from '../../../server/src/node/platform';
import { DIST } from '../processes';
import { sourcesOf } from '../tasks';
import { answerOf } from './answer';
import { versionOf } from './ours';
import type { Attempt, Planner, Trial } from './planner';

const ANALYSIS_MS = 1000;

/** A first plan as in the editor: the worker has solved earlier tasks, and has analysed this one when it was opened. */
export function warmPlanner(): Planner {
  const jobs = createJobs(nodePlatform(join(DIST, 'worker.js')));
  let isWarm = false;

  async function solve(trial: Trial): Promise<Attempt> {
    const files = sourcesOf(trial.task);
    const analysis = jobs.analyse(files);
    const timer = setTimeout(() => analysis.cancel(), ANALYSIS_MS);
    await analysis.done;
    clearTimeout(timer);
    const startedAt = performance.now();
    const { result } = await jobs.solve({ ...files, options: { improve: 0, timeLimit: trial.seconds } }).done;
    const ms = performance.now() - startedAt;
    return { ms, ...(result.status === 'solved' && answerOf(result, trial)) };
  }

  return {
    id: 'warm',
    label: 'altalt in the editor',
    side: 'ours',
    version: versionOf(DIST),
    async run(trial) {
      if (!isWarm) await solve(trial);
      isWarm = true;
      return solve(trial);
    },
  };
}
