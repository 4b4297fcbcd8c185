import type {
  ActionFigures,
  GoalFigures,
  PredicateFigures,
  TaskFigures,
} from '../../../../planner-core/src/explain/figures/figures';
import { withCommas } from '../../../../planner-core/src/syntax/wording';
import type { Declaration } from '../../../../planner-core/src/model/editing/symbols';
import type { Markup } from '../text/markup';
import { count, levelRelation, levelText, listed } from '../text/wording';

const ROWS_SHOWN = 8;
const ATOMS_SHOWN = 3;

export function describeGoal(figures: TaskFigures, goal: GoalFigures, markup: Markup): string[] {
  const { code, strong } = markup;
  const { level, achiever, conflicts, conflictCount } = goal;
  const title = `${strong(`lev ${levelRelation(level, figures.hasMutexes)}`)} for ${code(goal.text)}`;
  if (level === null) return [title, 'No plan can reach this goal.'];
  const earliest = `It cannot hold after fewer than ${count(level, 'step')}.`;
  const rows = conflicts.map(({ goal: other, pairLevel, delta }) => {
    const together = pairLevel === null ? 'never together' : `together at level ${pairLevel}`;
    return `${code(other)}: δ = ${levelText(delta)}, ${together}`;
  });
  const isAlone = figures.goals.length === 1 || !figures.hasMutexes;
  return [
    title,
    level === 0
      ? 'It holds at the start.'
      : achiever && figures.hasMutexes
        ? `First achieved by ${code(achiever)}. ${earliest}`
        : earliest,
    rows.length > 0
      ? `It conflicts with:\n${bullets(rows, conflictCount)}`
      : isAlone
        ? ''
        : 'It conflicts with no other goal.',
    caveatOf(figures),
  ];
}

export function describeGoalSet(figures: TaskFigures, markup: Markup): string[] {
  const { goal, goals, hasMutexes } = figures;
  const bound =
    goal.level === null
      ? 'No plan exists: the goals can never all hold.'
      : goal.level === 0
        ? 'The goal holds at the start.'
        : `Any plan needs at least ${count(goal.level, 'step')}, even with actions in parallel.`;
  const relaxed = goal.relaxedPlanLength === null ? '∞' : count(goal.relaxedPlanLength, 'action');
  return [
    `${markup.strong(`lev(S) ${levelRelation(goal.level, hasMutexes)}`)} for the ${goals.length <= 1 ? 'goal' : `${count(goals.length, 'goal')} together`}`,
    bound,
    bullets([
      `Sum of the goals' levels: ${levelText(goal.sum)}`,
      `Relaxed plan: ${relaxed}`,
      `h_AdjSum2M = ${levelText(goal.adjustedSum2M)}`,
    ]),
    caveatOf(figures),
  ];
}

/** The figures of an action or a predicate. */
export function describeInGraph(figures: TaskFigures, { kind, name }: Declaration, markup: Markup): string[] {
  const action = kind === 'action' && figures.actions.find((one) => one.name === name);
  if (action) return [describeAction(action, markup), caveatOf(figures)];
  const predicate = kind === 'predicate' && figures.predicates.find((one) => one.name === name);
  return predicate ? [describePredicate(predicate, markup), caveatOf(figures)] : [];
}

function describeAction({ reachable, possible, firstLevel }: ActionFigures, { strong }: Markup): string {
  const counts = `${strong(count(reachable, 'ground action'))} reachable, of ${withCommas(possible)} that its types allow.`;
  return `${counts} ${firstLevel === null ? 'It can never run.' : `First at level ${firstLevel}.`}`;
}

function describePredicate({ reachable, byLevel }: PredicateFigures, { code, strong }: Markup): string {
  if (reachable === 0) return 'None of its atoms is reachable.';
  const rows = byLevel.map(
    ({ level, count: total, atoms }) => `Level ${level}: ${listed(atoms.map(code), ATOMS_SHOWN, total)}`,
  );
  return `${strong(count(reachable, 'reachable atom'))}\n${bullets(rows)}`;
}

function caveatOf({ hasMutexes, isEarly }: TaskFigures): string {
  const cause = isEarly ? 'The mutexes are still being worked out' : 'This task is too large for mutexes';
  return hasMutexes ? '' : `${cause}, so levels may be too low and counts too high.`;
}

function bullets(rows: readonly string[], total = rows.length): string {
  const rest = total > ROWS_SHOWN ? [`and ${total - ROWS_SHOWN} more`] : [];
  return [...rows.slice(0, ROWS_SHOWN), ...rest].map((row) => `- ${row}`).join('\n');
}
