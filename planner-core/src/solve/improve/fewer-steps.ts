import { RegressionSearch } from '../../altalt/search';
import { countSteps } from '../../bounds/counting';
import { rearrangeErrands } from '../../errands/annealing';
import { ForwardSearch } from '../../forward/search';
import { hasEffectConditions } from '../../graph/components';
import { growGraph, mutexFreeGraph, type PlanningGraph } from '../../graph/planning-graph';
import { takes } from '../../ground/features';
import { searchSteps } from '../../optimize/step-search';
import { Symmetry } from '../../symmetry/symmetry';
import { longestHorizon, probeHorizons } from '../../tighten/horizons';
import { StepRules } from '../../tighten/step-rules';
import { tightenWindows } from '../../tighten/windows';
import { interleave, runFor, type Sharer, type Work } from '../../work';
import type { GroundContext } from '../context';
import { ENGINES, type Engines } from '../engines';
import { namePlan } from '../naming';
import type { Lane } from '../run';
import type { BestPlan } from './best-plan';
import type { Improver } from './improver';

/** Shortens a stretch of the plan at a time. */
export const STEP_WINDOWS: Improver = {
  takes: [],
  proves: [],
  shares: { only: 3, first: 1, second: 3 },
  run: ({ relevant, seed, budget }, best) => tightenWindows(relevant, best, seed, budget),
};

/** Changes which vehicle serves which goal, and in what order. */
export const ERRANDS: Improver = {
  takes: [],
  proves: [],
  shares: { only: 8, first: 2, second: 10 },
  run: ({ relevant, seed, budget }, best) => rearrangeErrands(relevant, best, seed, budget),
};

/** Runs AltAlt^p again, and asks whether the whole task has a plan of so many steps. */
export const WHOLE_TASK: Improver = {
  takes: [],
  proves: ['steps'],
  shares: { only: 8, first: 10, second: 2 },
  run: searchWholeTask,
};

/** Takes the goal's level in the parallel planning graph as the bound. */
export const GOAL_LEVEL: Improver = {
  takes: ['adl', 'numbers'],
  proves: ['steps'],
  shares: { only: 8, first: 7, second: 2 },
  *run(context, best, engines) {
    best.raiseBound((yield* parallelGraph(context, engines)).lowestLevel(context.relevant.goals));
  },
};

/** Counts landmarks: first without mutexes, since a large task's graph may never be finished. */
export const COUNTING: Improver = {
  takes: ['numbers'],
  proves: ['steps'],
  shares: { only: 8, first: 8, second: 0 },
  *run(context, best, engines) {
    const { relevant, budget } = context;
    best.raiseBound(yield* countSteps(relevant, mutexFreeGraph(relevant).operatorLevels, budget));
    const graph = yield* parallelGraph(context, engines);
    if (graph.hasMutexes) best.raiseBound(yield* countSteps(relevant, graph.operatorLevels, budget));
  },
};

/** Tries every parallel step, depth by depth. That proves the plan of a small numeric task optimal. */
export const EVERY_STEP: Improver = {
  takes: ['numbers'],
  proves: ['steps'],
  shares: { only: 3, first: 4, second: 0 },
  run: (context, best) => tryEveryStep(context, best),
};

/** The same for a STRIPS task whose interchangeable objects leave few states that really differ. */
export const EVERY_STEP_BY_SYMMETRY: Improver = {
  takes: [],
  proves: ['steps'],
  shares: { only: 8, first: 8, second: 0 },
  *run(context, best) {
    const { relevant, budget } = context;
    if (relevant.operatorCount > MAX_OPERATORS_FOR_SYMMETRY) return;
    const symmetry = Symmetry.of(relevant, LEAST_INTERCHANGEABLE, budget);
    if (symmetry) yield* runFor(tryEveryStep(context, best, symmetry), SYMMETRY_WORK, budget);
  },
};

/** Runs forward search again, with random tie-breaks. */
export const FORWARD_RERUNS: Improver = {
  takes: ['adl', 'numbers'],
  proves: [],
  shares: { only: 3, first: 1, second: 3 },
  run: rerunForward,
};

/** How `WHOLE_TASK` divides its time: the first run of AltAlt^p until it ends, other runs, and three horizons between the bound and the best plan. */
const SHARES: Record<
  Lane,
  { firstRun: number; reruns: number; top: number; middle: number; bottom: number }
> = {
  only: { firstRun: 6, reruns: 1, top: 4, middle: 2, bottom: 1 },
  first: { firstRun: 24, reruns: 0, top: 4, middle: 2, bottom: 1 },
  second: { firstRun: 0, reruns: 1, top: 0, middle: 1, bottom: 0 },
};

/** The whole task's rules take a few times the memory of its operators. */
const MAX_OPERATORS_FOR_PROOFS = 100_000;

const MAX_OPERATORS_FOR_SYMMETRY = 3000;
/** Two or three like objects, which many tasks have by chance, spare the search too little. */
const LEAST_INTERCHANGEABLE = 4;
/** Where symmetry helps, the search is soon over. Elsewhere it would only fill the memory. */
const SYMMETRY_WORK = 50_000_000;

const FIRST_RUN_WORK = 120_000_000;
const REGRESSION_RUNS = 12;
const FORWARD_RUNS = 50;
const LEAST_RERUN_WORK = 1_000_000;
const FIRST_RERUN_WORK = 50_000_000;

function* tryEveryStep({ relevant, budget }: GroundContext, best: BestPlan, symmetry?: Symmetry): Work<void> {
  // What a conditional effect does may depend on the other actions of its step.
  if (hasEffectConditions(relevant)) return;
  const shortest = {
    steps: () => best.solved.steps.length,
    raiseBound: (steps: number) => best.raiseBound(steps),
  };
  const sequence = yield* searchSteps(relevant, shortest, budget, symmetry);
  if (sequence) best.keep(sequence, ['forward', 'deorder']);
}

function* searchWholeTask(context: GroundContext, best: BestPlan, engines: Engines | undefined): Work<void> {
  const { relevant, lane, seed, budget } = context;
  const shares = SHARES[lane];
  const graph = yield* parallelGraph(context, engines);
  best.raiseBound(graph.lowestLevel(relevant.goals));
  const sharers: Sharer<never>[] = [{ work: rerunRegression(context, best, graph), share: shares.reruns }];
  if (engines)
    sharers.unshift({
      work: finishRegression(context, best, engines, FIRST_RUN_WORK),
      share: shares.firstRun,
    });
  if (relevant.operatorCount <= MAX_OPERATORS_FOR_PROOFS && best.lowerBound <= longestHorizon(relevant)) {
    const rules = new StepRules(relevant, graph, budget);
    const probe = (position: number): Work<void> => probeHorizons(rules, best, position, seed, budget);
    sharers.push(
      { work: probe(1), share: shares.top },
      { work: probe(0.5), share: shares.middle },
      { work: probe(0), share: shares.bottom },
    );
  }
  yield* interleave(sharers, budget);
}

function* parallelGraph(
  { relevant, options, budget }: GroundContext,
  engines: Engines | undefined,
): Work<PlanningGraph> {
  if (!engines || options.graph !== 'parallel' || options.grow !== 'level-off') {
    return yield* growGraph(relevant, { graph: 'parallel', grow: 'level-off' }, budget);
  }
  return yield* engines.buildGraph();
}

/** Where forward search was first, AltAlt^p gets a while longer, so that its own plan can be seen too. */
export function* finishRegression(
  { relevant, options, lane, budget, findings }: GroundContext,
  best: BestPlan,
  engines: Engines,
  allowance: number,
): Work<void> {
  if (options.engine !== 'auto' || lane === 'second' || !takes(ENGINES['altalt-p'], relevant)) return;
  const { result: outcome } = yield* runFor(engines.regression, allowance, budget);
  if (!outcome?.plan) return;
  findings.addPlan(namePlan(outcome.plan, relevant), [outcome.engine], true, outcome.trace);
  yield* best.tidy(outcome.plan, [outcome.engine]);
}

/** AltAlt^p with other estimates and random tie-breaks. A run that stalls is given up, and the next gets more work. */
function* rerunRegression(
  { relevant, seed, budget }: GroundContext,
  best: BestPlan,
  graph: PlanningGraph,
): Work<void> {
  let allowance = FIRST_RERUN_WORK;
  for (let run = 0; run < REGRESSION_RUNS; run++) {
    const heuristic = run % 3 === 2 ? 'adjsum2m' : 'relaxed-plan';
    const variant = {
      heuristic,
      weight: 5,
      fatten: run % 2 === 1,
      pushup: 'on',
      secondary: true,
      seed: seed + run,
    } as const;
    const search = new RegressionSearch(relevant, graph, variant, budget).run();
    const { result: plan, spent } = yield* runFor(search, allowance, budget);
    allowance = plan ? Math.max(3 * spent, LEAST_RERUN_WORK) : 2 * allowance;
    if (plan) yield* best.tidy(plan, ['altalt-p']);
  }
}

function* rerunForward({ relevant, seed, budget }: GroundContext, best: BestPlan): Work<void> {
  for (let run = 0; run < FORWARD_RUNS; run++) {
    const variant = { lookahead: run % 3 === 2 ? 'on-progress' : 'never', seed: seed + run } as const;
    const sequence = yield* new ForwardSearch(relevant, variant, budget).run();
    const plan = sequence?.map((operator) => [operator]);
    if (plan) yield* best.tidy(plan, ['forward']);
  }
}
