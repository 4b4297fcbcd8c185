import { Marks } from '../collections/marks';
import { NEVER } from '../graph/pair-levels';
import { areIndependent } from '../ground/ground-task';
import type { Estimator } from '../heuristics/estimator';
import type { Children } from './children';
import type { Regression } from './regression';
import type { Tracer } from './tracer';

/** Fattening: adds more actions to the pivot's step, so that one regression achieves several subgoals. */
export class Fattener {
  /** The actions that the node can be regressed over. */
  private readonly relevant: Marks;
  /** The preconditions and the adds of the step so far. */
  private readonly needed: Marks;
  private readonly given: Marks;

  constructor(
    private readonly regression: Regression,
    private readonly estimator: Estimator,
    private readonly tracer?: Tracer,
  ) {
    const { operatorCount, factCount } = regression.task;
    this.relevant = new Marks(operatorCount);
    this.needed = new Marks(factCount);
    this.given = new Marks(factCount);
  }

  /**
   * The second half of the paper's Figure 4. For each subgoal, hardest first, the best independent achiever
   * joins the pivot's step if that strictly lowers the estimate.
   */
  fatten(children: Children, pivot: number): void {
    const { regression, estimator } = this;
    const { subgoals } = children.parent;
    const { factLevels } = regression.graph;
    for (const marks of [this.relevant, this.needed, this.given]) marks.clear();
    for (const action of children.actions) this.relevant.add(action);
    const step: number[] = [];
    let estimate = NEVER;
    const join = (action: number): void => {
      step.push(action);
      for (const fact of regression.task.preconditions.of(action)) this.needed.add(fact);
      for (const fact of regression.task.adds.of(action)) this.given.add(fact);
      estimate = estimator.focus(regression.regress(subgoals, step));
    };
    join(pivot);
    for (const subgoal of subgoals.toSorted((p, q) => factLevels[q] - factLevels[p])) {
      const action = this.given.has(subgoal) ? undefined : this.bestAchiever(subgoal, step, estimate);
      if (action !== undefined) join(action);
    }
    if (step.length > 1) children.addFattened(step, estimate);
  }

  /** The achiever with the lowest estimate and then the most overlap, if it is below `before`. */
  private bestAchiever(subgoal: number, step: readonly number[], before: number): number | undefined {
    const { task, achievers } = this.regression;
    let best: number | undefined;
    let lowest = before;
    for (let i = achievers.starts[subgoal]; i < achievers.starts[subgoal + 1]; i++) {
      const action = achievers.ids[i];
      if (!this.relevant.has(action)) continue;
      const conflict = step.find((other) => !areIndependent(task, action, other));
      const after = conflict === undefined ? this.estimator.after(action, this.needed) : NEVER;
      this.tracer?.considered(subgoal, action, before, after, conflict);
      const winsTie = after === lowest && best !== undefined && this.overlap(action) > this.overlap(best);
      if (after < lowest || winsTie) [best, lowest] = [action, after];
    }
    if (best !== undefined) this.tracer?.taken(best);
    return best;
  }

  /** |prec(a) ∩ prec(O)| */
  private overlap(action: number): number {
    return this.regression.task.preconditions.of(action).filter((fact) => this.needed.has(fact)).length;
  }
}
