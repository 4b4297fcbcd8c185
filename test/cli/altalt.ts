import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { crates, PORTER } from '../jobs/tasks';

const CLI = join(__dirname, '../../dist/cli.js');
const folders: string[] = [];

after(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder with a space in its name that holds `d.pddl`, `p.pddl` and the given files. */
export function project(files: Record<string, string | Buffer> = {}) {
  const root = mkdtempSync(join(tmpdir(), 'altalt-'));
  folders.push(root);
  // Deep enough that no other test's files count as nearby.
  const folder = join(root, 'home', 'my tasks');
  for (const [name, content] of Object.entries({ 'd.pddl': PORTER, 'p.pddl': crates(2), ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }

  function start(args: string[], { node = [] as string[], cli = CLI } = {}) {
    const env = { ...process.env, TERM: 'xterm', NODE_EXTRA_CA_CERTS: undefined };
    const child = spawn(process.execPath, [...node, cli, ...args], { cwd: folder, env });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    }
    const done = new Promise<{ code: number | null; stdout: string; stderr: string }>((resolve) =>
      child.on('close', (code) => resolve({ code, ...output })),
    );
    return { child, done };
  }

  function run(command: string | string[], input = '') {
    const { child, done } = start(typeof command === 'string' ? command.split(' ').filter(Boolean) : command);
    child.stdin.on('error', () => undefined).end(input);
    return done;
  }

  async function json(command: string) {
    const { code, stdout, stderr } = await run(`${command} --json`);
    return { code, stderr, ...JSON.parse(stdout) };
  }

  return { folder, start, run, json };
}
