import type { SolveState } from './jobs';
import type { Fault } from './messages';
import type { Limits } from './pool';

export function describeFault(fault: Fault, { timeLimit, memoryLimit }: Limits): string {
  switch (fault.kind) {
    case 'crashed':
      return `The planner stopped on an error of its own: ${fault.message}`;
    case 'out-of-memory':
      return fault.heapCapMb === undefined
        ? `The planner ran out of memory (the limit is ${memoryLimit} MB) and was ended.`
        : `The planner ran out of memory and was ended: this editor has room for ${fault.heapCapMb} MB of ` +
            'its objects, whatever the memory limit. `altalt solve` in a terminal has no such cap.';
    case 'hung':
      return `The planner ran past the time limit of ${timeLimit} s and was ended.`;
  }
}

/** A typed array that cannot be allocated throws an ordinary error, which only its message tells from others. */
export function faultOf(error: unknown): Fault {
  const message = summaryOf(error);
  return /allocation failed|out of memory/i.test(message)
    ? { kind: 'out-of-memory' }
    : { kind: 'crashed', message };
}

/** Further lines hold stacks, which are of no use to people. */
export function summaryOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split('\n')[0];
}

/** A worker that threw is reported as a cancelled solve, with its failure as the message. */
export function isBug({ result, failure }: SolveState): boolean {
  return result.status === 'limit' && result.limit === 'cancelled' && result.message === failure;
}
