import { append } from '../../collections/multimap';
import type { Random } from '../../collections/random';
import { evaluate } from '../../ground/numbers/expression';
import { expressionsOf, mayBeNegative } from '../../ground/numbers/metric';
import { rangeOf } from '../durations';
import type { TemporalObjective } from '../objective';
import { type Move, PartialPlan, type Scheduling } from '../schedule/partial-plan';
import type { TemporalAction } from '../temporal-task';
import { type MoveTask, moveTaskOf } from './move-task';
import { RelaxedSchedule } from './relaxed-schedule';
import type { SearchCounts } from './search';

/** What the searches of one solve share. */
export interface Setting extends Scheduling {
  readonly objective: TemporalObjective;
  readonly counts: SearchCounts;
}

/** An effort stands for all of the objective where time counts for nothing. Time then only breaks ties. */
const EFFORT_WITHOUT_TIME = 100;

/** The moves of a task, with a partial plan and the estimate for it. One search at a time can use them. */
export class SearchSpace {
  readonly task: MoveTask;
  readonly plan: PartialPlan;
  /** Whether no move can lower the objective's value. */
  readonly isMonotone: boolean;
  /** The geometric mean of the moves' durations in the initial state, which a few long ones do not sway. */
  readonly typicalDuration: number;
  /** What each operator adds to the objective in the initial state, apart from time, in units of time. */
  private readonly prices: readonly number[];
  private knownRelaxed: RelaxedSchedule | undefined;
  private movesByName: Map<string, Move[]> | undefined;

  /** The actions in `split` are started and ended by two moves. */
  constructor(
    readonly setting: Setting,
    readonly split: ReadonlySet<TemporalAction>,
  ) {
    const { temporal, footprints, budget } = setting;
    this.task = moveTaskOf(temporal, split, footprints, budget);
    this.plan = new PartialPlan(setting);
    const { metric, moves } = this.task;
    this.isMonotone = !metric || (metric.kind === 'costs' && !expressionsOf(metric).some(mayBeNegative));
    const logs = moves
      .filter(({ part }) => part !== 'end')
      .map(({ action }) => Math.log(rangeOf(action.startBounds, this.plan.values, 0).least))
      .filter(Number.isFinite);
    this.typicalDuration = Math.exp(meanOf(logs));
    this.prices = this.pricesInTime();
  }

  get relaxed(): RelaxedSchedule {
    return (this.knownRelaxed ??= new RelaxedSchedule(this.task, this.plan, this.setting.budget));
  }

  /** The moves of the action with this name, as a plan spells it: its parts, for each choice of a duration. */
  movesNamed(name: string): readonly Move[] {
    const { task } = this;
    if (!this.movesByName) {
      this.movesByName = new Map();
      for (const [operator, move] of task.moves.entries())
        if (move !== task.moves[operator - 1]) append(this.movesByName, task.operatorName(operator), move);
    }
    return this.movesByName.get(name) ?? [];
  }

  /**
   * Tells the estimate what each move takes, in units of time. With `thrift` 0 it wants each fact as early as can be;
   * the higher that is, the longer it would rather wait than do more. `adjust` can make some moves look better than others.
   */
  setEfforts(thrift: number, adjust: (move: Move, effort: number) => number): void {
    const { task, relaxed, prices, typicalDuration: typical } = this;
    const { graph, durations } = relaxed;
    for (let rule = 0; rule < graph.relaxation.firstAxiom; rule++) {
      const operator = graph.relaxation.operatorOf(rule);
      const { action, part } = task.moves[operator];
      const work = part === 'start' ? typical : (durations[operator] + typical) / 2;
      const effort = action.kind === 'timed' ? 0 : thrift * work + prices[operator];
      graph.efforts[rule] = adjust(task.moves[operator], effort);
    }
  }

  private pricesInTime(): number[] {
    const { metric, moves } = this.task;
    const { perTime, perAction } = this.setting.objective;
    const costs = metric?.kind === 'costs' ? metric.ofOperators : [];
    const prices = moves.map(
      (_, operator) => perAction + Math.max(0, evaluate(costs[operator] ?? 0, this.plan.values) || 0),
    );
    const pricePerTime = perTime || meanOf(prices) / (EFFORT_WITHOUT_TIME * this.typicalDuration) || 1;
    return prices.map((price) => price / pricePerTime);
  }
}

function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / (values.length || 1);
}

/** A factor from 1 / `spread` up to `spread`. */
export function randomFactor(random: Random, spread: number): number {
  return spread ** (random.below(2001) / 1000 - 1);
}
