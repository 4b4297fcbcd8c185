import type { Plan } from '../../plan/plan';
import { movesOfPlan } from '../../temporal/improve/moves-of-plan';
import { type Exchange, NeighbourhoodSearch } from '../../temporal/improve/neighbourhood';
import type { SearchSpace } from '../../temporal/search/space';
import type { Spaces } from '../../temporal/search/spaces';
import { interleave, type Sharer, type Work } from '../../work';
import type { SolveContext } from '../context';
import type { DurativePlans } from './plans';

/** Improves the best plan until the time for that is over, or the plan meets its bound. */
export function* improveDurative(spaces: Spaces, plans: DurativePlans, context: SolveContext): Work<void> {
  const { options, seed, budget, findings } = context;
  findings.announce('improving', 'Improving the plan');
  // The first plan goes out before anything is done to it.
  yield;
  budget.endBy((findings.firstPlanMs ?? 0) + 1000 * options.improve);
  const exchangeFor = (space: SearchSpace): Exchange => {
    let known: Plan | undefined;
    return {
      offer(moves) {
        const before = findings.solved?.foundBy.filter((stage) => stage !== 'tighten') ?? [];
        plans.add(moves, [...before, 'tighten'], false);
        known = findings.solved?.schedule;
      },
      takeNews() {
        const { schedule } = findings.solved ?? {};
        return schedule === known || !(known = schedule) ? undefined : movesOfPlan(known, space);
      },
    };
  };
  const sharerFor = (space: SearchSpace): Sharer<never> => ({
    work: new NeighbourhoodSearch(space, exchangeFor(space), seed).run(),
    share: 1,
  });
  const needsOverlap = findings.solved && !movesOfPlan(findings.solved.schedule, spaces.whole);
  const improving = interleave([sharerFor((needsOverlap && spaces.split) || spaces.whole)], budget);
  while (!findings.solved?.objective.optimal && !improving.next().done) {
    budget.check();
    yield;
  }
}
