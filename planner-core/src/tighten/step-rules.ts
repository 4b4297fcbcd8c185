import { distancesToGoal } from '../bounds/distances';
import type { Budget } from '../budget';
import { wordsFor } from '../collections/bitset';
import { type IdLists, IdListsBuilder } from '../collections/id-lists';
import type { PlanningGraph } from '../graph/planning-graph';
import type { GroundTask } from '../ground/ground-task';

/**
 * What holds of every step of a STRIPS task, kept once for all steps. A layer has a variable for each fact
 * before the step, and then one for each operator in it.
 */
export class StepRules {
  readonly layerSize: number;
  /** For each literal of a layer, the literals that it implies, as offsets from that layer's first literal. */
  readonly implications: IdLists;
  readonly consumers: IdLists;
  readonly achievers: IdLists;
  /** The operators that delete a fact as written, and those that really leave it false. */
  readonly deleters: IdLists;
  readonly destroyers: IdLists;
  /** For each operator, the fewest steps that must follow it for it to serve the goal. */
  readonly distances: Int32Array;

  constructor(
    readonly task: GroundTask,
    readonly graph: PlanningGraph,
    budget: Budget,
  ) {
    const { factCount, operatorCount, preconditions, adds, deletes } = task;
    this.layerSize = factCount + operatorCount;
    this.consumers = preconditions.invert(factCount);
    this.achievers = adds.invert(factCount);
    this.deleters = deletes.invert(factCount);
    const destroyed = new IdListsBuilder();
    for (let operator = 0; operator < operatorCount; operator++) {
      destroyed.addList(deletes.of(operator).filter((fact) => !adds.has(operator, fact)));
    }
    const destroys = destroyed.build();
    this.destroyers = destroys.invert(factCount);
    this.implications = this.listImplications(destroys, budget);
    this.distances = distancesToGoal(task);
  }

  private listImplications(destroys: IdLists, budget: Budget): IdLists {
    const { task, layerSize } = this;
    const { factCount } = task;
    const builder = new IdListsBuilder();
    const imply = ({ starts, ids }: IdLists, list: number, firstVariable: number, sign: 0 | 1): void => {
      for (let i = starts[list]; i < starts[list + 1]; i++) builder.add(2 * (firstVariable + ids[i]) + sign);
    };
    for (let fact = 0; fact < factCount; fact++) {
      budget.spend(wordsFor(factCount));
      for (const other of this.graph.permanentMutexesOf(fact)) builder.add(2 * other + 1);
      imply(this.destroyers, fact, factCount - layerSize, 1);
      builder.close();
      imply(this.consumers, fact, factCount, 1);
      imply(this.achievers, fact, factCount - layerSize, 1);
      builder.close();
    }
    for (let operator = 0; operator < task.operatorCount; operator++) {
      imply(task.preconditions, operator, 0, 0);
      imply(task.adds, operator, layerSize, 0);
      imply(destroys, operator, layerSize, 1);
      builder.close();
      builder.close();
    }
    return builder.build();
  }
}
