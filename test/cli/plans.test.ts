import assert from 'node:assert/strict';
import { crates } from '../jobs/tasks';
import { project } from './altalt';

const plan = (...actions: string[]) => actions.map((action) => `(${action})\n`).join('');
const DIRECT = [
  'lift c1 quay left',
  'lift c2 quay right',
  'walk quay shed',
  'lower c1 shed left',
  'lower c2 shed right',
];
const carry = (crate: string) => [`lift ${crate} quay left`, 'walk quay shed', `lower ${crate} shed left`];

const { run, json } = project({
  'direct.plan': plan(...DIRECT),
  'one-by-one.plan': plan(...carry('c1'), 'walk shed quay', ...carry('c2')),
  'broken.plan': plan(...DIRECT.filter((action) => !action.startsWith('walk'))),
  'cut-off.pddl': crates(2).replace('(path quay shed)', ''),
});

describe('altalt validate', () => {
  it('shows the action that fails', async () => {
    const { code, stdout } = await run('validate d.pddl p.pddl broken.plan');
    assert.equal(code, 1);
    assert.match(stdout, /^broken\.plan:3:1: error: .*`\(at shed\)`[^]*\nThe plan is invalid\.\n$/);
  });

  it('tells a file that is no plan from a plan that is invalid', async () => {
    const { code, status, valid } = await json('validate d.pddl p.pddl d.pddl');
    assert.deepEqual([code, status, valid], [2, 'invalid-input', false]);
  });
});

describe('altalt deorder', () => {
  it('puts independent actions in one step', async () => {
    const { stdout } = await run('deorder d.pddl p.pddl direct.plan');
    assert.deepEqual(stdout.match(/^\d+/gm), ['0', '0', '1', '2', '2']);
  });

  it('keeps the actions that it is given', async () => {
    assert.equal((await json('deorder d.pddl p.pddl one-by-one.plan')).steps.length, 7);
  });
});

describe('altalt parallelize', () => {
  it('finds a shorter plan than de-ordering can', async () => {
    const { code, steps, optimal } = await json('parallelize d.pddl p.pddl one-by-one.plan --improve 60');
    assert.deepEqual([code, steps.length, optimal], [0, 3, true]);
  });

  it('refuses an invalid plan', async () => {
    const { code, stdout, stderr } = await run('parallelize d.pddl p.pddl broken.plan');
    assert.deepEqual([code, stdout], [1, '']);
    assert.match(stderr, /^broken\.plan:3:1: error/);
  });
});

describe('altalt levels', () => {
  it('gives the counts and levels of either graph', async () => {
    const { stdout } = await run('levels d.pddl p.pddl --json');
    const { groundActions, bySchema, goalLevel, goals } = JSON.parse(stdout);
    assert.deepEqual(
      { groundActions, bySchema, goalLevel, goals },
      {
        groundActions: 18,
        bySchema: { walk: 2, lift: 8, lower: 8 },
        goalLevel: 3,
        goals: { '(lies c1 shed)': 3, '(lies c2 shed)': 3 },
      },
    );
    assert.equal((await json('levels d.pddl p.pddl --graph serial')).goalLevel, 4);
  });

  it('writes ∞ for a goal out of reach', async () => {
    assert.match((await run('levels d.pddl cut-off.pddl')).stdout, /^ +∞ {2}\(lies c1 shed\)$/m);
  });
});
