import { type IdLists, IdListsBuilder } from '../collections/id-lists';
import { NEVER } from '../graph/pair-levels';
import type { PlanningGraph } from '../graph/planning-graph';
import { componentsOf } from '../graph/components';
import type { GroundTask, Operators } from '../ground/ground-task';

/** For each fact, the achiever or the rule that relaxed plans use for it. */
export interface Supporters {
  /** For each fact, its supporter's index in the lists below. Those with none get 0, an action that needs nothing. */
  readonly supporterOf: Int32Array;
  /** The achiever's preconditions or the rule's body, less what holds at the start. */
  readonly preconditions: IdLists;
  /** What the achiever adds. Left empty where that is one fact, since no other subgoal can then profit. */
  readonly adds: IdLists;
  /** 1 for an action, 0 for a rule. */
  readonly costs: readonly number[];
}

export function chooseSupporters(task: GroundTask, graph: PlanningGraph): Supporters {
  const components = componentsOf(task);
  const supporterOf = new Int32Array(task.factCount);
  const neededLists = new IdListsBuilder();
  const addedLists = new IdListsBuilder();
  const costs: number[] = [];
  const addSupporter = (needed: readonly number[], given: readonly number[], cost: number): number => {
    for (const fact of needed) if (graph.factLevels[fact] > 0) neededLists.add(fact);
    neededLists.close();
    addedLists.addList(given.length > 1 ? given : []);
    return costs.push(cost) - 1;
  };
  addSupporter([], [], 1);
  const supporterOfComponent = new Map<number, number>();
  chooseAchievers(task, components, graph).forEach((component, fact) => {
    if (component < 0) return;
    supporterOf[fact] =
      supporterOfComponent.get(component) ??
      addSupporter(components.preconditions.of(component), components.adds.of(component), 1);
    supporterOfComponent.set(component, supporterOf[fact]);
  });
  for (const [fact, rule] of chooseRules(task, graph))
    supporterOf[fact] = addSupporter(task.axioms.bodies.of(rule), [], 0);
  return { supporterOf, preconditions: neededLists.build(), adds: addedLists.build(), costs };
}

/**
 * Among the achievers at a fact's own level, takes the one whose preconditions earlier choices use least,
 * and then the easiest. Goals choose first. This spreads them over the vehicles, machines or agents at hand:
 * a relaxed plan that gave them all to one would lead the search to a short but sequential plan.
 */
function chooseAchievers(
  task: GroundTask,
  { preconditions, adds }: Operators,
  graph: PlanningGraph,
): Int32Array {
  const { factLevels, operatorLevels } = graph;
  const achievers = adds.invert(task.factCount);
  const chosen = new Int32Array(task.factCount).fill(-1);
  const uses = new Int32Array(task.factCount);
  const choose = (fact: number): void => {
    if (chosen[fact] >= 0 || factLevels[fact] === NEVER) return;
    let fewestUses = Infinity;
    let easiest = Infinity;
    for (let i = achievers.starts[fact]; i < achievers.starts[fact + 1]; i++) {
      const component = achievers.ids[i];
      if (operatorLevels[component] !== factLevels[fact]) continue;
      const used = sumOver(preconditions, component, uses);
      const difficulty = sumOver(preconditions, component, factLevels);
      if ((used - fewestUses || difficulty - easiest) >= 0) continue;
      fewestUses = used;
      easiest = difficulty;
      chosen[fact] = component;
    }
    if (chosen[fact] >= 0) for (const needed of preconditions.of(chosen[fact])) uses[needed]++;
  };
  for (const goal of task.goals) goal.forEach(choose);
  for (let fact = 0; fact < task.factCount; fact++) choose(fact);
  return chosen;
}

/** For each derived fact, the easiest of the rules that give it at its own level. */
function chooseRules({ axioms: { heads, bodies } }: GroundTask, graph: PlanningGraph): Map<number, number> {
  const rules = new Map<number, number>();
  const difficulty = (axiom: number): number => sumOver(bodies, axiom, graph.factLevels);
  heads.forEach((head, axiom) => {
    const rival = rules.get(head);
    if (graph.factLevels[head] === NEVER || graph.setLevel(bodies.of(axiom)) > graph.factLevels[head]) return;
    if (rival === undefined || difficulty(axiom) < difficulty(rival)) rules.set(head, axiom);
  });
  return rules;
}

function sumOver({ starts, ids }: IdLists, list: number, values: Int32Array): number {
  let sum = 0;
  for (let i = starts[list]; i < starts[list + 1]; i++) sum += values[ids[i]];
  return sum;
}
