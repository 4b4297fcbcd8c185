import type { GroundTask } from '../ground/ground-task';
import type { StateVariable } from './state-variables';

/** What a landmark asks of the machines: that one of these does one of these jobs. */
export interface Demand {
  readonly machines: readonly number[];
  readonly jobs: ReadonlySet<number>;
}

/**
 * State variables of one kind, such as the places of all aeroplanes, seen as the machines of a scheduling problem.
 * In a step a machine does one job: either one operator changes it, or it keeps its value for any number of
 * operators that need that value.
 */
export class Machines {
  private readonly machineOf = new Map<number, number>();

  constructor(
    private readonly task: GroundTask,
    variables: readonly StateVariable[],
  ) {
    variables.forEach(({ values }, machine) => values.forEach((value) => this.machineOf.set(value, machine)));
  }

  /** Nothing if one of the operators needs no machine. One that needs several is counted on the first. */
  demandOf(operators: readonly number[]): Demand | undefined {
    const { preconditions, deletes, operatorCount } = this.task;
    const machines = new Set<number>();
    const jobs = new Set<number>();
    for (const operator of operators) {
      const value = preconditions.of(operator).find((fact) => this.machineOf.has(fact)) ?? -1;
      const machine = this.machineOf.get(value);
      if (machine === undefined) return undefined;
      machines.add(machine);
      jobs.add(deletes.has(operator, value) ? operator : operatorCount + value);
    }
    return { machines: [...machines].sort((a, b) => a - b), jobs };
  }
}
