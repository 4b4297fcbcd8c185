import { getHeapStatistics } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { takeOrders } from '../jobs/worker/orders';
import type { HeapReport } from './shared-heap';

const MB_BETWEEN_REPORTS = 16;
let reportedMb = 0;

function reportHeap(megabytes: number): void {
  if (Math.abs(megabytes - reportedMb) < MB_BETWEEN_REPORTS) return;
  reportedMb = megabytes;
  parentPort?.postMessage({ kind: 'heap', megabytes } satisfies HeapReport);
}

parentPort?.on(
  'message',
  takeOrders({
    now: () => performance.now(),
    // `process.memoryUsage` would also ask the system for the resident size, which takes far longer.
    memoryMb() {
      const { total_heap_size, used_heap_size, external_memory } = getHeapStatistics();
      reportHeap(total_heap_size / 2 ** 20);
      return (used_heap_size + external_memory) / 2 ** 20;
    },
    post: (report) => parentPort?.postMessage(report),
    isToStop: () => Atomics.load(workerData as Int32Array, 0) === 1,
    pause: () => new Promise((resolve) => setImmediate(resolve)),
  }),
);
