import type { Budget } from '../../budget';
import { groundTask } from '../../ground/ground';
import { relevantPart } from '../../ground/relevance';
import { leastCosts } from '../../numeric/least-costs';
import { proveOptimal } from '../../optimize/a-star';
import { type CheapestPlan, Costs, isCheaper } from '../../optimize/costs';
import { takeDetours } from '../../optimize/detours';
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

/** A search gets this many times as long as it took to hand over its last plan, before it hands over the next. */
const WORK_PER_HANDOVER = 4;

/** Searches the whole task again, by cost. */
export const COST_RESTARTS: Improver = {
  takes: ANY_TASK,
  proves: ['actions', 'metric'],
  shares: { only: 3, first: 1, second: 2 },
  run: (context, best) => runByCost(context, best, 'forward', restartWithFallingWeights),
};

/** The same, but each successor gets an estimate of its own at once, which pays where numbers are moved about. */
export const EAGER_RESTARTS: Improver = {
  ...COST_RESTARTS,
  shares: { only: 3, first: 3, second: 0 },
  run: (context, best) =>
    runByCost(context, best, 'forward', function* (costs, cheapest, seed, budget) {
      if (costs.task.numbers) yield* restartWithFallingWeights(costs, cheapest, seed, budget, true);
    }),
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

/** Goes out of the plan's way for a reward. It takes the time that a search for a bound would have had. */
export const DETOURS: Improver = {
  takes: ANY_TASK,
  proves: [],
  shares: { only: 3, first: 4, second: 1 },
  run: (context, best) => runByCost(context, best, 'tighten', takeDetours),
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
  search: (costs: Costs, cheapest: CheapestPlan, seed: number, budget: Budget) => Work<void>,
): Work<void> {
  const costs = new Costs(context.relevant, leastCosts(context.relevant, context.budget));
  const cheapest = new CheapestKnown(costs, best, stage, context.budget);
  const work = search(costs, cheapest, context.seed, context.budget);
  while (!work.next().done) {
    if (cheapest.isDue) cheapest.handOver();
    yield;
  }
  cheapest.handOver();
}

/**
 * The cheaper of the solve's best plan and the plans that one stage has offered. They can differ where the solve counts
 * steps, or has turned a plan down. The stage must not go on finding that plan again.
 */
class CheapestKnown implements CheapestPlan {
  /** Its value is Infinity while the plan leaves the metric without one. */
  private known: { readonly sequence: readonly number[]; readonly value: number };
  private lastSeen: Plan | undefined;
  /** A cheaper plan that the solve has not been given yet, and the time from which it may be. */
  private waiting: readonly number[] | undefined;
  private dueMs = 0;

  constructor(
    private readonly costs: Costs,
    private readonly best: BestPlan,
    private readonly stage: Stage,
    private readonly budget: Budget,
  ) {
    this.known = { sequence: best.plan.flat(), value: Infinity };
  }

  get sequence(): readonly number[] {
    return this.current().sequence;
  }

  get value(): number {
    return this.current().value;
  }

  get isDue(): boolean {
    return this.waiting !== undefined && this.budget.elapsedMs >= this.dueMs;
  }

  offer(sequence: readonly number[]): void {
    this.current();
    if (this.consider(sequence) || !this.waiting) this.waiting = sequence;
  }

  /** To de-order and validate a long plan takes longer than to find a small gain, so some gains go together. */
  handOver(): void {
    const { waiting, best, stage, budget } = this;
    if (!waiting) return;
    const startMs = budget.elapsedMs;
    const before = stage === 'tighten' ? best.solved.foundBy.filter((other) => other !== stage) : [];
    best.keep(waiting, [...before, stage]);
    this.waiting = undefined;
    this.dueMs = budget.elapsedMs + WORK_PER_HANDOVER * (budget.elapsedMs - startMs);
  }

  raiseBound(value: number): void {
    const { metric } = this.costs.task;
    if (!isCheaper(value, this.value)) this.handOver();
    if (Number.isFinite(value) && metric?.sign !== -1)
      this.best.raiseBound(value, metric ? 'metric' : 'actions');
  }

  private current(): CheapestKnown['known'] {
    const { schedule } = this.best.solved;
    if (schedule !== this.lastSeen) this.consider(this.best.plan.flat());
    this.lastSeen = schedule;
    return this.known;
  }

  /** Gives whether the plan is the cheapest so far. */
  private consider(sequence: readonly number[]): boolean {
    const value = this.costs.valueOf(sequence);
    if (!isCheaper(value, this.known.value)) return false;
    this.known = { sequence, value };
    return true;
  }
}
