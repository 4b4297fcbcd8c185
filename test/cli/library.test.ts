import assert from 'node:assert/strict';
import * as library from '../../planner-core/src/index';
import { COUNT_UP, COUNTER, crates, PORTER } from '../jobs/tasks';

const { check, deorder, format, levels, solve, validate } = library;

describe('the library', () => {
  it('exports only what its manual promises', () => {
    assert.deepEqual(Object.keys(library).sort(), [
      'check',
      'deorder',
      'format',
      'levels',
      'solve',
      'validate',
    ]);
  });

  it('takes back the plans that it gives', () => {
    const { steps, schedule } = solve(PORTER, crates(2), { engine: 'altalt' });
    assert.equal(steps.length, 5);
    assert.deepEqual(validate(PORTER, crates(2), steps), {
      status: 'valid',
      valid: true,
      steps,
      schedule,
      measures: { steps: 5, actions: 5 },
      objective: { kind: 'steps', direction: 'minimize', value: 5, bound: null, optimal: false },
      diagnostics: [],
    });
    assert.deepEqual(validate(PORTER, crates(2), schedule).steps, steps);
    assert.equal(deorder(PORTER, crates(2), steps).steps.length, 3);
    assert.equal(validate(PORTER, crates(2), steps.slice(1)).status, 'invalid');
  });

  it('answers bad PDDL with a located diagnostic, under the name that it was given', () => {
    const problem = { file: 'mine', text: crates(2).replace('(at quay)', '(at quai)') };
    for (const answer of [solve, check, levels].map((ask) => ask(PORTER, problem))) {
      const { file, line, column } = answer.diagnostics.find(({ severity }) => severity === 'error');
      assert.deepEqual([file, line, column], ['mine', 4, 14]);
    }
    assert.equal(format('(define (domain d)'), undefined);
  });

  it('checks against the planning graph', () => {
    const { diagnostics } = check(PORTER, crates(1).replace('(path quay shed)', ''));
    assert.match(diagnostics.find(({ file }) => file === 'problem').message, /out of reach/);
  });

  it('answers a limit with a result', () => {
    assert.equal(solve(COUNTER, COUNT_UP, { timeLimit: 0.05 }).limit, 'time');
    assert.equal(levels(PORTER, crates(500), { timeLimit: 0 }).status, 'limit');
  });

  it("throws on the caller's mistakes", () => {
    assert.throws(() => solve(Buffer.from(PORTER), crates(2)), /The domain must be a string/);
    assert.throws(() => solve(PORTER, crates(2), { timelimit: 1 }), /no option `timelimit`/);
    assert.throws(() => solve(PORTER, crates(2), { engine: 'fast' }), /`engine` must be `auto`/);
    assert.throws(() => levels(PORTER, crates(2), { timeLimit: NaN }), /must be a number/);
  });
});
