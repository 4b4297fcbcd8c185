import { NEVER } from '../../graph/pair-levels';
import type { PlanningGraph } from '../../graph/planning-graph';
import type { GoalPart, Grounding } from '../../ground/ground';
import type { Task } from '../../model/task';
import { spellCondition } from '../../model/binding';
import type { Diagnostic } from '../../syntax/diagnostic';
import type { Span } from '../../syntax/source';
import { quote } from '../../syntax/wording';
import { tellTrace } from './chain';
import { conflictsOf, goalLevels } from '../figures/goals';
import { whyGoalsClash } from './mutex-reason';
import type { Needs } from './needs';
import { originOf } from '../reachability/grounded';
import { traceBack, type Trace } from './trace';

/** In units of `Reach.work`. Once the shared amount is spent, a goal is traced as far as the least allows. */
const WORK_FOR_ALL_GOALS = 900_000;
const MOST_WORK_FOR_A_GOAL = 450_000;
const LEAST_WORK_FOR_A_GOAL = 3000;
const MAX_WARNINGS = 100;

/** A goal that is out of reach, else two that are in conflict, else all of them. */
export function conflictingGoals({ goalParts }: Grounding, graph: PlanningGraph): string[] {
  const levels = goalLevels(graph, goalParts);
  const pair = (): number[] | undefined => exclusivePairs(graph, goalParts, levels).at(0);
  const goals = levels.includes(NEVER) ? [levels.indexOf(NEVER)] : (pair() ?? [...levels.keys()]);
  return goals.map((goal) => spellCondition(goalParts[goal].condition));
}

/**
 * Warnings on the goals that the graph proves to be out of reach or in conflict. There is at least one if
 * the goal's level is ∞, and none otherwise. The work is bounded, so no limit can be reached.
 */
export function goalWarnings(needs: Needs): Diagnostic[] {
  const { task, ground, graph } = needs.reach;
  const { goalParts } = ground;
  const levels = goalLevels(graph, goalParts);
  if (!levels.includes(NEVER) && graph.lowestLevel(ground.goals) !== NEVER) return [];
  const until = needs.reach.work + WORK_FOR_ALL_GOALS;
  const workLeft = (): number => Math.max(LEAST_WORK_FOR_A_GOAL, until - needs.reach.work);
  const warnings = [
    ...goalParts
      .filter((_, goal) => levels[goal] === NEVER)
      .slice(0, MAX_WARNINGS)
      .map((goal) => unreachableGoal(needs, goal, workLeft())),
    ...exclusivePairs(graph, goalParts, levels).map(([a, b]) =>
      goalConflict(needs, goalParts[a], goalParts[b]),
    ),
  ];
  if (warnings.length > 0) return warnings.sort((a, b) => a.start - b.start);
  const message = 'The goals can never hold all together, though each of them can alone.';
  return [{ ...warningAt(task, task.problem.goalKeyword), code: 'goal-conflict', message }];
}

export function traceGoal(
  needs: Needs,
  { condition }: GoalPart,
  work = MOST_WORK_FOR_A_GOAL,
): Trace | undefined {
  const ways = needs.waysOfCondition(condition, undefined, needs.reach.task.problem.source.file);
  return traceBack(needs, ways, Math.min(work, MOST_WORK_FOR_A_GOAL));
}

function unreachableGoal(needs: Needs, goal: GoalPart, work: number): Diagnostic {
  const text = spellCondition(goal.condition);
  const trace = traceGoal(needs, goal, work);
  const telling = trace && tellTrace(needs, trace, text);
  return {
    ...warningAt(needs.reach.task, goal.condition),
    code: 'unreachable-goal',
    message: `${quote(text)} is out of reach: ${telling?.text ?? 'no sequence of actions makes it true.'}`,
    ...(telling?.related.length && { related: telling.related }),
    ...(telling?.fixes.length && { fixes: telling.fixes }),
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
