import { Random } from '../../collections/random';
import { runFor, type Work } from '../../work';
import type { Move } from '../schedule/partial-plan';
import { TemporalSearch } from './search';
import { randomFactor, type SearchSpace } from './space';

/** The first runs mind the time most. Later ones mind it less, which finds a plan more surely. */
const THRIFTS = [0.3, 2, 10];
const FIRST_URGENCY = 0.3;
const FIRST_ALLOWANCE = 20_000_000;
const GROWTH = 1.4;
const MAX_VISITS = 256;

/**
 * Runs the search again and again, each time with another estimate and more work, and calls `onPlan` for each plan until
 * that accepts one. It also ends once more runs could find nothing new.
 */
export function* searchWithRestarts(
  space: SearchSpace,
  seed: number,
  onPlan: (moves: readonly Move[]) => boolean,
): Work<void> {
  const { budget, counts } = space.setting;
  const random = new Random(seed);
  let [allowance, visits, deadEnds] = [FIRST_ALLOWANCE, 1, 0];
  for (let run = 0; deadEnds < THRIFTS.length; run++) {
    const isPlain = run + seed < THRIFTS.length;
    space.plan.truncate(0);
    space.setEfforts(
      THRIFTS[run % THRIFTS.length],
      (_, effort) => effort * (isPlain ? 1 : randomFactor(random, 2)),
    );
    const variant = {
      urgency: run === 0 ? FIRST_URGENCY / space.typicalDuration : 0,
      visits,
      random: isPlain ? undefined : random,
    };
    const search = new TemporalSearch(space.plan, space.relaxed, variant, counts, budget);
    const { isDone, result: isFound } = yield* runFor(search.run(), allowance, budget);
    if (isFound && onPlan(space.plan.moves)) return;
    if (!isDone) allowance *= GROWTH;
    else if (!isFound && search.hasSkipped && visits < MAX_VISITS) visits *= 4;
    else deadEnds++;
  }
}
