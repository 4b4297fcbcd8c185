import assert from 'node:assert/strict';
import { findPlan } from '../../server/src/planners/find-plan';
import { offeredPlanners } from '../../server/src/planners/offers';
import { LOG, machine, ONE_CRATE } from './fakes';

const offered = (settings) =>
  offeredPlanners(machine, { folder: '/course', ...settings }).map(
    ({ name, command, fault }) => `${name}: ${fault ?? command.join('|')}`,
  );
const FF = 'FF: /bin/ff|-o|$(domain)|-f|$(problem)';

describe('the planners that are offered', () => {
  it('are the known ones on the PATH, with no setting', () => assert.deepEqual(offered({}), [FF]));

  for (const [command, expected] of [
    [
      '~/fd/fast-downward.py',
      'Fast Downward: /home/ada/fd/fast-downward.py|--alias|lama-first|$(domain)|$(problem)',
    ],
    ['/opt/my tools/optic-clp', 'OPTIC: /opt/my tools/optic-clp|-N|$(domain)|$(problem)'],
    [
      'java -jar lib/enhsp-20.jar -planner opt',
      'ENHSP: java|-jar|/course/lib/enhsp-20.jar|-planner|opt|-o|$(domain)|-f|$(problem)',
    ],
    ['./solve.py --search "a(b > c)"', 'solve.py: /course/solve.py|--search|a(b > c)|$(domain)|$(problem)'],
    ['"C:\\my tools\\x.exe" $(problem) $(domain)', 'x.exe: C:\\my tools\\x.exe|$(problem)|$(domain)'],
    [['${workspaceFolder}/x', '>', '$(problem)'], 'x: /course/x|>|$(problem)'],
    ['x $(domain) >out', /`>out` needs a shell/],
    ['x "a', /quote in its command is never closed/],
    ['x $(domian)', /no placeholder `\$\(domian\)`\. Did you mean `\$\(domain\)`/],
    [' ', /command is empty/],
    [3, /must be a text, or a list of texts/],
  ]) {
    it(`reads the command ${JSON.stringify(command)}`, () => {
      const [first] = offered({ own: [{ command }] });
      if (typeof expected === 'string') assert.equal(first, expected);
      else assert.match(first, expected);
    });
  }

  it('takes the local entries of pddl.planners, and no service', () => {
    const borrowed = [
      { kind: 'SERVICE_SYNC', title: 'Service', url: 'https://planner.test' },
      { kind: 'COMMAND', title: 'Service too', path: 'https://planner.test' },
      {
        kind: 'EXECUTABLE',
        title: 'FF',
        path: '/my tools/x',
        syntax: '$(planner) $(options) $(domain) $(problem)',
      },
      { kind: 'COMMAND', title: 'Wrapped', path: 'bash -e', syntax: '/run.sh $(domain) $(problem)' },
      { kind: 'JAVA_JAR', title: 'Jar', path: '/x.jar' },
      { kind: 'lpg-td', title: 'Elsewhere', path: '/lpg', cwd: '/gone' },
    ];
    assert.deepEqual(offered({ borrowed }), [
      'FF: /my tools/x|$(domain)|$(problem)',
      'Wrapped: bash|-e|/run.sh|$(domain)|$(problem)',
      'Jar: java|-jar|/x.jar|$(domain)|$(problem)',
      'Elsewhere: Its folder `/gone` does not exist.',
      FF.replace('FF', 'FF 2'),
    ]);
  });
});

describe("the plan in a planner's output", () => {
  const planIn = (stdout: string, task = ONE_CRATE) => findPlan({ stdout, planFiles: [] }, task);
  const ACTIONS = ['(lift c1 quay left)', '(walk quay shed)', '(lower c1 shed left)'];
  const actionsIn = (stdout: string) => planIn(stdout)?.match(/\(.*\)/g);

  for (const [planner, stdout] of Object.entries({
    'one that we do not know': LOG,
    FF: 'ff: found legal plan as follows\nstep    0: LIFT C1 QUAY LEFT\n 1: WALK QUAY SHED\n 2: LOWER C1 SHED LEFT\n 3: REACH-GOAL\n',
    'Fast Downward':
      '[t=0.1s] Solution found!\nlift c1 quay left (1)\nwalk quay shed (1)\nlower c1 shed left (1)\n',
    POPF: `Number of literals: 5\n;;;; Solution Found\n${ACTIONS.map((action, i) => `0.00${i}: ${action}  [0.001]\n`).join('')}`,
  })) {
    it(`is found for ${planner}`, () => assert.deepEqual(actionsIn(stdout), ACTIONS));
  }

  it('is read as a sequence if its steps hold actions that interfere', () => {
    assert.equal(planIn(ACTIONS.map((action) => `0: ${action}\n`).join('')), `${ACTIONS.join('\n')}\n`);
  });

  it('keeps a misspelt action, for the validator to report', () => {
    assert.deepEqual(actionsIn('(lift c1 quay left)\n(wlak quay shed)\n'), [
      '(lift c1 quay left)',
      '(wlak quay shed)',
    ]);
  });

  it('is not made up from a log', () => {
    for (const stdout of [
      '',
      '3: done\n(search finished)',
      'ff: parsing\n 0: WALK QUAY SHED is bad\nff: goal can be simplified to TRUE',
    ])
      assert.equal(planIn(stdout), undefined, stdout);
  });
});
