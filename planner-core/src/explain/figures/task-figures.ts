// The counts, levels and times that hovers and `altalt levels` show.
import { append } from '../../collections/multimap';
import { NEVER } from '../../graph/pair-levels';
import type { PlanningGraph } from '../../graph/planning-graph';
import { FactKind } from '../../ground/ground-task';
import { adjustedSum2M, sumOfLevels } from '../../heuristics/estimates';
import { RelaxedPlanner } from '../../heuristics/relaxed-plan';
import { spellCondition } from '../../model/binding';
import { spell, type Task } from '../../model/task';
import { measureBehind, objectiveOf } from '../../plan/objective';
import type { Reach } from '../reachability/reach';
import type {
  ActionFigures,
  GoalFigures,
  GoalSetFigures,
  Level,
  PredicateFigures,
  TaskFigures,
  TaskLevels,
  Time,
} from './figures';
import { asLevel, conflictsOf, earliest, goalLevels } from './goals';

const MAX_CONFLICTS = 50;
const ATOMS_SHOWN_PER_LEVEL = 5;

type Facts = readonly number[];

/** All but the diagnostics. `plain` is the planning graph before numbers and time raised its levels. */
export function figuresOf(task: Task, reach: Reach, plain: PlanningGraph): TaskFigures {
  const { ground, graph, times } = reach;
  const actions = actionFigures(task, reach);
  const { metric } = task.problem;
  const kind = times ? 'time' : ground.numbers ? 'numbers' : 'facts';
  return {
    kind: task.unsupported.length > 0 ? 'declined' : kind,
    hasMutexes: graph.hasMutexes,
    groundActions: actions.reduce((sum, { reachable }) => sum + reachable, 0),
    levelOff: graph.lastLevel,
    goal: goalSetFigures(reach, kind === 'facts' ? plain : undefined),
    goals: goalFigures(reach),
    actions,
    predicates: Array.from(task.domain.predicates.keys(), (name) => predicateFigures(reach, name)),
    ...(metric && {
      metric: { start: metric.start, end: metric.end, measure: measureBehind(task, objectiveOf(task)) },
    }),
    diagnostics: [],
  };
}

export function levelsOf(task: Task, reach: Reach): TaskLevels {
  const { ground, graph, times } = reach;
  const actions = actionFigures(task, reach);
  const byGoal = <Value>(valueOf: (alternatives: readonly Facts[]) => Value): Record<string, Value> =>
    Object.fromEntries(
      ground.goalParts.map(({ condition, alternatives }) => [
        spellCondition(condition),
        valueOf(alternatives),
      ]),
    );
  return {
    groundActions: actions.reduce((sum, { reachable }) => sum + reachable, 0),
    bySchema: Object.fromEntries(actions.map(({ name, reachable }) => [name, reachable])),
    levelOff: graph.lastLevel,
    goalLevel: asLevel(graph.lowestLevel(ground.goals)),
    goals: byGoal((alternatives) => asLevel(graph.lowestLevel(alternatives))),
    ...(!graph.hasMutexes && { hasMutexes: false }),
    ...(times && {
      leastMakespan: leastMakespan(reach),
      goalTimes: byGoal((alternatives) => timeOf(reach, alternatives)),
    }),
  };
}

/** Of the author's actions. A durative one counts if it can end. */
export function actionFigures({ domain }: Task, reach: Reach): ActionFigures[] {
  const { ground, graph, index, temporal, times } = reach;
  const actions = [...domain.actions, ...domain.durativeActions];
  const tallies = new Map(actions.map(({ name }) => [name, { count: 0, level: NEVER, time: Infinity }]));
  const snaps = temporal?.snap.snaps;
  const bySchema = (temporal?.snap.task ?? reach.task).domain.actions.map(({ name }, schema) =>
    snaps?.[schema].role === 'start' || snaps?.[schema].role === 'hold' ? undefined : tallies.get(name),
  );
  let counted = -1;
  for (let operator = 0; operator < ground.operatorCount; operator++) {
    const level = graph.operatorLevels[operator];
    const tally = level === NEVER ? undefined : bySchema[ground.schemaOf(operator)];
    if (!tally) continue;
    if (ground.actionIds[operator] !== counted) tally.count++;
    counted = ground.actionIds[operator];
    tally.level = Math.min(tally.level, level);
  }
  for (const action of temporal?.actions ?? []) {
    const tally = 'name' in action.schema ? tallies.get(action.schema.name) : undefined;
    if (tally?.count && times) tally.time = Math.min(tally.time, times.startOf(action));
  }
  return actions.map(({ name, parameters }) => {
    const { count = 0, level = NEVER, time = Infinity } = tallies.get(name) ?? {};
    return {
      name,
      reachable: count,
      possible: parameters.reduce((product, { types }) => product * index.objectsOf(types).size, 1),
      firstLevel: asLevel(level),
      ...(times && { firstTime: asTime(time) }),
    };
  });
}

/** Each estimate is that of the goal's alternative that does best by it. */
function goalSetFigures(reach: Reach, forAltAlt: PlanningGraph | undefined): GoalSetFigures {
  const { ground, graph, times } = reach;
  const least = (estimate: (facts: Facts) => number): Level =>
    asLevel(Math.min(NEVER, ...ground.goals.map(estimate)));
  const planner = forAltAlt && new RelaxedPlanner(ground, forAltAlt);
  return {
    level: least((facts) => graph.setLevel(facts)),
    sum: least((facts) => sumOfLevels(graph, facts)),
    ...(planner && {
      relaxedPlanLength: least((facts) => planner.length(facts)),
      adjustedSum2M: least((facts) => adjustedSum2M(forAltAlt, planner, facts)),
    }),
    ...(times && { makespan: leastMakespan(reach) }),
  };
}

function goalFigures(reach: Reach): GoalFigures[] {
  const { ground, graph, times } = reach;
  const levels = goalLevels(graph, ground.goalParts);
  const texts = ground.goalParts.map(({ condition }) => spellCondition(condition));
  return ground.goalParts.map(({ condition: { start, end }, alternatives }, goal) => {
    const facts = levels[goal] === NEVER ? [] : (earliest(graph, alternatives) ?? []);
    const achiever = times ? soonestAchiever(reach, facts) : lastAchiever(reach, facts);
    // Levels that count starts and ends tell nothing of delays in time.
    const conflicts = conflictsOf(graph, ground.goalParts, levels, goal).filter(
      ({ pairLevel }) => !times || pairLevel === NEVER,
    );
    return {
      start,
      end,
      text: texts[goal],
      level: asLevel(levels[goal]),
      ...(times && { time: timeOf(reach, alternatives) }),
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

/** The action that gives the latest of the facts, looking through derived ones. A comparison may take many. */
function lastAchiever({ ground, graph, achievers }: Reach, facts: Facts): string | undefined {
  const all = new Set(facts);
  for (const fact of all) for (const premise of achievers.premisesOf(fact)) all.add(premise);
  for (const fact of [...all].sort((p, q) => graph.factLevels[q] - graph.factLevels[p])) {
    if (ground.kinds[fact] === FactKind.comparison) return undefined;
    const component = achievers.first(fact);
    if (component !== undefined) return achievers.nameOf(component);
  }
  return undefined;
}

/** For a goal of one literal: the action or the timed literal that gives it at its earliest time. */
function soonestAchiever({ ground, graph, achievers, times }: Reach, facts: Facts): string | undefined {
  if (facts.length !== 1 || !ground.atomOf(facts[0]) || graph.factLevels[facts[0]] === 0) return undefined;
  const operator = times?.supporterOf(facts[0]);
  return operator === undefined ? undefined : achievers.nameOf(operator);
}

function predicateFigures(reach: Reach, name: string): PredicateFigures {
  const { ground, times } = reach;
  const atoms = reach.atomsOf(name);
  const byLevel = new Map<number, (readonly string[])[]>();
  for (const { args, level } of atoms) {
    const time = times && (level === 0 ? 0 : asTime(times.ofFact(Number(ground.findAtom(name, args)))));
    append(byLevel, time ?? level, args);
  }
  return {
    name,
    reachable: atoms.length,
    byLevel: [...byLevel]
      .sort(([a], [b]) => a - b)
      .map(([level, entering]) => ({
        level,
        count: entering.length,
        atoms: entering.slice(0, ATOMS_SHOWN_PER_LEVEL).map((args) => spell(name, args)),
      })),
  };
}

function timeOf({ graph, times }: Reach, alternatives: readonly Facts[]): Time {
  const possible = alternatives.filter((facts) => graph.setLevel(facts) !== NEVER);
  return asTime(times?.ofAlternatives(possible) ?? Infinity);
}

function leastMakespan({ ground, graph, times }: Reach): Time {
  return !times || graph.lowestLevel(ground.goals) === NEVER ? null : asTime(times.makespan);
}

/** Without the rounding errors of a long sum. */
function asTime(time: number): Time {
  return time === Infinity ? null : Number(time.toPrecision(12));
}
