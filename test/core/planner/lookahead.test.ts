import assert from 'node:assert/strict';
import { Exploration } from '../../../planner-core/src/forward/exploration';
import { Lookahead } from '../../../planner-core/src/forward/lookahead';
import { relax } from '../../../planner-core/src/forward/relaxation';
import { Progression } from '../../../planner-core/src/ground/progression';
import { ground, unlimited } from './harness';
import { corridor, propositional } from './tasks';

/** Looks ahead from the initial state. */
function follow(sources) {
  const task = ground(sources);
  const progression = new Progression(task);
  const state = progression.initialState();
  const exploration = new Exploration(relax(task), task.operatorCount, unlimited());
  exploration.explore(state);
  const [budget, gained] = [unlimited(), []];
  const path = new Lookahead(progression, budget).follow(exploration, state, (fact) =>
    gained.push(task.factName(fact)),
  );
  return { path: path.map((operator) => task.operatorName(operator)), gained, work: budget.work };
}

describe('looking ahead', () => {
  it('lets an action go first that another would disable', () => {
    const actions = { spend: ['(key)', '(p) (not (key))'], show: ['(key)', '(q)'] };
    for (const goal of ['(p) (q)', '(q) (p)'])
      assert.deepEqual(follow(propositional(actions, '(key)', goal)).path, ['(show)', '(spend)']);
  });

  it('waits for each missing precondition, and tells of the facts as they come', () => {
    const actions = { a: ['', '(p)'], b: ['(p)', '(q)'], c: ['(p) (q)', '(r)'] };
    const { path, gained } = follow(propositional(actions, '', '(r)'));
    assert.deepEqual(path, ['(a)', '(b)', '(c)']);
    assert.deepEqual(gained, ['(p)', '(q)', '(r)']);
  });

  it('does not go through a long relaxed plan again for each of its actions', () => {
    const { path, work } = follow(corridor(2000));
    assert.equal(path.length, 2000);
    assert.ok(work < 2000 ** 2 / 10, `${work} units of work`);
  });
});
