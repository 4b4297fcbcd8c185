import { countSteps } from '../bounds/counting';
import type { Budget } from '../budget';
import { NEVER } from '../graph/pair-levels';
import { type GraphOptions, mutexFreeGraph, type PlanningGraph } from '../graph/planning-graph';
import { spellCondition } from '../model/binding';
import type { Task } from '../model/task';
import type { Diagnostic } from '../syntax/diagnostic';
import { Causes } from './causes/causes';
import type { Work } from '../work';
import { Needs } from './causes/needs';
import { conflictingGoals, goalWarnings } from './causes/no-plan';
import type { TaskFigures, TaskLevels } from './figures/figures';
import { goalLevels } from './figures/goals';
import { idleActionHints } from './figures/idle-actions';
import type { GoalSupport } from './figures/support';
import { supportOf } from './figures/support-graph';
import { actionFigures, figuresOf, levelsOf } from './figures/task-figures';
import { isAllInReach } from './reachability/all-in-reach';
import { affordableGraph, boundsFor } from './reachability/bounds';
import { type Grounded, groundForAnalysis } from './reachability/grounded';
import { Reach } from './reachability/reach';
import type { Schema } from './reachability/schemas';

/** A task with its planning graph grown to level-off. The answers bound their own work. */
export interface Analysis {
  figures(): TaskFigures;
  levels(): TaskLevels;
  /** A lower bound on the steps by counting, or 0. Only for the parallel graph. */
  countSteps(budget: Budget): Work<number>;
  /** For the goal with this text or, failing that, for the one that comes last in the graph. */
  support(goal?: string): GoalSupport;
}

interface AnalysisOptions extends Partial<Omit<GraphOptions, 'grow'>> {
  /**
   * If the graph is still growing after so much of the budget, `show` is given the figures without mutexes. If it
   * ends later than that, or a goal is out of reach, `show` is given the exact figures before the causes are sought.
   */
  readonly early?: { readonly afterMs: number; readonly show: (figures: TaskFigures) => void };
}

/** Where grounding took all of `afterMs`, the graph still gets this share of `afterMs` to finish in. */
const LEAST_SHARE_FOR_GRAPH = 1 / 8;

/** Throws `LimitReached` if the task cannot be ground. */
export function analyse(
  task: Task,
  budget: Budget,
  { graph: kind = 'parallel', early }: AnalysisOptions = {},
): Analysis {
  const grounded = groundForAnalysis(task, budget);
  const boundsOf = boundsFor(grounded, budget);
  let dueMs = early
    ? Math.max(early.afterMs, budget.elapsedMs + early.afterMs * LEAST_SHARE_FOR_GRAPH)
    : Infinity;
  const onPause = (): void => {
    if (dueMs === Infinity || budget.elapsedMs < dueMs) return;
    dueMs = Infinity;
    const quick = mutexFreeGraph(grounded.ground);
    early?.show({ ...figuresOf(task, new Reach(grounded, boundsOf(quick)), quick), isEarly: true });
  };
  const graph = affordableGraph(grounded, kind, budget, onPause);
  const reach = new Reach(grounded, boundsOf(graph));
  let known: TaskFigures | undefined;
  let diagnostics: Diagnostic[] | undefined;
  let knownCauses: Causes | undefined;
  const bareFigures = (): TaskFigures => (known ??= figuresOf(task, reach, graph));
  const causes = (): Causes => (knownCauses ??= new Causes(new Needs(reach), budget));
  // The levels do not wait for causes. Repairs always take long to try, and the reasons for idle actions sometimes do.
  const isLate = early !== undefined && budget.elapsedMs >= early.afterMs;
  const hasWait = isOutOfReach(reach) || (isLate && graph.hasMutexes && idleActions(task, reach).length > 0);
  if (early && early.afterMs < Infinity && hasWait) early.show({ ...bareFigures(), isEarly: true });

  return {
    levels: () => levelsOf(task, reach),
    figures: () => ({ ...bareFigures(), diagnostics: (diagnostics ??= diagnosticsOf(task, reach, causes)) }),
    *countSteps(ownBudget) {
      if (grounded.temporal || isOutOfReach(reach)) return 0;
      return yield* countSteps(reach.ground, reach.graph.operatorLevels, ownBudget);
    },
    support(goal) {
      const { goalParts } = reach.ground;
      const levels = goalLevels(reach.graph, goalParts);
      const named = goalParts.findIndex(({ condition }) => spellCondition(condition) === goal);
      const latest = levels.reduce((best, level, i) => (level > levels[best] ? i : best), 0);
      return supportOf(causes(), named < 0 ? latest : named);
    },
  };
}

/** The diagnostics of `analyse`. Most tasks have none, and that takes less to show than their levels do. */
export function diagnose(task: Task, budget: Budget): readonly Diagnostic[] {
  const grounded = groundForAnalysis(task, budget);
  if (!grounded.temporal && isAllInReach(grounded.task, grounded.ground, budget)) return [];
  const reach = new Reach(
    grounded,
    boundsFor(grounded, budget)(affordableGraph(grounded, 'parallel', budget)),
  );
  return diagnosticsOf(task, reach, () => new Causes(new Needs(reach), budget));
}

interface NoPlan {
  /** There is at least one. */
  readonly reasons: readonly Diagnostic[];
  /** A goal that is out of reach, else two that are in conflict, else all of them. */
  readonly conflict: string[];
}

/** Why there is no plan, if the graph, the numbers or the times prove that there is none. Throws `LimitReached`. */
export function whyNoPlan(grounded: Grounded, graph: PlanningGraph, budget: Budget): NoPlan | undefined {
  const reach = new Reach(grounded, boundsFor(grounded, budget)(graph));
  if (!isOutOfReach(reach)) return undefined;
  return {
    reasons: goalWarnings(new Causes(new Needs(reach), budget)),
    conflict: conflictingGoals(reach.ground, reach.graph),
  };
}

function diagnosticsOf(task: Task, reach: Reach, causesOf: () => Causes): Diagnostic[] {
  const idle = idleActions(task, reach);
  if (idle.length === 0 && !isOutOfReach(reach)) return [];
  const causes = causesOf();
  return [...goalWarnings(causes), ...idleActionHints(causes.needs, idle)];
}

function isOutOfReach({ ground, graph }: Reach): boolean {
  return graph.lowestLevel(ground.goals) === NEVER || goalLevels(graph, ground.goalParts).includes(NEVER);
}

/** Those of which the graph has no instance. */
function idleActions(task: Task, reach: Reach): Schema[] {
  const names = new Set(
    actionFigures(task, reach).flatMap(({ name, reachable }) => (reachable ? [] : [name])),
  );
  return names.size === 0 ? [] : reach.schemas.filter(({ name }) => names.has(name));
}
