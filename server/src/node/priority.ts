// Typing comes before analysis and search when cores are short. Only Linux has a priority for each thread.
import { readdirSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { setFlagsFromString } from 'node:v8';

const STEP_DOWN = 10;
const LOWEST = 19;

/** The default is the thread that calls. */
export function lowerThread(id = 0): void {
  if (process.platform !== 'linux') return;
  try {
    setPriority(id, Math.min(getPriority(id) + STEP_DOWN, LOWEST));
  } catch {
    // A sandbox may forbid it, which costs only speed.
  }
}

/** Call before any worker starts. V8's own threads compile and collect for the workers too. */
export function lowerHelperThreads(): void {
  // Electron's process also has threads that carry messages, and they must not wait.
  if (process.platform !== 'linux' || process.versions.electron) return;
  let ids: number[];
  try {
    ids = readdirSync('/proc/self/task').map(Number);
  } catch {
    return;
  }
  for (const id of ids) if (id !== process.pid) lowerThread(id);
  // The main thread would otherwise wait for them in each small collection.
  setFlagsFromString('--no-parallel-scavenge');
}
