import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { format } from 'node:util';
import { buildSync } from 'esbuild';
import type { Browser } from 'playwright-core';
import { newWindow } from './browser';
import type { CodeServer } from './code-server';
import { makeSandbox, root } from './host';

/** Runs the API suite in code-server's extension host, and says whether it passed. */
export async function runApiSuite(server: CodeServer, browser: Browser): Promise<boolean> {
  const page = await newWindow(browser);
  let hasReported = false;
  let isReporting = false;
  let finish: (code: number) => void = () => undefined;
  const exitCode = new Promise<number>((resolve) => (finish = resolve));
  const timer = setTimeout(() => finish(124), 600_000);

  // In a test run the workbench hands its log and its exit code to these two functions.
  await page.exposeFunction('codeAutomationExit', finish);
  await page.exposeFunction('codeAutomationLog', (_level: string, args: unknown[]) => {
    const line = format(...args);
    isReporting ||= line.startsWith('  VS Code ');
    hasReported ||= /^ +[1-9]\d* passing/.test(line);
    if (isReporting && line.startsWith('  ')) console.log(line);
  });
  await page.goto(server.testUrl(bundleApiSuite()));
  const code = await exitCode;
  clearTimeout(timer);
  await page.close();
  // An extension host that dies in the middle also ends with code 0.
  if (!hasReported) console.error(`The API suite ended with code ${code} and no passed test.`);
  return code === 0 && hasReported;
}

/**
 * The same suite in a desktop VS Code. It is started with no shell: `runTests` of @vscode/test-electron uses one on
 * Windows and does not quote its arguments, which splits a path at its spaces.
 */
export async function runApiSuiteOnDesktop(executable: string): Promise<boolean> {
  const sandbox = makeSandbox();
  const args = [
    sandbox.newWorkspace(),
    ...['--no-sandbox', '--disable-gpu-sandbox', '--disable-updates', '--disable-workspace-trust'],
    ...['--skip-welcome', '--skip-release-notes', '--disable-extensions'],
    `--user-data-dir=${path.join(sandbox.home, 'data')}`,
    `--extensions-dir=${path.join(sandbox.home, 'extensions')}`,
    `--extensionDevelopmentPath=${root}`,
    `--extensionTestsPath=${bundleApiSuite()}`,
  ];
  // A terminal inside VS Code may have this set, and would start a plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const [code] = await once(
    spawn(executable, args, { env, stdio: ['ignore', 'inherit', 'inherit'] }),
    'exit',
  );
  return code === 0;
}

function bundleApiSuite(): string {
  const outfile = path.join(root, 'out/api-suite.js');
  buildSync({
    entryPoints: [path.join(root, 'test/editor/api-suite.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    external: ['vscode', 'mocha'],
  });
  return outfile;
}
