import type { Machine } from '../budget';

/** Node has both of these, and a browser the first. */
const { performance, process } = globalThis as {
  performance?: { now(): number };
  process?: { memoryUsage?: () => { heapUsed: number; external: number } };
};

/** Memory is that of the calling thread: its heap, and its typed arrays, which lie outside the heap. */
export const thisThread: Machine = {
  now: () => performance?.now() ?? Date.now(),
  memoryMb() {
    const usage = process?.memoryUsage?.();
    return usage ? (usage.heapUsed + usage.external) / 2 ** 20 : 0;
  },
};

/** Leaves out what the thread holds already, for as long as that has not been collected. */
export function fromNowOn(machine: Machine): Machine {
  let inherited = machine.memoryMb();
  return {
    now: () => machine.now(),
    memoryMb() {
      const held = machine.memoryMb();
      inherited = Math.min(inherited, held);
      return held - inherited;
    },
  };
}
