// Run with `npx mocha test/install/git-url.ts`. It is no part of `npm test`, since npm must fetch all the
// build tools again, and since it tests the last commit and not the working tree.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHECKOUT, install, itWorksIn } from './installed';

describe('the package, installed from a git URL', function () {
  this.timeout(600_000);
  let root: string;

  before(() => {
    root = mkdtempSync(join(tmpdir(), 'altalt install '));
    install(`git+${pathToFileURL(CHECKOUT).href}`, join(root, 'project'));
  });

  after(() => rmSync(root, { recursive: true, force: true }));

  itWorksIn(() => join(root, 'project'));
});
