import assert from 'node:assert/strict';
import { CancellationTokenSource } from 'vscode-languageserver';
import { deliveries } from '../core/planner/tasks';
import { closeEditors, PLAIN, startEditor } from './editor';
import { DOMAIN, FERRY, ONE_BOAT, PROBLEM } from './ferry';

const isDone = ({ progress, result }) => !progress && result;

describe('server: solve', () => {
  afterEach(closeEditors);

  it("answers the lens's command in a plain client, and asks it for nothing", async () => {
    const editor = (await startEditor(FERRY, PLAIN)).open('problem.pddl');
    const [{ command }] = await editor.ask('codeLens', 'problem.pddl');
    assert.equal(command.title, 'Solve with AltAlt^p');
    assert.ok(editor.capabilities.executeCommandProvider.commands.includes(command.command));
    const result = await editor.request('workspace/executeCommand', command);
    assert.deepEqual([result.status, result.steps.length, result.optimal], ['solved', 3, true]);
    assert.match(await editor.run('showPlan', 'problem.pddl'), /^;;!domain: ferry\n[^]*\n2: \(land /);
    const [outcome, plan] = editor.all('window/showMessage');
    assert.equal(outcome.message, 'problem.pddl: 3 steps, the fewest · 6 actions');
    assert.match(plan.message, /0: \(board /);
    const methods = new Set(editor.heard.map(({ method }) => method));
    assert.deepEqual([...methods].sort(), ['textDocument/publishDiagnostics', 'window/showMessage']);
  });

  it("solves unsaved text from the domain, with the settings and then the caller's options", async () => {
    const editor = await startEditor(FERRY, { settings: { engine: 'altalt', graph: null, weight: 'heavy' } });
    editor.open('domain.pddl', DOMAIN.replace('sail', 'row')).open('problem.pddl', ONE_BOAT);
    const result = await editor.run('solve', 'domain.pddl');
    assert.deepEqual(result.foundBy, ['altalt']);
    assert.ok(result.steps.flat().includes('(row ada south north)'));
    assert.match(editor.all('window/showMessage')[0].message, /altalt\.weight/);
    assert.equal((await editor.run('solve', 'domain.pddl', { engine: 'forward' })).foundBy[0], 'forward');
    await assert.rejects(editor.run('solve', 'domain.pddl', { timeLimit: -1 }), /timeLimit/);
  });

  it('takes `trace` from the caller, and leaves `altalt.trace.server` to the client', async () => {
    const editor = await startEditor(FERRY, {
      settings: { engine: 'altalt-p', trace: { server: 'verbose' } },
    });
    assert.equal((await editor.run('solve', 'problem.pddl')).trace, undefined);
    assert.ok((await editor.run('solve', 'problem.pddl', { trace: true })).trace.expansions.length > 0);
    assert.deepEqual(editor.all('window/showMessage'), []);
  });

  it('annotates problem, goals and actions, and marks that stale until the edit is undone', async () => {
    const editor = (await startEditor({ ...FERRY, 'problem.pddl': ONE_BOAT }))
      .open('problem.pddl')
      .open('domain.pddl');
    const { steps } = await editor.run('solve', 'problem.pddl');
    const stepOf = (car) => steps.findIndex(([action]) => action.startsWith(`(land ${car}`)) + 1;
    assert.deepEqual(await editor.lenses('problem.pddl'), [
      '1: Solve with AltAlt^p',
      '1: 7 steps, the fewest · 7 actions',
      '1: domain: domain.pddl',
      `8: step ${stepOf('mini')}: (land mini ada south)`,
      `9: step ${stepOf('van')}: (land van ada south)`,
      '4: Show as a picture',
    ]);
    assert.deepEqual((await editor.lenses('domain.pddl')).slice(2), [
      '1: problem: problem.pddl',
      '11: used 3 times, in steps 2, 4, 6',
      '15: used twice, in steps 1, 5',
      '19: used twice, in steps 3, 7',
    ]);
    editor.replace('problem.pddl', '(at mini south)', '\n\n(at ada south)');
    assert.deepEqual((await editor.lenses('problem.pddl')).slice(1), [
      '1: 7 steps, the fewest · 7 actions (stale)',
      '1: domain: domain.pddl',
      `11: step ${stepOf('van')}: (land van ada south) (stale)`,
      '4: Show as a picture',
    ]);
    await editor.plan('problem.pddl', ({ stale, story }) => stale && story);
    editor.replace('problem.pddl', '\n\n(at ada south)', '(at mini south)');
    await editor.plan('problem.pddl', ({ stale }) => !stale);
  });

  it('shows the plan and its progress while it improves, and keeps it when stopped', async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl');
    editor.workers.holding = 'solve';
    const solving = editor.run('solve', 'problem.pddl');
    await editor.plan('problem.pddl', ({ progress, story }) => progress && story);
    await editor.state('problem.pddl', 'solving');
    assert.match(
      String(await editor.lenses('problem.pddl')),
      /steps, (the fewest|at least \d needed).*1: Stop/,
    );
    await editor.run('stop', 'domain.pddl');
    assert.equal((await solving).status, 'solved');
    assert.deepEqual(
      editor.all('altalt/plan').flatMap(({ reveal }, i) => (reveal ? i : [])),
      [0],
    );
    await editor.until(() => editor.all('$/progress').at(-1)?.value.kind === 'end');
    assert.deepEqual(editor.all('$/progress')[0].value, {
      kind: 'begin',
      title: 'Solving problem.pddl',
      cancellable: true,
    });
  });

  it('says how many steps are needed where it has no proof', async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl');
    const { lowerBound } = await editor.run('solve', 'problem.pddl', { engine: 'altalt' });
    assert.equal(
      (await editor.lenses('problem.pddl'))[1],
      `1: 6 steps, at least ${lowerBound} needed · 6 actions`,
    );
  });

  it('shows one bound in the status, the hover and the result: the best that any of them has', async () => {
    const places = ['a', 'b', 'c', 'd', 'e'];
    const parcels = places.slice(1).map((place) => [place, 'a']);
    const { domain, problem } = deliveries({ vans: ['a'], parcels, places });
    const editor = (await startEditor({ 'domain.pddl': domain.text, 'problem.pddl': problem.text })).open(
      'problem.pddl',
    );
    const assertBound = async (steps) => {
      await editor.latest(
        'altalt/statusChanged',
        'problem.pddl',
        ({ state, detail }) => state === 'ready' && detail.endsWith(`at least ${steps} steps`),
      );
      assert.match(await editor.hover('problem.pddl', ':go|al'), new RegExp(`needs at least ${steps} steps`));
    };
    await assertBound(9);
    assert.equal((await editor.run('solve', 'problem.pddl', { engine: 'forward' })).lowerBound, 9);
    assert.equal((await editor.run('solve', 'problem.pddl', { improve: 60 })).lowerBound, 10);
    await assertBound(10);
  });

  it("ends with an answer on the progress's Cancel, and when the request is cancelled", async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl');
    editor.workers.holding = 'solve';
    const first = editor.run('solve', 'problem.pddl');
    const { token } = await editor.until(() => editor.all('$/progress')[0]);
    editor.notify('window/workDoneProgress/cancel', { token });
    assert.match((await first).status, /solved|limit/);

    const source = new CancellationTokenSource();
    const params = {
      command: 'altalt.server.solve',
      arguments: [editor.uri('problem.pddl')],
      workDoneToken: 'mine',
    };
    const second = editor.request('workspace/executeCommand', params, source.token);
    await editor.until(() => editor.all('$/progress').some(({ token }) => token === 'mine'));
    source.cancel();
    assert.match((await second).status, /solved|limit/);
  });

  it('gives each outcome that is not a plan its status and its reason', async () => {
    const editor = await startEditor({
      'a/domain.pddl': DOMAIN,
      'a/stranded.pddl': PROBLEM.replace('(route north south) ', ''),
      'a/typo.pddl': PROBLEM.replace('empty', 'emty'),
      'a/lost.pddl': PROBLEM.replace('Ferry', 'tram'),
      'a/alone.pddl': DOMAIN.replace('ferry', 'bus'),
      'a/empty.pddl': '',
    });
    const outcomes = {
      stranded: ['unsolvable', /./],
      typo: ['invalid-input', /emty/],
      lost: ['invalid-input', /No domain named `tram`/],
      alone: ['invalid-input', /No problem for the domain `bus`/],
      empty: ['invalid-input', /empty|no domain/],
      missing: ['invalid-input', /missing\.pddl cannot be read/],
    };
    for (const [name, [status, reason]] of Object.entries(outcomes)) {
      const result = await editor.run('solve', `a/${name}.pddl`);
      assert.equal(result.status, status, name);
      assert.match(result.message + JSON.stringify(result.diagnostics), reason);
    }
    assert.equal((await editor.plan('a/lost.pddl', isDone)).result.diagnostics[0].line, 2);
    await assert.rejects(
      editor.request('workspace/executeCommand', { command: 'altalt.server.solve' }),
      /URI/,
    );
  });

  it('asks which domain to use when there are several, and goes on', async () => {
    const editor = await startEditor({
      'a.pddl': DOMAIN,
      'b.pddl': DOMAIN.replace('sail', 'row'),
      'p.pddl': PROBLEM,
    });
    editor.answers['window/showMessageRequest'] = ({ actions }) => actions[1];
    assert.match(String((await editor.run('solve', 'p.pddl')).steps), /\(row /);
  });

  it('solves as the user types only when asked to, and keeps the last plan through a mistake', async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl');
    await editor.state('problem.pddl', 'ready');
    assert.deepEqual(editor.all('altalt/plan'), []);
    editor.configure({ solveAsYouType: true });
    assert.equal((await editor.plan('problem.pddl', isDone)).story.actions.length, 6);
    editor.replace('problem.pddl', '(at van south)', '(at van)');
    await editor.plan('problem.pddl', ({ stale, story }) => stale && story);
    editor.replace('problem.pddl', '(at van)', '');
    const update = await editor.plan('problem.pddl', (update) => isDone(update) && !update.stale);
    assert.deepEqual([update.origin, update.story.actions.length], ['as-you-type', 3]);
    assert.ok(editor.all('altalt/plan').every(({ reveal }) => !reveal));
  });

  it('gives the support of a goal in files that are not open, whatever else goes on', async () => {
    const editor = await startEditor(FERRY);
    editor.workers.holding = 'analyse';
    const asking = editor.request('altalt/goalSupport', { uri: editor.uri('domain.pddl') });
    await editor.until(() => editor.workers.isHolding);
    await editor.open('untitled:new', '').state('untitled:new', 'unpaired');
    editor.workers.release();
    assert.equal((await asking).problem.name, 'crossing');
  });

  it("gives each view the domain's actions, in the order of its text", async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl');
    const uri = editor.uri('problem.pddl');
    await editor.run('solve', 'problem.pddl');
    for (const { actionNames } of [
      await editor.plan('problem.pddl', isDone),
      await editor.request('altalt/goalSupport', { uri }),
      await editor.request('altalt/status', { uri }),
    ])
      assert.deepEqual(actionNames, ['sail', 'board', 'land']);
  });

  it("gives the plan's text, the support of a goal and the trace of the search", async () => {
    const editor = (await startEditor(FERRY)).open('problem.pddl');
    const uri = editor.uri('problem.pddl');
    assert.equal(await editor.request('altalt/planText', { uri, form: 'parallel' }), null);
    const { support, goals } = await editor.request('altalt/goalSupport', { uri, goal: '(at van south)' });
    assert.deepEqual([support.goal, support.level, goals.length], ['(at van south)', 3, 2]);
    assert.ok((await editor.request('altalt/trace', { uri })).trace.expansions.length > 0);
    assert.deepEqual(editor.all('altalt/plan'), []);
    await editor.run('solve', 'problem.pddl');
    editor.replace('problem.pddl', '(:goal', '(:gaol');
    assert.match(await editor.request('altalt/planText', { uri, form: 'sequential' }), /\n5: \(land /);
    assert.match((await editor.request('altalt/goalSupport', { uri })).message, /\w/);
  });
});
