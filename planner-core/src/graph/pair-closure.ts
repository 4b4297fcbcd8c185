import type { Budget } from '../budget';
import { BitMatrix } from '../collections/bit-matrix';
import { type Bitset, hasBit, lowestBit, newBitset, setBit } from '../collections/bitset';
import { IntList } from '../collections/int-list';
import type { GroundTask } from '../ground/ground-task';

/**
 * Finds which pairs of facts and which operators the graph of a STRIPS task has at level-off, but not their levels.
 * This is h² reachability, and it is all that `altalt check` needs to know of a task that has nothing wrong.
 *
 * It is a second fixpoint beside `GraphExpansion` because it is several times faster on most large tasks. With no
 * levels to keep apart, an operator can use at once what the one before it has found, so a few sweeps do the work of
 * a hundred layers. Pairs of actions need no look either: whatever two reach in one step, they reach in two.
 */
export class PairClosure {
  /** The operators found applicable so far, each after those that it depends on. */
  readonly operators = new IntList();
  /** Row `p` holds the facts found to hold together with `p`: the opposite of a fact layer's mutexes. */
  private readonly together: BitMatrix;
  private readonly reached: Bitset;
  private readonly scratch: Bitset;
  /** For each operator, how many of its preconditions have not been reached. */
  private readonly missing: Int32Array;
  /** The operators whose preconditions have each been reached, but not yet together. */
  private candidates: number[] = [];

  constructor(
    private readonly task: GroundTask,
    private readonly budget: Budget,
  ) {
    const { factCount, operatorCount, preconditions, init } = task;
    this.together = new BitMatrix(factCount);
    this.reached = newBitset(factCount);
    this.scratch = newBitset(factCount);
    this.missing = new Int32Array(operatorCount).map((_, operator) => preconditions.sizeOf(operator));
    this.missing.forEach((count, operator) => count === 0 && this.candidates.push(operator));
    for (const fact of init) this.reach(fact);
    for (const fact of init) this.together.row(fact).set(this.reached);
  }

  /** Whether each pair of the facts has been found. */
  holdTogether(facts: readonly number[]): boolean {
    return facts.every((p) => facts.every((q) => this.together.has(p, q)));
  }

  /** Applies every operator that can be applied. Gives whether any pair was new. */
  sweep(): boolean {
    let hasNewPair = false;
    for (const operator of this.operators.view())
      hasNewPair = this.apply(operator, this.possibleBefore(operator)) || hasNewPair;
    const inapplicable: number[] = [];
    // Applying one may bring more candidates, which this loop then reaches too.
    for (const operator of this.candidates) {
      const possible = this.possibleBefore(operator);
      if (this.task.preconditions.isWithin(operator, possible)) {
        this.operators.push(operator);
        hasNewPair = this.apply(operator, possible) || hasNewPair;
      } else inapplicable.push(operator);
    }
    this.candidates = inapplicable;
    return hasNewPair;
  }

  /** The facts that can hold together with each precondition. The next call overwrites the set. */
  private possibleBefore(operator: number): Bitset {
    const { preconditions, adds } = this.task;
    this.budget.spend(this.together.width * (1 + preconditions.sizeOf(operator) + adds.sizeOf(operator)));
    this.scratch.set(this.reached);
    this.together.intersect(preconditions, operator, this.scratch);
    return this.scratch;
  }

  /** Turns `possible` into what can hold after the operator, and pairs its effects with that. */
  private apply(operator: number, possible: Bitset): boolean {
    const { adds, deletes } = this.task;
    const { together } = this;
    deletes.removeFrom(operator, possible);
    adds.addTo(operator, possible);
    let hasNewPair = false;
    for (let i = adds.starts[operator]; i < adds.starts[operator + 1]; i++) {
      const p = adds.ids[i];
      if (!hasBit(this.reached, p)) this.reach(p);
      for (let w = 0; w < together.width; w++) {
        const found = possible[w] & ~together.word(p, w);
        if (found === 0) continue;
        hasNewPair = true;
        together.setWord(p, w, together.word(p, w) | found);
        for (let rest = found; rest !== 0; rest &= rest - 1) together.set((w << 5) + lowestBit(rest), p);
      }
    }
    return hasNewPair;
  }

  private reach(fact: number): void {
    const { starts, ids } = this.task.preconditions.invert(this.task.factCount);
    setBit(this.reached, fact);
    for (let i = starts[fact]; i < starts[fact + 1]; i++)
      if (--this.missing[ids[i]] === 0) this.candidates.push(ids[i]);
  }
}
