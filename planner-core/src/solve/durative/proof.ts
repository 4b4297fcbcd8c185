import { measureBehind, type ObjectiveKind } from '../../plan/objective';
import { pruneNeedless } from '../../temporal/improve/prune';
import { MAKESPAN } from '../../temporal/objective';
import { EpochSearch } from '../../temporal/proof/epoch-search';
import { leastCostsOf } from '../../temporal/proof/least-value';
import { StretchedTask } from '../../temporal/proof/stretched-task';
import { type Move, PartialPlan } from '../../temporal/schedule/partial-plan';
import type { Setting } from '../../temporal/search/space';
import { runFor, type Work } from '../../work';
import { alternativesOf, dropGoals, reportConflict } from '../conflict';
import type { SolveContext } from '../context';
import type { DurativePlans } from './plans';

/** Beyond so many actions the search would not get past the first instant. */
const MAX_ACTIONS = 1000;
/** A test of fewer goals gets this much work, or as much as the solve has taken. */
const LEAST_WORK_PER_TEST = 10_000_000;

/**
 * Searches the stretched task to raise the bound. On a small task it ends with the best plan, or with a proof that there
 * is none. An objective that has no sound bound gets none, but the search may still find that there is no plan.
 */
export function* searchForProof(setting: Setting, plans: DurativePlans, context: SolveContext): Work<void> {
  const { task, findings } = context;
  if (!StretchedTask.relaxes(setting.temporal) || setting.temporal.actions.length > MAX_ACTIONS) return;
  const isBounded = hasSoundBound(setting) && !findings.given;
  const measure: ObjectiveKind = isBounded ? measureBehind(task, findings.objective) : 'makespan';
  const search = new EpochSearch(isBounded ? setting : { ...setting, objective: MAKESPAN });
  const running = search.run();
  for (;;) {
    const { done, value: moves } = running.next();
    if (search.bound === Infinity) {
      if (findings.solved) throw new Error('A task that has a plan was proved to have none.');
      return reportConflict(context, setting.temporal.ground.goalParts);
    }
    findings.raiseBound(measure, search.bound);
    if (moves && !(yield* addAsPlan(moves, setting, plans)))
      findings.attempts.add(
        'It found a plan only by letting actions last longer than they may, or events come with no separation.',
      );
    if (done) return;
    yield;
  }
}

function hasSoundBound({ temporal, objective, budget }: Setting): boolean {
  const { metric } = temporal.ground;
  if (objective.metric && (metric?.kind !== 'costs' || metric.sign < 0)) return false;
  return objective.isExact && leastCostsOf(temporal, objective, budget).every((cost) => cost >= 0);
}

/**
 * The stretched task's plan is a real one too, unless it needs an action to last longer than it can. That task does not
 * count an action's copies, so some may be left to end.
 */
function* addAsPlan(moves: readonly Move[], setting: Setting, plans: DurativePlans): Work<boolean> {
  const { temporal, objective } = setting;
  const plan = new PartialPlan(setting, true);
  plan.pushWhatWorks(moves.filter(({ action }) => !temporal.scheduled.literals.has(action)));
  plan.pushWhatWorks(plan.running.map(({ action }) => ({ action, part: 'end' })));
  if (!plan.isComplete()) return false;
  yield* pruneNeedless(plan, objective);
  return plans.add(plan.moves, ['forward']);
}

/** Once the search has proved that there is no plan, finds the goals that are to blame. */
export function* narrowConflict(setting: Setting, context: SolveContext): Work<void> {
  const { temporal, budget } = setting;
  const workPerTest = Math.max(LEAST_WORK_PER_TEST, budget.work);
  context.findings.announce('explaining', 'There is no plan; looking for the reason');
  yield* dropGoals(context, temporal.ground.goalParts, function* (parts) {
    const goals = alternativesOf(parts);
    if (!goals) return false;
    const ground = { ...temporal.ground, goals };
    const search = new EpochSearch({ ...setting, temporal: { ...temporal, ground }, objective: MAKESPAN });
    yield* runFor(search.run(), workPerTest, budget);
    return search.bound === Infinity;
  });
}
