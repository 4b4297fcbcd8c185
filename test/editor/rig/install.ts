import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findProgram } from './programs';

/** The builds of VS Code that npm can supply. `web` runs wholly in the browser, as vscode.dev does. */
export type Build = '1.100' | '1.139' | 'web';

const recipes: Record<Build, (folder: string) => void> = {
  '1.100'(folder) {
    install(folder, 'code-server@4.100.3');
    compile(folder, 'argon2');
    const vscode = installWorkbench(folder);
    compile(vscode, '@vscode/spdlog', 'native-watchdog');
    // This version's ripgrep package holds no binary: its install script would download one.
    const bin = path.join(vscode, 'node_modules/@vscode/ripgrep/bin');
    fs.mkdirSync(bin, { recursive: true });
    fs.copyFileSync(findProgram('rg') ?? 'rg', path.join(bin, 'rg'));
  },
  '1.139'(folder) {
    install(folder, 'code-server@4.139.1', `node-${process.platform}-${process.arch}@24.21.0`);
    compile(installWorkbench(folder), '@vscode/spdlog', '@vscode/native-watchdog');
  },
  web(folder) {
    install(folder, 'code-oss@1.137.0', '@vscode/test-web@0.0.81');
  },
};

/** Gives the build's folder. It is outside the checkout, since a build is hundreds of megabytes. */
export function installBuild(build: Build): string {
  const cache = process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache');
  const folder = path.join(cache, 'altalt-pddl', `vscode-${build}`);
  const receipt = path.join(folder, 'installed');
  if (fs.existsSync(receipt)) return folder;

  console.log(`Installing VS Code (${build}) in ${folder}`);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }\n');
  recipes[build](folder);
  fs.writeFileSync(receipt, '');
  return folder;
}

function installWorkbench(folder: string): string {
  const vscode = path.join(folder, 'node_modules/code-server/lib/vscode');
  install(vscode);
  install(path.join(vscode, 'extensions'));
  fs.symlinkSync('node_modules', path.join(vscode, 'node_modules.asar'));
  return vscode;
}

/** Install scripts are off because several of them download binaries from outside the registry. */
function install(folder: string, ...packages: string[]): void {
  npm(folder, ['install', '--ignore-scripts', '--omit=dev', '--no-audit', '--no-fund', ...packages]);
}

function compile(folder: string, ...packages: string[]): void {
  npm(folder, ['rebuild', ...packages], { npm_config_build_from_source: 'true', JOBS: 'max' });
}

function npm(folder: string, args: string[], env: NodeJS.ProcessEnv = {}): void {
  execFileSync('npm', [...args, '--prefix', folder, '--loglevel=error'], {
    cwd: folder,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}
