import path from 'node:path';
import { buildSync } from 'esbuild';

/** Loads a file of client/src with a stand-in for the `vscode` module, and gives its exports. */
export function loadWithVsCode(file: string, vscode: object) {
  const { outputFiles } = buildSync({
    entryPoints: [path.join(__dirname, '../../client/src', file)],
    bundle: true,
    write: false,
    format: 'cjs',
    external: ['vscode'],
  });
  const module = { exports: {} };
  new Function('module', 'require', outputFiles[0].text)(module, () => vscode);
  return module.exports;
}
