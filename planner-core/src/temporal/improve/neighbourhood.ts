import { Random } from '../../collections/random';
import { isCheaper } from '../../optimize/costs';
import type { Work } from '../../work';
import type { Move } from '../schedule/partial-plan';
import { TemporalSearch } from '../search/search';
import { randomFactor, type SearchSpace } from '../search/space';
import { dropUnused, pruneNeedless } from './prune';
import { RUINS } from './ruin';

/** A complete plan of the space. */
interface Candidate {
  /** By their times, as far as that works. */
  readonly moves: readonly Move[];
  readonly value: number;
  readonly makespan: number;
  /** The places of the moves on a critical path. */
  readonly critical: readonly number[];
  /** The value, and a little for how late the actions end: of two plans that end together, one has more room to shrink. */
  readonly score: number;
}

/** Where better plans go, and where those of others come from. */
export interface Exchange {
  /** Gives false if the plan is turned down for another reason than its value. */
  offer(moves: readonly Move[]): boolean;
  /** A plan from elsewhere that is better than all that were offered, once. */
  takeNews(): readonly Move[] | undefined;
}

/** Each repair draws one of each. See `SearchSpace.setEfforts` and `SearchVariant.urgency`. */
const THRIFTS = [0.03, 0.1, 0.3, 1, 3];
const URGENCIES = [0, 0.3, 1, 3];
/** As parts of the current score: how much worse a plan may be on average, and the weight of late ends. */
const TEMPERATURE = 0.02;
const LATENESS = 0.05;
/** A relaxed plan can end later than a real one, so a repair goes on until its estimate is this far over the limit. */
const LEEWAY = 0.05;
/** After so many rounds without a better plan, the search starts again from nothing. */
const ROUNDS_TO_RESTART = 400;
/** Most repairs fail, so one is given up after so many estimates with no progress. Each draws one of these. */
const PATIENCES = [3, 3, 6, 12];
/** The same for the first restart. Each later one gets so many more. */
const RESTART_PATIENCE = 200;
/** As a part of a typical duration: how much may be added to the effort of a move that the plan does not have. */
const NOISES = [0, 0.2, 0.6];
/** Apart from its moves and estimates, which count their own. */
const WORK_PER_ROUND = 2000;
/** One in so many accepted plans is pruned thoroughly, as is each that is the best. */
const PRUNING_INTERVAL = 8;

/**
 * Large neighbourhood search: takes a part of the plan away and lets the search complete it in another way. It goes
 * on from the result even if that is a little worse, as simulated annealing does, to get out of a dead end.
 */
export class NeighbourhoodSearch {
  private readonly random: Random;
  private current: Candidate | undefined;
  private best: Candidate | undefined;
  private restarts = 0;

  constructor(
    private readonly space: SearchSpace,
    private readonly exchange: Exchange,
    seed: number,
  ) {
    this.random = new Random(seed);
  }

  /** Never ends. */
  *run(): Work<void> {
    for (let sinceGain = 1; ; sinceGain++) {
      yield;
      this.space.setting.budget.spend(WORK_PER_ROUND + 10 * this.space.task.operatorCount);
      const { best } = this;
      const news = this.exchange.takeNews();
      if (news && this.space.plan.replay(news)) yield* this.consider(Infinity);
      if (this.current?.moves.length && sinceGain % ROUNDS_TO_RESTART !== 0) yield* this.vary(this.current);
      else yield* this.restart();
      if (this.best !== best) sinceGain = 0;
    }
  }

  private *vary({ moves, score, critical, makespan }: Candidate): Work<void> {
    const { space, random } = this;
    const at =
      critical.length > 0 && random.below(2) === 0 ? this.pick(critical) : random.below(moves.length);
    this.pick(RUINS)(space, { moves, at }, random);
    // The estimate avoids the move that was hit, and leans towards the plan's other actions.
    const old = new Set(moves.map(({ action }) => action));
    const [loyalty, noise] = [this.pick([1, 0.3]), this.pick(NOISES) * space.typicalDuration];
    this.shuffleEfforts(({ action }, effort) => {
      if (action === moves[at].action) return 10 * effort + makespan;
      return old.has(action) ? loyalty * effort : effort + (noise * random.below(1000)) / 1000;
    });
    const limit = score - TEMPERATURE * Math.log((1 + random.below(1000)) / 1000) * Math.abs(score);
    if (yield* this.repair(limit, this.pick(PATIENCES))) yield* this.consider(limit);
  }

  private *restart(): Work<void> {
    this.space.plan.truncate(0);
    this.shuffleEfforts((_, effort) => effort);
    if (yield* this.repair(Infinity, RESTART_PATIENCE * ++this.restarts)) yield* this.consider(Infinity);
  }

  private shuffleEfforts(adjust: (move: Move, effort: number) => number): void {
    const spread = this.pick([1, 2, 3]);
    this.space.setEfforts(this.pick(THRIFTS), (move, effort) =>
      adjust(move, effort * randomFactor(this.random, spread)),
    );
  }

  /** Gives whether the space's plan has been completed. */
  private *repair(limit: number, patience: number): Work<boolean> {
    const { space, random } = this;
    const { plan, relaxed, setting } = space;
    const hopeless = space.isMonotone ? limit + LEEWAY * Math.abs(limit) : Infinity;
    const variant = {
      urgency: this.pick(URGENCIES) / space.typicalDuration,
      visits: 2,
      random,
      isHopeless: (finish: number) => plan.valueBy(setting.objective, finish) > hopeless,
    };
    const search = new TemporalSearch(plan, relaxed, variant, setting.counts, setting.budget);
    const running = search.run();
    while (search.stall <= patience) {
      const step = running.next();
      if (step.done) return step.value;
      yield;
    }
    return false;
  }

  /** Takes the space's complete plan as the current one, unless its score is above the limit. */
  private *consider(limit: number): Work<void> {
    const { plan, setting } = this.space;
    dropUnused(plan, setting.objective);
    let candidate = this.candidate();
    if (this.isBest(candidate) || (candidate.score <= limit && this.random.below(PRUNING_INTERVAL) === 0)) {
      yield* pruneNeedless(plan, setting.objective);
      candidate = this.candidate();
    }
    if (!this.isBest(candidate)) this.current = candidate.score <= limit ? candidate : this.current;
    else if (this.exchange.offer(candidate.moves)) this.best = this.current = candidate;
  }

  /** By the value, then by the makespan, then by the number of moves. */
  private isBest({ value, makespan, moves }: Candidate): boolean {
    const { best } = this;
    if (!best || isCheaper(value, best.value)) return true;
    if (isCheaper(best.value, value) || isCheaper(best.makespan, makespan)) return false;
    return isCheaper(makespan, best.makespan) || moves.length < best.moves.length;
  }

  private candidate(): Candidate {
    const { plan, setting } = this.space;
    this.sortByTime();
    const { makespan, occurrences, timeline } = plan;
    const value = plan.valueBy(setting.objective);
    let squares = 0;
    for (const { end } of occurrences) squares += (timeline.network.times[end] / (makespan || 1)) ** 2;
    const lateness = squares / (this.best?.moves.length || occurrences.length || 1);
    const score = value + LATENESS * Math.abs(value) * lateness;
    return { moves: [...plan.moves], value, makespan, critical: plan.criticalMoves(), score };
  }

  /** In this order a stretch of the moves is a stretch of time. */
  private sortByTime(): void {
    const { plan, setting } = this.space;
    const moves = [...plan.moves];
    const value = plan.valueBy(setting.objective);
    const sorted = moves
      .map((move, i) => ({ move, time: plan.timeOfMove(i) }))
      .sort((a, b) => a.time - b.time)
      .map(({ move }) => move);
    if (!plan.replay(sorted) || !plan.isComplete() || isCheaper(value, plan.valueBy(setting.objective)))
      plan.replay(moves);
  }

  private pick<Value>(values: readonly Value[]): Value {
    return values[this.random.below(values.length)];
  }
}
