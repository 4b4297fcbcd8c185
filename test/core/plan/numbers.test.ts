import assert from 'node:assert/strict';
import { Budget, LimitReached } from '../../../planner-core/src/budget';
import { tellPlan } from '../../../planner-core/src/plan/causes/causal-links';
import { writePlan } from '../../../planner-core/src/plan/files/write';
import { deorderPlan } from '../../../planner-core/src/plan/ordering/deorder';
import { planOf } from '../../../planner-core/src/plan/plan';
import { isValidWithSlack } from '../../../planner-core/src/plan/validation/val-slack';
import { validatePlan } from '../../../planner-core/src/plan/validation/validate';
import { range, unlimited } from '../planner/harness';
import { stepsOf, taskOf } from './tasks';

const plan = (text) => planOf(stepsOf(text));

const depot = (goal = '(and)') =>
  taskOf(
    `(:types van) (:predicates (low) (lit) (taxed))
     (:functions (fuel ?v - van) (trip) (toll ?v - van) (total-cost))
     (:derived (low) (exists (?v - van) (< (fuel ?v) 5)))
     (:action drive :parameters (?v - van) :precondition (>= (fuel ?v) (trip))
       :effect (and (decrease (fuel ?v) (trip)) (increase (total-cost) 2)))
     (:action race :parameters (?v - van) :precondition (>= (fuel ?v) 12) :effect (and))
     (:action fill :parameters (?v - van) :effect (assign (fuel ?v) 20))
     (:action top-up :parameters () :effect (forall (?v - van) (increase (fuel ?v) 1)))
     (:action warn :parameters () :precondition (low) :effect (lit))
     (:action rest :parameters () :precondition (not (low)) :effect (and))
     (:action skip :parameters () :precondition (or (not (taxed)) (exists (?v - van) (and (> (trip) 9) (> (fuel ?v) 0)))) :effect (and))
     (:action tax :parameters () :effect (and (taxed) (forall (?v - van) (when (lit) (increase (total-cost) (toll ?v))))))
     (:action check :parameters (?v - van) :effect (when (> (toll ?v) 0) (lit)))`,
    `(:objects a b - van) (:init (= (fuel a) 11) (= (fuel b) 8) (= (trip) 4) (= (toll a) 1) (= (total-cost) 10))
     (:goal ${goal}) (:metric maximize (- (fuel a) (/ (total-cost) (total-time))))`,
  );
const task = depot();

describe('plans with numbers', () => {
  const faults = {
    'rest | rest | drive a | race a':
      '`(race a)` cannot run in step 4: it needs `(>= (fuel a) 12)`, but it is 7 since step 3.',
    'drive a | drive a | drive a':
      '`(drive a)` cannot run in step 3: it needs `(>= (fuel a) (trip))`, but `(fuel a)` is 3 since step 2 and `(trip)` is 4.',
    'drive b | rest':
      '`(rest)` cannot run in step 2: it needs `(not (low))`, which is false after `(drive b)` changed `(fuel b)` to 4 in step 1.',
    'drive a, top-up':
      '`(drive a)` and `(top-up)` interfere in step 1: the second changes `(fuel a)`, which the first reads.',
    'top-up, fill a':
      '`(fill a)` and `(top-up)` interfere in step 1: the second changes `(fuel a)`, which the first sets.',
    'rest, top-up':
      '`(rest)` and `(top-up)` interfere in step 1: the second changes `(fuel a)`, which the first reads.',
    'check a | tax': '`(tax)` cannot run in step 2: its cost `(toll b)` has no value in `:init`.',
    'check b':
      '`(check b)` cannot run in step 1: an effect depends on `(> (toll b) 0)`, but `(toll b)` has no value.',
  };
  for (const [text, message] of Object.entries(faults)) {
    it(`faults ${text}`, () => assert.equal(validatePlan(task, plan(text)).faults[0].message, message));
  }

  it('adds up the increases of a step, and gives the metric and the cost', () => {
    const { measures, cost } = validatePlan(task, plan('tax | drive a, drive b | warn'));
    assert.deepEqual([measures, cost], [{ steps: 3, actions: 4, metric: 7 - 14 / 4 }, 4]);
  });

  it('de-orders around the numbers that actions read', () => {
    assert.deepEqual(
      deorderPlan(task, plan('drive a | drive b | fill a | race a | race a')),
      plan('drive a, drive b | fill a | race a | race a'),
    );
  });

  it('spreads a step in which VAL sees a number read where it makes no difference', () => {
    assert.ok(validatePlan(task, plan('skip, top-up')).valid);
    assert.match(writePlan(task, plan('skip, top-up')), /^0\.00: \(skip\)\n0\.01: \(top-up\)$/m);
  });

  it('knows a plan that VAL would refuse for its slack', () => {
    assert.ok(isValidWithSlack(depot('(<= (fuel a) 7)'), plan('drive a')));
    const strict = depot('(not (> (fuel a) 7))');
    assert.deepEqual(
      [validatePlan(strict, plan('drive a')).valid, isValidWithSlack(strict, plan('drive a'))],
      [true, false],
    );
  });

  it('tells the values, and comparisons as needs', () => {
    const { initialValues, changes, actions } = tellPlan(task, plan('drive b | race b | fill b | race b'));
    assert.deepEqual(initialValues, { '(fuel a)': 11, '(fuel b)': 8, '(total-cost)': 10 });
    assert.deepEqual(changes[0], {
      added: ['(low)'],
      removed: [],
      values: { '(fuel b)': 4, '(total-cost)': 12 },
    });
    assert.deepEqual(actions[2].updates, [{ fluent: '(fuel b)', from: 4, to: 20 }]);
    assert.deepEqual(actions[1].needs, [{ fact: '(>= (fuel b) 12)', from: null, unmet: true }]);
    assert.deepEqual(actions[3].needs, [{ fact: '(>= (fuel b) 12)', from: 2 }]);
  });
});

describe('a plan whose actions all need a fact derived from all of them', () => {
  function workshop(size) {
    const jobs = range(size).map((i) => `j${i}`);
    const task = taskOf(
      `(:types job) (:predicates (done ?j - job) (fin)) (:derived (fin) (forall (?j - job) (done ?j)))
       (:action do :parameters (?j - job) :precondition (not (fin)) :effect (done ?j))`,
      `(:objects ${jobs.join(' ')} - job) (:init) (:goal (fin))`,
    );
    const actions = jobs.map((job) => `(do ${job})`);
    return { task, plans: [planOf([actions]), planOf(actions.map((action) => [action]))] };
  }

  for (const run of [validatePlan, deorderPlan, tellPlan, writePlan]) {
    it(`takes ${run.name} work in proportion to its length, and within a budget`, () => {
      const [small, large] = [1000, 4000].map((size) => {
        const [{ task, plans }, budget] = [workshop(size), unlimited()];
        for (const one of plans) run(task, one, { budget });
        return budget.work;
      });
      assert.ok(large < 8 * small, `${small} ${large}`);
      const { task, plans } = workshop(4000);
      let now = 0;
      const spent = new Budget({ now: () => now++, memoryMb: () => 0 }, 0, Infinity);
      assert.throws(() => run(task, plans[0], { budget: spent }), LimitReached);
    });
  }

  it('is judged, de-ordered and told like a small one', () => {
    const { task, plans } = workshop(200);
    const shorter = deorderPlan(task, plans[1]);
    assert.ok([...plans, shorter].every((one) => validatePlan(task, one).valid));
    assert.ok(shorter.at(-1).time < 199);
    assert.equal(
      validatePlan(task, [...plans[0], { time: 1, action: '(do j0)' }]).faults[0].code,
      'plan-precondition',
    );
    const { changes, initialState } = tellPlan(task, plans[1]);
    assert.deepEqual([initialState, changes.flatMap(({ added }) => added).length], [[], 201]);
  });
});
