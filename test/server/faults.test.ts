import assert from 'node:assert/strict';
import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { disk } from '../../server/src/node/disk';
import { closeEditors, startEditor } from './editor';
import { DOMAIN, FERRY, ONE_BOAT, PROBLEM } from './ferry';

const FAULTS = [{ kind: 'crashed', message: 'boom' }, { kind: 'hung' }, { kind: 'out-of-memory' }];

/** Starts a solve that has found its plan and goes on until the test ends it. */
async function midSolve(editor, name) {
  editor.workers.holding = 'solve';
  const solving = editor.run('solve', name);
  await editor.plan(name, ({ progress, story }) => progress && story && editor.workers.isHolding);
  return { solving };
}

describe('server: faults', () => {
  afterEach(closeEditors);

  for (const fault of FAULTS) {
    it(`keeps the plan, says what happened and solves again after a worker is ${fault.kind}`, async () => {
      const editor = (await startEditor(FERRY)).open('problem.pddl');
      const { solving } = await midSolve(editor, 'problem.pddl');
      editor.workers.fail(fault);
      assert.equal((await solving).status, 'solved');
      assert.ok((await editor.plan('problem.pddl', ({ progress, failure }) => !progress && failure)).story);
      assert.equal((await editor.run('solve', 'problem.pddl')).optimal, true);
    });

    it(`says so and analyses the next edit after an analysis is ${fault.kind}`, async () => {
      const editor = await startEditor(FERRY);
      editor.workers.holding = 'analyse';
      await editor.open('problem.pddl').until(() => editor.workers.isHolding);
      editor.workers.fail(fault);
      const { detail } = await editor.state('problem.pddl', 'refused');
      const told = [...editor.all('window/showMessage'), ...(await editor.diagnostics('problem.pddl'))];
      assert.ok(told.some(({ message }) => message.includes(detail)));
      editor.replace('problem.pddl', '(:init', ' (:init');
      await editor.state('problem.pddl', 'ready');
    });
  }

  it('keeps the earlier plan when a new solve dies with none, and tells a plain client', async () => {
    const editor = await startEditor(FERRY, { options: {} });
    await editor.run('solve', 'problem.pddl');
    editor.workers.spawn = () => assert.fail('no more threads');
    assert.equal((await editor.run('solve', 'problem.pddl', { memoryLimit: 999 })).status, 'limit');
    assert.match(editor.all('window/showMessage').at(-1).message, /no more threads/);
    assert.match((await editor.lenses('problem.pddl'))[1], /3 steps, the fewest/);
  });

  it('keeps the earlier plan when new solves are stopped before they have one', async () => {
    const editor = await startEditor(FERRY);
    await editor.run('solve', 'problem.pddl');
    editor.workers.spawn = () => ({ post() {}, terminate() {} });
    const solves = [1, 2].map(() => editor.run('solve', 'problem.pddl', { memoryLimit: 999 }));
    await Promise.race(solves);
    await editor.run('stop', 'problem.pddl');
    assert.deepEqual(
      (await Promise.all(solves)).map(({ limit }) => limit),
      ['cancelled', 'cancelled'],
    );
    assert.equal((await editor.run('parallelize', 'problem.pddl')).status, 'invalid-input');
    assert.match((await editor.lenses('problem.pddl'))[1], /3 steps, the fewest/);
  });

  const upsets = {
    'an edit': (editor) => editor.open('problem.pddl').replace('problem.pddl', '(at van south)', ''),
    'a rename': (editor) => renameSync(editor.path('problem.pddl'), editor.path('renamed.pddl')),
    "its domain's deletion": (editor) => rmSync(editor.path('domain.pddl')),
  };
  for (const [title, upset] of Object.entries(upsets)) {
    it(`finishes a solve through ${title}, and marks the plan stale`, async () => {
      const editor = await startEditor(FERRY);
      const { solving } = await midSolve(editor, 'problem.pddl');
      upset(editor);
      editor.watched('problem.pddl', 'changed');
      await editor.plan('problem.pddl', ({ stale }) => stale);
      editor.workers.release();
      assert.equal((await solving).steps.flat().length, 6);
      assert.equal((await editor.plan('problem.pddl', ({ progress }) => !progress)).stale, true);
      const text = await editor.request('altalt/planText', {
        uri: editor.uri('problem.pddl'),
        form: 'parallel',
      });
      assert.match(text, /land van/);
    });
  }

  it('runs two solves at once, and lets a second solve of one problem take over from the first', async () => {
    const editor = await startEditor({ ...FERRY, 'shuttle.pddl': ONE_BOAT });
    const { solving } = await midSolve(editor, 'problem.pddl');
    editor.workers.holding = undefined;
    assert.equal((await editor.run('solve', 'shuttle.pddl')).steps.length, 7);
    editor.open('problem.pddl', PROBLEM.replace('(at van south)', ''));
    assert.equal((await editor.run('solve', 'problem.pddl')).steps.flat().length, 3);
    assert.equal((await solving).steps.flat().length, 6);
    const { story, stale } = await editor.plan('problem.pddl', ({ progress }) => !progress);
    assert.deepEqual([story.actions.length, stale], [3, false]);
  });

  it('is level in memory and workers after bursts of 1,000 edits', async () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const padding = `; ${'x'.repeat(50_000)}\n`;
    const editor = (await startEditor(FERRY)).open('problem.pddl', padding + PROBLEM);
    const heapAfterBurst = async (goal, level) => {
      for (let i = 0; i < 500; i++) {
        editor.replace('problem.pddl', '(:init', '(:ini');
        editor.replace('problem.pddl', '(:ini', '(:init');
        if (i % 5 === 0) await editor.hover('problem.pddl', ':go|al');
      }
      editor.replace('problem.pddl', ...goal);
      await editor.latest('altalt/statusChanged', 'problem.pddl', ({ detail }) =>
        detail.includes(`least ${level} steps`),
      );
      collect();
      return process.memoryUsage().heapUsed;
    };
    const goals = ['(at mini south)\n    (at van south)', '(aboard van ada) (at ada south)'];
    const first = await heapAfterBurst(goals, 2);
    const second = await heapAfterBurst(goals.toReversed(), 3);
    // The texts that were hovered over would be 5 MB if they were kept.
    assert.ok(second - first < 3e6, `the heap grew by ${second - first} bytes`);
    assert.equal(editor.workers.alive, 1);
  });

  it('reads a handful of 5,000 files for the first diagnostic, and gets through links and what is unreadable', async () => {
    const read = new Set();
    const access = { ...disk, readFile: (uri, limit) => read.add(uri) && disk.readFile(uri, limit) };
    const editor = await startEditor(
      { 'domain.pddl': DOMAIN, 'a/b/c/tram.pddl': DOMAIN.replace('ferry', 'tram') },
      { access, options: {} },
    );
    for (let i = 0; i < 5000; i++) editor.write(`p${i}.pddl`, '(define (problem p) (:domain other))');
    mkdirSync(editor.path('folder-domain.pddl'));
    symlinkSync(editor.folder, editor.path('a/loop'), 'junction');
    symlinkSync(editor.path('self-domain.pddl'), editor.path('self-domain.pddl'), 'junction');
    symlinkSync(editor.path('nowhere'), editor.path('dangling-domain.pddl'), 'junction');
    await editor
      .open('mine.pddl', PROBLEM.replace('empty', 'emty'))
      .diagnostics('mine.pddl', (all) => all.length > 0);
    assert.ok(read.size < 10, `${read.size} files were read`);
    editor.open('far.pddl', PROBLEM.replace('Ferry', 'tram'));
    assert.equal(
      editor.describe(await editor.ask('definition', 'far.pddl', '(ro|ute')),
      'a/b/c/tram.pddl:7 route',
    );
  });

  it('gives up a search for some files after 5,000 folders, but not a search for all', async () => {
    const editor = await startEditor({ 'last/below/far.pddl': DOMAIN, 'near.pddl': DOMAIN });
    for (let i = 0; i < 5000; i++) mkdirSync(editor.path(`empty${i}`));
    const found = async (limit) =>
      (await disk.findFiles([editor.root], limit)).map((uri) => editor.nameOf(uri));
    assert.deepEqual(await found(100), ['near.pddl']);
    assert.deepEqual(await found(Infinity), ['near.pddl', 'last/below/far.pddl']);
  });

  it("shows a file's own mistakes while the search for its partner hangs", async () => {
    const editor = await startEditor({}, { access: { ...disk, findFiles: () => new Promise(() => {}) } });
    editor
      .open('p.pddl', PROBLEM.replace('(:goal', '(:gaol'))
      .open('d.pddl', DOMAIN.replace('ferry', 'tram').replace('(empty ?b))', '(emty ?b))'));
    await editor.diagnostics('p.pddl', (all) => all.some(({ message }) => message.includes(':gaol')));
    await editor.diagnostics('d.pddl', (all) => all.some(({ message }) => message.includes('emty')));
    assert.match(await editor.hover('d.pddl', '(ro|ute'), /Static/);
  });
});
