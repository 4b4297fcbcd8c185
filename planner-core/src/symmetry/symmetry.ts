// Objects that nothing tells apart, such as balls that all start in one room and are all wanted in another. States that
// differ only in which of them is where are equally far from the goal, so a search needs to see only one.
import type { Budget } from '../budget';
import { type Bitset, clearBit, hasBit, setBit } from '../collections/bitset';
import type { GroundTask } from '../ground/ground-task';
import { LookAlikes } from './look-alikes';
import { type Swap, SwapChecker } from './swaps';

export class Symmetry {
  /** For each class of interchangeable objects, the swaps of its first with its second, its second with its third, … */
  private constructor(private readonly classes: readonly (readonly Swap[])[]) {}

  /** For a STRIPS task. Nothing if its goal has alternatives, or if no class has `leastClass` objects. */
  static of(task: GroundTask, leastClass: number, budget: Budget): Symmetry | undefined {
    if (task.goals.length !== 1) return undefined;
    const lookAlikes = new LookAlikes(task);
    const groups = lookAlikes.groups();
    if (groups.every(({ length }) => length < leastClass)) return undefined;
    const checker = new SwapChecker(task, budget);
    const classes: Swap[][] = [];
    for (const objects of groups) {
      let swaps: Swap[] = [];
      classes.push(swaps);
      for (let i = 1; i < objects.length; i++) {
        const facts = lookAlikes.factsExchanged(objects[i - 1], objects[i]);
        const swap = facts && checker.swapOf(facts);
        if (swap) swaps.push(swap);
        else classes.push((swaps = []));
      }
    }
    return classes.some(({ length }) => length + 1 >= leastClass) ? new Symmetry(classes) : undefined;
  }

  /** A symmetric state in which each class is sorted by its objects' facts. Most symmetric states give the same one. */
  representativeOf(state: Bitset): Bitset {
    const sorted = state.slice();
    for (const swaps of this.classes) {
      for (let next = 0; next < swaps.length; next++)
        for (let i = next; i >= 0 && isOutOfOrder(swaps[i], sorted); i--) exchange(swaps[i], sorted);
    }
    return sorted;
  }

  /** Operators that lead from the state to a mirror image of where one with a lower number leads. */
  mirroredIn(state: Bitset): Set<number> {
    const mirrored = new Set<number>();
    for (const { facts, operators } of this.classes.flat()) {
      if (facts.some(([p, q]) => hasBit(state, p) !== hasBit(state, q))) continue;
      for (const [operator, image] of operators) if (image < operator) mirrored.add(operator);
    }
    return mirrored;
  }
}

function isOutOfOrder({ facts }: Swap, state: Bitset): boolean {
  for (const [p, q] of facts) if (hasBit(state, p) !== hasBit(state, q)) return hasBit(state, q);
  return false;
}

function exchange({ facts }: Swap, state: Bitset): void {
  for (const [p, q] of facts) {
    if (hasBit(state, p) === hasBit(state, q)) continue;
    const [from, to] = hasBit(state, p) ? [p, q] : [q, p];
    clearBit(state, from);
    setBit(state, to);
  }
}
