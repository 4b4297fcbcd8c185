// Typing comes before analysis and search when cores are short.
import { readdirSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';

const STEP_DOWN = 10;
const LOWEST = 19;

/** Only Linux has a priority for each thread. */
export function lowerThisThread(): void {
  if (process.platform === 'linux') lower(0);
}

/**
 * Call before any worker starts. On Linux the calling thread keeps its priority, so that messages never wait, and
 * workers lower their own. That leaves V8's threads, which compile and collect for them.
 */
export function lowerThisProcess(): void {
  if (process.platform !== 'linux') return lower(0);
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
