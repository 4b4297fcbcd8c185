import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { runApiSuiteOnDesktop } from './rig/api-run';
import { makeSandbox } from './rig/host';

describe('starting desktop VS Code', () => {
  it('passes a workspace with a space in its path whole, and fails when the editor does', async function () {
    // The stand-in for the editor is a shell script.
    if (process.platform === 'win32') this.skip();
    const editor = path.join(makeSandbox().home, 'my editor');
    const runWith = (script: string): Promise<boolean> => {
      fs.writeFileSync(editor, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
      return runApiSuiteOnDesktop(editor);
    };
    assert.equal(await runWith('case "$1" in *" "*) test -d "$1/harbour";; *) exit 1;; esac'), true);
    assert.equal(await runWith('exit 1'), false);
  });
});
