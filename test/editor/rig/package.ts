import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { makeSandbox, root } from './host';

const MOST_BYTES = 2_000_000;

/** Builds the extension and packs it as `npm run package` does. Gives the path of the `.vsix`. */
export function packageExtension(): string {
  const vsix = path.join(makeSandbox().home, 'extension.vsix');
  execFileSync(
    process.execPath,
    ['node_modules/@vscode/vsce/vsce', 'package', '--no-rewrite-relative-links', '--out', vsix],
    {
      cwd: root,
      stdio: ['ignore', 'ignore', 'inherit'],
    },
  );
  const { size } = fs.statSync(vsix);
  if (size >= MOST_BYTES) throw new Error(`The .vsix has grown to ${size} bytes.`);
  return vsix;
}
