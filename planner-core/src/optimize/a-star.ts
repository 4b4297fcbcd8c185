import type { Budget } from '../budget';
import { PriorityQueue } from '../collections/priority-queue';
import { relax } from '../forward/relaxation';
import type { Work } from '../work';
import { type CheapestPlan, type Costs, isCheaper } from './costs';
import { LandmarkCut } from './landmark-cut';
import { SearchTree } from './search-tree';

/**
 * A* with LM-cut, for costs that are monotone. Every plan passes through an open node, so the lowest f among them is a
 * lower bound, which rises as the search goes on. It ends when that bound meets the best plan, whoever found it.
 *
 * A successor waits under its parent's f, and gets an estimate of its own only when its turn comes.
 */
export function* proveOptimal(costs: Costs, best: CheapestPlan, budget: Budget): Work<void> {
  const { task, progression, least } = costs;
  const landmarkCut = new LandmarkCut(relax(task, budget), least, budget);
  const state = progression.initialState();
  const successor = state.slice();
  const tree = new SearchTree(state.length);
  const open = new PriorityQueue();
  /** By state; NaN until it is estimated. */
  const estimates = [NaN];
  open.push(tree.add(state, costs.initial, -1, -1), costs.initial);
  while (isCheaper(open.lowestKey, best.value)) {
    best.raiseBound(open.lowestKey);
    const node = open.pop();
    if (tree.isStale(node)) continue;
    const [f, g, id] = [open.key, tree.values[node], tree.stateIdOf(node)];
    tree.read(node, state);
    if (progression.isGoal(state)) {
      best.offer(tree.pathTo(node));
      return best.raiseBound(g);
    }
    if (Number.isNaN(estimates[id])) estimates[id] = landmarkCut.estimate(state, best.value - g);
    const h = estimates[id];
    if (isCheaper(f, g + h) || h === Infinity) {
      if (isCheaper(g + h, best.value)) open.push(node, g + h, h);
    } else {
      budget.spend(task.operatorCount);
      for (let operator = 0; operator < task.operatorCount; operator++) {
        if (!progression.isApplicable(operator, state)) continue;
        budget.spend(20 + state.length);
        successor.set(state);
        const value = costs.advance(operator, successor, g);
        // With a state left out, nothing more can be proved.
        if (Number.isNaN(value)) return;
        const child = isCheaper(value, best.value) ? tree.add(successor, value, node, operator) : -1;
        if (child < 0) continue;
        estimates[tree.stateIdOf(child)] ??= NaN;
        open.push(child, Math.max(f, value), Math.max(0, f - value));
      }
    }
    yield;
  }
  best.raiseBound(best.value);
}
