import { type Budget, LimitReached } from '../budget';
import { append } from '../collections/multimap';
import { NEVER } from '../graph/pair-levels';
import { type GraphOptions, growGraph, mutexFreeGraph, type PlanningGraph } from '../graph/planning-graph';
import { type Grounding, groundTask } from '../ground/ground';
import { adjustedSum2M, sumOfLevels } from '../heuristics/estimates';
import { RelaxedPlanner } from '../heuristics/relaxed-plan';
import { spell, type Task } from '../model/task';
import { spellCondition } from '../model/binding';
import { indexOf } from '../plan/states/task-index';
import type { Diagnostic } from '../syntax/diagnostic';
import { finish } from '../work';
import { isAllInReach } from './all-in-reach';
import type {
  ActionFigures,
  GoalFigures,
  GoalSetFigures,
  Level,
  PredicateFigures,
  TaskFigures,
  TaskLevels,
} from './figures/figures';
import { asLevel, conflictsOf, earliest, goalLevels } from './figures/goals';
import { idleActionHints } from './figures/idle-actions';
import { Needs } from './causes/needs';
import { goalWarnings } from './causes/no-plan';
import { Reach, type ReachedAtom } from './reach';
import type { GoalSupport } from './figures/support';
import { supportOf } from './figures/support-graph';

/** A task with its planning graph grown to level-off. The answers bound their own work, and never throw. */
export interface Analysis {
  figures(): TaskFigures;
  levels(): TaskLevels;
  /** For the goal with this text or, failing that, for the one that comes last in the graph. */
  support(goal?: string): GoalSupport;
}

const MAX_CONFLICTS = 50;
const ATOMS_SHOWN_PER_LEVEL = 5;

interface AnalysisOptions extends Partial<Omit<GraphOptions, 'grow'>> {
  /**
   * If the graph is still growing after so much of the budget, `show` is given the figures without mutexes. If it
   * ends later than that and there are causes to find, `show` is given the exact figures without diagnostics.
   */
  readonly early?: { readonly afterMs: number; readonly show: (figures: TaskFigures) => void };
}

/** Where grounding took all of `afterMs`, the graph still gets this share of `afterMs` to finish in. */
const LEAST_SHARE_FOR_GRAPH = 1 / 8;

/** Throws `LimitReached` if the task cannot be ground. */
export function analyse(
  task: Task,
  budget: Budget,
  { graph = 'parallel', early }: AnalysisOptions = {},
): Analysis {
  const ground = groundTask(task, budget);
  let dueMs = early
    ? Math.max(early.afterMs, budget.elapsedMs + early.afterMs * LEAST_SHARE_FOR_GRAPH)
    : Infinity;
  const onPause = (): void => {
    if (dueMs === Infinity || budget.elapsedMs < dueMs) return;
    dueMs = Infinity;
    early?.show(analyseGraph(task, ground, mutexFreeGraph(ground)).earlyFigures());
  };
  const analysis = analyseGraph(task, ground, affordableGraph(ground, { graph }, budget, onPause));
  if (early && analysis.hasCausesToFind && budget.elapsedMs >= early.afterMs)
    early.show(analysis.earlyFigures());
  return analysis;
}

/** The diagnostics of `analyse`. Most tasks have none, and that takes less to show than their levels do. */
export function diagnose(task: Task, budget: Budget): readonly Diagnostic[] {
  const ground = groundTask(task, budget);
  if (isAllInReach(task, ground, budget)) return [];
  return analyseGraph(task, ground, affordableGraph(ground, { graph: 'parallel' }, budget)).figures()
    .diagnostics;
}

function analyseGraph(
  task: Task,
  ground: Grounding,
  graph: PlanningGraph,
): Analysis & { readonly hasCausesToFind: boolean; earlyFigures(): TaskFigures } {
  let knownReach: Reach | undefined;
  let knownNeeds: Needs | undefined;
  let knownFigures: TaskFigures | undefined;
  const reach = (): Reach => (knownReach ??= new Reach(task, ground, graph));
  const needs = (): Needs => (knownNeeds ??= new Needs(reach()));
  const levels = goalLevels(graph, ground.goalParts);
  const texts = ground.goalParts.map(({ condition }) => spellCondition(condition));
  const actions = actionFigures({ task, ground, graph });
  const idle = task.domain.actions.filter((_, schema) => actions[schema].reachable === 0);
  const goalLevel = graph.lowestLevel(ground.goals);
  const groundActions = actions.reduce((sum, { reachable }) => sum + reachable, 0);
  const isOutOfReach = goalLevel === NEVER || levels.includes(NEVER);
  const bareFigures = (): TaskFigures =>
    (knownFigures ??= {
      hasMutexes: graph.hasMutexes,
      groundActions,
      levelOff: graph.lastLevel,
      goal: goalSetFigures(reach()),
      goals: goalFigures(reach(), texts, levels),
      actions,
      predicates: Array.from(task.domain.predicates.keys(), (name) =>
        predicateFigures(name, reach().atomsOf(name)),
      ),
      diagnostics: [],
    });

  return {
    levels: () => ({
      groundActions,
      bySchema: Object.fromEntries(actions.map(({ name, reachable }) => [name, reachable])),
      levelOff: graph.lastLevel,
      goalLevel: asLevel(goalLevel),
      goals: Object.fromEntries(texts.map((text, goal) => [text, asLevel(levels[goal])])),
      ...(!graph.hasMutexes && { hasMutexes: false }),
    }),
    figures: () => ({
      ...bareFigures(),
      diagnostics: [
        ...(isOutOfReach ? goalWarnings(needs()) : []),
        ...(idle.length > 0 ? idleActionHints(needs(), idle) : []),
      ],
    }),
    hasCausesToFind: graph.hasMutexes && (isOutOfReach || idle.length > 0),
    // Causes take long to find, and the mutexes may show a better one.
    earlyFigures: () => ({ ...bareFigures(), isEarly: true }),
    support(goal) {
      const named = goal === undefined ? -1 : texts.indexOf(goal);
      const latest = levels.reduce((best, level, i) => (level > levels[best] ? i : best), 0);
      return supportOf(needs(), named < 0 ? latest : named);
    },
  };
}

/** Where the mutexes pass the budget, levels without them still serve as lower bounds. */
function affordableGraph(
  ground: Grounding,
  options: Omit<GraphOptions, 'grow'>,
  budget: Budget,
  onPause?: () => void,
): PlanningGraph {
  try {
    return finish(growGraph(ground, { ...options, grow: 'level-off' }, budget), onPause);
  } catch (error) {
    if (!(error instanceof LimitReached)) throw error;
    return mutexFreeGraph(ground);
  }
}

function actionFigures({ task, ground, graph }: Pick<Reach, 'task' | 'ground' | 'graph'>): ActionFigures[] {
  const { actions } = task.domain;
  const counts = actions.map(() => 0);
  const firstLevels = actions.map(() => NEVER);
  let counted = -1;
  for (let operator = 0; operator < ground.operatorCount; operator++) {
    const level = graph.operatorLevels[operator];
    if (level === NEVER) continue;
    const schema = ground.schemaOf(operator);
    if (ground.actionIds[operator] !== counted) counts[schema]++;
    counted = ground.actionIds[operator];
    firstLevels[schema] = Math.min(firstLevels[schema], level);
  }
  const index = indexOf(task);
  return actions.map(({ name, parameters }, schema) => ({
    name,
    reachable: counts[schema],
    possible: parameters.reduce((product, { types }) => product * index.objectsOf(types).size, 1),
    firstLevel: asLevel(firstLevels[schema]),
  }));
}

/** Each estimate is that of the goal's alternative that does best by it. */
function goalSetFigures({ ground, graph }: Reach): GoalSetFigures {
  const planner = new RelaxedPlanner(ground, graph);
  const least = (estimate: (facts: readonly number[]) => number): Level =>
    asLevel(Math.min(NEVER, ...ground.goals.map(estimate)));
  return {
    level: least((facts) => graph.setLevel(facts)),
    sum: least((facts) => sumOfLevels(graph, facts)),
    relaxedPlanLength: least((facts) => planner.length(facts)),
    adjustedSum2M: least((facts) => adjustedSum2M(graph, planner, facts)),
  };
}

function goalFigures(reach: Reach, texts: readonly string[], levels: readonly number[]): GoalFigures[] {
  const { ground, graph } = reach;
  return ground.goalParts.map(({ condition: { start, end }, alternatives }, goal) => {
    const achiever =
      levels[goal] === NEVER ? undefined : lastAchiever(reach, earliest(graph, alternatives) ?? []);
    const conflicts = conflictsOf(graph, ground.goalParts, levels, goal);
    return {
      start,
      end,
      text: texts[goal],
      level: asLevel(levels[goal]),
      ...(achiever !== undefined && { achiever }),
      conflicts: conflicts.slice(0, MAX_CONFLICTS).map(({ other, pairLevel, delta }) => ({
        goal: texts[other],
        pairLevel: asLevel(pairLevel),
        delta: asLevel(delta),
      })),
      conflictCount: conflicts.length,
    };
  });
}

/** The action that gives the latest of the facts, looking through derived ones. */
function lastAchiever({ graph, achievers }: Reach, facts: readonly number[]): string | undefined {
  const all = new Set(facts);
  for (const fact of all) for (const premise of achievers.premisesOf(fact)) all.add(premise);
  for (const fact of [...all].sort((p, q) => graph.factLevels[q] - graph.factLevels[p])) {
    const component = achievers.first(fact);
    if (component !== undefined) return achievers.nameOf(component);
  }
  return undefined;
}

function predicateFigures(name: string, atoms: readonly ReachedAtom[]): PredicateFigures {
  const byLevel = new Map<number, ReachedAtom[]>();
  for (const atom of atoms) append(byLevel, atom.level, atom);
  return {
    name,
    reachable: atoms.length,
    byLevel: [...byLevel]
      .sort(([a], [b]) => a - b)
      .map(([level, entering]) => ({
        level,
        count: entering.length,
        atoms: entering.slice(0, ATOMS_SHOWN_PER_LEVEL).map(({ args }) => spell(name, args)),
      })),
  };
}
