import type { Machine } from '../../../planner-core/src/budget';

/** Memory is that of the calling thread: its heap, and its typed arrays, which lie outside the heap. */
export const nodeMachine: Machine = {
  now: () => performance.now(),
  memoryMb() {
    const { heapUsed, external } = process.memoryUsage();
    return (heapUsed + external) / 2 ** 20;
  },
};
