import { Budget } from '../budget';
import { diagnose } from '../explain/analysis';
import { canBeAnalysed } from '../explain/reachability/stand-in';
import { reviewModel } from '../invariants/review';
import { offeredFixes } from '../model/fixes';
import { refusalsOf } from '../model/refusals';
import type { LocatedDiagnostic } from '../syntax/diagnostic';
import { locateWithFixes } from '../syntax/lines';
import { answerFrom, type Input, sourceOf } from './input';
import { fromNowOn, thisThread } from './machine';
import { checkedOptions } from './options';

export interface CheckResult {
  readonly diagnostics: readonly LocatedDiagnostic[];
}

/** Names the mistakes in a domain and its problem, with what the planning graph shows to be out of reach, and their fixes. */
export function check(domain: Input, problem: Input): CheckResult {
  const { timeLimit, memoryLimit } = checkedOptions({});
  const budget = new Budget(fromNowOn(thisThread), timeLimit, memoryLimit);
  const sources = [sourceOf(domain, 'domain'), sourceOf(problem, 'problem')];
  const { diagnostics } = answerFrom(sources, { budget, takesAny: true }, (task, inText) => ({
    diagnostics: [
      ...refusalsOf(task),
      ...inText,
      ...(canBeAnalysed(task.features) ? reviewModel(task, diagnose(task, budget)).diagnostics : []),
    ],
  }));
  return { diagnostics: locateWithFixes(diagnostics, sources, offeredFixes(sources)) };
}
