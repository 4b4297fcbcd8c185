import { spellCondition } from '../../model/binding';
import { measureBehind, type ObjectiveKind } from '../../plan/objective';
import type { Diagnostic } from '../../syntax/diagnostic';
import { pruneNeedless } from '../../temporal/improve/prune';
import { MAKESPAN } from '../../temporal/objective';
import { EpochSearch } from '../../temporal/proof/epoch-search';
import { leastCostsOf } from '../../temporal/proof/least-value';
import { StretchedTask } from '../../temporal/proof/stretched-task';
import { type Move, PartialPlan } from '../../temporal/schedule/partial-plan';
import type { Setting } from '../../temporal/search/space';
import type { Work } from '../../work';
import type { SolveContext } from '../context';
import type { DurativePlans } from './plans';

/** Beyond so many actions the search would not get past the first instant. */
const MAX_ACTIONS = 1000;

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
    if (search.bound === Infinity) return reportNoPlan(setting, context);
    findings.raiseBound(measure, search.bound);
    if (moves) yield* tryAsPlan(moves, setting, plans);
    if (done) return;
    yield;
  }
}

function hasSoundBound({ temporal, objective, budget }: Setting): boolean {
  const { metric } = temporal.ground;
  if (objective.metric && (metric?.kind !== 'costs' || metric.sign < 0)) return false;
  return objective.isExact && leastCostsOf(temporal, objective, budget).every((cost) => cost >= 0);
}

/** The stretched task's plan is a real one too, unless it needs an action to last longer than it can. */
function* tryAsPlan(moves: readonly Move[], setting: Setting, plans: DurativePlans): Work<void> {
  const { temporal, objective } = setting;
  const plan = new PartialPlan(setting, true);
  plan.pushWhatWorks(moves.filter(({ action }) => !temporal.scheduled.literals.has(action)));
  if (!plan.isComplete()) return;
  yield* pruneNeedless(plan, objective);
  plans.add(plan.moves, ['forward']);
}

function reportNoPlan({ temporal }: Setting, { task, findings }: SolveContext): void {
  if (findings.solved) throw new Error('A task that has a plan was proved to have none.');
  const { start, end } = task.problem.goalKeyword;
  const message =
    'No order of starts and ends reaches the goal, even if actions could last longer than they do.';
  const reason: Diagnostic = {
    file: task.problem.source.file,
    start,
    end,
    severity: 'warning',
    code: 'no-plan',
    message,
  };
  const conflict = temporal.ground.goalParts.map(({ condition }) => spellCondition(condition));
  findings.addProof({ provedBy: 'search', message: `No plan exists. ${message}`, conflict }, [reason]);
}
