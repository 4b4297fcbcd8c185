import type { Budget } from '../budget';
import { IntList } from '../collections/int-list';
import { PriorityQueue } from '../collections/priority-queue';
import type { Random } from '../collections/random';
import type { Work } from '../work';
import type { CostEstimate } from './cost-estimate';
import { type Costs, isCheaper } from './costs';
import { SearchTree } from './search-tree';

/** The turns that preferred successors gain whenever the estimate reaches a new low. */
const BONUS = 1000;

/** A search for a plan that is cheaper than one that is known. */
export interface PathQuery {
  /** The value of the path that led to the initial state, where the task is a stretch of a larger one. */
  readonly startValue: number;
  readonly estimate: CostEstimate;
  /** The value to beat. It may fall while the search runs. */
  bound(): number;
  /** The w of f = g + w·h. */
  readonly weight: number;
  /**
   * Estimates each successor before it waits. That takes longer, but with numbers the relaxed plan often has moves in
   * all directions, and only a successor's own estimate tells which is the right one.
   */
  readonly isEager: boolean;
  /** A metric that can fall may have no best plan, only ever longer ones. */
  readonly maxLength: number;
}

/** `none` is a proof that no path beats the bound. A search that left out states ends as `unknown`. */
export type PathOutcome = number[] | 'none' | 'unknown';

/**
 * Weighted A* as in LAMA. A successor waits under its parent's estimate, and is made only when its turn comes. Those by
 * an operator of the relaxed plan are preferred: they also wait in a second list, which takes turns with the first.
 */
export function* searchCheaperPath(
  costs: Costs,
  query: PathQuery,
  random: Random,
  budget: Budget,
): Work<PathOutcome> {
  const { progression } = costs;
  const { estimate, weight } = query;
  const state = progression.initialState();
  const successor = state.slice();
  const tree = new SearchTree(progression);
  const open = new OpenLists();
  estimate.lowest = Infinity;
  let isComplete = true;
  let [parent, operator, g] = [-1, -1, query.startValue];
  for (;;) {
    budget.spend(40 + state.length);
    const isHopeless = costs.isMonotone && !isCheaper(g, query.bound());
    const isLeftOut = Number.isNaN(g) || (parent >= 0 && tree.depthOf(parent) >= query.maxLength);
    isComplete &&= !isLeftOut;
    const node = isHopeless || isLeftOut ? -1 : tree.add(state, g, parent, operator);
    if (node >= 0) {
      if (costs.isEnd(state) && isCheaper(g, query.bound())) return tree.pathTo(node);
      const { lowest } = estimate;
      const h = estimate.of(state);
      if (h < lowest && !query.isEager) open.favourPreferred();
      const operators = h < Infinity ? estimate.applicable.view().slice() : [];
      const preferred = Array.from(operators, (next) => estimate.isPreferred(next));
      for (let i = 0; i < operators.length; i++) {
        const next = operators[i];
        const isMade = query.isEager || !costs.isMonotone;
        if (isMade) successor.set(state);
        const value = isMade ? costs.advance(next, successor, g) : g + progression.costOf(next, state);
        isComplete &&= !Number.isNaN(value);
        if (Number.isNaN(value) || (costs.isMonotone && !isCheaper(value, query.bound()))) continue;
        if (isMade && !tree.wouldAdd(successor, value)) continue;
        // The relaxed plan has already paid for its own operators.
        const left = query.isEager ? estimate.of(successor) : preferred[i] ? h - estimate.shareOf(next) : h;
        const tieBreak = (query.isEager ? estimate.additive : h) + random.below(1024) / 1e6;
        if (left < Infinity) open.push(node, next, preferred[i], value + weight * left, tieBreak);
        if (query.isEager && i % 8 === 7) yield;
      }
      budget.spend(20 * operators.length);
      yield;
    }
    do {
      if (!open.pop()) return isComplete ? 'none' : 'unknown';
      ({ parent, operator } = open);
    } while (tree.isStale(parent));
    tree.read(parent, state);
    g = costs.advance(operator, state, tree.values[parent]);
  }
}

/** All successors, and the preferred ones again. */
class OpenLists {
  /** The successor that `pop` took last. */
  parent = -1;
  operator = -1;
  private readonly all = new PriorityQueue();
  private readonly preferred = new PriorityQueue();
  /** Two numbers for each successor: its parent and its operator. */
  private readonly successors = new IntList();
  private turnsOwedToPreferred = 0;

  push(parent: number, operator: number, isPreferred: boolean, f: number, tieBreak: number): void {
    const position = this.successors.length;
    this.successors.push(parent);
    this.successors.push(operator);
    this.all.push(position, f, tieBreak);
    if (isPreferred) this.preferred.push(position, f, tieBreak);
  }

  favourPreferred(): void {
    this.turnsOwedToPreferred += BONUS;
  }

  /** Gives false once every successor has been taken. */
  pop(): boolean {
    if (this.all.size === 0) return false;
    const takesPreferred = this.preferred.size > 0 && this.turnsOwedToPreferred > 0;
    this.turnsOwedToPreferred += takesPreferred ? -1 : 1;
    const position = (takesPreferred ? this.preferred : this.all).pop();
    this.parent = this.successors.items[position];
    this.operator = this.successors.items[position + 1];
    return true;
  }
}
