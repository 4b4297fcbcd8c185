import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { faultOf } from '../jobs/faults';
import type { Fault, Report } from '../jobs/messages';
import { type Platform, realTime } from '../jobs/platform';
import { HEAP_CAP_MB, type HeapReport, SharedHeap } from './shared-heap';

/** The planner's own checks should fire first; the heap's ceiling is for code that they do not reach. */
const HEAP_MARGIN_MB = 128;

/** By default the worker's bundle lies beside the running one. */
export function nodePlatform(script = join(__dirname, 'worker.js'), heapCapMb = HEAP_CAP_MB): Platform {
  const heaps = new SharedHeap<(report: Report) => void>(heapCapMb);
  const overCap = { kind: 'out-of-memory', heapCapMb } as const;
  return {
    ...realTime,
    cores: availableParallelism(),
    interruptsAnalyses: true,
    spawn(memoryLimit, onReport) {
      const stopFlag = new Int32Array(new SharedArrayBuffer(4));
      const ceilingMb = Math.min(Math.ceil(memoryLimit) + HEAP_MARGIN_MB, heapCapMb);
      const worker = new Worker(script, {
        workerData: stopFlag,
        // A debugger's flags would have every worker fight for the server's port.
        execArgv: [],
        resourceLimits: { maxOldGenerationSizeMb: ceilingMb },
      });
      heaps.add(onReport);
      worker.on('message', (report: Report | HeapReport) => {
        // The listener ends its worker when it is told of a fault.
        if (report.kind === 'heap') heaps.resize(onReport, report.megabytes)?.(overCap);
        else onReport(report);
      });
      // An error can overtake the worker's last messages, such as a plan. `exit` comes after all of them.
      let fault: Fault | undefined;
      worker.on('error', (error) => {
        fault = faultOf(error);
        if (fault.kind === 'out-of-memory' && ceilingMb === heapCapMb) fault = overCap;
      });
      worker.on('exit', (code) => {
        heaps.remove(onReport);
        onReport(fault ?? { kind: 'crashed', message: `its thread ended with code ${code}.` });
      });
      // While a job runs, its watchdog keeps the process alive. An idle worker must not.
      worker.unref();
      return {
        post(order) {
          if (order.kind !== 'receive') Atomics.store(stopFlag, 0, Number(order.kind === 'stop'));
          worker.postMessage(order);
        },
        terminate: () => void worker.terminate(),
      };
    },
  };
}
