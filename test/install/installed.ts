import assert from 'node:assert/strict';
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { crates, KILN, KILN_PROBLEM, PORTER } from '../jobs/tasks';

export const CHECKOUT = join(__dirname, '../..');

const USER_PROGRAM = `import { solve, type SolveResult } from 'altalt-pddl';
const result: SolveResult = solve(${JSON.stringify(PORTER)}, ${JSON.stringify(crates(2))}, { engine: 'altalt-p' });
export const stepCount: number = result.status === 'solved' ? result.steps.length : -1;
// @ts-expect-error: were the types missing, this would pass.
export const wrong = () => solve('', '', { engine: 'fast' });
`;

export function shell(command: string, cwd: string): string {
  // Under `npm test` these would point the inner npm back at the checkout.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(config_local_prefix|package_)/i.test(name),
  );
  return execSync(command, { cwd, env: Object.fromEntries(inherited), encoding: 'utf8', stdio: 'pipe' });
}

/** Installs the package into a new project, as `npm install SPEC` would for a user. */
export function install(spec: string, project: string): void {
  mkdirSync(project);
  const files = {
    'package.json': '{}',
    'd.pddl': PORTER,
    'p.pddl': crates(2),
    'kiln.pddl': KILN,
    'jug.pddl': KILN_PROBLEM,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
  shell(`npm install --no-audit --no-fund "${spec}"`, project);
}

/** The tests that every way of installing must pass. */
export function itWorksIn(project: () => string): void {
  const altalt = join('node_modules', '.bin', 'altalt');

  it('solves', () => {
    assert.match(shell(`${altalt} solve d.pddl p.pddl`, project()), /^; 3 steps, the fewest$/m);
  });

  it('solves a temporal task', () => {
    const plan = shell(`${altalt} solve kiln.pddl jug.pddl --improve 0`, project());
    assert.match(plan, /^0\.000: \(fire jug\) \[4\.000\]\n4\.001: \(glaze jug\) \[1\.000\]$/m);
  });

  it('holds nothing that was built for one release of Node', () => {
    const files = readdirSync(join(project(), 'node_modules/altalt-pddl/dist'), {
      recursive: true,
      withFileTypes: true,
    });
    const others = files.filter((file) => file.isFile() && !/\.(js|d\.ts|txt)$/.test(file.name));
    assert.deepEqual(others, []);
  });

  it('serves LSP, workers included, and leaves when asked to', async () => {
    // Without it the server would still work, with its workers in its own process.
    assert.ok(existsSync(join(project(), 'node_modules/altalt-pddl/dist/planner.js')));
    const server = spawn(`${altalt} lsp --stdio`, { cwd: project(), shell: true });
    const connection = createProtocolConnection(server.stdout, server.stdin);
    connection.listen();
    try {
      const uri = pathToFileURL(join(project(), 'p.pddl')).href;
      await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
      await connection.sendNotification('initialized', {});
      const command = { command: 'altalt.server.solve', arguments: [uri] };
      assert.equal((await connection.sendRequest('workspace/executeCommand', command)).steps.length, 3);
      await connection.sendRequest('shutdown');
      const exited = once(server, 'exit');
      await connection.sendNotification('exit');
      assert.deepEqual(await exited, [0, null]);
    } finally {
      connection.dispose();
      server.stdin.end();
    }
  });

  it('can be imported and required, with its types', () => {
    for (const name of ['user.mts', 'user.cts']) writeFileSync(join(project(), name), USER_PROGRAM);
    const tsc = join(CHECKOUT, 'node_modules/typescript/bin/tsc');
    shell(`node "${tsc}" --strict --module nodenext --lib es2020 user.mts user.cts`, project());
    const script =
      "import('./user.mjs').then((m) => console.log(m.stepCount + ' ' + require('./user.cjs').stepCount))";
    assert.equal(shell(`node -e "${script}"`, project()).trim(), '3 3');
  });
}
