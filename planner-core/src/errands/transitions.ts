import { type IdLists, IdListsBuilder } from '../collections/id-lists';
import type { StateVariable } from '../bounds/state-variables';
import type { GroundTask } from '../ground/ground-task';

export const NO_VARIABLE = -1;
const OUT_OF_REACH = 1 << 20;

/** The operators that take a variable from one value to another. `targets[i]` is where `operators[i]` leads. */
export interface Exits {
  readonly operators: readonly number[];
  readonly targets: readonly number[];
}

/**
 * The domain transition graphs of a STRIPS task: for each state variable, how it gets from value to value.
 * A fact that is a value of several variables belongs to the first.
 */
export class Transitions {
  readonly variableOf: Int32Array;
  /** For each fact, all the variables of which it is a value. */
  readonly variablesWith: IdLists;
  readonly achievers: IdLists;
  private readonly consumers: IdLists;
  private readonly exits: Map<number, Exits>[];
  private readonly distances = new Map<number, Map<number, number>>();

  constructor(
    readonly task: GroundTask,
    readonly variables: readonly StateVariable[],
  ) {
    const values = new IdListsBuilder();
    for (const variable of variables) values.addList(variable.values);
    this.variablesWith = values.build().invert(task.factCount);
    this.variableOf = Int32Array.from(
      { length: task.factCount },
      (_, fact) => this.variablesWith.of(fact).at(0) ?? NO_VARIABLE,
    );
    this.achievers = task.adds.invert(task.factCount);
    this.consumers = task.preconditions.invert(task.factCount);
    this.exits = variables.map(() => new Map<number, Exits>());
  }

  /** Whether operators need values of the variable and leave them true, as loading does with a truck's place. */
  isVehicle(variable: number): boolean {
    return [...this.variables[variable].values].some((value) =>
      this.consumers.of(value).some((operator) => !this.task.deletes.has(operator, value)),
    );
  }

  exitsOf(variable: number, value: number): Exits {
    const known = this.exits[variable].get(value);
    if (known) return known;
    const { adds, deletes } = this.task;
    const { values } = this.variables[variable];
    const exits = { operators: new Array<number>(), targets: new Array<number>() };
    for (const operator of this.consumers.of(value)) {
      const target = deletes.has(operator, value)
        ? adds.of(operator).find((fact) => values.has(fact))
        : undefined;
      if (target === undefined || target === value) continue;
      exits.operators.push(operator);
      exits.targets.push(target);
    }
    this.exits[variable].set(value, exits);
    return exits;
  }

  /** The exits from `value` that begin a shortest way to `target`, if all other conditions are taken for granted. */
  exitsTowards(value: number, target: number): Exits {
    const { operators, targets } = this.exitsOf(this.variableOf[target], value);
    const distances = this.distancesTo(target);
    const here = distances.get(value) ?? OUT_OF_REACH;
    const isCloser = (_: number, i: number): boolean => (distances.get(targets[i]) ?? OUT_OF_REACH) < here;
    return { operators: operators.filter(isCloser), targets: targets.filter(isCloser) };
  }

  private distancesTo(target: number): ReadonlyMap<number, number> {
    const known = this.distances.get(target);
    if (known) return known;
    const { preconditions } = this.task;
    const { values } = this.variables[this.variableOf[target]];
    const distances = new Map([[target, 0]]);
    for (const [value, distance] of distances) {
      if (distances.size === values.size) break;
      for (const operator of this.achievers.of(value)) {
        const source = preconditions.of(operator).find((fact) => values.has(fact));
        if (source !== undefined && !distances.has(source)) distances.set(source, distance + 1);
      }
    }
    this.distances.set(target, distances);
    return distances;
  }
}
