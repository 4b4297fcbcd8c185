import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { faultOf } from '../jobs/faults';
import { type Platform, realTime } from '../jobs/platform';

/** The planner's own checks should fire first; the heap's ceiling is for code that they do not reach. */
const HEAP_MARGIN_MB = 128;

/** By default the worker's bundle lies beside the running one. */
export function nodePlatform(script = join(__dirname, 'worker.js')): Platform {
  return {
    ...realTime,
    cores: availableParallelism(),
    interruptsAnalyses: true,
    spawn(memoryLimit, onReport) {
      const stopFlag = new Int32Array(new SharedArrayBuffer(4));
      const worker = new Worker(script, {
        workerData: stopFlag,
        // A debugger's flags would have every worker fight for the server's port.
        execArgv: [],
        resourceLimits: { maxOldGenerationSizeMb: Math.ceil(memoryLimit) + HEAP_MARGIN_MB },
      });
      worker.on('message', onReport);
      worker.on('error', (error) => onReport(faultOf(error)));
      worker.on('exit', (code) =>
        onReport({ kind: 'crashed', message: `its thread ended with code ${code}.` }),
      );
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
