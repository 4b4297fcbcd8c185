import { Budget } from '../budget';
import { diagnose } from '../explain/analysis';
import type { LocatedDiagnostic } from '../syntax/diagnostic';
import { locate } from '../syntax/lines';
import { type Input, sourcesOf, withTask } from './input';
import { fromNowOn, thisThread } from './machine';
import { checkedOptions } from './options';

export interface CheckResult {
  readonly diagnostics: readonly LocatedDiagnostic[];
}

/** Names the mistakes in a domain and its problem, with what the planning graph shows to be out of reach. */
export function check(domain: Input, problem: Input): CheckResult {
  const { timeLimit, memoryLimit } = checkedOptions({});
  const budget = new Budget(fromNowOn(thisThread), timeLimit, memoryLimit);
  const { diagnostics } = withTask(
    domain,
    problem,
    (task, inText) => {
      const inGraph = diagnose(task, budget);
      return { diagnostics: locate([...inText, ...inGraph], sourcesOf(task)) };
    },
    budget,
  );
  return { diagnostics };
}
