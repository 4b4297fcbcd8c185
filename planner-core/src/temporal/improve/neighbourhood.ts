import { Random } from '../../collections/random';
import { runFor, type Work } from '../../work';
import type { Move } from '../schedule/partial-plan';
import { TemporalSearch } from '../search/search';
import { randomFactor, type SearchSpace } from '../search/space';
import { pruneNeedless, pushWhatWorks } from './prune';

/** A complete plan of the space. */
interface Candidate {
  /** By their times, as far as that works. */
  readonly moves: readonly Move[];
  readonly value: number;
  /** The value, and a little for how late the actions end: of two plans that end together, one has more room to shrink. */
  readonly score: number;
}

/** Where better plans go, and where those of others come from. */
export interface Exchange {
  offer(moves: readonly Move[]): void;
  /** A plan from elsewhere that is better than all that were offered, once. */
  takeNews(): readonly Move[] | undefined;
}

const THRIFTS = [0.03, 0.1, 0.3, 1, 3];
const URGENCIES = [0, 0.3, 1, 3];

/**
 * Large neighbourhood search: takes a part of the plan away and lets the search complete it in another way. It goes
 * on from the result even if that is a little worse, as simulated annealing does, to get out of a dead end.
 */
export class NeighbourhoodSearch {
  private readonly random: Random;
  private readonly isMonotone: boolean;
  private current: Candidate | undefined;
  private best: Candidate | undefined;
  /** Estimates that a repair may make, for each move of the plan. It rises while repairs run out of them. */
  private patience = 3;

  constructor(
    private readonly space: SearchSpace,
    private readonly exchange: Exchange,
    seed: number,
  ) {
    this.random = new Random(seed);
    this.isMonotone = space.isMonotone;
  }

  /** Never ends. */
  *run(): Work<void> {
    const { space, random } = this;
    for (let sinceGain = 0; ; sinceGain++) {
      yield;
      const news = this.exchange.takeNews();
      if (news && space.replay(news) && space.plan.isComplete()) yield* this.consider(Infinity);
      const { current, best } = this;
      const heat = 0.02 * -Math.log((1 + random.below(1000)) / 1000);
      const limit =
        current && sinceGain % 400 !== 400 - 1 ? current.score + heat * Math.abs(current.score) : Infinity;
      const moves = limit < Infinity && current ? current.moves : [];
      yield* this.ruin(moves);
      if (yield* this.repair(limit)) {
        yield* this.consider(limit);
      }
      if (this.best !== best) {
        sinceGain = 0;
      }
    }
  }

  /** Leaves in the space a part of the plan, and an estimate that leans away from what was taken out. */
  private *ruin(moves: readonly Move[]): Work<void> {
    const { space, random } = this;
    const { plan } = space;
    const cut = random.below(moves.length + 1);
    const kind = moves.length === 0 ? 0 : random.below(5);
    const victim = moves[Math.min(cut, moves.length - 1)];
    const old = new Set(moves.map(({ action }) => action));
    const loyalty = random.below(2) === 0 ? 1 : 0.3;
    space.replay(moves.slice(0, cut));
    if (kind === 1) pushWhatWorks(plan, moves.slice(cut + 1));
    if (kind === 2) {
      const objects = victim ? plan.temporal.ground.argumentsOf(victim.action.starts[0]) : [];
      const object = objects[random.below(objects.length || 1)];
      const from = random.below(2) === 0 ? 0 : cut;
      plan.truncate(from);
      pushWhatWorks(
        plan,
        moves
          .slice(from)
          .filter(({ action }) => !plan.temporal.ground.argumentsOf(action.starts[0]).includes(object)),
      );
    }
    if (kind === 1 || kind === 2) dropUnused(space);
    if (kind === 3 && space.relaxed.estimate()) {
      const enabled = space.relaxed.enabledMoves();
      const later = moves.slice(cut + 1).filter((move) => enabled.includes(move));
      const choices = later.length > 0 && random.below(2) === 0 ? later : enabled;
      if (choices.length > 0) plan.push(choices[random.below(choices.length)]);
      if (random.below(2) === 0) {
        pushWhatWorks(plan, moves.slice(cut));
        dropUnused(space);
      }
    }
    if (kind === 4) {
      const end = cut + 1 + random.below(Math.ceil(moves.length / 3));
      pushWhatWorks(plan, moves.slice(end));
      dropUnused(space);
    }
    const spread = 1 + random.below(3);
    space.setEfforts(
      this.pick(THRIFTS),
      ({ action }) =>
        randomFactor(random, spread) * (action === victim?.action ? 10 : old.has(action) ? loyalty : 1),
    );
    yield;
  }

  private *repair(limit: number): Work<boolean> {
    const { space, random } = this;
    const { counts, budget } = space.setting;
    const slack = limit + 0.05 * Math.abs(limit);
    const variant = {
      urgency: this.pick(URGENCIES) / space.typicalDuration,
      visits: 2,
      random,
      isHopeless: (finish: number) => this.isMonotone && space.valueAt(finish) > slack,
    };
    const search = new TemporalSearch(space.plan, space.relaxed, variant, counts, budget).run();
    const length = this.best?.moves.length ?? 100;
    const allowance =
      (this.current && limit < Infinity ? 2 : 10 * this.patience++) *
      (Math.max(0, length - space.plan.moves.length) + 10);
    for (let estimates = 0; estimates < allowance; estimates++) {
      const step = search.next();
      if (step.done) return step.value;
      if (estimates % 8 === 0) yield;
    }
    return false;
  }

  /** Takes the space's complete plan as the current one, unless its score is above the limit. */
  private *consider(limit: number): Work<void> {
    const { space } = this;
    dropUnused(space);
    let candidate = this.candidate();
    if (
      !this.best ||
      candidate.value < this.best.value - 1e-6 ||
      (candidate.score <= limit && this.random.below(8) === 0)
    ) {
      yield* pruneNeedless(space);
      candidate = this.candidate();
    }
    if (!(candidate.score > limit)) this.current = candidate;
    if (this.best && !(candidate.value < this.best.value - 1e-6)) return;
    this.best = this.current = candidate;
    this.exchange.offer(candidate.moves);
  }

  private candidate(): Candidate {
    const { space } = this;
    const { plan } = space;
    const given = [...plan.moves];
    const times = given.map((_, i) => plan.timeOfMove(i));
    const sorted = given
      .map((_, i) => i)
      .sort((a, b) => times[a] - times[b])
      .map((i) => given[i]);
    const before = space.valueAt(plan.makespan);
    if (!space.replay(sorted) || !plan.isComplete() || space.valueAt(plan.makespan) > before + 1e-9)
      space.replay(given);
    const { makespan, occurrences, timeline } = plan;
    const value = space.valueAt(makespan);
    const squares = occurrences.reduce(
      (sum, { end }) => sum + (timeline.network.times[end] / (makespan || 1)) ** 2,
      0,
    );
    const lateness = squares / (this.best?.moves.length || occurrences.length || 1);
    return { moves: [...plan.moves], value, score: value + 0.05 * Math.abs(value) * lateness };
  }

  private pick(values: readonly number[]): number {
    return values[this.random.below(values.length)];
  }
}

/** Drops the moves that give nothing to a later one or to a goal that holds, if the rest work as before. */
function dropUnused(space: SearchSpace): void {
  const { plan } = space;
  const { ground } = plan.temporal;
  const moves = [...plan.moves];
  const wasComplete = plan.isComplete();
  const before = space.valueAt(plan.makespan);
  const wanted = new Set(ground.goals.flat().flatMap((fact) => plan.footprints.variablesBehind(fact)));
  const kept = moves
    .toReversed()
    .filter(({ action, part }) => {
      const accesses = [action.starts, action.holds, action.ends].flatMap((operators) =>
        plan.footprints.of(operators),
      );
      const isUsed =
        part !== 'whole' ||
        accesses.some(
          ({ variable, use }) =>
            wanted.has(variable) &&
            use !== 0 &&
            (use !== 2 || ground.opposites[variable] >= 0) &&
            !(use === 4 && variable < ground.factCount && !isNetChange(variable)),
        );
      function isNetChange(fact: number): boolean {
        const [start] = action.starts;
        const isAdded = ground.adds.has(start, fact) || action.ends.some((end) => ground.adds.has(end, fact));
        return ground.opposites[fact] >= 0 || (isAdded && !ground.preconditions.has(start, fact));
      }
      if (!isUsed) return false;
      for (const { variable, use } of accesses) if (use === 1) wanted.delete(variable);
      for (const { variable, use } of accesses) if (use === 0 || use === 4) wanted.add(variable);
      return true;
    })
    .reverse();
  if (kept.length === moves.length) return;
  plan.truncate(0);
  pushWhatWorks(plan, kept);
  if (wasComplete && (!plan.isComplete() || space.valueAt(plan.makespan) > before + 1e-9))
    space.replay(moves);
}
