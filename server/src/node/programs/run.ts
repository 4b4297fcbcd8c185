// Runs another planner on copies of the task's texts. No shell is involved: each word is one argument.
import { type ChildProcess, spawn } from 'node:child_process';
import { accessSync, constants, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { quote } from '../../../../planner-core/src/syntax/wording';
import { summaryOf } from '../../jobs/faults';
import { realTime } from '../../jobs/platform';
import { MAX_OUTPUT_KEPT, type Programs, type Run, type RunEnd, type RunOrder } from '../../planners/planner';
import { watchPlanFiles } from './plan-files';
import { ProcessTree } from './process-tree';

/** How long a program has to write its last plan after it is asked to end, and its output has to arrive. */
const GRACE_MS = 500;

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const INTERPRETERS = [
  { file: /\.jar$/i, words: ['java', '-jar'] },
  { file: /\.py$/i, words: [process.platform === 'win32' ? 'python' : 'python3'] },
  { file: /\.[cm]?js$/i, words: ['node'] },
];

export async function runProgram(order: RunOrder, find: Programs['find']): Promise<Run> {
  const startedAt = performance.now();
  let folder: string | undefined;
  const clean = (): void => (folder === undefined ? undefined : removeFolder(folder));
  process.on('exit', clean);
  try {
    folder = mkdtempSync(join(tmpdir(), 'altalt-'));
    const [program, ...args] = startable(withFiles(order, folder), find);
    const cwd = order.cwd ?? folder;
    const newPlanFiles = watchPlanFiles([folder, cwd]);
    order.onOutput(
      `> ${[program, ...args].map((word) => (/\s/.test(word) ? `"${word}"` : word)).join(' ')}\n`,
    );
    // As the leader of its own session it can be told from our other children, and so can all that it starts.
    const detached = process.platform !== 'win32';
    const child = spawn(program, args, {
      cwd,
      detached,
      stdio: ['ignore', 'pipe', 'pipe'],
      windowsHide: true,
    });
    const printed = collectOutput(child, order);
    const end = await supervise(child, order);
    return { end, ...printed(), planFiles: newPlanFiles(), ms: performance.now() - startedAt };
  } catch (error) {
    return {
      end: { kind: 'not-started', reason: summaryOf(error) },
      output: '',
      stdout: '',
      planFiles: [],
      ms: 0,
    };
  } finally {
    process.off('exit', clean);
    clean();
  }
}

/** Writes the task into the folder, and fills in the command's placeholders. */
function withFiles({ command, domain, problem, timeLimit }: RunOrder, folder: string): string[] {
  const values = {
    domain: join(folder, 'domain.pddl'),
    problem: join(folder, 'problem.pddl'),
    plan: join(folder, 'found.plan'),
    timeLimit: String(Math.ceil(timeLimit)),
  };
  writeFileSync(values.domain, domain);
  writeFileSync(values.problem, problem);
  return command.map((word) =>
    word.replace(/\$\((domain|problem|plan|timeLimit)\)/g, (_, name: keyof typeof values) => values[name]),
  );
}

/** The command with its program's full path, behind an interpreter if it cannot run by itself. Throws the reason if there is none. */
function startable([program, ...args]: readonly string[], find: Programs['find']): string[] {
  const path = find(program);
  if (path === undefined) {
    const isPath = /[\\/]/.test(program);
    throw new Error(
      isPath
        ? `There is no file ${quote(program)}.`
        : `There is no program ${quote(program)} on the PATH. Install it, or give its full path.`,
    );
  }
  if (/\.(bat|cmd)$/i.test(path))
    throw new Error(
      `${quote(path)} needs a shell, and planners are never run through one. Name the program that it starts.`,
    );
  const interpreter = INTERPRETERS.find(({ file }) => file.test(path));
  const runsByItself = process.platform !== 'win32' && isExecutable(path) && !/\.jar$/i.test(path);
  if (interpreter && !runsByItself) return startable([...interpreter.words, path, ...args], find);
  if (!isExecutable(path)) throw new Error(`${quote(path)} is not executable. \`chmod +x\` makes it so.`);
  return [path, ...args];
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Only the end is kept, since a program may print for ever. */
function collectOutput(child: ChildProcess, order: RunOrder): () => Pick<Run, 'output' | 'stdout'> {
  const kept = { output: '', stdout: '' };
  const keep = (name: keyof typeof kept, text: string): void => {
    kept[name] += text;
    if (kept[name].length > 2 * MAX_OUTPUT_KEPT) kept[name] = kept[name].slice(-MAX_OUTPUT_KEPT);
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text: string) => {
      keep('output', text);
      if (stream === child.stdout) keep('stdout', text);
      order.onOutput(text);
    });
  }
  return () => ({ output: kept.output, stdout: kept.stdout.slice(-MAX_OUTPUT_KEPT) });
}

/** Waits for the program's end, the time limit or Stop, and then leaves none of its processes running. */
async function supervise(child: ChildProcess, { timeLimit, stop }: RunOrder): Promise<RunEnd> {
  const tree = new ProcessTree(child);
  const kill = (): void => tree.signal('SIGKILL');
  // A signal would end us with no `exit` event, and leave the planner running.
  const exit = (): never => process.exit(1);
  process.prependListener('exit', kill);
  for (const signal of ENDING_SIGNALS) process.on(signal, exit);
  const closed = new Promise((resolve) => child.on('close', resolve));
  const closedOrLate = (): Promise<unknown> =>
    Promise.race([closed, new Promise<void>((resolve) => realTime.after(GRACE_MS, resolve))]);
  const over = new AbortController();
  const end = await new Promise<RunEnd>((resolve) => {
    over.signal.onabort = realTime.after(timeLimit * 1000, () => resolve({ kind: 'time-limit' }));
    stop.addEventListener('abort', () => resolve({ kind: 'stopped' }), { signal: over.signal });
    if (stop.aborted) resolve({ kind: 'stopped' });
    child.on('error', (error) => resolve({ kind: 'not-started', reason: whyNotStarted(child, error) }));
    child.on('exit', (code, signal) =>
      resolve(code === null ? { kind: 'signal', signal: String(signal) } : { kind: 'exit', code }),
    );
  });
  over.abort();
  // A program that has ended may have left a helper, such as `tee`, that still has output to pass on.
  if (end.kind !== 'exit') tree.signal('SIGTERM');
  await closedOrLate();
  kill();
  await closedOrLate();
  process.off('exit', kill);
  for (const signal of ENDING_SIGNALS) process.off(signal, exit);
  child.stdout?.destroy();
  child.stderr?.destroy();
  return end;
}

/** The file is there, so ENOENT is about something that it needs. */
function whyNotStarted({ spawnfile }: ChildProcess, { code, message }: NodeJS.ErrnoException): string {
  return code === 'ENOENT'
    ? `${quote(spawnfile)} needs a program that is missing: the one on its \`#!\` line or, for a 32-bit build, its loader.`
    : `The system refused to run it (${message}).`;
}

/** A folder that cannot be removed is left to the system, which empties its temporary folder. */
function removeFolder(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 2 });
  } catch {
    return;
  }
}
