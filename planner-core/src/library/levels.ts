import { Budget } from '../budget';
import { analyse } from '../explain/analysis';
import type { TaskLevels } from '../explain/figures/figures';
import type { SolveOptions } from '../solve/options';
import { type Failure, type Input, withTask } from './input';
import { fromNowOn, thisThread } from './machine';
import { checkedOptions } from './options';

export type LevelsOptions = Pick<SolveOptions, 'graph' | 'timeLimit' | 'memoryLimit'>;

export type LevelsResult = ({ readonly status: 'ok' } & TaskLevels) | Failure;

/** Counts the ground actions and gives the goals' levels in the planning graph. A level of `null` is ∞. */
export function levels(domain: Input, problem: Input, options: LevelsOptions = {}): LevelsResult {
  const { graph, timeLimit, memoryLimit } = checkedOptions(options);
  const budget = new Budget(fromNowOn(thisThread), timeLimit, memoryLimit);
  return withTask(
    domain,
    problem,
    (task) => ({
      status: 'ok',
      ...analyse(task, budget, { graph }).levels(),
    }),
    { budget },
  );
}
