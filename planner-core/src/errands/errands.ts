import type { Random } from '../collections/random';
import { NO_VARIABLE, type Transitions } from './transitions';

/** An action that brings a goal nearer, such as loading a parcel. The moves of vehicles between them are not errands. */
export interface Errand {
  readonly operator: number;
  /** The fact that it is done for. */
  readonly purpose: number;
  /** The goal that it serves. The errands of one goal are a chain, of which each uses up the last one's purpose. */
  readonly goal: number;
  /** The preconditions that it leaves true: where the vehicles must be. */
  readonly prevails: readonly number[];
}

const LONGEST_CHAIN = 20;

/** The errands for the goals of a task. */
export class Errands {
  /** Those that are not on a vehicle. */
  private readonly goals: readonly number[];

  constructor(
    private readonly transitions: Transitions,
    goal: readonly number[],
  ) {
    const { variableOf } = transitions;
    this.goals = goal.filter(
      (fact) => variableOf[fact] === NO_VARIABLE || !transitions.isVehicle(variableOf[fact]),
    );
  }

  /** In the order of the plan. */
  of(plan: readonly number[]): Errand[] {
    const goalServedBy = new Map(this.goals.map((goal) => [goal, goal]));
    const errands: Errand[] = [];
    for (const operator of plan.toReversed()) {
      const purpose = this.transitions.task.adds.of(operator).find((fact) => goalServedBy.has(fact)) ?? -1;
      const goal = goalServedBy.get(purpose);
      if (goal === undefined) continue;
      errands.push(this.errand(operator, purpose, goal));
      goalServedBy.delete(purpose);
      const earlier = this.usedUpBy(operator, goal);
      if (earlier !== undefined) goalServedBy.set(earlier, goal);
    }
    return errands.reverse();
  }

  /** One of the shortest chains for a goal, and so a choice of vehicles. */
  randomChain(goal: number, random: Random): Errand[] {
    const { variableOf, variables, achievers } = this.transitions;
    const chain: Errand[] = [];
    if (variableOf[goal] === NO_VARIABLE) {
      for (let purpose: number | undefined = goal; purpose !== undefined && chain.length < LONGEST_CHAIN;) {
        if (achievers.sizeOf(purpose) === 0) break;
        const operator: number =
          achievers.ids[achievers.starts[purpose] + random.below(achievers.sizeOf(purpose))];
        chain.unshift(this.errand(operator, purpose, goal));
        purpose = this.usedUpBy(operator, goal);
      }
      return chain;
    }
    for (let value = variables[variableOf[goal]].start ?? goal; value !== goal;) {
      const { operators, targets } = this.transitions.exitsTowards(value, goal);
      if (operators.length === 0) break;
      const choice = random.below(operators.length);
      chain.push(this.errand(operators[choice], (value = targets[choice]), goal));
    }
    return chain;
  }

  /** The link before an operator in a goal's chain: a value of the goal's variable, or if it has none, a fact without one. */
  private usedUpBy(operator: number, goal: number): number | undefined {
    const { task, variableOf, variablesWith } = this.transitions;
    const variable = variableOf[goal];
    return task.preconditions
      .of(operator)
      .filter((fact) => task.deletes.has(operator, fact))
      .find((fact) => variableOf[fact] === variable || variablesWith.has(fact, variable));
  }

  private errand(operator: number, purpose: number, goal: number): Errand {
    const { preconditions, deletes } = this.transitions.task;
    const prevails = preconditions.of(operator).filter((fact) => !deletes.has(operator, fact));
    return { operator, purpose, goal, prevails };
  }
}
