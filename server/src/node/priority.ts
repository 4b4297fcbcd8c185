// Typing comes before analysis and search when cores are short.
import { readdirSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { setFlagsFromString } from 'node:v8';

const STEP_DOWN = 10;
const LOWEST = 19;

/** Only Linux has a priority for each thread. */
export function lowerThisThread(): void {
  if (process.platform === 'linux') lower(0);
}

/** For the server. Call before any worker starts. V8's own threads compile and collect for the workers too. */
export function lowerHelperThreads(): void {
  // Electron's process also has threads that carry messages, and they must not wait.
  if (process.platform !== 'linux' || process.versions.electron) return;
  lowerOtherThreads();
  // The main thread would otherwise wait for them in each small collection.
  setFlagsFromString('--no-parallel-scavenge');
}

/** For the planner. Call before any worker starts: on Linux they lower themselves, and the caller stays as it is. */
export function lowerThisProcess(): void {
  if (process.platform === 'linux') lowerOtherThreads();
  else lower(0);
}

function lowerOtherThreads(): void {
  for (const id of threadIds()) if (id !== process.pid) lower(id);
}

function threadIds(): number[] {
  try {
    return readdirSync('/proc/self/task').map(Number);
  } catch {
    return [];
  }
}

/** The id 0 is the caller. */
function lower(id: number): void {
  try {
    setPriority(id, Math.min(getPriority(id) + STEP_DOWN, LOWEST));
  } catch {
    // A sandbox may forbid it, which costs only speed.
  }
}
