import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

export const root = path.join(import.meta.dirname, '..');

/** Runs a program in the project's folder, shows its output unless `quiet`, and never rejects. */
export function run(program, args, { quiet = false, shell = false } = {}) {
  const child = shell
    ? spawn([program, ...args.map((arg) => `"${arg}"`)].join(' '), { cwd: root, shell })
    : spawn(program, args, { cwd: root });
  child.stdin.end();
  let output = '';
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => {
      output += text;
      if (!quiet) process[name].write(text);
    });
  return new Promise((resolve) => {
    child.on('error', (error) => resolve({ ok: false, output: error.message }));
    child.on('close', (code) => resolve({ ok: code === 0, output }));
  });
}

export function runNode(script, ...args) {
  return run(process.execPath, [script, ...args]);
}

/** For programs that are batch files on Windows, which only a shell can start. */
export function runLauncher(program, args, options) {
  return run(program, args, { ...options, shell: process.platform === 'win32' });
}

/** Does nothing when node_modules already holds what the lock file names. */
export async function installDependencies() {
  const read = (file) => JSON.parse(fs.readFileSync(path.join(root, file), 'utf8'));
  const isInstalled = ([folder, { version, optional }]) =>
    folder === '' ||
    optional ||
    (fs.existsSync(path.join(root, folder, 'package.json')) &&
      read(`${folder}/package.json`).version === version);
  if (Object.entries(read('package-lock.json').packages).every(isInstalled)) return { ok: true, output: '' };
  return runLauncher('npm', [
    'ci',
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ]);
}
