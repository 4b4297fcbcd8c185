import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crates, PORTER } from '../jobs/tasks';
import { project } from './altalt';

const UNCLOSED = PORTER.trimEnd().slice(0, -1);
const WITH_COMMA = crates(2).replace('(path quay shed)', '(path quay, shed)');
const utf16 = (text: string) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');

describe('the fixes of altalt check', () => {
  it('are in the JSON, with the path as it was given', async () => {
    const { diagnostics } = await project({ 'p.pddl': crates(2).replace('(at quay)', '(at quai)') }).json(
      'check p.pddl',
    );
    const edits = [{ file: 'p.pddl', line: 4, column: 14, endLine: 4, endColumn: 18, text: 'quay' }];
    assert.deepEqual(diagnostics[0].fixes[0], { title: 'Change to `quay`', edits });
  });

  it("are applied by --fix where certain, in the file's own encoding", async () => {
    const { folder, json } = project({ 'd.pddl': UNCLOSED, 'p.pddl': utf16(WITH_COMMA) });
    const { code, fixed } = await json('check --fix d.pddl p.pddl');
    assert.deepEqual([code, fixed.map(({ file }) => file)], [0, ['d.pddl', 'p.pddl']]);
    assert.equal(readFileSync(join(folder, 'd.pddl'), 'utf8'), PORTER.trimEnd());
    assert.deepEqual(readFileSync(join(folder, 'p.pddl')), utf16(crates(2)));
  });

  it('leave a partner that was not named as it is', async () => {
    const { folder, run } = project({ 'd.pddl': UNCLOSED, 'p.pddl': WITH_COMMA });
    const { code, stdout } = await run('check --fix p.pddl');
    assert.deepEqual([code, stdout.split('\n')[0]], [1, 'p.pddl: fixed: Replace commas with spaces']);
    assert.equal(readFileSync(join(folder, 'd.pddl'), 'utf8'), UNCLOSED);
  });

  it("include a constant for a problem's object that the domain names, which is only a warning", async () => {
    const { json } = project({
      'd.pddl': PORTER.replace(':precondition (and', ':precondition (and (path quay shed)'),
    });
    const { code, diagnostics } = await json('check d.pddl p.pddl');
    const found = diagnostics.map(({ severity, fixes }) => `${severity}: ${fixes[0].title}`);
    assert.deepEqual(
      [code, found],
      [0, ['warning: Declare `quay` in `:constants`', 'warning: Declare `shed` in `:constants`']],
    );
  });

  it('are refused for standard input', async () => {
    const { code, stderr } = await project().run('check --fix -', WITH_COMMA);
    assert.deepEqual([code, stderr.includes('cannot rewrite standard input')], [2, true]);
  });
});
