import assert from 'node:assert/strict';
import { closeEditors, startEditor } from './editor';
import { FERRY, ONE_BOAT, PLAN } from './ferry';

describe('server: plan files', () => {
  afterEach(closeEditors);

  it('validates as the plan or its problem is edited, and keeps the view current', async () => {
    const editor = (await startEditor(FERRY)).open('a.plan', PLAN).open('problem.pddl');
    await editor.codes('a.plan');
    await editor.run('showPlan', 'a.plan');
    assert.equal((await editor.plan('a.plan', ({ reveal }) => reveal)).story.stepCount, 6);
    editor.replace('a.plan', '(board van bea', '(board van ada');
    const [fault] = await editor.codes('a.plan', 'plan-precondition');
    assert.match(fault.message, /\(at ada north\).*step 2/);
    assert.equal(fault.range.start.line, 3);
    assert.equal((await editor.plan('a.plan', ({ faults }) => faults.length > 0)).faults[0].action, 3);
    editor.replace('a.plan', '(board van ada', '(board van bea');
    editor.replace('problem.pddl', '(at van south)', '(at van north)');
    await editor.codes('a.plan', 'plan-goal-open');
  });

  it('numbers the steps as messages do, beside times that start at 0', async () => {
    const text = '0: (board mini ada north)\n0: (board van bea north)\n1: (land van bea south)';
    const editor = (await startEditor(FERRY)).open('a.plan', text);
    const hints = await editor.ask('inlayHint', 'a.plan');
    assert.deepEqual(
      hints.map(({ label, position }) => `${position.line} ${label}`),
      ['0 step 1', '2 step 2'],
    );
    editor.replace('a.plan', '(land van bea south)', '(board van ada north)');
    const [{ message }] = await editor.codes('a.plan', 'plan-precondition');
    assert.match(message, /step 1 \(time 0\)/);
  });

  it("describes an action in a plan and in a planner's log", async () => {
    const editor = await startEditor(FERRY);
    editor.open('a.plan', PLAN).open('log.plan', 'Solution found!\nsail ada north south (1)\n');
    for (const name of ['a.plan', 'log.plan'])
      assert.match(await editor.hover(name, 'sa|il'), /sail \?b - boat/);
  });

  it('finds its problem by the header, and asks where nothing tells', async () => {
    const editor = await startEditor({ ...FERRY, 'shuttle.pddl': ONE_BOAT });
    editor.open('a.plan', `;;!domain: FERRY\n;;!problem: Crossing\n${PLAN}`).open('sas_plan', PLAN);
    editor.open('lost.plan', `;;!problem: lost\n${PLAN}`);
    await editor.state('a.plan', 'ready');
    await editor.codes('lost.plan', 'problem-not-found');
    const [{ range }] = await editor.codes('sas_plan', 'several-problems');
    const [choice] = await editor.ask('codeAction', 'sas_plan', undefined, {
      range,
      context: { diagnostics: [] },
    });
    await editor.request('workspace/executeCommand', choice.command);
    await editor.codes('sas_plan');
  });

  it('says that it cannot check a plan whose task has errors', async () => {
    const editor = (await startEditor({ ...FERRY, 'problem.pddl': ONE_BOAT.replace('empty', 'emty') })).open(
      'a.plan',
      PLAN,
    );
    await editor.codes('a.plan', 'plan-unchecked');
  });

  it('parallelizes a valid plan into the view, and leaves the file as it is', async () => {
    const editor = (await startEditor(FERRY)).open('a.plan', PLAN);
    const lenses = ['1: Valid: 6 steps · 6 actions', '1: Parallelize', '1: problem: problem.pddl'];
    assert.deepEqual(await editor.lenses('a.plan'), lenses);
    assert.equal((await editor.run('parallelize', 'a.plan')).steps.length, 3);
    assert.equal((await editor.plan('a.plan', ({ progress }) => !progress)).origin, 'parallelize');
    assert.deepEqual(editor.all('workspace/applyEdit'), []);
    editor.replace('a.plan', '(sail ada north south)', '');
    assert.ok(!String(await editor.lenses('a.plan')).includes('Parallelize'));
    assert.match((await editor.run('parallelize', 'a.plan')).message, /not valid.*\(at ada south\)/);
  });

  it('puts the shorter plan into the buffer of a client without the view', async () => {
    const editor = (await startEditor(FERRY, { options: {} })).open('a.plan', PLAN);
    await editor.run('parallelize', 'a.plan');
    const { edit } = await editor.until(() => editor.all('workspace/applyEdit')[0]);
    assert.deepEqual(editor.applied(edit)['a.plan'].match(/^\d+/gm), ['0', '0', '1', '1', '2', '2']);
  });
});
