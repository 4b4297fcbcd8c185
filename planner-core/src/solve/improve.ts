import { STRIPS_ONLY, takes } from '../ground/features';
import { RegressionSearch } from '../altalt/search';
import { ForwardSearch } from '../forward/search';
import { growGraph, MAX_FACTS_FOR_MUTEXES, type PlanningGraph } from '../graph/planning-graph';
import { longestHorizon, probeHorizons } from '../tighten/horizons';
import { StepRules } from '../tighten/step-rules';
import { tightenWindows } from '../tighten/windows';
import { interleave, runFor, type Sharer, type Work } from '../work';
import { BestPlan } from './best-plan';
import type { Engines } from './engines';
import { namePlan } from './naming';
import type { Lane } from './run';
import type { Session } from './session';

/** How each lane divides its time: other greedy runs, windows of the plan, and three horizons of the whole task. */
const SHARES: Record<Lane, { reruns: number; windows: number; top: number; middle: number; bottom: number }> =
  {
    only: { reruns: 1, windows: 3, top: 4, middle: 2, bottom: 1 },
    first: { reruns: 0, windows: 1, top: 4, middle: 2, bottom: 1 },
    second: { reruns: 1, windows: 3, top: 0, middle: 1, bottom: 0 },
  };

/** The whole task's rules take a few times the memory of its operators. */
const MAX_OPERATORS_FOR_PROOFS = 100_000;

const CATCH_UP_WORK = 8_000_000;
const REGRESSION_RERUNS = 12;
const FORWARD_RERUNS = 50;
const LEAST_RERUN_WORK = 2_000_000;
const FIRST_RERUN_WORK = 100_000_000;

/** Shortens the plan and raises the bound, until the time for that is over or the plan is proved optimal. */
export function* improve(session: Session, engines: Engines | undefined): Work<void> {
  const { options, budget, findings } = session;
  findings.announce('improving', 'Shortening the plan');
  // The first plan goes out before anything is done to it.
  yield;
  // Running out of time is how shortening usually ends, wherever it is then.
  budget.endBy((findings.firstPlanMs ?? 0) + 1000 * options.improve);
  const best = new BestPlan(session);
  yield* open(session, best, engines);
  const shortening = shorten(session, best, engines);
  while (!findings.solved?.optimal && !shortening.next().done) {
    budget.check();
    yield;
  }
}

/** What is done even to a plan with the fewest steps: AltAlt^p catches up if it can, and needless actions go. */
function* open(session: Session, best: BestPlan, engines: Engines | undefined): Work<void> {
  const { plan, solved } = best;
  if (engines && session.relevant.factCount <= MAX_FACTS_FOR_MUTEXES)
    yield* finishRegression(session, best, engines, CATCH_UP_WORK);
  yield* best.tidy(plan, solved.foundBy, solved.steps);
}

function* shorten(session: Session, best: BestPlan, engines: Engines | undefined): Work<void> {
  const { relevant, lane, budget } = session;
  const shares = SHARES[lane];
  const sharers: Sharer<never>[] = [
    {
      work: withGraph(session, best, engines, shares),
      share: shares.reruns + shares.top + shares.middle + shares.bottom,
    },
  ];
  if (takes(STRIPS_ONLY, relevant))
    sharers.push({ work: tightenWindows(relevant, best, seedOf(lane), budget), share: shares.windows });
  else sharers.push({ work: rerunForward(session, best), share: shares.windows });
  yield* interleave(sharers, budget);
}

/** The ways of shortening that wait for the planning graph. */
function* withGraph(
  session: Session,
  best: BestPlan,
  engines: Engines | undefined,
  shares: (typeof SHARES)[Lane],
): Work<void> {
  const { relevant, lane, budget } = session;
  const graph = yield* levelledGraph(session, engines);
  best.raiseBound(graph.lowestLevel(relevant.goals));
  if (!takes(STRIPS_ONLY, relevant)) return;
  const sharers: Sharer<never>[] = [{ work: rerunRegression(session, best, graph), share: shares.reruns }];
  if (engines)
    sharers.unshift({ work: finishRegression(session, best, engines, FIRST_RERUN_WORK), share: 1 });
  if (relevant.operatorCount <= MAX_OPERATORS_FOR_PROOFS && best.lowerBound <= longestHorizon(relevant)) {
    const rules = new StepRules(relevant, graph, budget);
    const probe = (position: number): Work<void> =>
      probeHorizons(rules, best, position, seedOf(lane), budget);
    sharers.push(
      { work: probe(1), share: shares.top },
      { work: probe(0.5), share: shares.middle },
      { work: probe(0), share: shares.bottom },
    );
  }
  yield* interleave(sharers, budget);
}

function* levelledGraph(
  { relevant, options, budget }: Session,
  engines: Engines | undefined,
): Work<PlanningGraph> {
  if (!engines || options.graph !== 'parallel' || options.grow !== 'level-off') {
    return yield* growGraph(relevant, { graph: 'parallel', grow: 'level-off' }, budget);
  }
  return yield* engines.buildGraph();
}

/** Where forward search was first, AltAlt^p gets a while longer, so that its own plan can be seen too. */
function* finishRegression(
  { relevant, options, lane, budget, findings }: Session,
  best: BestPlan,
  engines: Engines,
  allowance: number,
): Work<void> {
  if (options.engine !== 'auto' || lane === 'second' || !takes(STRIPS_ONLY, relevant)) return;
  const { result: answer } = yield* runFor(engines.regression, allowance, budget);
  if (!answer?.plan) return;
  findings.addPlan(namePlan(answer.plan, relevant), [answer.engine], true, answer.trace);
  yield* best.tidy(answer.plan, [answer.engine]);
}

/** AltAlt^p with other estimates and random tie-breaks. A run that stalls is given up, and the next gets more work. */
function* rerunRegression(
  { relevant, lane, budget }: Session,
  best: BestPlan,
  graph: PlanningGraph,
): Work<void> {
  let allowance = FIRST_RERUN_WORK;
  for (let run = 0; run < REGRESSION_RERUNS; run++) {
    const heuristic = run % 3 === 2 ? 'adjsum2m' : 'relaxed-plan';
    const variant = {
      heuristic,
      weight: 5,
      fatten: run % 2 === 1,
      pushup: 'on',
      secondary: true,
      seed: seedOf(lane) + run,
    } as const;
    const search = new RegressionSearch(relevant, graph, variant, budget).run();
    const { result: plan, spent } = yield* runFor(search, allowance, budget);
    allowance = plan ? Math.max(3 * spent, LEAST_RERUN_WORK) : 2 * allowance;
    if (plan) yield* best.tidy(plan, ['altalt-p']);
  }
}

function* rerunForward({ relevant, lane, budget }: Session, best: BestPlan): Work<void> {
  for (let run = 0; run < FORWARD_RERUNS; run++) {
    const plan = yield* new ForwardSearch(
      relevant,
      { lookahead: run % 3 === 2 ? 'on-progress' : 'never', seed: seedOf(lane) + run },
      budget,
    ).run();
    if (plan)
      yield* best.tidy(
        plan.map((operator) => [operator]),
        ['forward'],
      );
  }
}

function seedOf(lane: Lane): number {
  return lane === 'second' ? 1000 : 0;
}
