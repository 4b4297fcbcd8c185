import type { Budget } from '../budget';
import { PriorityQueue } from '../collections/priority-queue';
import { Successors } from '../forward/successors';
import type { Work } from '../work';
import { type CheapestPlan, type Costs, isCheaper } from './costs';
import { LandmarkCut } from './landmark-cut';
import { PathLandmarks } from './path-landmarks';
import { SearchTree } from './search-tree';

/** An estimate that should be whole may come out a little above it. */
const WHOLE_MARGIN = 1e-6;

/**
 * A* with LM-cut, for costs that are monotone. Every plan passes through an open node, so the lowest f among them is a
 * lower bound, which rises as the search goes on. It ends when that bound meets the best plan, whoever found it.
 *
 * A successor waits under what its parent's landmarks say of it, and gets an estimate of its own only when its turn comes.
 */
export function* proveOptimal(costs: Costs, best: CheapestPlan, budget: Budget): Work<void> {
  const { task, progression, least } = costs;
  const landmarkCut = new LandmarkCut(costs, budget);
  const successors = new Successors(task, budget);
  const state = progression.initialState();
  const facts = state.subarray(0, progression.factWords);
  const successor = state.slice();
  const tree = new SearchTree(progression);
  const landmarks = new PathLandmarks(landmarkCut, tree, task.operatorCount, budget);
  const open = new PriorityQueue();
  const areWhole = least.every((cost) => Number.isInteger(cost));
  const roundedUp = (h: number): number => (areWhole ? Math.max(0, Math.ceil(h - WHOLE_MARGIN)) : h);
  open.push(tree.add(state, costs.initial, -1, -1), costs.initial);
  while (isCheaper(open.lowestKey, best.value)) {
    best.raiseBound(open.lowestKey);
    const node = open.pop();
    if (tree.isStale(node)) continue;
    const [f, g] = [open.key, tree.values[node]];
    tree.read(node, state);
    if (progression.isGoal(state)) {
      best.offer(tree.pathTo(node));
      return best.raiseBound(g);
    }
    const estimate = landmarks.estimate(node, state, best.value - g);
    const h = roundedUp(estimate);
    if (isCheaper(f, g + h)) {
      if (isCheaper(g + h, best.value)) open.push(node, g + h, h);
    } else {
      for (const operator of successors.of(facts)) {
        const key = Math.max(f, g + roundedUp(estimate + landmarkCut.surplusOf(operator)));
        if (!isCheaper(key, best.value)) continue;
        budget.spend(20 + state.length);
        successor.set(state);
        const value = costs.advance(operator, successor, g);
        // With a state left out, nothing more can be proved.
        if (Number.isNaN(value)) return;
        const child = isCheaper(value, best.value) ? tree.add(successor, value, node, operator) : -1;
        if (child >= 0) open.push(child, Math.max(key, value), Math.max(0, key - value));
      }
    }
    yield;
  }
  best.raiseBound(best.value);
}
