import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CHECKOUT, install, itWorksIn, shell } from './installed';

const MADE_HERE = ['.git', '.vscode-test', 'dist', 'node_modules', 'out'];

describe("the package, installed from npm pack's tarball", () => {
  let root: string;

  before(() => {
    root = mkdtempSync(join(tmpdir(), 'altalt install '));
    // Packing rebuilds dist/, which other tests are using, so it is done in a copy.
    const copy = join(root, 'copy');
    for (const name of readdirSync(CHECKOUT).filter((entry) => !MADE_HERE.includes(entry))) {
      cpSync(join(CHECKOUT, name), join(copy, name), { recursive: true });
    }
    symlinkSync(join(CHECKOUT, 'node_modules'), join(copy, 'node_modules'), 'junction');
    const tarball = shell('npm pack --pack-destination ..', copy).trim().split('\n').at(-1);
    rmSync(copy, { recursive: true });
    install(join(root, tarball), join(root, 'project'));
  });

  after(() => rmSync(root, { recursive: true, force: true }));

  itWorksIn(() => join(root, 'project'));
});
