import type { SolveOptions } from '../solve/options';
import type { SolveResult } from '../solve/result';
import { solve as solveOnThisThread } from '../solve/solve';
import { type Input, sourceOf } from './input';
import { fromNowOn, thisThread } from './machine';
import { checkedOptions } from './options';

/** Finds a parallel plan, or proves that there is none. It blocks the calling thread until it is done. */
export function solve(domain: Input, problem: Input, options: SolveOptions = {}): SolveResult {
  return solveOnThisThread(
    {
      domain: sourceOf(domain, 'domain'),
      problem: sourceOf(problem, 'problem'),
      options: checkedOptions(options),
    },
    fromNowOn(thisThread),
  );
}
