import { getHeapStatistics } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { takeOrders } from '../jobs/worker/orders';

parentPort?.on(
  'message',
  takeOrders({
    now: () => performance.now(),
    // `process.memoryUsage` would also ask the system for the resident size, which takes far longer.
    memoryMb() {
      const { used_heap_size, external_memory } = getHeapStatistics();
      return (used_heap_size + external_memory) / 2 ** 20;
    },
    post: (report) => parentPort?.postMessage(report),
    isToStop: () => Atomics.load(workerData as Int32Array, 0) === 1,
    pause: () => new Promise((resolve) => setImmediate(resolve)),
  }),
);
