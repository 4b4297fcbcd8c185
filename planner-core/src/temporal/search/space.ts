import type { Budget } from '../../budget';
import type { Random } from '../../collections/random';
import { evaluate } from '../../ground/numbers/expression';
import type { TemporalObjective } from '../objective';
import type { Footprints } from '../schedule/footprints';
import { type Move, PartialPlan } from '../schedule/partial-plan';
import type { TemporalAction, TemporalTask } from '../temporal-task';
import { type MoveTask, moveTaskOf } from './move-task';
import { RelaxedSchedule } from './relaxed-schedule';
import type { SearchCounts } from './search';

/** What the searches of one solve share. */
export interface Setting {
  readonly temporal: TemporalTask;
  readonly footprints: Footprints;
  readonly objective: TemporalObjective;
  readonly separation: number;
  readonly counts: SearchCounts;
  readonly budget: Budget;
}

/** An effort stands for all of the objective where time counts for nothing. Time then only breaks ties. */
const EFFORT_WITHOUT_TIME = 100;

/** The moves of a task, with a partial plan and the estimate for it. One search at a time can use them. */
export class SearchSpace {
  readonly task: MoveTask;
  readonly plan: PartialPlan;
  private knownRelaxed: RelaxedSchedule | undefined;

  /** The actions in `split` are started and ended by two moves. */
  constructor(
    readonly setting: Setting,
    readonly split: ReadonlySet<TemporalAction>,
  ) {
    const { temporal, footprints, separation, budget } = setting;
    this.task = moveTaskOf(temporal, split, footprints, budget);
    this.plan = new PartialPlan(temporal, separation, budget, footprints);
  }

  get relaxed(): RelaxedSchedule {
    return (this.knownRelaxed ??= new RelaxedSchedule(this.task, this.plan, this.setting.budget));
  }

  /** The objective's value for the partial plan, if it ended at `finish`. */
  valueAt(finish: number): number {
    const { perTime, perAction } = this.setting.objective;
    return perTime * finish + perAction * this.plan.occurrences.length + this.plan.metric;
  }

  /** Makes the partial plan these moves. Gives whether they all work. */
  replay(moves: readonly Move[]): boolean {
    this.plan.truncate(0);
    return moves.every((move) => this.plan.push(move));
  }

  /** Whether no move can lower the objective's value. */
  get isMonotone(): boolean {
    const { metric } = this.task;
    if (metric?.kind !== 'costs') return !metric;
    return [metric.ofOperators, metric.ofEffects].every((costs) =>
      costs.every((cost) => typeof cost === 'number' && cost >= 0),
    );
  }

  /**
   * Tells the estimate what each move takes, in units of time. With `thrift` 0 it wants each fact as early as can be;
   * the higher that is, the longer it would rather wait than do more. `factorOf` can make some moves look better than others.
   */
  setEfforts(thrift: number, factorOf: (move: Move) => number = () => 1): void {
    const { task, relaxed, plan } = this;
    const { graph, durations } = relaxed;
    const { perTime, perAction } = this.setting.objective;
    const typical = this.typicalDuration;
    const costs = task.metric?.kind === 'costs' ? task.metric.ofOperators : [];
    const prices = task.moves.map(
      (_, operator) => perAction + Math.max(0, evaluate(costs[operator] ?? 0, plan.values) || 0),
    );
    const meanPrice = prices.reduce((sum, price) => sum + price, 0) / prices.length;
    const timePerPrice =
      perTime > 0 ? 1 / perTime : meanPrice > 0 ? (EFFORT_WITHOUT_TIME * typical) / meanPrice : 0;
    for (let rule = 0; rule < graph.relaxation.firstAxiom; rule++) {
      const operator = graph.relaxation.operatorOf(rule);
      const { action, part } = task.moves[operator];
      const work = part === 'start' ? typical : (durations[operator] + typical) / 2;
      const effort = action.kind === 'timed' ? 0 : thrift * work + timePerPrice * prices[operator];
      graph.efforts[rule] = effort * factorOf(task.moves[operator]);
    }
  }

  /** The geometric mean of the moves' durations, which a few long ones do not sway. */
  get typicalDuration(): number {
    const positive = this.relaxed.durations.filter((duration) => duration > 0);
    return Math.exp(positive.reduce((sum, duration) => sum + Math.log(duration), 0) / (positive.length || 1));
  }
}

/** A factor from 1 / `spread` up to `spread`. */
export function randomFactor(random: Random, spread: number): number {
  return spread ** (random.below(2001) / 1000 - 1);
}
