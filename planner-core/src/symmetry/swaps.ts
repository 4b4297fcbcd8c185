import type { Budget } from '../budget';
import type { GroundTask } from '../ground/ground-task';

/** Two objects change names. That maps the initial state, the goal and the set of operators onto themselves. */
export interface Swap {
  /** The facts that it exchanges. The first of a pair is about the first object. */
  readonly facts: readonly (readonly [number, number])[];
  readonly operators: ReadonlyMap<number, number>;
}

/** Proves guesses on the task's integers, so that no bound rests on a name. */
export class SwapChecker {
  private readonly byShape = new Map<string, number>();

  constructor(
    private readonly task: GroundTask,
    private readonly budget: Budget,
  ) {
    for (let operator = 0; operator < task.operatorCount; operator++)
      this.byShape.set(
        this.shapeOf(operator, (fact) => fact),
        operator,
      );
  }

  /** Nothing unless exchanging the facts is a symmetry of the task. */
  swapOf(facts: Swap['facts']): Swap | undefined {
    const { init, goals, preconditions, adds, deletes, factCount } = this.task;
    const images = new Map(facts.flatMap(([p, q]) => [[p, q] as const, [q, p] as const]));
    const imageOf = (fact: number): number => images.get(fact) ?? fact;
    const isKept = (set: readonly number[]): boolean =>
      facts.every(([p, q]) => set.includes(p) === set.includes(q));
    if (images.size < 2 * facts.length || !isKept(init) || !isKept(goals[0])) return undefined;
    const users = [preconditions, adds, deletes].map((lists) => lists.invert(factCount));
    const operators = new Map<number, number>();
    for (const operator of new Set(
      [...images.keys()].flatMap((fact) => users.flatMap((lists) => lists.of(fact))),
    )) {
      const image = this.byShape.get(this.shapeOf(operator, imageOf));
      if (image === undefined) return undefined;
      operators.set(operator, image);
    }
    return { facts, operators };
  }

  private shapeOf(operator: number, imageOf: (fact: number) => number): string {
    const { preconditions, adds, deletes } = this.task;
    this.budget.spend(200);
    return [preconditions, adds, deletes]
      .map((lists) => lists.of(operator).map(imageOf).sort().join())
      .join('/');
  }
}
