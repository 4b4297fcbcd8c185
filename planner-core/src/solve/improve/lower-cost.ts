import { groundTask } from '../../ground/ground';
import { relevantPart } from '../../ground/relevance';
import { proveOptimal } from '../../optimize/a-star';
import { type CheapestPlan, Costs, isCheaper } from '../../optimize/costs';
import { dropNeedless } from '../../optimize/elimination';
import { restartWithFallingWeights } from '../../optimize/restarts';
import { sampleTies } from '../../optimize/ties';
import { improveWindows } from '../../optimize/windows';
import type { Plan } from '../../plan/plan';
import type { Work } from '../../work';
import type { GroundContext } from '../context';
import type { Stage } from '../result';
import type { BestPlan } from './best-plan';
import type { Improver } from './improver';

const ANY_TASK = ['adl', 'numbers'] as const;

/** Searches the whole task again, by cost. */
export const COST_RESTARTS: Improver = {
  takes: ANY_TASK,
  proves: ['actions', 'metric'],
  shares: { only: 3, first: 1, second: 2 },
  run: (context, best) => runByCost(context, best, 'forward', restartWithFallingWeights),
};

/** Drops needless actions, and then searches a stretch of the plan at a time. */
export const COST_WINDOWS: Improver = {
  takes: ANY_TASK,
  proves: [],
  shares: { only: 3, first: 0, second: 3 },
  run: (context, best) =>
    runByCost(context, best, 'tighten', function* (costs, cheapest, seed, budget) {
      cheapest.offer(yield* dropNeedless(cheapest.sequence, costs, budget));
      yield* improveWindows(costs, cheapest, seed, budget);
    }),
};

export const OPTIMAL_SEARCH: Improver = {
  takes: ANY_TASK,
  proves: ['actions', 'metric'],
  shares: { only: 3, first: 4, second: 0 },
  run: (context, best) =>
    runByCost(context, best, 'forward', function* (costs, cheapest, _, budget) {
      if (costs.isMonotone) yield* proveOptimal(costs, cheapest, budget);
    }),
};

/** Looks among the plans of the best value for one with fewer steps. */
export const TIES: Improver = {
  takes: ANY_TASK,
  proves: [],
  shares: { only: 8, first: 8, second: 8 },
  run: (context, best) =>
    runByCost(context, best, 'forward', function* (costs, cheapest, seed, budget) {
      if (costs.isMonotone) yield* sampleTies(costs, cheapest, seed, budget);
    }),
};

/** The first plan is searched for without the metric, which can make a task larger or harder. This grounds it with. */
export function withMetric(context: GroundContext): GroundContext {
  const ground = groundTask(context.task, context.budget, { withMetric: true });
  return { ...context, ground, relevant: relevantPart(ground) };
}

function* runByCost(
  context: GroundContext,
  best: BestPlan,
  stage: Stage,
  search: (costs: Costs, cheapest: CheapestPlan, seed: number, budget: GroundContext['budget']) => Work<void>,
): Work<void> {
  const costs = new Costs(context.relevant, context.budget);
  yield* search(costs, new CheapestKnown(costs, best, stage), context.seed, context.budget);
}

/**
 * The cheaper of the solve's best plan and the plans that one stage has offered. They can differ where the solve counts
 * steps, or has turned a plan down. The stage must not go on finding that plan again.
 */
class CheapestKnown implements CheapestPlan {
  private known: { readonly sequence: readonly number[]; readonly value: number } = {
    sequence: [],
    value: Infinity,
  };
  private lastSeen: Plan | undefined;

  constructor(
    private readonly costs: Costs,
    private readonly best: BestPlan,
    private readonly stage: Stage,
  ) {}

  get sequence(): readonly number[] {
    return this.current().sequence;
  }

  get value(): number {
    return this.current().value;
  }

  offer(sequence: readonly number[]): void {
    this.consider(sequence);
    const isAfresh = this.stage !== 'tighten';
    const before = isAfresh ? [] : this.best.solved.foundBy.filter((stage) => stage !== this.stage);
    this.best.keep(sequence, [...before, this.stage]);
  }

  raiseBound(value: number): void {
    const { metric } = this.costs.task;
    if (Number.isFinite(value) && metric?.sign !== -1)
      this.best.raiseBound(value, metric ? 'metric' : 'actions');
  }

  private current(): CheapestKnown['known'] {
    const { schedule } = this.best.solved;
    if (schedule !== this.lastSeen) this.consider(this.best.plan.flat());
    this.lastSeen = schedule;
    return this.known;
  }

  private consider(sequence: readonly number[]): void {
    const value = this.costs.valueOf(sequence);
    if (isCheaper(value, this.known.value)) this.known = { sequence, value };
  }
}
