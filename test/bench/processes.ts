import { spawn } from 'node:child_process';
import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { median } from './statistics';

export const DIST = join(__dirname, '../../dist');

// Ending through `exit` lets every process that is still running be ended too.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));

export interface Finished {
  /** Wall-clock time, less what it costs this process to start any other. */
  readonly ms: number;
  /** `null` if it was ended at the time limit. */
  readonly code: number | null;
  readonly stdout: string;
}

export function findOnPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/**
 * Runs a command in a scratch folder, with its output in a file there so that no pipe slows it.
 * `wrapper` is a command that starts it, and whose time does not count either.
 */
export async function timeProcess(
  command: string[],
  folder: string,
  seconds: number,
  wrapper: string[] = [],
): Promise<Finished> {
  const overheads = [];
  // A planner in C is done in a few milliseconds, so our own fork would count against it.
  const nothing = findOnPath('true');
  for (let i = 0; nothing && i < 3; i++)
    overheads.push((await runProcess([...wrapper, nothing], folder, seconds)).ms);
  const finished = await runProcess([...wrapper, ...command], folder, seconds);
  return { ...finished, ms: Math.max(finished.ms - (nothing ? median(overheads) : 0), finished.ms / 4) };
}

export function runProcess([program, ...args]: string[], folder: string, seconds: number): Promise<Finished> {
  const outputPath = join(folder, 'stdout.txt');
  const output = openSync(outputPath, 'w');
  // Node reads extra certificates at every start, which is no cost of ours.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };
  const startedAt = performance.now();
  // A group of its own, since Fast Downward's driver has children.
  const child = spawn(program, args, {
    cwd: folder,
    env,
    stdio: ['ignore', output, 'ignore'],
    detached: true,
  });
  const kill = () => {
    try {
      process.kill(-Number(child.pid), 'SIGKILL');
    } catch {
      child.kill('SIGKILL');
    }
  };
  const timer = setTimeout(kill, seconds * 1000);
  process.once('exit', kill);
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', (code) => {
      const ms = performance.now() - startedAt;
      clearTimeout(timer);
      process.off('exit', kill);
      closeSync(output);
      resolve({ ms, code, stdout: readFileSync(outputPath, 'utf8') });
    });
  });
}
