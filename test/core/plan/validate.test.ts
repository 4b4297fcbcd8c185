import assert from 'node:assert/strict';
import { MAX_FAULTS_SHOWN } from '../../../planner-core/src/plan/validation/fault';
import { validatePlan } from '../../../planner-core/src/plan/validation/validate';
import { planOf } from '../../../planner-core/src/plan/plan';
import { crowd, post, POST_PLAN, stepsOf, switches, taskOf } from './tasks';

const messages = (task, plan) =>
  validatePlan(task, planOf(stepsOf(plan))).faults.map(({ message }) => message);
const codes = (task, plan) => validatePlan(task, planOf(stepsOf(plan))).faults.map(({ code }) => code);

describe('validatePlan', () => {
  it('accepts a parallel plan, in any letter case', () => {
    assert.deepEqual(validatePlan(post, planOf(POST_PLAN)), {
      valid: true,
      faults: [],
      measures: { steps: 3, actions: 5 },
    });
    assert.ok(
      validatePlan(post, planOf(POST_PLAN.map((step) => step.map((action) => action.toUpperCase())))).valid,
    );
  });

  it('accepts the empty plan only where the goal holds', () => {
    assert.deepEqual(codes(switches([], '(p)', '(p)'), ''), []);
    assert.deepEqual(codes(switches([], '', '(p)'), ''), ['plan-goal-open']);
  });

  const faults = {
    'drive van ayr bath | load book van ayr | load lamp van ayr':
      '`(load book van ayr)` cannot run in step 2: it needs `(at van ayr)`, which `(drive van ayr bath)` deleted in step 1.',
    'unload book van ayr | load book van ayr':
      '`(unload book van ayr)` cannot run in step 1: it needs `(in book van)`, which is not in `:init`; `(load book van ayr)` adds it only later, in step 2.',
    'load book van ayr, unload book van ayr':
      '`(unload book van ayr)` cannot run in step 1: it needs `(in book van)`, which is not in `:init`; `(load book van ayr)` adds it only in the same step, which is too late.',
    'drive van ayr cork':
      '`(drive van ayr cork)` cannot run in step 1: it needs `(road ayr cork)`, which is not in `:init` and which no action adds.',
    'load book van ayr, drive van ayr bath':
      '`(load book van ayr)` and `(drive van ayr bath)` interfere in step 1: the second deletes `(at van ayr)`, which the first needs true.',
    'load book van ayr, load book van ayr': '`(load book van ayr)` stands twice in step 1.',
    'load book van ayr | drive van ayr bath | unload book van bath':
      'The plan ends without the goal `(at lamp bath)`, which is not in `:init` and which no action of the plan adds.',
    'laod book van ayr': 'The domain `d` has no action `laod`. Did you mean `load`?',
    'load bok van ayr': 'The problem `p` has no object `bok`. Did you mean `book`?',
    'load book':
      '`load` takes 3 arguments but has 1 here. It is declared as `(load ?p - parcel ?v - van ?t - town)`.',
    'load ayr van ayr':
      '`ayr` is of type `town`, but `load` needs type `parcel` for `?p`. It is declared as `(load ?p - parcel ?v - van ?t - town)`.',
    'constructor __proto__': 'The domain `d` has no action `constructor`.',
  };
  for (const [plan, message] of Object.entries(faults)) {
    it(`faults ${plan}`, () => assert.deepEqual(messages(post, plan), [message]));
  }

  it('reports an early failure together with all later wrong names', () => {
    assert.deepEqual(codes(post, 'drive van bath ayr | fly van | load x van ayr'), [
      'plan-precondition',
      'plan-unknown-action',
      'plan-unknown-object',
    ]);
  });

  it('looks for a near name only for the faults that can be shown', () => {
    const steps = Array.from({ length: MAX_FAULTS_SHOWN + 1 }, () => ['(drvie van ayr bath)']);
    const suggestions = validatePlan(post, planOf(steps)).faults.map(({ suggestion }) => suggestion);
    assert.deepEqual(suggestions.slice(-2), ['drive', undefined]);
  });

  it('names the action that undid a goal or spoilt a negative or derived precondition', () => {
    const task = switches(
      ['on: => (p)', 'off: => (not (q))', 'a: (not (p)) =>', 'b: (d) =>'],
      '(q)',
      '(q)',
      '(:derived (d) (q))',
    );
    assert.match(messages(task, 'off')[0], /goal `\(q\)`, which `\(off\)` deleted in step 1/);
    assert.match(messages(task, 'on | a')[0], /needs `\(not \(p\)\)`, but `\(on\)` added it in step 1/);
    assert.match(
      messages(task, 'off | b')[0],
      /needs `\(d\)`, which is false after `\(off\)` deleted `\(q\)` in step 1/,
    );
  });

  it('names the instance of a `forall` that fails', () => {
    const { task } = crowd(3);
    assert.match(messages(task, 'skip j0, skip j2')[0], /: that needs `\(done j1\)`/);
  });

  it('sums costs, and refuses an action whose cost has no value', () => {
    const task = taskOf(
      `(:predicates (at ?x)) (:functions (total-cost) (fare ?x))
       (:action go :parameters (?x) :effect (and (at ?x) (increase (total-cost) (fare ?x))))`,
      '(:objects a b c) (:init (= (fare a) 0.1) (= (fare b) 0.2)) (:goal (at a))',
    );
    assert.equal(validatePlan(task, planOf(stepsOf('go a, go b'))).cost, 0.3);
    assert.match(messages(task, 'go c')[0], /its cost `\(fare c\)` has no value/);
  });

  it('ends a step whose effects depend on its order in the state that every order ends in', () => {
    const task = switches(['a: => (p) (when (q) (r))', 'b: => (q) (when (p) (r))'], '', '(r)');
    assert.deepEqual(codes(task, 'a, b'), []);
  });

  it('takes a step of thousands of actions', () => {
    const { task, steps } = crowd(3000);
    assert.ok(validatePlan(task, planOf(steps)).valid);
  });

  it('reuses the actions of earlier plans, but not once they fill the limit or far outnumber its own', () => {
    const { task, steps } = crowd(3000);
    const memory = {};
    const knownAfter = (plan) => {
      assert.deepEqual(validatePlan(task, planOf(plan), { memory }), validatePlan(task, planOf(plan)));
      return memory.known;
    };
    const first = knownAfter([steps[0].slice(1)]);
    assert.equal(knownAfter([steps[0].slice(2)]), first);
    first.instances.nodesLeft = 0;
    assert.notEqual(knownAfter(steps), first);
    assert.equal(knownAfter([steps[0].slice(0, 5)]).size, 5);
  });

  it('refuses a quantifier with too many instances, unless static facts narrow it', () => {
    const objects = Array.from({ length: 100 }, (_, i) => `o${i}`).join(' ');
    const guardedBy = (predicate) =>
      taskOf(
        `(:predicates (p ?a ?b ?c ?d) (s ?a ?b ?c ?d))
         (:action a :effect (forall (?a ?b ?c ?d) (when (${predicate} ?a ?b ?c ?d) (p ?d ?c ?b ?a))))`,
        `(:objects ${objects}) (:init (s o1 o2 o3 o4)) (:goal (p o4 o3 o2 o1))`,
      );
    assert.deepEqual([codes(guardedBy('p'), 'a'), codes(guardedBy('s'), 'a')], [['plan-too-large'], []]);
  });

  it('follows a derivation that is thousands of rules deep', () => {
    const cells = Array.from({ length: 5000 }, (_, i) => `c${i}`);
    const task = taskOf(
      `(:predicates (next ?a ?b) (lit ?a) (warm ?a))
       (:derived (warm ?b) (or (lit ?b) (exists (?a) (and (next ?a ?b) (warm ?a)))))
       (:action light :parameters (?a) :effect (lit ?a))`,
      `(:objects ${cells.join(' ')}) (:init ${cells
        .slice(1)
        .map((cell, i) => `(next c${i} ${cell})`)
        .join(' ')}) (:goal (warm c4999))`,
    );
    assert.deepEqual([codes(task, 'light c0'), codes(task, '')], [[], ['plan-goal-open']]);
  });
});

describe('the step rule', () => {
  const cases = [
    [true, 'a shared precondition', '(p) => (q)', '(p) => (r)', '(p)'],
    [true, 'adding what the other needs', '(p) => (q)', '=> (p)', '(p)'],
    [false, 'adding what the other needs false', '(not (p)) => (q)', '=> (p)', ''],
    [false, 'deleting what the other adds', '=> (p)', '=> (not (p))', ''],
    [false, 'deleting and adding again what the other needs', '(p) => (q)', '=> (not (p)) (p)', '(p)'],
    [true, 'deleting a disjunct that is not needed', '(or (p) (q)) => (r)', '=> (not (p))', '(p) (q)'],
    [false, 'swapping one disjunct for the other', '(or (p) (q)) => (r)', '=> (not (p)) (q)', '(p)'],
    [false, "changing an effect's condition", '=> (when (p) (q))', '=> (p)', ''],
    [true, 'changing the condition of an effect that is true already', '=> (when (p) (q))', '=> (p)', '(q)'],
    [
      true,
      'changing the condition of an effect that the other has too',
      '=> (when (p) (q))',
      '=> (p) (q)',
      '',
    ],
    [
      false,
      'letting an effect fire that deletes and adds what the other needs',
      '=> (when (p) (and (not (q)) (q)))',
      '(q) => (p)',
      '(q)',
    ],
    [true, 'changing a condition that stays false', '=> (when (and (p) (r)) (q))', '=> (p)', ''],
    [true, 'two adds that test their own atom', '=> (when (not (p)) (p))', '=> (when (not (p)) (p))', ''],
    [true, 'two deletes that test their own atom', '=> (when (p) (not (p)))', '=> (not (p))', '(p)'],
    [false, 'such a delete beside an add, though the atom is false', '=> (when (p) (not (p)))', '=> (p)', ''],
    [
      false,
      'a toggle beside a delete',
      '=> (when (p) (not (p))) (when (not (p)) (p))',
      '=> (not (p))',
      '(p)',
    ],
    [true, 'removing one of two grounds of a derived atom', '(d) => (r)', '=> (not (p))', '(p) (q)'],
    [false, 'removing the only ground of a derived atom', '(d) => (r)', '=> (not (p))', '(p)'],
    [false, 'deriving what the other needs false', '(not (d)) => (r)', '=> (q)', ''],
  ];
  for (const [isAllowed, name, a, b, init] of cases) {
    it(`${isAllowed ? 'allows' : 'forbids'} ${name}`, () => {
      const task = switches([`a: ${a}`, `b: ${b}`], init, '(and)', '(:derived (d) (or (p) (q)))');
      for (const plan of ['a, b', 'b, a'])
        assert.deepEqual(codes(task, plan), isAllowed ? [] : ['plan-interference']);
    });
  }
});
