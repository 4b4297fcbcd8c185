import assert from 'node:assert/strict';
import { check, levels } from '../../../planner-core/src';
import { loadTask } from '../../../planner-core/src/model/load';
import { Interpreter } from '../numeric/interpreter';
import { pddlOf, randomNumericTask } from '../numeric/random-tasks';
import { load, range, run } from '../planner/harness';
import { analysed } from './check';

const sources = (domain, init, goal) => ({
  domain: {
    file: 'domain.pddl',
    text: `(define (domain d) (:requirements :adl :fluents :durative-actions :duration-inequalities :timed-initial-literals :time)
      (:predicates (p) (q) (r) (open) (done)) (:functions (gas) (size) (heat)) ${domain})`,
  },
  problem: { file: 'problem.pddl', text: `(define (problem p) (:domain d) (:init ${init}) (:goal ${goal}))` },
});
const action = (name, precondition, effect) =>
  `(:action ${name} :parameters () :precondition (and ${precondition}) :effect (and ${effect}))`;
const durative = (name, duration, condition, effect) =>
  `(:durative-action ${name} :parameters () :duration ${duration.includes('?duration') ? duration : `(= ?duration ${duration})`}
     :condition (and ${condition}) :effect (and ${effect}))`;
const figuresOf = (domain, init, goal = '(done)') => analysed(load(sources(domain, init, goal))).figures();
const warningsOf = (domain, init, goal = '(done)') =>
  figuresOf(domain, init, goal)
    .diagnostics.filter(({ severity }) => severity === 'warning')
    .map(({ message }) => message);

const BURN = action('burn', '(>= (gas) 5)', '(done) (decrease (gas) 5)');

describe('why a task with numbers or time has no plan', () => {
  const cases = {
    'a function with no value': [
      BURN,
      '',
      '`burn` needs `(>= (gas) 5)`, but `(gas)` has no value in `:init`.',
    ],
    'a number that only falls': [
      BURN,
      '(= (gas) 3)',
      '`burn` needs `(>= (gas) 5)`, but `(gas)` starts at 3 and nothing increases it.',
    ],
    'a number that cannot rise far enough': [
      BURN + action('fill', '(< (gas) 4)', '(increase (gas) 1)'),
      '(= (gas) 0)',
      '`burn` needs `(>= (gas) 5)`, but `(gas)` starts at 0 and never gets above 4.',
    ],
    'a fact that the only refill needs': [
      BURN + action('fill', '(open)', '(increase (gas) 1)'),
      '(= (gas) 0)',
      '`fill` needs `(open)`, which is not in `:init` and which no action adds. The chain is `fill` → `burn`.',
    ],
    'two numbers that never change': [
      action('fit', '(<= (size) (gas))', '(done)'),
      '(= (size) 7) (= (gas) 2.5)',
      '`fit` needs `(<= (size) (gas))`, but `(size)` is 7, while `(gas)` is 2.5.',
    ],
    'a division by zero': [
      durative('go', '(/ 6 (size))', '', '(at end (done))'),
      '(= (size) 0)',
      '`go` needs `(/ 6 (size))`, but it divides by zero.',
    ],
    'a duration with no value': [
      durative('go', '(size)', '', '(at end (done))'),
      '',
      '`go` needs `(size)`, which has no value in `:init`.',
    ],
    'bounds that leave no duration': [
      durative('go', '(and (>= ?duration 5) (<= ?duration 3))', '', '(at end (done))'),
      '',
      '`go` needs a duration of at least 5 and at most 3.',
    ],
    'a condition at the end, though the start gives the goal': [
      durative('go', '2', '(over all (p)) (at end (q))', '(at start (done)) (at start (p))'),
      '',
      '`go` needs `(q)`, which is not in `:init` and which no action adds.',
    ],
    'a deadline': [
      durative('walk', '4', '', '(at end (p))') +
        durative('shop', '3', '(at start (p)) (over all (open))', '(at end (done))'),
      '(open) (at 6 (not (open)))',
      '`shop` needs `(open)` until 7 at the earliest, but a timed literal ends that at 6.',
    ],
    'the deadline of an action that it must lie inside': [
      durative('heat', '(<= ?duration 8)', '(over all (open))', '(at start (p)) (at end (not (p)))') +
        durative('bake', '4', '(over all (p))', '(at end (done))'),
      '(at 7 (open)) (at 10 (not (open)))',
      '`bake` needs `(p)` until 11 at the earliest, but it holds only while `(heat)` runs, which needs `(open)`, and a timed literal ends that at 10.',
    ],
    'a match that burns out too soon': [
      durative('light', '5', '', '(at start (p)) (at end (not (p)))') +
        durative('mend', '6', '(over all (p))', '(at end (done))'),
      '',
      '`mend` needs `(p)` for 6 time units, but that holds only while `(light)` runs, for at most 5.',
    ],
    'a condition that the start destroys': [
      durative('go', '2', '(over all (p))', '(at start (not (p))) (at end (p)) (at end (done))'),
      '(p)',
      '`go` needs `(p)` over all, but its own start effect deletes it.',
    ],
  };
  for (const [name, [domain, init, reason]] of Object.entries(cases)) {
    it(`is ${name}, live and in a solve`, () => {
      const message = `\`(done)\` is out of reach: ${reason}`;
      assert.deepEqual(warningsOf(domain, init), [message]);
      assert.equal(run(sources(domain, init, '(done)')).message, `No plan exists. ${message}`);
    });
  }

  it('can be two goals that exclude each other, which no search over times would prove', () => {
    const swap = (name, from, to) =>
      durative(name, '1', `(at start ${from})`, `(at start (not ${from})) (at end ${to})`);
    const task = sources(swap('a', '(p)', '(q)') + swap('b', '(q)', '(p)'), '(p)', '(and (p) (q))');
    assert.match(run(task).message, /^No plan exists\. `\(p\)` and `\(q\)` can never hold together/);
  });

  it('is not said of a task whose plan has an action overlap itself', () => {
    const domain =
      durative('a', '5', '(at start (p)) (at end (q))', '(at end (not (q))) (at end (r))') +
      action('b', '(p)', '(not (p)) (q)') +
      action('c', '(r)', '(not (r)) (q) (open)');
    assert.deepEqual(warningsOf(domain, '(p)', '(and (r) (open))'), []);
  });

  it('is not said where only a duration that the planner does not try would do', () => {
    const domain = durative(
      'fill',
      '(<= ?duration 10)',
      '(at end (= ?duration 3))',
      '(at end (increase (gas) ?duration))',
    );
    assert.deepEqual(warningsOf(domain, '(= (gas) 0)', '(= (gas) 3)'), []);
  });
});

describe('a task with processes and events', () => {
  const BOILER =
    action('light', '(p)', '(q)') +
    '(:process warm :parameters () :precondition (q) :effect (increase (heat) (* #t 2)))' +
    '(:event boil :parameters () :precondition (and (>= (heat) 99.3) (not (done))) :effect (done))';
  const found = (init) => {
    const { domain, problem } = sources(BOILER, init, '(done)');
    return check(domain, problem).diagnostics.filter(({ severity }) => severity !== 'hint');
  };

  it('is declined by name, with no warning where they reach the goal', () => {
    assert.deepEqual([...new Set(found('(p) (= (heat) 0)').map(({ code }) => code))], ['unsupported']);
  });

  it('is still told of a goal that nothing can reach', () => {
    const { domain, problem } = sources(
      BOILER + action('serve', '(done) (open)', '(r)'),
      '(p) (= (heat) 0)',
      '(r)',
    );
    assert.ok(
      check(domain, problem).diagnostics.some(({ message }) =>
        /^`\(r\)` is out of reach: `serve` needs `\(open\)`/.test(message),
      ),
    );
  });
});

describe('the figures of numbers and time', () => {
  it('count the steps that a number needs', () => {
    const { goals, actions } = figuresOf(
      BURN + action('fill', '', '(increase (gas) 2)'),
      '(= (gas) 0)',
      '(and (done) (> (gas) 8))',
    );
    assert.deepEqual(
      goals.map(({ level }) => level),
      [4, 5],
    );
    assert.deepEqual(
      actions.map(({ reachable, firstLevel }) => [reachable, firstLevel]),
      [
        [1, 4],
        [1, 1],
      ],
    );
  });

  it('give the earliest times, with a wait for a timed literal', () => {
    const { domain, problem } = sources(
      durative('walk', '4', '', '(at end (p))') +
        durative('shop', '3', '(at start (p)) (over all (open))', '(at end (done))'),
      '(at 5.5 (open))',
      '(and (p) (done))',
    );
    const { bySchema, leastMakespan, goalTimes } = levels(domain, problem);
    assert.deepEqual(
      [bySchema, leastMakespan, goalTimes],
      [{ walk: 1, shop: 1 }, 8.5, { '(p)': 4, '(done)': 8.5 }],
    );
  });

  it('warn of no random numeric task that has a plan, and say nothing garbled', () => {
    const warned = ['linear', 'rich'].flatMap((kind) =>
      range(Number(process.env.SEEDS ?? 60)).filter((seed) => {
        const data = randomNumericTask(seed, kind);
        const { domain, problem } = pddlOf(data);
        const analysis = analysed(loadTask(domain, problem).task);
        const { diagnostics } = analysis.figures();
        analysis.support();
        for (const { message } of diagnostics)
          assert.doesNotMatch(message, /undefined|NaN|null|``/, `${kind} ${seed}`);
        if (!diagnostics.some(({ severity }) => severity === 'warning')) return false;
        const naive = new Interpreter(data);
        assert.ok(!naive.explore(60).nodes.some(({ state }) => naive.isGoal(state)), `${kind} ${seed}`);
        return true;
      }),
    );
    assert.ok(warned.length > 15);
  });
});
