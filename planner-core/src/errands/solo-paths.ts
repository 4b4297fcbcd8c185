import type { Budget } from '../budget';
import { Marks } from '../collections/marks';
import type { Transitions } from './transitions';

const MOST_REMEMBERED = 50_000;

/**
 * Finds ways for one variable to change while the others stay as they are: a truck's route once it has a driver,
 * or a driver's walk to a truck.
 */
export class SoloPaths {
  /** The last path found between two values. Plans that are tried in turn differ little, so it mostly still works. */
  private readonly remembered = new Map<number, readonly number[]>();
  private readonly seen: Marks;
  /** For each value that the search has seen, the operator that led to it and the value before. */
  private readonly via: Int32Array;
  private readonly before: Int32Array;

  /** `state` has a 1 for each true fact. Its owner changes it. */
  constructor(
    private readonly transitions: Transitions,
    private readonly state: Uint8Array,
    private readonly budget: Budget,
  ) {
    const { factCount } = transitions.task;
    this.seen = new Marks(factCount);
    this.via = new Int32Array(factCount);
    this.before = new Int32Array(factCount);
  }

  /** Operators from the variable's present value to `target`, of which each finds its other preconditions true now. */
  between(value: number, target: number): readonly number[] | undefined {
    const key = value * this.state.length + target;
    const known = this.remembered.get(key);
    if (known && this.isOpen(known, this.transitions.variableOf[target])) return known;
    const found = this.search(value, target);
    if (this.remembered.size === MOST_REMEMBERED) this.remembered.clear();
    if (found) this.remembered.set(key, found);
    return found;
  }

  private isOpen(path: readonly number[], variable: number): boolean {
    const { task, variablesWith } = this.transitions;
    const { starts, ids } = task.preconditions;
    for (const operator of path) {
      for (let i = starts[operator]; i < starts[operator + 1]; i++)
        if (this.state[ids[i]] === 0 && !variablesWith.has(ids[i], variable)) return false;
    }
    return true;
  }

  private search(start: number, target: number): number[] | undefined {
    const { transitions, seen, via, before } = this;
    const variable = transitions.variableOf[target];
    const queue = [start];
    seen.clear();
    seen.add(start);
    for (const value of queue) {
      const { operators, targets } = transitions.exitsOf(variable, value);
      this.budget.spend(operators.length);
      for (let i = 0; i < operators.length; i++) {
        const next = targets[i];
        if (seen.has(next) || !this.lacksOnly(operators[i], value)) continue;
        seen.add(next);
        via[next] = operators[i];
        before[next] = value;
        if (next === target) return this.pathBack(target, start);
        queue.push(next);
      }
    }
    return undefined;
  }

  private lacksOnly(operator: number, value: number): boolean {
    const { starts, ids } = this.transitions.task.preconditions;
    for (let i = starts[operator]; i < starts[operator + 1]; i++)
      if (this.state[ids[i]] === 0 && ids[i] !== value) return false;
    return true;
  }

  private pathBack(end: number, start: number): number[] {
    const path: number[] = [];
    for (let value = end; value !== start; value = this.before[value]) path.push(this.via[value]);
    return path.reverse();
  }
}
