import type {
  ActionFigures,
  GoalFigures,
  PredicateFigures,
  TaskFigures,
} from '../../../../planner-core/src/explain/figures/figures';
import { withCommas } from '../../../../planner-core/src/syntax/wording';
import type { Declaration } from '../../../../planner-core/src/model/editing/symbols';
import type { Markup } from '../text/markup';
import { areLevelsExact, count, levelRelation, levelText, listed, timeText } from '../text/wording';

const ROWS_SHOWN = 8;
const ATOMS_SHOWN = 3;

export function describeGoal(figures: TaskFigures, goal: GoalFigures, markup: Markup): string[] {
  const { code, strong } = markup;
  const { level, time, text, achiever } = goal;
  const conflicts = describeConflicts(figures, goal, markup);
  if (time === null) return [`${strong('Never reached')}: ${code(text)}`, 'No plan can reach this goal.'];
  if (time !== undefined) {
    const earliest = `It cannot hold before time ${timeText(time)}.`;
    return [
      `${strong(`Earliest time ${timeText(time)}`)} for ${code(text)}`,
      level === 0
        ? 'It holds at the start.'
        : achiever
          ? `First achieved by ${code(achiever)}. ${earliest}`
          : earliest,
      conflicts,
    ];
  }
  const title = `${strong(`lev ${levelRelation(level, areLevelsExact(figures))}`)} for ${code(text)}, its level in the planning graph`;
  if (level === null) return [title, 'No plan can reach this goal.'];
  const earliest = `It cannot hold after fewer than ${count(level, 'step')}.`;
  return [
    title,
    level === 0
      ? 'It holds at the start.'
      : achiever && figures.hasMutexes
        ? `First achieved by ${code(achiever)}. ${earliest}`
        : earliest,
    conflicts,
    caveatOf(figures),
  ];
}

function describeConflicts(
  figures: TaskFigures,
  { conflicts, conflictCount }: GoalFigures,
  { code }: Markup,
): string {
  if (conflicts.length === 0)
    return figures.goals.length > 1 && areLevelsExact(figures) ? 'It conflicts with no other goal.' : '';
  if (figures.kind === 'time')
    return `It can never hold together with:\n${bullets(
      conflicts.map(({ goal }) => code(goal)),
      conflictCount,
    )}`;
  const rows = conflicts.map(({ goal, pairLevel, delta }) => {
    const together = pairLevel === null ? 'never together' : `together at level ${pairLevel}`;
    return `${code(goal)}: δ = ${levelText(delta)}, ${together}`;
  });
  return `It conflicts with these goals. δ is how many steps later the two can hold together than the later of them alone.\n${bullets(rows, conflictCount)}`;
}

export function describeGoalSet(figures: TaskFigures, { strong }: Markup): string[] {
  const { level, leastSteps = 0, sum, relaxedPlanLength, adjustedSum2M, makespan } = figures.goal;
  const goals =
    figures.goals.length <= 1 ? 'the goal' : `the ${count(figures.goals.length, 'goal')} together`;
  const bound =
    level === null
      ? 'No plan exists: the goals can never all hold.'
      : level === 0
        ? 'The goal holds at the start.'
        : typeof makespan === 'number'
          ? `No plan ends before time ${timeText(makespan)}, however many actions run at once.`
          : `Any plan needs at least ${count(Math.max(level, leastSteps), 'step')}, even with actions in parallel.${leastSteps > level ? ' That is more than the level, which weighs only two facts at a time.' : ''}`;
  if (makespan !== undefined)
    return [
      `${strong(makespan === null ? 'No plan' : `Makespan ≥ ${timeText(makespan)}`)} for ${goals}`,
      bound,
    ];
  const rows = [`Sum of the goals' levels: ${levelText(sum)}`];
  if (relaxedPlanLength !== undefined && adjustedSum2M !== undefined) {
    const relaxed = relaxedPlanLength === null ? '∞' : count(relaxedPlanLength, 'action');
    rows.push(
      `Relaxed plan: ${relaxed}, if no action deleted anything`,
      `h_AdjSum2M = ${levelText(adjustedSum2M)}, AltAlt's estimate of the actions needed: the relaxed plan plus the worst delay between two goals`,
    );
  }
  return [
    `${strong(`lev(S) ${levelRelation(level, areLevelsExact(figures))}`)} for ${goals}, the level in the planning graph`,
    bound,
    bullets(rows),
    caveatOf(figures),
  ];
}

/** The figures of an action or a predicate. */
export function describeInGraph(figures: TaskFigures, { kind, name }: Declaration, markup: Markup): string[] {
  const action = kind === 'action' && figures.actions.find((one) => one.name === name);
  if (action) return [describeAction(action, markup), caveatOf(figures)];
  const predicate = kind === 'predicate' && figures.predicates.find((one) => one.name === name);
  return predicate ? [describePredicate(predicate, figures, markup), caveatOf(figures)] : [];
}

function describeAction(
  { reachable, possible, firstLevel, firstTime }: ActionFigures,
  { strong }: Markup,
): string {
  const counts = `${strong(count(reachable, 'ground action'))} reachable, of ${withCommas(possible)} that its types allow.`;
  if (firstLevel === null) return `${counts} It can never run.`;
  return `${counts} ${typeof firstTime === 'number' ? `Its earliest start is at ${timeText(firstTime)}.` : `First at level ${firstLevel}.`}`;
}

function describePredicate(
  { reachable, byLevel }: PredicateFigures,
  { kind }: TaskFigures,
  { code, strong }: Markup,
): string {
  if (reachable === 0) return 'None of its atoms is reachable.';
  const rows = byLevel.map(({ level, count: total, atoms }) => {
    const when = kind === 'time' ? `From time ${timeText(level)}` : `Level ${level}`;
    return `${when}: ${listed(atoms.map(code), ATOMS_SHOWN, total)}`;
  });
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
