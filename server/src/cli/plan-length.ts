import type { Solved } from '../../../planner-core/src/solve/result';
import { counted } from '../../../planner-core/src/syntax/wording';

/** "9 steps, optimal" or "14 steps, at least 11 needed". */
export function lengthOf({ steps, optimal, lowerBound }: Solved): string {
  return `${counted(steps.length, 'step')}, ${optimal ? 'optimal' : `at least ${lowerBound} needed`}`;
}
