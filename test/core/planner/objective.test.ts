import assert from 'node:assert/strict';
import { Random } from '../../../planner-core/src/collections/random';
import { sequenceOf } from '../../../planner-core/src/plan/plan';
import { runSteadily } from './harness';

const run = (sources, options = {}, more = {}) => runSteadily({ ...sources, options, ...more });

function task(actions, init, goal, metric = '(:metric minimize (total-cost))') {
  const facts = [...new Set(`${actions} ${init} ${goal}`.match(/\([pqg]\d*\)/g))];
  return {
    domain: {
      file: 'd.pddl',
      text: `(define (domain d) (:requirements :adl :fluents) (:predicates ${facts.join(' ')})
        (:functions (total-cost) (x)) ${actions})`,
    },
    problem: {
      file: 'p.pddl',
      text: `(define (problem p) (:domain d) (:init (= (total-cost) 0) (= (x) 0) ${init}) (:goal (and ${goal})) ${metric})`,
    },
  };
}

const action = (name, precondition, effect, cost = 0) =>
  `(:action ${name} :parameters () :precondition (and ${precondition})
     :effect (and ${effect} (increase (total-cost) ${cost})))`;

const FLY_OR_WALK = [
  action('fly', '', '(g)', 100),
  action('walk', '', '(p)', 1),
  action('climb', '(p)', '(g)', 1),
].join('');

describe('the objective', () => {
  const flyOrWalk = task(FLY_OR_WALK, '', '(g)');

  it("is the problem's metric, and `optimal` goes on speaking of steps", () => {
    const { objective, schedule, optimal, lowerBound, cost } = run(flyOrWalk);
    assert.deepEqual(objective, { kind: 'metric', direction: 'minimize', value: 2, bound: 2, optimal: true });
    assert.deepEqual(schedule, sequenceOf(['(walk)', '(climb)']));
    assert.deepEqual([optimal, lowerBound, cost], [false, 1, 2]);
  });

  it('is the steps or the actions on request, with a notice that the metric is not minimised', () => {
    for (const kind of ['steps', 'actions']) {
      const { objective, cost, diagnostics } = run(flyOrWalk, { objective: kind });
      assert.deepEqual([objective.kind, objective.value, objective.optimal, cost], [kind, 1, true, 100]);
      assert.deepEqual(
        diagnostics.map(({ code }) => code),
        ['cost-not-minimised'],
      );
    }
    assert.deepEqual(run(flyOrWalk).diagnostics, []);
  });

  it('is a usage error where the task has no such measure', () => {
    const { status, message } = run(task(FLY_OR_WALK, '', '(g)', ''), { objective: 'metric' });
    assert.deepEqual([status, /no `:metric`/.test(message)], ['invalid-input', true]);
    assert.match(run(flyOrWalk, { objective: 'makespan' }).message, /no durative actions/);
  });

  it('breaks a tie by fewer steps', () => {
    const chain = [action('a', '', '(p)', 1), action('b', '(p)', '(g1) (g2)', 1)];
    const beside = [action('c', '', '(g1)', 1), action('d', '', '(g2)', 1)];
    const shortcut = action('dear', '', '(g1) (g2)', 5);
    assert.deepEqual(run(task([...chain, ...beside, shortcut].join(''), '', '(g1) (g2)')).steps, [
      ['(c)', '(d)'],
    ]);
  });

  it('collects a reward that the goal does not ask for, and claims no bound', () => {
    const actions = action('go', '', '(g)') + action('pick', '(< (x) 3)', '(increase (x) 1)');
    const { objective } = run(task(actions, '', '(g)', '(:metric maximize (* (x) (x)))'), { improve: 0.2 });
    assert.deepEqual(objective, {
      kind: 'metric',
      direction: 'maximize',
      value: 9,
      bound: null,
      optimal: false,
    });
  });

  it('goes on from an earlier result, by another objective too', () => {
    const resume = run(flyOrWalk, { objective: 'steps' });
    assert.equal(run(flyOrWalk, { improve: 0 }, { resume }).objective.value, 100);
    const { objective, firstPlan } = run(flyOrWalk, {}, { resume });
    assert.deepEqual([objective.value, firstPlan.objective.value], [2, 100]);
  });
});

describe('parallelizing under a metric', () => {
  it('takes no shorter plan that costs more', () => {
    const parallelize = sequenceOf(['(walk)', '(climb)']);
    const { schedule, changedActions } = run(task(FLY_OR_WALK, '', '(g)'), { improve: 0.2 }, { parallelize });
    assert.deepEqual([schedule, changedActions], [parallelize, undefined]);
  });

  it('says which actions it has changed, and keeps the de-ordered plan', () => {
    const parallelize = sequenceOf(['(walk)', '(climb)']);
    const sources = task(FLY_OR_WALK + action('jump', '', '(g)', 2), '', '(g)');
    const { changedActions, firstPlan } = run(sources, { improve: 0.5 }, { parallelize });
    assert.deepEqual(changedActions, { removed: ['(walk)', '(climb)'], added: ['(jump)'] });
    assert.deepEqual(firstPlan.schedule, parallelize);
  });
});

const FACTS = 5;
const MOST_X = 4;

/** Actions over a few facts and, for odd seeds, a bounded counter. A literal is `[fact, value]`. */
function randomTask(seed, prices) {
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  const literals = (count, odds) => [
    ...new Map(Array.from({ length: count }, () => [random.below(FACTS), random.below(odds) > 0])),
  ];
  const hasCounter = seed % 2 === 1;
  const actions = Array.from({ length: 9 }, () => ({
    needs: literals(random.below(3), 4),
    leastX: hasCounter ? pick([0, 0, 1, 2]) : 0,
    gives: literals(1 + random.below(2), 3),
    shift: hasCounter ? pick([0, 0, 1, 1, -1]) : 0,
    cost: pick(prices),
    costPerX: hasCounter ? pick([0, 0, 0, 0.5]) : 0,
    when: random.below(3) === 0 && {
      test: literals(1, 2),
      gives: [[random.below(FACTS), true]],
      cost: pick(prices),
    },
  }));
  return { actions, goal: literals(4, 8), goalX: hasCounter ? random.below(4) : 0 };
}

function asPddl({ actions, goal, goalX }, direction) {
  const spell = (literals) =>
    literals.map(([fact, value]) => (value ? `(p${fact})` : `(not (p${fact}))`)).join(' ');
  const texts = actions.map(({ needs, leastX, gives, shift, cost, costPerX, when }, i) =>
    action(
      `a${i}`,
      `${spell(needs)} (>= (x) ${Math.max(leastX, -shift)}) (<= (x) ${MOST_X - shift})`,
      `${spell(gives)} ${shift ? `(increase (x) ${shift})` : ''}
       ${when ? `(when ${spell(when.test)} (and ${spell(when.gives)} (increase (total-cost) ${when.cost})))` : ''}`,
      costPerX ? `(+ ${cost} (* ${costPerX} (x)))` : cost,
    ),
  );
  return task(
    texts.join('\n'),
    '',
    `${spell(goal)} (>= (x) ${goalX})`,
    `(:metric ${direction} (total-cost))`,
  );
}

const holds = (literals, { facts }) =>
  literals.every(([fact, value]) => Boolean(facts & (1 << fact)) === value);

function apply({ needs, leastX, gives, shift, cost, costPerX, when }, state) {
  if (!holds(needs, state) || state.x < Math.max(leastX, -shift) || state.x > MOST_X - shift)
    return undefined;
  const fires = when && holds(when.test, state);
  let { facts } = state;
  for (const [fact, value] of [...gives, ...(fires ? when.gives : [])].sort((a, b) => a[1] - b[1]))
    facts = value ? facts | (1 << fact) : facts & ~(1 << fact);
  return {
    facts,
    x: state.x + shift,
    cost: state.cost + cost + costPerX * state.x + (fires ? when.cost : 0),
  };
}

/** The least value of any plan, by relaxing every transition until nothing changes. */
function optimumOf({ actions, goal, goalX }, kind) {
  const cheapest = new Map([['0 0', { facts: 0, x: 0, cost: 0 }]]);
  for (const queue = [...cheapest.values()]; queue.length > 0;) {
    const state = queue.shift();
    for (const next of actions.flatMap((each) => apply(each, state) ?? [])) {
      if (kind === 'actions') next.cost = state.cost + 1;
      const key = `${next.facts} ${next.x}`;
      if (next.cost >= (cheapest.get(key)?.cost ?? Infinity) - 1e-9) continue;
      cheapest.set(key, next);
      queue.push(next);
    }
  }
  return Math.min(
    ...[...cheapest.values()].filter((end) => holds(goal, end) && end.x >= goalX).map(({ cost }) => cost),
  );
}

const costOf = ({ actions }, schedule) =>
  schedule.reduce((state, { action }) => apply(actions[action.slice(2, -1)], state), {
    facts: 0,
    x: 0,
    cost: 0,
  }).cost;

describe('on random tasks with zero, fractional, conditional and state-dependent costs', () => {
  for (const kind of ['metric', 'actions']) {
    it(`every bound and every "optimal" of the objective ${kind} agrees with exhaustive search`, () => {
      let solved = 0;
      for (let seed = 0; seed < 120; seed++) {
        const random = randomTask(seed, [0, 0, 0.1, 0.2, 1, 2.5, 7]);
        const optimum = optimumOf(random, kind);
        const seen = [];
        const result = runSteadily(
          { ...asPddl(random, 'minimize'), options: { objective: kind, improve: 0.1 } },
          { onResult: (each) => seen.push(each) },
        );
        assert.equal(result.status, optimum === Infinity ? 'unsolvable' : 'solved', `seed ${seed}`);
        if (result.status !== 'solved') continue;
        solved++;
        for (const { objective } of seen.filter(({ status }) => status === 'solved'))
          assert.ok((objective.bound ?? 0) <= optimum + 1e-9, `seed ${seed}`);
        const { value, optimal } = result.objective;
        const own = kind === 'metric' ? costOf(random, result.schedule) : result.schedule.length;
        assert.ok(
          optimal && Math.abs(value - optimum) < 1e-9 && Math.abs(value - own) < 1e-9,
          `seed ${seed}`,
        );
      }
      assert.ok(solved > 40);
    });
  }

  it('claims nothing of a metric that is maximised, and reports its true value', () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = randomTask(seed, [0, 1, 2.5]);
      const result = run(asPddl(random, 'maximize'), { improve: 0.01 });
      if (result.status !== 'solved') continue;
      const { value, bound, optimal } = result.objective;
      assert.deepEqual(
        [value, bound, optimal],
        [costOf(random, result.schedule), null, false],
        `seed ${seed}`,
      );
    }
  });
});
