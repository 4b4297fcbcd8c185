import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { installBuild } from './install';
import { type Host, makeSandbox, SETTINGS } from './host';

export interface CodeServer extends Host {
  /** The address at which VS Code runs the suite in the file `tests`, as `--extensionTestsPath` would. */
  testUrl(tests: string): string;
}

/** Serves VS Code with the `.vsix` installed. It has no password, so it listens on loopback only. */
export async function startCodeServer(
  build: '1.100' | '1.139',
  vsix: string,
  settings: object = {},
): Promise<CodeServer> {
  const modules = path.join(installBuild(build), 'node_modules');
  const ownNode = path.join(modules, `node-${process.platform}-${process.arch}/bin/node`);
  const node = fs.existsSync(ownNode) ? ownNode : process.execPath;

  const sandbox = makeSandbox();
  const extensions = path.join(sandbox.home, 'extensions');
  const data = path.join(sandbox.home, 'data');
  fs.mkdirSync(path.join(data, 'User'), { recursive: true });
  fs.writeFileSync(path.join(data, 'User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
  const entry = [
    path.join(modules, 'code-server/out/node/entry.js'),
    `--user-data-dir=${data}`,
    `--extensions-dir=${extensions}`,
  ];
  const env = {
    PATH: process.env.PATH,
    HOME: sandbox.home,
    EXTENSIONS_GALLERY: '{}',
    // Without this, recent versions ignore a test run asked for in the address.
    VSCODE_OPTIONS: 'enable-smoke-test-driver',
  };
  execFileSync(node, [...entry, '--install-extension', vsix], { env, stdio: 'pipe' });
  const installed = fs.readdirSync(extensions).filter((name) => name.startsWith('altalt.'))[0];

  const offline = ['telemetry', 'update-check', 'proxy', 'getting-started-override'].map(
    (name) => `--disable-${name}`,
  );
  // In a process group of its own, so that its extension hosts end with it.
  const server = spawn(node, [...entry, '--bind-addr=127.0.0.1:0', '--auth=none', ...offline], {
    env,
    detached: true,
  });
  const kill = (): void => {
    process.off('exit', kill);
    if (server.pid && server.exitCode === null) process.kill(-server.pid, 'SIGKILL');
  };
  process.prependListener('exit', kill);

  const host = await new Promise<string>((resolve, reject) => {
    let log = '';
    const read = (chunk: Buffer): void => {
      log += chunk.toString();
      const listening = /http:\/\/(127\.0\.0\.1:\d+)\//.exec(log);
      if (listening) resolve(listening[1]);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('exit', () => reject(new Error(`code-server did not start:\n${log}`)));
  });

  const address = (query: Record<string, string>): string =>
    `http://${host}/?${new URLSearchParams(query).toString()}`;
  const workspace = sandbox.newWorkspace();
  const script = path.join(extensions, installed, 'dist/server.js');
  return {
    url: address({ folder: workspace }),
    machine: {
      workspace,
      killLanguageServer: () => processesRunning(script).forEach((id) => process.kill(id, 'SIGKILL')),
    },
    testUrl: (tests) =>
      address({
        folder: sandbox.newWorkspace(),
        payload: JSON.stringify([
          ['extensionDevelopmentPath', `vscode-remote://${host}${path.join(extensions, installed)}`],
          ['extensionTestsPath', `vscode-remote://${host}${tests}`],
        ]),
      }),
    async stop() {
      kill();
      if (server.exitCode === null) await once(server, 'exit');
    },
  };
}

/** The script lies in this run's sandbox, so no other editor's process has it as an argument. */
function processesRunning(script: string): number[] {
  const runsIt = (id: string): boolean => {
    try {
      return fs.readFileSync(`/proc/${id}/cmdline`, 'utf8').split('\0').includes(script);
    } catch {
      return false;
    }
  };
  return fs
    .readdirSync('/proc')
    .filter((id) => /^\d+$/.test(id) && runsIt(id))
    .map(Number);
}
