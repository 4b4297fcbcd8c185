import type { Task } from '../../../../planner-core/src/model/task';
import type { PlanStory } from '../../../../planner-core/src/plan/causes/story';
import { tellPlan } from '../../../../planner-core/src/plan/causes/causal-links';
import { planKey } from '../../../../planner-core/src/plan/plan';
import type { SolveResult } from '../../../../planner-core/src/solve/result';
import type { SolveHost } from '../../../../planner-core/src/solve/run';
import { startSolve } from '../../../../planner-core/src/solve/solve';
import { plansOf, type Report, type SolveOrder } from '../messages';
import type { WorkerHost } from './host';

const MS_BETWEEN_PAUSES = 10;

/** What has arrived while a solve runs. */
export interface Inbox {
  readonly results: SolveResult[];
  isStopped: boolean;
}

/** Gives the final report, unless the solve was stopped. */
export async function runSolve(
  order: SolveOrder,
  host: WorkerHost,
  inbox: Inbox,
): Promise<Report | undefined> {
  const { request, lane } = order;

  function reportOf(result: SolveResult, isFinal: boolean): Report {
    try {
      return { kind: 'result', result, stories: storiesOf?.(result) ?? new Map(), isFinal };
    } catch (error) {
      // The plan is sent even if its story, which the plan view draws, could not be built.
      host.post({ kind: 'result', result, stories: new Map(), isFinal });
      throw error;
    }
  }

  const solveHost: SolveHost = {
    ...host,
    onProgress: (progress) => host.post({ kind: 'progress', progress }),
    onSecondLaneWanted: () => host.post({ kind: 'second-lane-wanted' }),
    onResult: (result) => host.post(reportOf(result, false)),
  };
  const run = startSolve(request, solveHost, lane);
  const storiesOf = order.withStories && run.task ? storyteller(run.task) : undefined;
  // The first lane's best result arrives right after the order, and may spare this lane a search.
  if (lane === 'second') await host.pause();
  while (!inbox.isStopped) {
    for (const result of inbox.results.splice(0)) run.receive(result);
    const pauseAt = host.now() + MS_BETWEEN_PAUSES;
    do {
      const result = run.advance();
      if (result) return reportOf(result, true);
    } while (host.now() < pauseAt);
    await host.pause();
  }
  return undefined;
}

/** Builds each plan's story once, though its result is sent again whenever the bound changes. */
function storyteller(task: Task): (result: SolveResult) => Map<string, PlanStory> {
  let told = new Map<string, PlanStory>();
  return (result) => {
    const stories = new Map<string, PlanStory>();
    for (const plan of plansOf(result)) {
      const key = planKey(plan);
      stories.set(key, told.get(key) ?? tellPlan(task, plan));
    }
    return (told = stories);
  };
}
