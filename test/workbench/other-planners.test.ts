import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CancellationTokenSource, createProtocolConnection } from 'vscode-languageserver/node';
import { eventually } from '../editor/rig/eventually';
import { crates, PORTER } from '../jobs/tasks';
import { closeEditors, type Editor, startEditor } from '../server/editor';
import { DIST } from '../server/workers';

const FILES = { 'd.pddl': PORTER, 'p.pddl': crates(1) };

const standIn = (...args: string[]) => ({
  name: 'Stand-in',
  command: [process.execPath, join(__dirname, 'stand-in-planner.cjs'), ...args],
});
const solveWith = (editor: Editor, planner, ...token) =>
  editor.request('altalt/solveWith', { uri: editor.uri('p.pddl'), planner }, ...token);
const outputOf = (editor: Editor) =>
  editor
    .all('altalt/plannerOutput')
    .map(({ text }) => text)
    .join('');
const shownPlan = async (editor: Editor) => editor.plan('p.pddl', ({ extras }) => extras?.length);

/** A process that has ended stays in the table, as a zombie, until it is collected. */
function isRunning(pid: string): boolean {
  try {
    process.kill(Number(pid), 0);
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

describe('Solve with another planner', () => {
  afterEach(closeEditors);

  it('validates the plan that it prints, and shows it beside ours', async () => {
    const editor = await startEditor(FILES);
    await editor.run('solve', 'p.pddl');
    assert.equal((await solveWith(editor, standIn('print'))).status, 'plan');
    const { result, extras, reveal } = await shownPlan(editor);
    assert.deepEqual([result.status, reveal], ['solved', true]);
    assert.deepEqual([extras[0].label, extras[0].valuation.measures], ['Stand-in', { steps: 3, actions: 3 }]);
  });

  it('shows an invalid plan with its fault', async () => {
    const editor = await startEditor(FILES);
    await solveWith(editor, standIn('wrong'));
    const [{ valuation, faults }] = (await shownPlan(editor)).extras;
    assert.equal(valuation, undefined);
    assert.match(faults[0].message, /\(holds left c1\)/);
  });

  it('reads $(plan), and a plan file in its own folder unless that is from an earlier run', async () => {
    const editor = await startEditor({ ...FILES, sas_plan: '(walk quay shed)' });
    const inFolder = (...args: string[]) => solveWith(editor, { ...standIn(...args), cwd: editor.folder });
    assert.match((await solveWith(editor, standIn('write', '$(plan)'))).plan, /^\(lift c1/);
    assert.equal((await inFolder('write', 'notes.txt')).status, 'no-plan');
    assert.match((await inFolder('write', 'plan_p_1.SOL')).plan, /^\(lift c1/);
  });

  it('gets the unsaved text and each argument as written, and leaves no file', async () => {
    const editor = await startEditor(FILES);
    editor.open('p.pddl', `\uFEFF${crates(2).replaceAll('\n', '\r\n')}`);
    const words = ['a b', '$HOME', '; touch x', '`id`', '*'];
    await solveWith(editor, standIn('report', '$(problem)', '--seconds=$(timeLimit)', ...words));
    const { args, problem, cwd } = JSON.parse(outputOf(editor).split('\n')[1]);
    assert.deepEqual(args.slice(1), ['--seconds=60', ...words]);
    assert.equal(problem.trimEnd(), crates(2).trimEnd());
    assert.equal(existsSync(cwd), false);
    assert.deepEqual(readdirSync(editor.folder), ['d.pddl', 'p.pddl']);
  });

  it('gets only the problem of a file that holds the domain too, on its own lines', async () => {
    const editor = await startEditor({ 'p.pddl': PORTER + crates(1) });
    await solveWith(editor, standIn('report', '$(problem)'));
    const { problem } = JSON.parse(outputOf(editor).split('\n')[1]);
    assert.equal(problem, PORTER.replace(/.+/g, '') + crates(1));
  });

  it('gives the exit code and the output of a program that fails', async () => {
    const editor = await startEditor(FILES);
    assert.deepEqual(await solveWith(editor, standIn('fail')), {
      status: 'no-plan',
      message: 'Stand-in gave no plan: it ended with exit code 3.',
      lastOutput: 'Parsing\nundeclared type [x] (command:evil)',
    });
    assert.match(outputOf(editor), /^> .*stand-in-planner\.cjs"? fail\nParsing\n/);
  });

  it('says why a program cannot be started', async function () {
    if (process.platform === 'win32') this.skip();
    const editor = await startEditor({ ...FILES, 'run.bat': '' });
    for (const [program, reason] of [
      ['no-such-planner', /no program `no-such-planner` on the PATH/],
      [editor.path('gone'), /There is no file/],
      [editor.path('d.pddl'), /is not executable/],
      [editor.path('run.bat'), /needs a shell/],
    ]) {
      const { status, message } = await solveWith(editor, { name: 'X', command: [program] });
      assert.equal(status, 'not-started');
      assert.match(message, reason);
    }
  });

  it('finds the plan after more output than is kept, and passes on its start and its end', async () => {
    const editor = await startEditor(FILES);
    assert.match((await solveWith(editor, standIn('flood'))).plan, /^\(lift c1/);
    const output = outputOf(editor);
    assert.ok(output.length < 1_200_000);
    assert.match(output.slice(-30_000), /Output is left out here[^]*\(lower c1 shed left\)\n$/);
  });

  it('ends at the time limit', async () => {
    const editor = await startEditor(FILES, { settings: { timeLimit: 0.2 } });
    const { message } = await solveWith(editor, standIn('hang'));
    assert.equal(message, 'Stand-in gave no plan: it reached the time limit of 0.2 s.');
  });

  it('keeps the last whole plan of an anytime planner that is stopped', async () => {
    const editor = await startEditor(FILES);
    const stop = new CancellationTokenSource();
    const running = solveWith(editor, standIn('anytime'), stop.token);
    await editor.until(() => outputOf(editor).includes('written.'));
    stop.cancel();
    assert.match((await running).message, /before it was stopped/);
    assert.equal((await shownPlan(editor)).extras[0].valuation.measures.actions, 3);
  });

  it('ends its children on Stop', async () => {
    const editor = await startEditor(FILES);
    const stop = new CancellationTokenSource();
    const running = solveWith(editor, standIn('spawn'), stop.token);
    const pids = (await editor.until(() => /pids (.+)\./.exec(outputOf(editor))))[1].split(' ');
    assert.equal(pids.filter(isRunning).length, 3);
    stop.cancel();
    assert.equal((await running).status, 'stopped');
    await eventually(() => assert.deepEqual(pids.filter(isRunning), []));
  });

  it('ends with the server', async function () {
    if (process.platform === 'win32') this.skip();
    const uri = (await startEditor(FILES)).uri('p.pddl');
    const server = spawn(process.execPath, [join(DIST, 'server.js'), '--stdio']);
    const connection = createProtocolConnection(server.stdout, server.stdin);
    let output = '';
    connection.onNotification('altalt/plannerOutput', ({ text }) => void (output += text));
    connection.listen();
    try {
      await connection.sendRequest('initialize', {
        capabilities: {},
        initializationOptions: { views: true },
      });
      connection.sendRequest('altalt/solveWith', { uri, planner: standIn('spawn') }).catch(() => undefined);
      await eventually(() => assert.match(output, /pids .+\./));
    } finally {
      server.kill();
      await once(server, 'exit');
      connection.dispose();
    }
    await eventually(() => assert.deepEqual(/pids (.+)\./.exec(output)[1].split(' ').filter(isRunning), []));
  });

  it('is refused in a browser', async () => {
    const editor = await startEditor(FILES, { hasPrograms: false });
    assert.deepEqual(await editor.request('altalt/planners', { own: ['ff'] }), []);
    assert.match((await solveWith(editor, standIn('print'))).message, /browser cannot run/);
  });
});
