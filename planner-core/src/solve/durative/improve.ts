import { isCheaper } from '../../optimize/costs';
import { negligibleTime } from '../../plan/objective';
import type { Plan } from '../../plan/plan';
import { movesOfPlan } from '../../temporal/improve/moves-of-plan';
import { type Exchange, NeighbourhoodSearch } from '../../temporal/improve/neighbourhood';
import { pruneNeedless } from '../../temporal/improve/prune';
import type { SearchSpace } from '../../temporal/search/space';
import { interleave, runFor, type Work } from '../../work';
import type { Solved, Stage } from '../result';
import type { DurativeContext } from './context';

/** What AltAlt^p gets where another search was first, so that its own plan can be seen too. */
const CATCH_UP_WORK = 2_000_000;
/** Short plans are often proved within this much work. After it the proof takes only a small share of the time. */
const EAGER_PROOF_WORK = 10_000_000;
const MAX_ACTIONS_FOR_EAGER_PROOF = 20;
/** On a larger task, whole actions need all the time there is. */
const MAX_OPERATORS_FOR_OVERLAPS = 1000;
/** Once an objective other than the makespan is proved optimal, so much for each action goes into an earlier end. */
const TIE_BREAK_WORK = 200_000;

/** Improves the best plan and raises the bound, until the time for that is over or the two meet. */
export function* improveDurative(context: DurativeContext): Work<void> {
  const { options, lane, seed, budget, findings, setting, compressed, proof } = context;
  findings.announce('improving', 'Improving the plan');
  // The first plan goes out before anything is done to it.
  yield;
  budget.endBy((findings.firstPlanMs ?? 0) + 1000 * options.improve);
  if (!findings.given) yield* compressed.regress(CATCH_UP_WORK);
  const space = spaceOfBestPlan(context);
  const exchange = exchangeFor(space, context);
  yield* dropNeedless(space, context);

  const neighbourhoods = new NeighbourhoodSearch(space, exchange, seed).run();
  const overlapping = tryOverlaps(space, context);
  const share = (proving: Work<void>, others: number): Work<unknown> =>
    interleave(
      [
        { work: neighbourhoods, share: others },
        { work: overlapping, share: lane === 'first' ? 0 : others / 8 },
        { work: proving, share: lane === 'second' ? 0 : 1 },
      ],
      budget,
    );
  const actions = findings.solved?.measures.actions ?? 0;
  if (actions <= MAX_ACTIONS_FOR_EAGER_PROOF)
    yield* untilSettled(runFor(share(proof, 1), 2 * EAGER_PROOF_WORK, budget), context);
  yield* untilSettled(share(proof, lane === 'only' ? 10 : 4), context);
  if (setting.objective.perTime === 0) yield* runFor(neighbourhoods, TIE_BREAK_WORK * actions, budget);
  yield* dropNeedless(space, context);
}

function* untilSettled(work: Work<unknown>, context: DurativeContext): Work<void> {
  const { findings, budget } = context;
  while (findings.solved && !isSettled(findings.solved, context) && !work.next().done) {
    budget.check();
    yield;
  }
}

function isSettled({ objective, measures }: Solved, { findings, setting }: DurativeContext): boolean {
  const { perTime } = setting.objective;
  // A plan that leaves the metric undefined is valued by its makespan, and any that defines it is better.
  if (objective.kind !== findings.objective.kind) return false;
  if (measures.actions === 0 && objective.bound !== null) return true;
  const gap = findings.given
    ? (measures.makespan ?? 0) - findings.boundOn('makespan')
    : objective.value - (objective.bound ?? -Infinity);
  return (objective.optimal && !findings.given) || !isCheaper(perTime * negligibleTime(measures), gap);
}

/** Whole actions are quicker to search, so starts and ends are used only for a plan that needs them. */
function spaceOfBestPlan({ spaces, findings }: DurativeContext): SearchSpace {
  const needsOverlap = findings.solved && !movesOfPlan(findings.solved.schedule, spaces.whole);
  return (needsOverlap && spaces.split) || spaces.whole;
}

/** A plan that needs no overlap may still end sooner with one that whole actions cannot express. */
function* tryOverlaps(main: SearchSpace, context: DurativeContext): Work<void> {
  const { spaces, seed } = context;
  if (main !== spaces.whole || main.task.operatorCount > MAX_OPERATORS_FOR_OVERLAPS || !spaces.split) return;
  yield* new NeighbourhoodSearch(spaces.split, exchangeFor(spaces.split, context), seed + 1).run();
}

function* dropNeedless(space: SearchSpace, context: DurativeContext): Work<void> {
  const { findings, plans, setting } = context;
  if (!findings.solved || !movesOfPlan(findings.solved.schedule, space)) return;
  yield* pruneNeedless(space.plan, setting.objective);
  plans.addImproved(space.plan.moves, stagesThen('prune', context));
}

function exchangeFor(space: SearchSpace, context: DurativeContext): Exchange {
  const { findings, plans } = context;
  let known: Plan | undefined;
  return {
    offer(moves) {
      const isInStep = known === findings.solved?.schedule;
      const isAllowed = plans.addImproved(moves, stagesThen('tighten', context));
      if (isInStep) known = findings.solved?.schedule;
      return isAllowed;
    },
    takeNews() {
      if (known === findings.solved?.schedule) return undefined;
      known = findings.solved?.schedule;
      return known && movesOfPlan(known, space);
    },
  };
}

function stagesThen(last: Stage, { findings }: DurativeContext): Stage[] {
  return [...(findings.solved?.foundBy.filter((stage) => stage !== last) ?? []), last];
}
