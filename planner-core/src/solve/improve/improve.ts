import { MAX_FACTS_FOR_MUTEXES } from '../../graph/planning-graph';
import { takes } from '../../ground/features';
import { interleave, type Work } from '../../work';
import type { GroundContext } from '../context';
import type { Engines } from '../engines';
import { isUnbeatable } from '../merge';
import { BestPlan } from './best-plan';
import { finishRegression, FORWARD_RERUNS, GOAL_LEVEL, STEP_WINDOWS, WHOLE_TASK } from './fewer-steps';
import type { Improver } from './improver';

/** Of each row, the first that takes the task runs. */
const FOR_STEPS: readonly (readonly Improver[])[] = [
  [WHOLE_TASK, GOAL_LEVEL],
  [STEP_WINDOWS, FORWARD_RERUNS],
];

const CATCH_UP_WORK = 8_000_000;

/** Improves the plan and raises the bound, until the time for that is over or the plan is proved optimal. */
export function* improve(context: GroundContext, engines: Engines | undefined): Work<void> {
  const { options, budget, findings } = context;
  findings.announce('improving', 'Improving the plan');
  // The first plan goes out before anything is done to it.
  yield;
  // Running out of time is how improving usually ends, wherever it is then.
  budget.endBy((findings.firstPlanMs ?? 0) + 1000 * options.improve);
  const best = new BestPlan(context);
  yield* open(context, best, engines);
  const improving = shareTime(FOR_STEPS, context, engines);
  while (!isUnbeatable(best.solved) && !improving.next().done) {
    budget.check();
    yield;
  }
}

/** What is done even to an optimal plan: AltAlt^p catches up if it can, and needless actions go. */
function* open(context: GroundContext, best: BestPlan, engines: Engines | undefined): Work<void> {
  const { plan, solved } = best;
  if (engines && context.relevant.factCount <= MAX_FACTS_FOR_MUTEXES)
    yield* finishRegression(context, best, engines, CATCH_UP_WORK);
  yield* best.tidy(plan, solved.foundBy, solved.steps);
}

function* shareTime(
  table: readonly (readonly Improver[])[],
  context: GroundContext,
  engines: Engines | undefined,
): Work<void> {
  const sharers = table
    .flatMap((row) => row.find((improver) => takes(improver, context.relevant)) ?? [])
    .map((improver) => ({
      work: improver.run(context, new BestPlan(context, improver.proves), engines),
      share: improver.shares[context.lane],
    }));
  yield* interleave(sharers, context.budget);
}
