import { NEVER } from '../../graph/pair-levels';
import type { PlanningGraph } from '../../graph/planning-graph';
import type { GoalPart, Grounding } from '../../ground/ground';
import type { Task } from '../../model/task';
import { spellCondition } from '../../model/binding';
import type { Diagnostic } from '../../syntax/diagnostic';
import type { Span } from '../../syntax/source';
import { counted, quote } from '../../syntax/wording';
import { tellRepair, tellTrace } from './chain';
import { conflictsOf, goalLevels } from '../figures/goals';
import { whyGoalsClash } from './mutex-reason';
import type { Cause, Causes } from './causes';
import type { Needs } from './needs';
import { originOf } from '../reachability/grounded';

const MAX_WARNINGS = 100;
const MAX_GOALS_LINKED = 50;

/** A goal that is out of reach, else two that are in conflict, else all of them. */
export function conflictingGoals({ goalParts }: Grounding, graph: PlanningGraph): string[] {
  const levels = goalLevels(graph, goalParts);
  const pair = (): number[] | undefined => exclusivePairs(graph, goalParts, levels).at(0);
  const goals = levels.includes(NEVER) ? [levels.indexOf(NEVER)] : (pair() ?? [...levels.keys()]);
  return goals.map((goal) => spellCondition(goalParts[goal].condition));
}

/**
 * Warnings on the goals that the graph proves to be out of reach or in conflict. There is at least one if
 * the goal's level is ∞, and none otherwise. Goals with one cause share a warning.
 */
export function goalWarnings(causes: Causes): Diagnostic[] {
  const { needs } = causes;
  const { task, ground, graph } = needs.reach;
  const { goalParts } = ground;
  const levels = goalLevels(graph, goalParts);
  if (!levels.includes(NEVER) && graph.lowestLevel(ground.goals) !== NEVER) return [];
  const unreachable = causes.all.slice(0, MAX_WARNINGS).map((cause) => unreachableGoals(needs, cause));
  const conflicts = exclusivePairs(graph, goalParts, levels).map(([a, b]) =>
    goalConflict(needs, goalParts[a], goalParts[b]),
  );
  // A repair that brings back the whole goal ends the conflicts too, so they need no warnings of their own.
  if (causes.all.some(({ best }) => best?.outcome.isWhole)) return unreachable;
  if (unreachable.length > 0) return [...unreachable, ...conflicts].sort((a, b) => a.start - b.start);
  const message = 'The goals can never hold all together, though each of them can alone.';
  const [
    first = { ...warningAt(task, task.problem.goalKeyword), code: 'goal-conflict', message },
    ...others
  ] = conflicts;
  const checked = causes.repairsForConflict();
  if (checked.length === 0) return [first, ...others];
  // One repair ends all the conflicts, so they have one cause.
  const related = [
    ...(first.related ?? []),
    ...others.map(({ file, start, end, message }) => ({ file, start, end, message })),
  ];
  const fixes = checked.map(({ outcome }) => outcome.fix);
  return [{ ...first, message: `${first.message} ${tellRepair(checked[0]).text}`, related, fixes }];
}

function unreachableGoals(needs: Needs, { goals, trace, best, fixes }: Cause): Diagnostic {
  const { task, ground } = needs.reach;
  const [first, ...others] = goals.map((goal) => ground.goalParts[goal].condition);
  const text = spellCondition(first);
  const telling = trace && tellTrace(needs, trace, text, best);
  const reason =
    telling?.text ??
    ['no sequence of actions makes it true.', ...(best ? [tellRepair(best).text] : [])].join(' ');
  const likewise =
    others.length > 0 ? ` The same cause keeps ${counted(others.length, 'other goal')} out of reach.` : '';
  const related = [
    ...(telling?.related ?? []),
    ...others.slice(0, MAX_GOALS_LINKED).map((other) => {
      const message = `${quote(spellCondition(other))} is out of reach too.`;
      return { file: task.problem.source.file, start: other.start, end: other.end, message };
    }),
  ];
  return {
    // The place for a missing section is the problem's name.
    ...warningAt(task, telling?.blamesMissingInit ? task.problem.initKeyword : first),
    code: 'unreachable-goal',
    message: `${quote(text)} is out of reach: ${reason}${likewise}`,
    ...(related.length > 0 && { related }),
    ...(fixes.length > 0 && { fixes }),
  };
}

/** For each goal, the first one before it that it can never hold with. */
function exclusivePairs(
  graph: PlanningGraph,
  parts: readonly GoalPart[],
  levels: readonly number[],
): number[][] {
  const pairs: number[][] = [];
  for (let goal = 0; goal < parts.length && pairs.length < MAX_WARNINGS; goal++) {
    const conflict = conflictsOf(graph, parts, levels, goal).at(0);
    if (conflict?.pairLevel === NEVER && conflict.other < goal) pairs.push([conflict.other, goal]);
  }
  return pairs;
}

function goalConflict({ reach }: Needs, first: GoalPart, second: GoalPart): Diagnostic {
  const { task } = reach;
  const [a, b] = [first, second].map(({ condition }) => quote(spellCondition(condition)));
  const reason = whyGoalsClash(reach, first, second);
  const { start, end } = first.condition;
  const related = [{ file: task.problem.source.file, start, end, message: `The goal ${a}.` }];
  if (reason?.operator !== undefined) {
    const { name, role, ...place } = originOf(reach, reason.operator);
    related.push({
      ...place,
      message: role === 'timed' ? 'The timed literal.' : `The action ${quote(name)}.`,
    });
  }
  return {
    ...warningAt(task, second.condition),
    code: 'goal-conflict',
    message: `${a} and ${b} can never hold together${reason ? `: ${reason.text}` : ''}.`,
    related,
  };
}

function warningAt(
  task: Task,
  { start, end }: Span,
): Pick<Diagnostic, 'file' | 'start' | 'end' | 'severity'> {
  return { file: task.problem.source.file, start, end, severity: 'warning' };
}
