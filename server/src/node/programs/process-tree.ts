import { type ChildProcess, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

interface ProcessEntry {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
  /** Only Linux tells it. */
  readonly session?: number;
}

/**
 * A program that leads its own session, and all that it started. Its process group is not enough: `timeout` and
 * shells with job control give their children another. Everything here is synchronous, so that it works while we exit.
 */
export class ProcessTree {
  /** A process whose parent has ended is no longer a descendant, so groups are remembered from one signal to the next. */
  private readonly groups = new Set<number>();

  constructor(private readonly child: ChildProcess) {}

  signal(signal: 'SIGTERM' | 'SIGKILL'): void {
    const { pid, exitCode, signalCode } = this.child;
    if (pid === undefined) return;
    if (process.platform === 'win32') {
      // The number of a process that has ended may be another's by now.
      if (exitCode === null && signalCode === null) endOnWindows(pid);
      return;
    }
    this.groups.add(pid);
    for (const { group } of descendantsOf(pid)) this.groups.add(group);
    for (const group of this.groups) {
      try {
        process.kill(-group, signal);
      } catch {
        this.groups.delete(group);
      }
    }
  }
}

function endOnWindows(pid: number): void {
  const taskkill = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'taskkill.exe');
  spawnSync(taskkill, ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
}

function descendantsOf(root: number): Set<ProcessEntry> {
  // Group 0 would mean our own, and -1 every process.
  const all = (process.platform === 'linux' ? listFromProc() : listFromPs()).filter(({ group }) => group > 1);
  const found = new Set(all.filter(({ group, session }) => group === root || session === root));
  for (const { pid } of found) for (const other of all) if (other.parent === pid) found.add(other);
  return found;
}

/** Many containers have no `ps`. */
function listFromProc(): ProcessEntry[] {
  return readdirSync('/proc').flatMap((name) => {
    if (!/^\d+$/.test(name)) return [];
    try {
      // `pid (name) state parent group session …`, where the name may hold anything.
      const stat = readFileSync(`/proc/${name}/stat`, 'utf8');
      const [, parent, group, session] = stat
        .slice(stat.lastIndexOf(')') + 2)
        .split(' ')
        .map(Number);
      return { pid: Number(name), parent, group, session };
    } catch {
      return [];
    }
  });
}

function listFromPs(): ProcessEntry[] {
  const { stdout } = spawnSync('/bin/ps', ['-A', '-o', 'pid=', '-o', 'ppid=', '-o', 'pgid='], {
    encoding: 'utf8',
  });
  return [...String(stdout).matchAll(/(\d+) +(\d+) +(\d+)/g)].map(([, pid, parent, group]) => ({
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
  }));
}
