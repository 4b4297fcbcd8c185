import { LimitReached } from '../../budget';
import { searchWithRestarts } from '../../temporal/search/restarts';
import type { SearchSpace } from '../../temporal/search/space';
import { runFor, type Work } from '../../work';
import type { SolveContext } from '../context';
import type { DurativeContext } from './context';

/** A way of finding a plan. It ends when it has found one, or can find none. */
interface Way {
  readonly work: Work<unknown>;
  /** Its work in the first round, and in each later one. */
  readonly firstTurn: number;
  readonly turn: number;
}

const TURN = 500_000;
/** Enough for AltAlt^p to solve most classroom tasks. On a larger task it would go on the graph alone. */
const REGRESSION_HEAD_START = 120_000;
const MAX_OPERATORS_FOR_HEAD_START = 150;
/** The search that minds the time finds much shorter plans than the engines that do not, so it goes alone for a while. */
const TIMED_HEAD_START = 12_000_000;

/**
 * Tries the ways that the options allow, by turns, until there is a plan or a proof that there is none. Throws
 * `LimitReached` if they all end with neither.
 */
export function* findFirstPlan(context: DurativeContext): Work<void> {
  const { options, lane, findings, compressed, spaces, proof } = context;
  findings.attempts.add(
    'The planner tried each action as one step, which finds no plan that needs an overlap.',
  );
  if (options.engine === 'altalt' || options.engine === 'altalt-p') {
    findings.attempts.add(
      'The engine `auto` also searches over starts and ends, and minds deadlines as it goes.',
    );
    return yield* takeTurns([{ work: compressed.search(), firstTurn: TURN, turn: TURN }], context);
  }
  if (compressed.operatorCount <= MAX_OPERATORS_FOR_HEAD_START)
    yield* compressed.regress(REGRESSION_HEAD_START);
  const isFirst = lane !== 'second';
  const ways = [
    {
      work: searchInTime(spaces.whole, context),
      firstTurn: isFirst ? TIMED_HEAD_START : TURN,
      turn: 2 * TURN,
    },
    { work: compressed.search(), firstTurn: TURN, turn: isFirst ? TURN : 4 * TURN },
    { work: searchWithOverlap(context), firstTurn: TURN, turn: TURN },
    ...(isFirst ? [{ work: proof, firstTurn: 0, turn: TURN / 4 }] : []),
  ];
  yield* takeTurns(ways, context);
}

function* searchInTime(space: SearchSpace, { seed, plans, findings }: DurativeContext): Work<void> {
  findings.announce(
    'searching',
    space.split.size > 0 ? 'Searching over starts and ends' : 'Searching forwards',
  );
  yield* searchWithRestarts(space, seed, (moves) => plans.add(moves, ['forward']));
}

function* searchWithOverlap(context: DurativeContext): Work<void> {
  const { split } = context.spaces;
  if (!split) return;
  context.findings.attempts.add('It also searched over starts and ends, but not through every schedule.');
  yield* searchInTime(split, context);
}

/** Turns are measured in work, so that a named engine finds the same plan on every run. A plan from the other lane ends them too. */
function* takeTurns(ways: readonly Way[], { budget, findings }: SolveContext): Work<void> {
  for (let left = ways, isFirstRound = true; left.length > 0; isFirstRound = false) {
    for (const way of left) {
      if (findings.isAnswered) return;
      const { isDone } = yield* runFor(way.work, isFirstRound ? way.firstTurn : way.turn, budget);
      if (isDone) left = left.filter((other) => other !== way);
    }
  }
  if (!findings.isAnswered)
    throw new LimitReached('incomplete', 'No plan was found, but that does not prove that there is none.');
}
