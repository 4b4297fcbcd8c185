import { growGraph } from '../graph/planning-graph';
import type { GoalPart } from '../ground/ground';
import { FactKind } from '../ground/ground-task';
import { relevantPart } from '../ground/relevance';
import { spellCondition } from '../model/binding';
import type { Diagnostic } from '../syntax/diagnostic';
import { quote, quoteAll } from '../syntax/wording';
import { runFor, type Work } from '../work';
import { Engines } from './engines';
import type { GroundContext } from './context';
import { reportOutOfReach } from './out-of-reach';

/** A test of fewer goals gets this much work, or a few times what the proof for all of them took. */
const LEAST_WORK_PER_TEST = 30_000_000;
const MAX_ALTERNATIVES = 256;
const GOALS_NAMED = 6;

/** Once an engine has proved that there is no plan, finds the best reason. Each one found is kept, whatever limit comes. */
export function* explainNoPlan(context: GroundContext): Work<void> {
  const { task, ground, budget, findings } = context;
  const workPerTest = Math.max(LEAST_WORK_PER_TEST, 4 * budget.work);
  findings.announce('explaining', 'There is no plan; looking for the reason');
  let graph;
  let isTold = false;
  try {
    graph = yield* growGraph(ground, { graph: 'parallel', grow: 'level-off' }, budget);
    isTold = reportOutOfReach(context, { task, ground }, graph);
  } finally {
    // The proof stands even if a limit cuts the graph short.
    if (!isTold) reportConflict(context, ground.goalParts);
  }
  if (isTold) return;
  // A goal that is unsolvable alone is the smallest conflict, and dropping goals might miss it.
  for (const goal of ground.goalParts.length > 1 ? ground.goalParts : []) {
    if (graph.lowestLevel(goal.alternatives) > 0 && (yield* isUnsolvable(context, [goal], workPerTest)))
      return reportConflict(context, [goal]);
  }
  yield* dropGoals(context, workPerTest);
}

/** Drops goals until the conflict needs all that are left. After each success it tries twice as many at once. */
function* dropGoals(context: GroundContext, workPerTest: number): Work<void> {
  let conflict = context.ground.goalParts;
  for (let kept = 0, count = 1; kept < conflict.length && conflict.length > 1;) {
    const fewer = conflict.toSpliced(kept, count);
    if (fewer.length > 0 && (yield* isUnsolvable(context, fewer, workPerTest))) {
      conflict = fewer;
      reportConflict(context, conflict);
      count *= 2;
    } else if (count > 1) count = 1;
    else kept++;
  }
}

/** True only on a proof, which must come within so much work. */
function* isUnsolvable(context: GroundContext, goals: readonly GoalPart[], work: number): Work<boolean> {
  // A test may end without a pause of its own, and there can be thousands.
  yield;
  const alternatives = alternativesOf(goals);
  if (!alternatives) return false;
  const { ground, options, budget } = context;
  budget.spend(ground.factCount + ground.operatorCount);
  const isBasic = (fact: number): boolean =>
    ground.kinds[fact] === FactKind.basic || ground.kinds[fact] === FactKind.negated;
  const part = relevantPart({
    ...ground,
    goals: alternatives,
    features: alternatives.flat().every(isBasic) ? ground.features : new Set([...ground.features, 'adl']),
  });
  const engines = new Engines(part, {
    ...context,
    lane: 'only',
    options: { ...options, engine: 'auto', trace: false },
  });
  const { result: outcome } = yield* runFor(engines.search(), work, budget);
  return outcome !== undefined && !outcome.plan;
}

/** The sets of facts that meet all the goals, unless they are too many. */
function alternativesOf(goals: readonly GoalPart[]): number[][] | undefined {
  const common = goals.flatMap(({ alternatives }) => (alternatives.length === 1 ? alternatives[0] : []));
  let choices: (readonly number[])[] = [[]];
  for (const { alternatives } of goals) {
    if (alternatives.length === 1) continue;
    choices = choices.flatMap((chosen) => alternatives.map((facts) => [...chosen, ...facts]));
    if (choices.length > MAX_ALTERNATIVES) return undefined;
  }
  return choices.map((chosen) => [...new Set([...common, ...chosen])]);
}

function reportConflict({ task, findings }: GroundContext, goals: readonly GoalPart[]): void {
  const conflict = goals.map(({ condition }) => spellCondition(condition));
  const others = conflict.length - GOALS_NAMED;
  const named =
    others > 0
      ? `${conflict.slice(0, GOALS_NAMED).map(quote).join(', ')} and ${others} more`
      : quoteAll(conflict, 'and');
  const claim = `${named} can never hold${goals.length > 1 ? ' together' : ''}`;
  const { file } = task.problem.source;
  const [first, ...rest] = goals.map(({ condition: { start, end } }) => ({ file, start, end }));
  const reason: Diagnostic = {
    ...first,
    severity: 'warning',
    code: 'no-plan',
    message: `An exhaustive search has proved that ${claim}.`,
    related: rest
      .slice(0, GOALS_NAMED)
      .map((place) => ({ ...place, message: 'This goal is part of the conflict.' })),
  };
  findings.addProof({ provedBy: 'search', message: `No plan exists. ${reason.message}`, conflict }, [reason]);
}
