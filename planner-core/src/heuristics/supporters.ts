import { type IdLists, IdListsBuilder } from '../collections/id-lists';
import { NEVER } from '../graph/pair-levels';
import type { PlanningGraph } from '../graph/planning-graph';
import { unitsOf } from '../graph/units';
import type { GroundTask } from '../ground/ground-task';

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

/** Takes, among the achievers at a fact's own level, the one whose preconditions have the least sum of levels. */
export function chooseSupporters(task: GroundTask, graph: PlanningGraph): Supporters {
  const { factCount, operatorCount, axioms } = task;
  const { factLevels, operatorLevels } = graph;
  const { preconditions, adds } = unitsOf(task);
  const difficulty = ({ starts, ids }: IdLists, list: number): number => {
    let sum = 0;
    for (let i = starts[list]; i < starts[list + 1]; i++) sum += factLevels[ids[i]];
    return sum;
  };
  const least = new Float64Array(factCount).fill(NEVER);
  const units = new Int32Array(factCount).fill(-1);
  for (let unit = 0; unit < adds.count; unit++) {
    for (let i = adds.starts[unit]; i < adds.starts[unit + 1]; i++) {
      const fact = adds.ids[i];
      if (operatorLevels[unit] !== factLevels[fact]) continue;
      const cost = difficulty(preconditions, unit);
      if (cost < least[fact]) [least[fact], units[fact]] = [cost, unit];
    }
  }
  const rules = new Int32Array(factCount).fill(-1);
  axioms.heads.forEach((head, axiom) => {
    const cost = difficulty(axioms.bodies, axiom);
    if (cost < least[head] && graph.setLevel(axioms.bodies.of(axiom)) <= factLevels[head])
      [least[head], rules[head]] = [cost, axiom];
  });

  const needs = new IdListsBuilder();
  const gives = new IdListsBuilder();
  const costs = new Uint8Array(factCount);
  units.forEach((unit, fact) => {
    if (unit >= 0) {
      for (let i = preconditions.starts[unit]; i < preconditions.starts[unit + 1]; i++) {
        if (factLevels[preconditions.ids[i]] > 0) needs.add(preconditions.ids[i]);
      }
      for (let i = adds.starts[unit]; i < adds.starts[unit + 1]; i++)
        if (adds.ids[i] !== fact) gives.add(adds.ids[i]);
    } else if (rules[fact] >= 0) for (const needed of axioms.bodies.of(rules[fact])) needs.add(needed);
    costs[fact] = rules[fact] >= 0 ? 0 : 1;
    needs.close();
    gives.close();
  });
  const operators = units.map((unit) =>
    unit < operatorCount ? unit : task.effects.owners[unit - operatorCount],
  );
  return { operators, needs: needs.build(), gives: gives.build(), costs };
}
