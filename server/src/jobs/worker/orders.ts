import { fromNowOn } from '../../../../planner-core/src/library/machine';
import { faultOf } from '../faults';
import type { AnalysisOrder, Order, Report, SolveOrder } from '../messages';
import { answer, forgetAnalysis } from './analysing';
import type { WorkerHost } from './host';
import { type Inbox, runSolve } from './solving';

/** The inside of a worker: gives the function to call with each message. */
export function takeOrders(host: WorkerHost): (order: Order) => void {
  let inbox: Inbox = { results: [], isStopped: false };

  async function work(order: AnalysisOrder | SolveOrder): Promise<void> {
    host.post({ kind: 'started' });
    let last: Report | undefined;
    if (order.kind === 'analyse') {
      last = analyseUntilStopped(order, host);
    } else {
      forgetAnalysis();
      inbox = { results: [], isStopped: false };
      last = await runSolve(order, reportingMemory(host), inbox);
    }
    host.post({ kind: 'ended', heldMb: host.memoryMb(), last });
  }

  return (order) => {
    if (order.kind === 'stop') inbox.isStopped = true;
    else if (order.kind === 'receive') inbox.results.push(order.result);
    else work(order).catch((error: unknown) => host.post(faultOf(error)));
  };
}

class Stopped extends Error {}

/** An analysis never yields the thread, so the stop flag is tested whenever its budget reads the clock. */
function analyseUntilStopped(order: AnalysisOrder, host: WorkerHost): Report | undefined {
  const now = (): number => {
    if (host.isToStop?.()) throw new Stopped();
    return host.now();
  };
  try {
    now();
    const machine = { ...fromNowOn(host), now };
    return {
      kind: 'answer',
      answer: answer(order, machine, (figures) => host.post({ kind: 'early', figures })),
    };
  } catch (error) {
    if (error instanceof Stopped) return undefined;
    throw error;
  }
}

const MB_BETWEEN_REPORTS = 8;

/** Reports a solve's memory to `SolveJob` whenever its budget measures it. */
function reportingMemory(host: WorkerHost): WorkerHost {
  const machine = fromNowOn(host);
  let reported = 0;
  return {
    ...host,
    memoryMb() {
      const megabytes = machine.memoryMb();
      if (Math.abs(megabytes - reported) >= MB_BETWEEN_REPORTS) {
        reported = megabytes;
        host.post({ kind: 'memory', megabytes });
      }
      return megabytes;
    },
  };
}
