import assert from 'node:assert/strict';
import { solve, validate } from '../../../planner-core/src';
import { twoVans } from './tasks';

describe("the library's arguments", () => {
  const { domain, problem } = twoVans;

  it('must have a list of actions for each step of a plan', () => {
    for (const plan of [['(load p1 v1 x)'], [[1]]])
      assert.throws(
        () => validate(domain, problem, plan),
        /Each step of the plan must be an array of strings/,
      );
  });

  it('must have an object for the options', () => {
    for (const options of [null, 5])
      assert.throws(() => solve(domain, problem, options), /The options must be an object/);
  });
});
