import assert from 'node:assert/strict';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { project } from '../cli/altalt';
import { COUNT_UP, COUNTER, crates, KILN, KILN_PROBLEM, PORTER } from '../jobs/tasks';
import { closeEditors, startEditor } from '../server/editor';

const SEQUENCE =
  '(lift c1 quay left)\n(lift c2 quay right)\n(walk quay shed)\n(lower c1 shed left)\n(lower c2 shed right)\n';
const FILES = {
  'd.pddl': PORTER,
  'p.pddl': crates(2),
  'stuck.pddl': crates(1).replace('(path quay shed)', ''),
  'long.plan': SEQUENCE,
  'broken.plan': SEQUENCE.replace('(walk quay shed)\n', ''),
};
const manifest = (...cases: object[]) =>
  JSON.stringify({ defaultDomain: 'd.pddl', defaultProblem: 'p.pddl', cases });

describe('a test case', () => {
  afterEach(closeEditors);

  const MORE_FILES = {
    'typo.pddl': crates(1).replace('(at quay)', '(at quai)'),
    'template.pddl': `;;!pre-parsing:{type: "nunjucks"}\n${crates(1)}`,
    'counter.pddl': COUNTER,
    'count.pddl': COUNT_UP,
    'kiln.pddl': KILN,
    'jug.pddl': KILN_PROBLEM,
    'tight.plan': '0: (fire jug) [4]\n4.0002: (glaze jug) [1]',
    pfile1: crates(1),
  };
  const KILN_CASE = { domain: 'kiln.pddl', problem: 'jug.pddl' };
  const CASES: [string, object, string, boolean | null, RegExp?][] = [
    ['passes with a better plan than the expected one', { expectedPlans: ['long.plan'] }, 'solved', true],
    [
      'fails if the expected plan is invalid',
      { expectedPlans: ['long.plan', 'broken.plan'] },
      'solved',
      false,
      /`broken.plan` is not valid.*\(at shed\)/,
    ],
    ['fails with no plan', { problem: 'stuck.pddl' }, 'unsolvable', false, /\(lies c1 shed\)/],
    ['passes on a proof that there is none', { problem: 'stuck', expectNoPlan: true }, 'unsolvable', true],
    ['fails if there is one after all', { expectNoPlan: true }, 'solved', false, /there is one: 3 steps/],
    [
      'takes a limit for no proof',
      { domain: 'counter', problem: 'count', options: '--time-limit 0.1', expectNoPlan: true },
      'limit',
      false,
      /not proved/,
    ],
    [
      'takes a mistake for no proof',
      { problem: 'typo.pddl', expectNoPlan: true },
      'invalid-input',
      false,
      /^typo.pddl:4:14: `quai`/,
    ],
    [
      'passes with the value, by its own objective',
      { expectedValue: 5, options: '--objective actions' },
      'solved',
      true,
    ],
    [
      'fails with a better value than the exact one',
      { expectedValue: 4 },
      'solved',
      false,
      /is 4, but the plan has 3 steps/,
    ],
    ['fails above a range', { expectedValue: { atMost: 2 } }, 'solved', false, /at most 2/],
    [
      "allows for another planner's gaps",
      { ...KILN_CASE, expectedPlans: ['tight.plan'], expectedValue: 5, options: '--improve 0' },
      'solved',
      true,
    ],
    [
      'allows for no more than those',
      { ...KILN_CASE, expectedValue: 4.99, options: '--improve 0' },
      'solved',
      false,
      /makespan 5.001/,
    ],
    [
      'finds a file with no extension, or in another case',
      { problem: 'pfile1', domain: 'D.PDDL' },
      'solved',
      true,
    ],
    [
      'names a missing file',
      { problem: 'stuk.pddl' },
      'invalid-input',
      false,
      /no file `stuk.pddl`.*Did you mean `stuck.pddl`/,
    ],
    ['is skipped with preProcess', { preProcess: { kind: 'python' } }, 'skipped', null, /`python`/],
    ['is skipped with a template', { problem: 'template.pddl' }, 'skipped', null, /is a template/],
  ];
  const casesOf = async (editor, name: string, text?: string) =>
    (await editor.request('altalt/suite', { uri: editor.uri(name), text })).cases;

  for (const [title, fields, status, passed, message] of CASES) {
    it(title, async () => {
      const editor = await startEditor({ ...FILES, ...MORE_FILES });
      const [testCase] = await casesOf(editor, '.ptest.json', manifest(fields));
      const result = await editor.request('altalt/runCase', { testCase });
      assert.deepEqual([result.status, result.passed], [status, passed], result.message);
      if (message) assert.match(result.message, message);
    });
  }

  it('runs on unsaved text, leaves the plan view alone, and shows its plan when asked', async () => {
    const editor = await startEditor({ ...FILES, 't.ptest.json': manifest({}) });
    editor.open('p.pddl', crates(4));
    const [testCase] = await casesOf(editor, 't.ptest.json');
    assert.equal((await editor.request('altalt/runCase', { testCase })).objective?.value, 7);
    assert.deepEqual(editor.all('altalt/plan'), []);
    editor.replace('p.pddl', '(lies c4 shed)', '');
    await editor.request('altalt/showCase', { testCase });
    const { result, story } = await editor.plan('p.pddl', ({ stale }) => stale);
    assert.deepEqual([result.steps.length, story.actions.length], [7, 11]);
  });

  it('has no verdict if it is stopped', async () => {
    const editor = await startEditor({ 'd.pddl': COUNTER, 'p.pddl': COUNT_UP });
    const [testCase] = await casesOf(editor, '');
    const stop = new CancellationTokenSource();
    const running = editor.request('altalt/runCase', { testCase }, stop.token);
    setImmediate(() => stop.cancel());
    assert.deepEqual([(await running).status, (await running).passed], ['limit', null]);
  });
});

describe('altalt test', () => {
  it('prints each verdict, and exits with 1 if a case fails', async () => {
    const cases = [{ label: 'two', options: '-N' }, { problem: 'stuck.pddl' }, { preProcess: {} }];
    const { code, stdout } = await project({ ...FILES, '.ptest.json': manifest(...cases) }).run(
      'test .ptest.json',
    );
    assert.match(
      stdout,
      /pass {2}two: 3 steps, the fewest .*\n.*: -N\n {2}FAIL {2}stuck.pddl: no plan[^]*skip {2}p.pddl\n[^]*\n1 passed, 1 failed, 1 skipped\.\n$/,
    );
    assert.equal(code, 1);
  });

  it("solves a folder's problems in their natural order, with the flags given", async () => {
    const files = {
      'set/p10.pddl': crates(1),
      'set/p2.pddl': crates(2),
      'set/more/pfile': crates(1),
      'set/README': 'Crates',
      'set/p3.pddl': '',
    };
    const { code, cases } = await project(files).json('test set --objective actions');
    assert.deepEqual(
      cases.map(({ label, problem, status, passed, objective }) => [
        label,
        problem.replaceAll('\\', '/'),
        status,
        passed,
        objective?.value,
      ]),
      [
        ['more/pfile', 'set/more/pfile', 'solved', true, 3],
        ['p2', 'set/p2.pddl', 'solved', true, 5],
        ['p3', 'set/p3.pddl', 'skipped', null, undefined],
        ['p10', 'set/p10.pddl', 'solved', true, 3],
      ],
    );
    assert.equal(code, 0);
  });

  it('runs the other suites where one cannot be read or is empty, and exits with 2', async () => {
    const files = { 'a.ptest.json': '{\n"cases": [,', 'b.ptest.json': manifest(), 'empty/notes.txt': '' };
    const { code, message, cases } = await project(files).json(
      'test a.ptest.json b.ptest.json gone empty p.pddl',
    );
    assert.match(
      message,
      /a.ptest.json:2:11: .*`b.ptest.json` has no cases.*`gone`: there is no such file.*no PDDL problem in `empty`/,
    );
    assert.deepEqual([code, cases.length], [2, 1]);
  });
});
