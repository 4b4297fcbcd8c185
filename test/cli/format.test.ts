import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { format } from '../../planner-core/src/index';
import { project } from './altalt';

const MESSY = '; café, 5 ¢\n(define   (domain d)\n(:predicates (p)\n(q)))\n';
const TIDY = format(MESSY);

const SAVED_AS = {
  'utf8.pddl': (text) => Buffer.from(text),
  'marked.pddl': (text) => Buffer.from(`\uFEFF${text}`),
  'utf16le.pddl': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'utf16be.pddl': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'code-page.pddl': (text) => Buffer.from(text.replace('¢', '\x80\x81 x'), 'latin1'),
  'crlf.pddl': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'cr.pddl': (text) => Buffer.from(text.replaceAll('\n', '\r')),
};

describe('altalt format', () => {
  it('prints the text and leaves the file, unless told to write', async () => {
    const { folder, run } = project({ 'm.pddl': MESSY });
    assert.notEqual(TIDY, MESSY);
    assert.deepEqual(await run('format m.pddl'), { code: 0, stdout: TIDY, stderr: '' });
    assert.deepEqual(await run('format --check m.pddl -', TIDY), { code: 1, stdout: 'm.pddl\n', stderr: '' });
    assert.equal(readFileSync(join(folder, 'm.pddl'), 'utf8'), MESSY);
  });

  it("keeps each file's encoding and line ends", async () => {
    const files = Object.entries(SAVED_AS);
    const { folder, run } = project(Object.fromEntries(files.map(([name, save]) => [name, save(MESSY)])));
    assert.equal((await run(['format', '--write', ...Object.keys(SAVED_AS)])).code, 0);
    for (const [name, save] of files) assert.deepEqual(readFileSync(join(folder, name)), save(TIDY), name);
    assert.equal(readdirSync(folder).length, files.length + 2);
  });

  it('leaves broken files alone, and goes on with the others', async () => {
    const broken = MESSY.replace('(p)', '(p');
    const { folder, json } = project({ 'broken.pddl': broken, 'm.pddl': MESSY });
    const { code, files, diagnostics } = await json('format --write broken.pddl missing.pddl m.pddl');
    assert.deepEqual([code, ...files.map(({ status }) => status)], [2, 'skipped', 'skipped', 'changed']);
    assert.equal(diagnostics[0].file, 'broken.pddl');
    assert.equal(readFileSync(join(folder, 'broken.pddl'), 'utf8'), broken);
  });

  (process.platform === 'win32' ? it.skip : it)('keeps links and permissions', async () => {
    const { folder, run } = project({ 'm.pddl': MESSY });
    chmodSync(join(folder, 'm.pddl'), 0o660);
    symlinkSync('m.pddl', join(folder, 'link.pddl'));
    await run('format --write link.pddl');
    assert.ok(lstatSync(join(folder, 'link.pddl')).isSymbolicLink());
    assert.equal(readFileSync(join(folder, 'm.pddl'), 'utf8'), TIDY);
    assert.equal(statSync(join(folder, 'm.pddl')).mode & 0o777, 0o660);
  });
});
