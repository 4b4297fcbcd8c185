import assert from 'node:assert/strict';
import { deorderPlan } from '../../../planner-core/src/plan/ordering/deorder';
import { planOf, stepsOf as stepsOfPlan } from '../../../planner-core/src/plan/plan';
import { post, POST_PLAN, stepsOf, switches } from './tasks';

const check = (task, plan, expected) =>
  assert.deepEqual(stepsOfPlan(deorderPlan(task, planOf(stepsOf(plan)))), stepsOf(expected));

describe('deorderPlan', () => {
  it('makes a sequence parallel', () => {
    assert.deepEqual(
      stepsOfPlan(deorderPlan(post, planOf(POST_PLAN.flat().map((action) => [action])))),
      POST_PLAN,
    );
  });

  it('waits only for the earliest of several suppliers', () => {
    check(
      switches(['a: => (q)', 'b: (q) => (p)', 'c: => (p)', 'use: (p) => (r)']),
      'a | b | c | use',
      'a, c | b, use',
    );
  });

  it('keeps a deleter after all who need the atom', () => {
    check(
      switches(['a: => (q)', 'use: (p) (q) => (r)', 'end: => (not (p))'], '(p)'),
      'a | use | end',
      'a | use | end',
    );
  });

  it('rests a disjunction on the branch that holds first', () => {
    check(switches(['a: => (p)', 'use: (or (p) (q)) => (r)'], '(q)'), 'a | use', 'a, use');
  });

  it('keeps an effect that did not fire from firing', () => {
    check(switches(['a: => (q)', 'b: (q) => (when (p) (r))', 'c: => (p)']), 'a | b | c', 'a | b | c');
  });

  it('does not rest a derived atom on itself', () => {
    const rules = '(:derived (d) (or (e) (p))) (:derived (e) (d))';
    check(switches(['a: => (p)', 'use: (e) => (r)'], '', '(r)', rules), 'a | use', 'a | use');
  });

  it('never puts one action into a step twice', () => {
    check(switches(['a: => (p)']), 'a | a', 'a | a');
  });
});
