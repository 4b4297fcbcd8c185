import { type ChildProcess, fork, type ForkOptions, type SpawnOptions } from 'node:child_process';
import { join, parse } from 'node:path';
import type { Report } from '../jobs/messages';
import type { Platform, Thread } from '../jobs/platform';
import { relay, type Reply, type Request } from './relay';

/**
 * The same workers, in one process apart from the server's. Its gigabytes then never stall the thread that answers
 * the editor, and if it is killed the server and its plans live on.
 * Where no process can be started, the workers run in this one.
 */
export function inPlannerProcess(threads: Platform, script = join(__dirname, 'planner.js')): Platform {
  let planner: PlannerProcess | undefined;
  return {
    ...threads,
    spawn(memoryLimit, onReport) {
      if (!planner || planner.hasEnded) planner = new PlannerProcess(script, threads);
      return planner.spawn(memoryLimit, onReport);
    },
  };
}

const OPTIONS: ForkOptions & SpawnOptions = {
  // A debugger's flags would have it fight for the server's port.
  execArgv: [],
  serialization: 'advanced',
  stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  windowsHide: true,
};

class PlannerProcess {
  hasEnded = false;
  private readonly listeners = new Map<number, (report: Report) => void>();
  private nextId = 0;
  private deliver: (request: Request) => void = () => undefined;
  /** The requests so far, kept for the fallback until a first reply shows that the process works. */
  private unanswered: Request[] | undefined = [];

  constructor(
    script: string,
    private readonly fallback: Platform,
  ) {
    try {
      // The server's own folder may have been removed, and Node starts no worker without one.
      this.attach(fork(script, { ...OPTIONS, cwd: parse(script).root }));
    } catch {
      this.fallBack();
    }
  }

  spawn(memoryLimit: number, onReport: (report: Report) => void): Thread {
    const id = this.nextId++;
    this.listeners.set(id, onReport);
    this.send({ id, kind: 'spawn', memoryLimit });
    return {
      post: (order) => this.send({ id, kind: 'post', order }),
      terminate: () => {
        this.listeners.delete(id);
        this.send({ id, kind: 'terminate' });
      },
    };
  }

  private attach(child: ChildProcess): void {
    // An error in sending is ignored: it means that the process is ending, which `close` reports.
    this.deliver = (request) => void (child.connected && child.send(request, () => undefined));
    child.on('message', (reply: Reply) => this.hear(reply));
    // `close` also fires for a process that did not start.
    child.on('error', () => undefined);
    child.on('close', (code, signal) => {
      if (this.unanswered) this.fallBack();
      else this.end(describeEnd(code, signal));
    });
    child.unref();
    child.channel?.unref();
  }

  private send(request: Request): void {
    this.unanswered?.push(request);
    this.deliver(request);
  }

  private hear({ id, report }: Reply): void {
    this.unanswered = undefined;
    this.listeners.get(id)?.(report);
  }

  private fallBack(): void {
    this.deliver = relay(this.fallback, (reply) => this.hear(reply));
    this.unanswered?.forEach(this.deliver);
    this.unanswered = undefined;
  }

  private end(message: string): void {
    this.hasEnded = true;
    for (const onReport of this.listeners.values()) onReport({ kind: 'crashed', message });
  }
}

function describeEnd(code: number | null, signal: string | null): string {
  if (signal === 'SIGKILL') return 'its process was killed, perhaps because the system ran out of memory.';
  return signal ? `its process was ended by ${signal}.` : `its process ended with code ${code}.`;
}
