import type { Budget } from '../../budget';
import { listBits } from '../../collections/bitset';
import { leastCosts } from '../../numeric/least-costs';
import { LandmarkCut } from '../../optimize/landmark-cut';
import { EarliestTimes } from '../graph/earliest-times';
import type { TemporalObjective } from '../objective';
import { Use } from '../schedule/footprints';
import type { Setting } from '../search/space';
import type { TemporalTask } from '../temporal-task';
import { TIME_ROUNDING } from '../windows';
import type { Run, Situation, StretchedTask } from './stretched-task';

/** A lower bound on the objective, for the plans that pass through a situation: the temporal graph for time, LM-cut for costs. */
export class LeastValue {
  private readonly times: EarliestTimes;
  private readonly landmarkCut: LandmarkCut | undefined;
  private readonly facts: Int32Array;
  /** A timed literal may give a goal after the plan has ended, so the goal's time is then no bound on the makespan. */
  private readonly isGoalTimed: boolean;

  constructor(
    private readonly task: StretchedTask,
    private readonly setting: Setting,
  ) {
    const { temporal, footprints, objective, budget } = setting;
    const { ground, actions } = temporal;
    const costs = leastCostsOf(temporal, objective, budget);
    this.times = new EarliestTimes(temporal, budget);
    if (costs.some((cost) => cost > 0))
      this.landmarkCut = new LandmarkCut(
        { task: ground, least: costs, progression: task.progression },
        budget,
      );
    this.facts = new Int32Array(ground.factCount);
    const inGoal = new Set(ground.goals.flat().flatMap((fact) => footprints.variablesBehind(fact)));
    this.isGoalTimed = actions.some(
      ({ kind, starts }) =>
        kind === 'timed' &&
        footprints.of(starts).some(({ variable, use }) => use !== Use.read && inGoal.has(variable)),
    );
  }

  /** Infinity if there are no such plans. */
  of(situation: Situation): number {
    const { task, times, facts } = this;
    const { temporal, objective } = this.setting;
    const { state, now, runs, cost } = situation;
    const count = listBits(state.subarray(0, task.progression.factWords), facts);
    times.growFrom(facts.subarray(0, count), now, runs);
    const goalTime = times.ofAlternatives(temporal.ground.goals);
    if (goalTime === Infinity || !runs.every((run) => this.canLast(run, now))) return Infinity;
    let finish = this.isGoalTimed || task.progression.isGoal(state) ? 0 : goalTime;
    for (const { action, earliestEnd } of runs)
      finish = Math.max(finish, now, earliestEnd, times.ofOperators(action.ends));
    if (finish === Infinity) return Infinity;
    const left = this.landmarkCut?.estimate(state) ?? 0;
    return cost + left + objective.perTime * Math.max(finish, situation.finish);
  }

  /** An `over all` condition that is false must be made true before any time passes. */
  private canLast({ action: { holds }, earliestEnd }: Run, now: number): boolean {
    if (holds.length === 0 || earliestEnd <= now + TIME_ROUNDING) return true;
    const { preconditions } = this.setting.temporal.ground;
    const needs = holds.map((hold) => preconditions.of(hold));
    return this.times.ofAlternatives(needs) <= now + TIME_ROUNDING;
  }
}

/** What each snap operator adds to the objective at least, apart from time. */
export function leastCostsOf(
  { ground, actions }: TemporalTask,
  objective: TemporalObjective,
  budget: Budget,
): Float64Array {
  if (objective.metric) return leastCosts(ground, budget);
  const costs = new Float64Array(ground.operatorCount);
  for (const { kind, starts } of actions)
    if (kind !== 'timed') for (const start of starts) costs[start] = objective.perAction;
  return costs;
}
