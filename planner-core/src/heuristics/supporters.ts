import { type IdLists, IdListsBuilder } from '../collections/id-lists';
import { NEVER } from '../graph/pair-levels';
import type { PlanningGraph } from '../graph/planning-graph';
import { unitsOf } from '../graph/units';
import type { GroundTask, Operators } from '../ground/ground-task';

/** For each fact, the achiever that relaxed plans use for it. */
export interface Supporters {
  /** -1 for a fact that holds at the start, is derived or is out of reach. */
  readonly operators: Int32Array;
  /** The achiever's preconditions, or the body of the rule that derives the fact. */
  readonly needs: IdLists;
  /** What else the achiever adds. */
  readonly gives: IdLists;
  /** 1 for an action, 0 for a rule. */
  readonly costs: Uint8Array;
}

export function chooseSupporters(task: GroundTask, graph: PlanningGraph): Supporters {
  const { factCount, operatorCount, axioms } = task;
  const units = unitsOf(task);
  const chosen = chooseAchievers(task, units, graph);
  const rules = chooseRules(task, graph);
  const needs = new IdListsBuilder();
  const gives = new IdListsBuilder();
  const costs = new Uint8Array(factCount);
  for (let fact = 0; fact < factCount; fact++) {
    const unit = chosen[fact];
    const rule = rules.get(fact);
    const needed =
      unit >= 0 ? units.preconditions.of(unit) : rule === undefined ? [] : axioms.bodies.of(rule);
    for (const other of needed) if (graph.factLevels[other] > 0) needs.add(other);
    for (const other of unit >= 0 ? units.adds.of(unit) : []) if (other !== fact) gives.add(other);
    needs.close();
    gives.close();
    costs[fact] = rule === undefined ? 1 : 0;
  }
  const operators = chosen.map((unit) =>
    unit < operatorCount ? unit : task.effects.owners[unit - operatorCount],
  );
  return { operators, needs: needs.build(), gives: gives.build(), costs };
}

/**
 * Among the achievers at a fact's own level, takes the one whose preconditions earlier choices lean on least,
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
      const unit = achievers.ids[i];
      if (operatorLevels[unit] !== factLevels[fact]) continue;
      const used = sumOver(preconditions, unit, uses);
      const difficulty = sumOver(preconditions, unit, factLevels);
      if ((used - fewestUses || difficulty - easiest) >= 0) continue;
      fewestUses = used;
      easiest = difficulty;
      chosen[fact] = unit;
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
