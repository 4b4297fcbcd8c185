import { NEVER } from '../../graph/pair-levels';
import { operatorOf } from '../../graph/components';
import type { GoalPart } from '../../ground/ground';
import { spellCondition } from '../../model/binding';
import { drawBrokenChain } from './broken-chain';
import { asLevel, conflictsOf, earliest, goalLevels } from './goals';
import { whyGoalsClash, whyMutex } from '../causes/mutex-reason';
import type { Causes } from '../causes/causes';
import { FactKind } from '../../ground/ground-task';
import { originOf } from '../reachability/grounded';
import { Picture } from './picture';
import type { GoalSupport, SupportNode } from './support';

const MAX_RIVAL_GOALS = 3;
const MAX_DELAYS_PER_ACTION = 3;
const SNAP_WORDS = { plain: '', timed: '', start: ' starts', hold: ' goes on', end: ' ends' };

/** The first achievers that lead to a goal, or the chain that breaks. `goal` is an index into its parts. */
export function supportOf(causes: Causes, goal: number): GoalSupport {
  const { needs } = causes;
  const { ground, graph } = needs.reach;
  const picture = new Picture(needs.reach);
  const part = ground.goalParts.at(goal);
  if (!part) return { goal: '(and)', level: 0, ...picture.finished() };
  const levels = goalLevels(graph, ground.goalParts);
  const node = drawGoal(picture, part, levels[goal]);
  if (levels[goal] === NEVER) drawBrokenChain(picture, causes, goal, node);
  else {
    const rivals = conflictsOf(graph, ground.goalParts, levels, goal).slice(0, MAX_RIVAL_GOALS);
    for (const { other, pairLevel } of rivals) {
      const rival = drawGoal(picture, ground.goalParts[other], levels[other]);
      picture.delay([node, rival], pairLevel, whyGoalsClash(picture.reach, part, ground.goalParts[other]));
    }
    drawAchievers(picture, earliest(graph, part.alternatives) ?? [], node);
  }
  return { goal: spellCondition(part.condition), level: asLevel(levels[goal]), ...picture.finished() };
}

function drawGoal(picture: Picture, { condition }: GoalPart, level: number): number {
  const place = { file: picture.reach.task.problem.source.file, start: condition.start, end: condition.end };
  const node: SupportNode = {
    kind: 'fact',
    text: spellCondition(condition),
    level: asLevel(level),
    isGoal: true,
    place,
  };
  return picture.add(node);
}

/** Breadth first, so that what is left out of a large picture is what is furthest from the goal. */
function drawAchievers(picture: Picture, facts: readonly number[], goal: number): void {
  const { ground, graph, achievers } = picture.reach;
  const open = new Set<number>();
  const isDerived = (fact: number): boolean =>
    ground.kinds[fact] === FactKind.derived || ground.kinds[fact] === FactKind.negatedDerived;
  /** Facts that only name a disjunction give way to the branch that holds first. */
  const named = (needed: readonly number[]): number[] =>
    needed.flatMap((fact) =>
      ground.atomOf(fact) || !isDerived(fact) ? [fact] : named(achievers.premisesOf(fact)),
    );
  const draw = (fact: number): number => picture.addFact(ground.factName(fact), graph.factLevels[fact]);
  const drawNeeds = (needed: readonly number[], node: number): void => {
    for (const fact of needed) {
      picture.connect(draw(fact), node);
      open.add(fact);
    }
  };

  drawNeeds(named(facts), goal);
  const drawnComponents = new Set<number>();
  for (const fact of open) {
    const component = achievers.first(fact);
    if (component === undefined) {
      drawNeeds(named(achievers.premisesOf(fact)), draw(fact));
      continue;
    }
    const origin = originOf(picture.reach, operatorOf(ground, component));
    const text = achievers.nameOf(component) + SNAP_WORDS[origin.role];
    const action = picture.addAction(text, graph.operatorLevels[component], origin);
    picture.connect(action, draw(fact));
    if (drawnComponents.has(component)) continue;
    drawnComponents.add(component);
    const needed = achievers.components.preconditions.of(component);
    drawNeeds(named(needed), action);
    if (!picture.shows(action)) continue;
    for (const [p, q] of delayingPairs(
      picture,
      needed.filter((need) => ground.atomOf(need)),
    )) {
      picture.delay([draw(p), draw(q)], graph.pairLevel(p, q), whyMutex(picture.reach, p, q), action);
    }
  }
}

/** The pairs of preconditions that keep an action waiting after the last of them has come. */
function delayingPairs({ reach: { graph } }: Picture, needed: readonly number[]): [number, number][] {
  const latest: [number, number][] = [];
  if (!graph.hasMutexes) return latest;
  // An action may have millions of pairs, so only those that beat the last one kept are looked at.
  let levelToBeat = needed.reduce((level, fact) => Math.max(level, graph.factLevels[fact]), 0);
  for (let i = 0; i < needed.length; i++) {
    for (let j = i + 1; j < needed.length; j++) {
      if (graph.pairLevel(needed[i], needed[j]) <= levelToBeat) continue;
      latest.push([needed[i], needed[j]]);
      latest.sort((a, b) => graph.pairLevel(...b) - graph.pairLevel(...a));
      latest.splice(MAX_DELAYS_PER_ACTION);
      if (latest.length === MAX_DELAYS_PER_ACTION)
        levelToBeat = graph.pairLevel(...latest[latest.length - 1]);
    }
  }
  return latest;
}
