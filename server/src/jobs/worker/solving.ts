import { loadTask } from '../../../../planner-core/src/model/load';
import type { PlanStory } from '../../../../planner-core/src/plan/story';
import { tellPlan } from '../../../../planner-core/src/plan/tell';
import type { SolveResult } from '../../../../planner-core/src/solve/result';
import type { SolveHost, SolveRequest } from '../../../../planner-core/src/solve/run';
import { startParallelize, startSolve } from '../../../../planner-core/src/solve/solve';
import { planKey, plansOf, type SolveOrder } from '../messages';
import type { WorkerHost } from './host';

const MS_BETWEEN_PAUSES = 10;

/** What has arrived while a solve runs. */
export interface Inbox {
  readonly results: SolveResult[];
  isStopped: boolean;
}

export async function runSolve(order: SolveOrder, host: WorkerHost, inbox: Inbox): Promise<void> {
  const { request, lane, steps } = order;
  const storiesOf = order.withStories ? storyteller(request) : undefined;

  function report(result: SolveResult, isFinal: boolean): void {
    let stories = new Map<string, PlanStory>();
    try {
      if (storiesOf) stories = storiesOf(result);
    } finally {
      // Even a fault in the telling must not lose the plan.
      host.post({ kind: 'result', result, stories, isFinal });
    }
  }

  const solveHost: SolveHost = {
    ...host,
    onProgress: (progress) => host.post({ kind: 'progress', progress }),
    onResult: (result) => report(result, false),
  };
  const run = steps ? startParallelize(request, steps, solveHost) : startSolve(request, solveHost, lane);
  // The other lane's findings are sent right behind the order, and may spare this one a search.
  if (lane === 'second') await host.pause();
  while (!inbox.isStopped) {
    for (const result of inbox.results.splice(0)) run.receive(result);
    const pauseAt = host.now() + MS_BETWEEN_PAUSES;
    do {
      const result = run.advance();
      if (result) return report(result, true);
    } while (host.now() < pauseAt);
    await host.pause();
  }
}

/** Reads the task only once there is a plan, and does not tell a plan again when just its bound has changed. */
function storyteller({ domain, problem }: SolveRequest): (result: SolveResult) => Map<string, PlanStory> {
  let loaded: ReturnType<typeof loadTask> | undefined;
  let told = new Map<string, PlanStory>();
  return (result) => {
    const stories = new Map<string, PlanStory>();
    for (const steps of plansOf(result)) {
      loaded ??= loadTask(domain, problem);
      const key = planKey(steps);
      if (loaded.status === 'ok') stories.set(key, told.get(key) ?? tellPlan(loaded.task, steps));
    }
    return (told = stories);
  };
}
