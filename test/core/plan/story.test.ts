import assert from 'node:assert/strict';
import { tellPlan } from '../../../planner-core/src/plan/causes/causal-links';
import { planOf } from '../../../planner-core/src/plan/plan';
import { post, POST_PLAN, stepsOf, switches } from './tasks';

describe('tellPlan', () => {
  it('links needs and goals to the actions that supply them', () => {
    const { actions, goals, initialState, changes, objects } = tellPlan(post, planOf(POST_PLAN));
    assert.deepEqual(actions[4].needs, [
      { fact: '(in lamp van)', from: 1 },
      { fact: '(at van bath)', from: 2 },
    ]);
    assert.deepEqual(actions[2].needs, [{ fact: '(at van ayr)', from: null }]);
    assert.deepEqual(
      goals.map(({ text, by, reached }) => [text, by, reached]),
      [
        ['(at book bath)', 3, true],
        ['(at lamp bath)', 4, true],
      ],
    );
    assert.deepEqual(initialState, ['(at van ayr)', '(at book ayr)', '(at lamp ayr)']);
    assert.deepEqual(changes[1], { added: ['(at van bath)'], removed: ['(at van ayr)'] });
    assert.deepEqual(objects.slice(0, 2), [
      { name: 'book', type: 'parcel' },
      { name: 'van', type: 'van' },
    ]);
  });

  it('credits a goal to the action after which it holds for good', () => {
    const task = switches(['on: => (p)', 'off: => (not (p))'], '(p) (q)', '(and (p) (q))');
    assert.deepEqual(
      tellPlan(task, planOf(stepsOf('off | on | on'))).goals.map(({ by }) => by),
      [1, null],
    );
  });

  it('finds the action of a step that made a derived atom true', () => {
    const task = switches(['a: => (q)', 'b: => (p)', 'use: (d) => (r)'], '', '(d)', '(:derived (d) (p))');
    const { actions, goals, changes } = tellPlan(task, planOf(stepsOf('a, b | use')));
    assert.deepEqual(
      [actions[2].needs, goals[0].by, changes[0].added],
      [[{ fact: '(d)', from: 1 }], 1, ['(q)', '(p)', '(d)']],
    );
  });

  it('lists only the conditional effects that fire as written', () => {
    const task = switches(['a: => (when (p) (not (p))) (when (q) (not (q)))'], '(p)');
    assert.deepEqual(tellPlan(task, planOf(stepsOf('a'))).actions[0].deletes, ['(p)']);
  });

  it('goes on past unknown actions and unmet needs', () => {
    const { actions, goals } = tellPlan(
      post,
      planOf(stepsOf('fly van, drive van ayr bath | unload book van bath')),
    );
    assert.deepEqual([actions[0].name, actions[0].adds], ['fly', []]);
    assert.deepEqual(actions[2].needs, [
      { fact: '(at van bath)', from: 1 },
      { fact: '(in book van)', from: null, unmet: true },
    ]);
    assert.deepEqual(
      goals.map(({ reached }) => reached),
      [true, false],
    );
  });
});
