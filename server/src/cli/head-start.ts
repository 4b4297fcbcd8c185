import { thisThread } from '../../../planner-core/src/library/machine';
import type { Order } from '../jobs/messages';
import type { Platform, Thread } from '../jobs/platform';
import { takeOrders } from '../jobs/worker/orders';

/** Reading and grounding are one slice, during which Ctrl-C is not heard. */
const LONGEST_FIRST_SLICE_MS = 300;
/** Below this the heap is safe on any machine, and loading `node:v8` to ask would be a waste. */
const SAFE_HEAP_MB = 128;

/**
 * Runs the first lane on this thread, since starting a worker takes longer than most searches do.
 * A task that proves slow to ground starts again in a real worker.
 */
export function withHeadStart(platform: Platform): Platform {
  let isTaken = false;
  return {
    ...platform,
    spawn(memoryLimit, onReport) {
      if (isTaken) return platform.spawn(memoryLimit, onReport);
      isTaken = true;
      const orders: Order[] = [];
      let worker: Thread | undefined;
      let handOverAt = platform.now() + LONGEST_FIRST_SLICE_MS;
      let isTooSlow = false;

      const take = takeOrders({
        now() {
          const now = platform.now();
          isTooSlow ||= now > handOverAt;
          if (isTooSlow) throw new Error('The task is too large for this thread.');
          return now;
        },
        memoryMb: memoryWithinHeap,
        post(report) {
          if (!isTooSlow) return onReport(report);
          if (worker) return;
          worker = platform.spawn(memoryLimit, onReport);
          for (const order of orders) worker.post(order);
        },
        pause() {
          handOverAt = Infinity;
          return new Promise((resolve) => setImmediate(resolve));
        },
      });

      function post(order: Order): void {
        if (worker) return worker.post(order);
        orders.push(order);
        setImmediate(() => worker ?? take(order));
      }
      return { post, terminate: () => (worker ? worker.terminate() : take({ kind: 'stop' })) };
    },
  };
}

/** A full heap ends only a worker, but here it would end the process. */
function memoryWithinHeap(): number {
  const megabytes = thisThread.memoryMb();
  if (megabytes < SAFE_HEAP_MB) return megabytes;
  const heap = process.getBuiltinModule('node:v8').getHeapStatistics();
  if (heap.used_heap_size > 0.8 * heap.heap_size_limit) throw new Error('Out of memory.');
  return megabytes;
}
