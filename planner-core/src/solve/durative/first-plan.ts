import { LimitReached } from '../../budget';
import { beyond } from '../../ground/features';
import { relevantPart } from '../../ground/relevance';
import type { Subtask } from '../../ground/subtask';
import { searchWithRestarts } from '../../temporal/search/restarts';
import type { SearchSpace } from '../../temporal/search/space';
import type { Spaces } from '../../temporal/search/spaces';
import { runFor, type Work } from '../../work';
import type { SolveContext } from '../context';
import { ENGINES, Engines, type SearchOutcome } from '../engines';
import type { Refused } from '../result';
import { tooMuchForEngine } from '../stages';
import type { DurativePlans } from './plans';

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
const TIMED_HEAD_START = 12 * 1_000_000;

/** Tries the ways that the options allow, by turns, until there is a plan. Throws `LimitReached` if they all end without one. */
export function* findFirstPlan(
  spaces: Spaces,
  plans: DurativePlans,
  context: SolveContext,
): Work<Refused | void> {
  const { options, lane, seed, findings } = context;
  const { whole } = spaces;
  const compressed = relevantPart({ ...whole.task, metric: undefined });
  const [tooMuch] = options.engine === 'auto' ? [] : beyond(ENGINES[options.engine], compressed);
  if (tooMuch)
    return findings.refusal(tooMuchForEngine({ ...context, ground: whole.setting.temporal.ground }, tooMuch));

  // What the engines prove of steps, or by running out, holds only for plans without overlap.
  const observer = {
    announce: findings.announce.bind(findings),
    searches: findings.searches,
    raiseBound: () => undefined,
  };
  const engines = new Engines(compressed, context, observer);
  const addOutcome = (outcome: SearchOutcome | undefined): void =>
    addEnginePlan(outcome, compressed, whole, plans);
  function* withEngines(): Work<void> {
    try {
      addOutcome(yield* engines.search());
    } catch (error) {
      if (!(error instanceof LimitReached && error.kind === 'incomplete')) throw error;
    }
  }
  function* withTimes(spaceOf: () => SearchSpace | undefined): Work<void> {
    const space = spaceOf();
    if (!space) return;
    findings.announce('searching', space === whole ? 'Searching forwards' : 'Searching over starts and ends');
    if (space !== whole)
      findings.attempts.add('It also searched over starts and ends, with no action overlapping itself.');
    yield* searchWithRestarts(space, seed, (moves) => plans.add(moves, ['forward', 'deorder'], true));
  }

  findings.attempts.add(
    'The planner tried each action as one step, which finds no plan that needs an overlap.',
  );
  if (options.engine === 'altalt' || options.engine === 'altalt-p')
    return yield* takeTurns([{ work: withEngines(), firstTurn: TURN, turn: TURN }], context);
  const isFirst = lane !== 'second';
  if (options.engine === 'auto' && isFirst && compressed.operatorCount <= MAX_OPERATORS_FOR_HEAD_START)
    addOutcome(
      (yield* runFor(
        new Engines(compressed, context, observer).regression,
        REGRESSION_HEAD_START,
        context.budget,
      )).result,
    );
  const ways = [
    { work: withTimes(() => whole), firstTurn: isFirst ? TIMED_HEAD_START : TURN, turn: 2 * TURN },
    { work: withEngines(), firstTurn: TURN, turn: isFirst ? TURN : 4 * TURN },
    { work: withTimes(() => spaces.split), firstTurn: TURN, turn: TURN },
  ];
  yield* takeTurns(ways, context);
}

function addEnginePlan(
  outcome: SearchOutcome | undefined,
  { origins }: Subtask,
  { task }: SearchSpace,
  plans: DurativePlans,
): void {
  if (!outcome?.plan) return;
  // Two operators of one action may meet in a step, where they are one action.
  const moves = outcome.plan.flatMap((step) => [
    ...new Set(step.map((operator) => task.moves[origins[operator]])),
  ]);
  plans.add(moves, [outcome.engine, 'deorder'], true, outcome.trace);
}

/** Turns are measured in work, so that a named engine finds the same plan on every run. A plan from the other lane ends them too. */
function* takeTurns(ways: readonly Way[], { budget, findings }: SolveContext): Work<void> {
  for (let left = ways, isFirstRound = true; left.length > 0 && !findings.solved; isFirstRound = false) {
    for (const way of left) {
      const { isDone } = yield* runFor(way.work, isFirstRound ? way.firstTurn : way.turn, budget);
      if (findings.solved) return;
      if (isDone) left = left.filter((other) => other !== way);
    }
  }
  if (!findings.solved)
    throw new LimitReached('incomplete', 'No plan was found, but that does not prove that there is none.');
}
