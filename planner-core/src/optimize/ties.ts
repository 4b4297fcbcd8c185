import type { Budget } from '../budget';
import { Random } from '../collections/random';
import { StateTable } from '../collections/state-table';
import { Successors } from '../forward/successors';
import type { Work } from '../work';
import { type CheapestPlan, type Costs, isCheaper } from './costs';
import { dropNeedless } from './elimination';
import { LandmarkCut } from './landmark-cut';
import { shuffled } from './reordering';
import { SearchTree } from './search-tree';

const PROBES = 100;

/**
 * Offers other plans that are as cheap as the best, since one of them may have fewer steps. Each probe is a depth-first
 * search in a random order, which leaves a path as soon as LM-cut shows it to cost more. The costs must be monotone.
 */
export function* sampleTies(costs: Costs, best: CheapestPlan, seed: number, budget: Budget): Work<void> {
  const { task, progression } = costs;
  const random = new Random(seed);
  const landmarkCut = new LandmarkCut(costs, budget);
  const successors = new Successors(task, budget);
  const state = progression.initialState();
  const facts = state.subarray(0, progression.factWords);
  const estimated = new StateTable(state.length);
  const estimates: number[] = [];
  for (let probe = 0; probe < PROBES; probe++) {
    const tree = new SearchTree(progression);
    const stack = [tree.add(progression.initialState(), costs.initial, -1, -1)];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      yield;
      tree.read(node, state);
      if (progression.isGoal(state)) {
        best.offer(yield* dropNeedless(tree.pathTo(node), costs, budget));
        break;
      }
      const g = tree.values[node];
      const h = (estimates[estimated.add(state)] ??= landmarkCut.estimate(state));
      if (isCheaper(best.value, g + h) || h === Infinity) continue;
      for (const operator of shuffled([...successors.of(facts)], random)) {
        const successor = state.slice();
        const value = costs.advance(operator, successor, g);
        const child =
          Number.isNaN(value) || isCheaper(best.value, value)
            ? -1
            : tree.add(successor, value, node, operator);
        if (child >= 0) stack.push(child);
      }
    }
  }
}
