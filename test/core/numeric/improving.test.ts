import assert from 'node:assert/strict';
import { Random } from '../../../planner-core/src/collections/random';
import { groundTask } from '../../../planner-core/src/ground/ground';
import { spellComparison } from '../../../planner-core/src/ground/numbers/numbers';
import { leastCosts } from '../../../planner-core/src/numeric/least-costs';
import { CostEstimate } from '../../../planner-core/src/optimize/cost-estimate';
import { Costs } from '../../../planner-core/src/optimize/costs';
import { takeDetours } from '../../../planner-core/src/optimize/detours';
import { searchEagerly } from '../../../planner-core/src/optimize/first-plan';
import { LandmarkCut } from '../../../planner-core/src/optimize/landmark-cut';
import { regress } from '../../../planner-core/src/optimize/regression';
import { searchCheaperPath } from '../../../planner-core/src/optimize/weighted-search';
import { improveWindows } from '../../../planner-core/src/optimize/windows';
import { isValidWithSlack } from '../../../planner-core/src/plan/validation/val-slack';
import { finish, runFor } from '../../../planner-core/src/work';
import { files, load, range, runSteadily, unlimited } from '../planner/harness';

/** `actions` has each action's precondition and effect. */
function task(actions, init, goal, metric = '') {
  const schemas = Object.entries(actions).map(
    ([name, [needs, does]]) =>
      `(:action ${name} :parameters () :precondition (and ${needs}) :effect (and ${does}))`,
  );
  return files(
    `(:predicates (p) (q) (done)) (:functions (x) (y)) ${schemas.join('\n')}`,
    `(:init ${init}) (:goal (and ${goal})) ${metric}`,
  );
}

function costsOf(sources) {
  const ground = groundTask(load(sources), unlimited(), { withMetric: true });
  const operatorOf = (name) =>
    range(ground.operatorCount).find((each) => ground.operatorName(each) === `(${name})`);
  const operators = (names) => names.split(' ').map(operatorOf);
  return { costs: new Costs(ground, leastCosts(ground, unlimited())), operators };
}

/** The value that one way of improving reaches alone, from a plan. */
function improvedBy(improver, sources, names) {
  const { costs, operators } = costsOf(sources);
  const best = { offer: (sequence) => Object.assign(best, { sequence, value: costs.valueOf(sequence) }) };
  best.offer(operators(names));
  const budget = unlimited();
  finish(runFor(improver(costs, best, 0, budget), 200_000, budget));
  return best.value;
}

describe('what the rest of a plan needs', () => {
  const actions = {
    burn: ['(>= (x) 5)', '(decrease (x) 5) (p)'],
    finish: ['(p) (q) (> (x) 12)', '(done) (not (q))'],
    refill: ['', '(assign (x) 20)'],
    pour: ['', '(increase (x) (* 2 (y))) (increase (y) 1)'],
    square: ['', '(assign (x) (* (y) (y)))'],
  };
  const { costs, operators } = costsOf(task(actions, '(q) (= (x) 30) (= (y) 4)', '(done)'));
  const { progression, task: ground } = costs;
  for (const [rest, expected] of [
    ['burn burn finish', '(q) (> (x) 22)'],
    ['burn refill finish', '(q) (>= (x) 5)'],
    ['burn pour finish', '(q) (>= (x) 5) (> (+ (x) (* 2 (y))) 17)'],
    ['burn square finish', '(q) (>= (x) 5) (>= (y) 4) (>= (* -1 (y)) -4)'],
  ]) {
    it(rest, () => {
      const { facts, comparisons } = regress(operators(rest), progression.initialState(), progression);
      const spelt = comparisons.map((each) => spellComparison(each, ground.numbers.variableName));
      assert.equal([...facts.map(ground.factName), ...spelt].join(' '), expected);
    });
  }
});

describe('improving a numeric plan', () => {
  it('finds that moves in a window cancel, though the rest needs an exact value', () => {
    const actions = {
      up: ['', '(increase (x) 1)'],
      down: ['', '(decrease (x) 1)'],
      stop: ['(= (x) 20)', '(done)'],
    };
    const plan = `${'up '.repeat(25)}${'down '.repeat(5)}stop`;
    assert.equal(improvedBy(improveWindows, task(actions, '(= (x) 0)', '(done)'), plan), 21);
  });

  const errand = {
    leave: ['(not (p))', '(p) (decrease (y) 1)'],
    dig: ['(p) (not (q)) (not (done))', '(q) (increase (x) 10)'],
    return: ['(p)', '(not (p)) (decrease (y) 1)'],
    rest: ['(not (p)) (>= (y) 0)', '(done)'],
  };
  for (const [metric, fuel, value] of [
    ['(+ (x) (y))', 2, -10],
    ['(* (x) (x))', 2, -100],
    ['(+ (x) (y))', 1, -1],
  ]) {
    it(`goes out of its way to maximise ${metric} as far as ${fuel} of fuel allows`, () => {
      const sources = task(errand, `(= (x) 0) (= (y) ${fuel})`, '(done)', `(:metric maximize ${metric})`);
      assert.equal(improvedBy(takeDetours, sources, 'rest'), value);
    });
  }
});

describe('a metric that is no sum of costs', () => {
  const actions = {
    go: ['', '(done)'],
    add: ['(< (x) 4)', '(increase (x) 1)'],
    grow: ['', `(scale-up (y) 1${'0'.repeat(100)})`],
  };
  const solved = (metric) =>
    runSteadily({
      ...task(actions, '(= (x) 0) (= (y) 1)', '(done)', `(:metric ${metric})`),
      options: { improve: 0.03 },
    });

  it('is given a value where the first plan leaves it none', () => {
    assert.equal(solved('minimize (/ 1 (x))').measures.metric, 0.25);
  });

  it('is not driven past the largest number', () => {
    assert.equal(Math.round(Math.log10(solved('maximize (y)').objective.value)), 300);
  });
});

describe('a reward that changes nothing else', () => {
  it('is collected again and again', () => {
    const sources = task(
      { go: ['', '(done)'], earn: ['', '(increase (x) 1)'] },
      '(= (x) 0)',
      '(done)',
      '(:metric maximize (x))',
    );
    const { objective, schedule } = runSteadily({ ...sources, options: { improve: 0.02 } });
    assert.ok(objective.value > 5 && objective.value === schedule.length - 1, `${objective.value}`);
  });
});

describe('the bound of a numeric task', () => {
  const up = ['', '(increase (x) 3)'];
  for (const [what, actions, goal, bound] of [
    ['counts repetitions', { up }, '(>= (x) 100)', 34],
    ['passes a strict limit', { up }, '(> (x) 99)', 34],
    ['adds up separate goals', { up, other: ['', '(increase (y) 1)'] }, '(= (x) 30) (>= (y) 5)', 15],
    ['allows for gains of several sizes', { up, leap: ['', '(increase (x) 10)'] }, '(>= (x) 100)', 10],
    ['allows for an assignment that comes close', { up, jump: ['', '(assign (x) 99)'] }, '(>= (x) 100)', 1],
    [
      'pays once for what serves two goals',
      { both: ['', '(increase (x) 1) (increase (y) 2)'] },
      '(>= (x) 4) (>= (y) 20)',
      10,
    ],
  ]) {
    it(what, () => {
      const { costs } = costsOf(task(actions, '(= (x) 0) (= (y) 0)', goal));
      assert.equal(new LandmarkCut(costs, unlimited()).estimate(costs.progression.initialState()), bound);
    });
  }
});

describe('the steps of a numeric task', () => {
  it('are proved the fewest, where increases share a step and a reader stands alone', () => {
    const actions = {
      one: ['', '(increase (x) 1)'],
      two: ['', '(increase (x) 2)'],
      spend: ['(>= (x) 6)', '(decrease (x) 6) (increase (y) 1)'],
    };
    const { steps, lowerBound, optimal } = runSteadily(task(actions, '(= (x) 0) (= (y) 0)', '(>= (y) 2)'));
    assert.deepEqual([steps.length, lowerBound, optimal], [6, 6, true]);
  });
});

describe('a search by cost', () => {
  it('does not overlook an action that costs as much as a thousand others together', () => {
    const cheap = range(1000).map((i) => [`cheap${i}`, ['', '(p) (increase (x) 1)']]);
    const actions = { ...Object.fromEntries(cheap), dear: ['(p)', '(done) (increase (x) 1000000)'] };
    const { costs } = costsOf(task(actions, '(= (x) 0)', '(done)', '(:metric minimize (x))'));
    const budget = unlimited();
    const estimate = new CostEstimate(costs, budget);
    const query = {
      startValue: 0,
      estimate,
      bound: () => 2e6,
      weight: 5,
      isEager: false,
      maxLength: Infinity,
    };
    assert.equal(costs.valueOf(finish(searchCheaperPath(costs, query, new Random(0), budget))), 1_000_001);
  });
});

describe('a state with worse resources', () => {
  it('is dropped, which ends a search whose states do not', () => {
    const actions = {
      on: ['(not (p))', '(p) (increase (x) 1) (decrease (y) 2)'],
      off: ['(p)', '(not (p)) (decrease (x) 2) (increase (y) 1)'],
    };
    const { costs } = costsOf(task(actions, '(= (x) 0) (= (y) 0)', '(>= (x) 2) (>= (y) 0)'));
    const budget = unlimited();
    assert.equal(finish(runFor(searchEagerly(costs.task, budget), 100_000, budget)).result, 'none');
  });
});

describe('a comparison at its edge', () => {
  const actions = { lower: ['(>= (x) 1)', '(decrease (x) 1)'], pass: ['(not (> (x) 1))', '(done)'] };

  it('is left with a margin where VAL would refuse the plan', () => {
    const sources = task(actions, '(= (x) 2)', '(done)');
    for (const improve of [0, 0.05]) {
      const { schedule } = runSteadily({ ...sources, options: { improve } });
      assert.deepEqual([schedule.length, isValidWithSlack(load(sources), schedule)], [3, true]);
    }
  });

  it('is used where there is no other plan', () => {
    const sources = task({ ...actions, lower: ['(>= (x) 2)', '(decrease (x) 1)'] }, '(= (x) 2)', '(done)');
    assert.deepEqual(runSteadily({ ...sources, options: { improve: 0 } }).steps, [['(lower)'], ['(pass)']]);
  });
});
