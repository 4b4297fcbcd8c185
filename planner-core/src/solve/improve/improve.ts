import { MAX_FACTS_FOR_MUTEXES } from '../../graph/planning-graph';
import { takes } from '../../ground/features';
import { expressionsOf } from '../../ground/numbers/metric';
import { measureBehind } from '../../plan/objective';
import { interleave, runFor, type Work } from '../../work';
import type { GroundContext } from '../context';
import type { Engines } from '../engines';
import { BestPlan } from './best-plan';
import {
  COUNTING,
  ERRANDS,
  EVERY_STEP,
  EVERY_STEP_BY_SYMMETRY,
  finishRegression,
  FORWARD_RERUNS,
  GOAL_LEVEL,
  STEP_WINDOWS,
  WHOLE_TASK,
} from './fewer-steps';
import type { Improver } from './improver';
import {
  COST_RESTARTS,
  COST_WINDOWS,
  DETOURS,
  EAGER_RESTARTS,
  OPTIMAL_SEARCH,
  TIES,
  withMetric,
} from './lower-cost';

/** Of each row, the first that takes the task runs. */
type Table = readonly (readonly Improver[])[];

const FOR_STEPS: Table = [
  [WHOLE_TASK, GOAL_LEVEL],
  [COUNTING],
  [ERRANDS],
  [EVERY_STEP_BY_SYMMETRY],
  [STEP_WINDOWS, FORWARD_RERUNS],
];

/** Where steps cannot be searched for, fewer actions mostly mean fewer steps. */
const FOR_STEPS_BEYOND_STRIPS: Table = [
  ...FOR_STEPS,
  [EVERY_STEP],
  [COST_WINDOWS],
  [COST_RESTARTS],
  [EAGER_RESTARTS],
];

/** For the metric, and for the number of actions. */
const FOR_COST: Table = [
  [COST_WINDOWS],
  [COST_RESTARTS],
  [EAGER_RESTARTS],
  [OPTIMAL_SEARCH],
  [DETOURS],
  [{ ...FORWARD_RERUNS, shares: { only: 1, first: 1, second: 1 } }],
];

/** A numeric plan can have thousands of actions. Pruning them all must not keep the other stages waiting. */
const NUMERIC_TIDY_WORK = 500_000;

/** What AltAlt^p gets alone after forward search was first, however soon the plan could be proved optimal. */
const CATCH_UP_WORK = 16_000_000;

/**
 * Once the objective is proved optimal, a plan of the same value with fewer steps gets a few times the work so far,
 * within these limits.
 */
const TIE_BREAK_WORK = { least: 1_000_000, most: 10_000_000 };

/** Improves the plan and raises the bound, until the time for that is over or the plan is proved optimal. */
export function* improve(context: GroundContext, engines: Engines | undefined): Work<void> {
  const { task, options, budget, findings } = context;
  findings.announce('improving', 'Improving the plan');
  // The first plan goes out before anything is done to it.
  yield;
  // Running out of time is how improving usually ends, wherever it is then.
  budget.endBy((findings.firstPlanMs ?? 0) + 1000 * options.improve);
  const best = new BestPlan(context);
  yield* open(context, best, engines);
  const forSteps = takes(STEP_WINDOWS, context.relevant) ? FOR_STEPS : FOR_STEPS_BEYOND_STRIPS;
  const shortening = (table: Table): Work<void> =>
    until(() => best.solved.optimal, shareTime(table, context, engines), context);
  const measure = findings.given ? 'steps' : measureBehind(task, findings.objective);
  if (measure === 'steps') return yield* shortening(forSteps);

  const costed = measure === 'metric' ? withMetric(context) : context;
  if (measure === 'metric' && !costed.relevant.metric) return yield* shortening(forSteps);
  // A plan that leaves the metric without a value is valued by its steps, and any plan that gives it one is better.
  const isProved = (): boolean => best.solved.objective.optimal && best.solved.objective.kind !== 'steps';
  yield* until(isProved, shareTime(FOR_COST, costed, undefined), context);
  // With no cost at all to pay, as in a problem whose domain has lost its costs, the steps are all that counts.
  if (isFree(costed)) return yield* shortening(forSteps);
  const ties = [shareTime([[TIES]], costed, undefined), shareTime(FOR_STEPS, context, engines)];
  const sharing = interleave(
    ties.map((work) => ({ work, share: 1 })),
    budget,
  );
  yield* runFor(
    until(() => best.solved.optimal, sharing, context),
    Math.min(TIE_BREAK_WORK.most, Math.max(TIE_BREAK_WORK.least, 3 * budget.work)),
    budget,
  );
}

function* until(isDone: () => boolean, work: Work<unknown>, { budget }: GroundContext): Work<void> {
  while (!isDone() && !work.next().done) {
    budget.check();
    yield;
  }
}

function isFree({ relevant: { metric } }: GroundContext): boolean {
  return metric?.kind === 'costs' && expressionsOf(metric).every((cost) => cost === 0);
}

/** What is done even to an optimal plan: AltAlt^p catches up if it can, and needless actions go. */
function* open(context: GroundContext, best: BestPlan, engines: Engines | undefined): Work<void> {
  const { plan, solved } = best;
  if (engines && context.relevant.factCount <= MAX_FACTS_FOR_MUTEXES)
    yield* finishRegression(context, best, engines, CATCH_UP_WORK);
  const allowance = context.relevant.numbers ? NUMERIC_TIDY_WORK : Infinity;
  yield* runFor(best.tidy(plan, solved.foundBy, solved.steps), allowance, context.budget);
}

function* shareTime(table: Table, context: GroundContext, engines: Engines | undefined): Work<void> {
  const sharers = table
    .flatMap((row) => row.find((improver) => takes(improver, context.relevant)) ?? [])
    .map((improver) => ({
      work: improver.run(context, new BestPlan(context, improver.proves), engines),
      share: improver.shares[context.lane],
    }));
  yield* interleave(sharers, context.budget);
}
