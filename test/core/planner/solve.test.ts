import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, validate } from '../../../planner-core/src';
import { planOf, sequenceOf } from '../../../planner-core/src/plan/plan';
import { mergeResults } from '../../../planner-core/src/solve/merge';
import { startSolve } from '../../../planner-core/src/solve/solve';
import { decode } from '../../../server/src/files/decode';
import { files, machine, range, run } from './harness';
import { deliveries, propositional, tokens, twoVans } from './tasks';

const busy = deliveries({
  vans: ['x', 'x', 'w'],
  parcels: [
    ['x', 'y'],
    ['y', 'z'],
    ['z', 'x'],
    ['w', 'y'],
    ['x', 'w'],
    ['y', 'w'],
    ['z', 'w'],
  ],
  places: ['w', 'x', 'y', 'z'],
});

function toEnd(solving) {
  for (;;) {
    const result = solving.advance();
    if (result) return result;
  }
}

describe('solving the reported cases', () => {
  const folder = join(__dirname, '../../fixtures/cases');
  for (const name of readdirSync(folder).filter((entry) => !entry.includes('.'))) {
    it(name, () => {
      const source = (file) => ({ file, text: decode(readFileSync(join(folder, name, file))) });
      const expected = JSON.parse(source('expect.json').text);
      const [domain, problem] = [source('domain.pddl'), source('problem.pddl')];
      const { status, objective, ...result } = run({ domain, problem });
      // Only a check guesses at mistakes in a model that has a plan.
      const reported = status === 'solved' && expected.diagnostic ? check(domain, problem) : result;
      const verdict = expected.validate && validate(domain, problem, source('plan.plan'));
      assert.equal(verdict?.status, expected.validate);
      const diagnostics = [...reported.diagnostics, ...(verdict?.diagnostics ?? [])];
      assert.equal(status, expected.solve === 'plan' ? 'solved' : expected.solve);
      if ('value' in expected) assert.deepEqual([objective.value, objective.optimal], [expected.value, true]);
      const loud = diagnostics.filter(({ severity }) => severity === 'error' || severity === 'warning');
      if (!expected.diagnostic) return assert.deepEqual(loud, []);
      const { file, line, mentions } = expected.diagnostic;
      assert.ok(
        loud.some((one) => one.file === file && one.line === line && one.message.includes(mentions)),
        JSON.stringify(loud),
      );
    });
  }
});

describe('an anytime solve', () => {
  it('reports ever shorter plans and higher bounds, and ends at the proved optimum', () => {
    const seen = [];
    const onResult = (result) => result.status === 'solved' && seen.push(result);
    const result = run(busy, { improve: 100, timeLimit: 100 }, { onResult });
    assert.ok(seen[0].steps.length > result.steps.length && seen[0].lowerBound < result.lowerBound);
    seen
      .slice(1)
      .forEach(({ steps, lowerBound }, i) =>
        assert.ok(steps.length <= seen[i].steps.length && lowerBound >= seen[i].lowerBound),
      );
    assert.deepEqual([result.optimal, result.lowerBound], [true, result.steps.length]);
    const { steps, foundBy } = result.firstPlan;
    assert.deepEqual([steps, foundBy], [run(busy, { engine: 'altalt-p' }).steps, ['altalt-p']]);
  });

  it('stops shortening on time, even in the middle of a long expansion', () => {
    let now = 0;
    const { status, stats } = run(tokens(150, 150), { improve: 0.05 }, { now: () => (now += 0.25) });
    assert.equal(status, 'solved');
    assert.ok(stats.totalMs < stats.firstPlanMs + 52, JSON.stringify(stats));
  });

  it('keeps its best plan when the time limit comes', () => {
    let now = 0;
    const result = run(
      busy,
      { improve: 1000 },
      { now: () => now, onResult: ({ status }) => (now += status === 'solved' ? 61_000 : 0) },
    );
    assert.deepEqual([result.status, result.optimal], ['solved', false]);
  });

  for (const [limit, host] of [
    ['time', { memoryMb: () => 0, tick: 10_000 }],
    ['memory', { memoryMb: () => 5000, tick: 30 }],
  ]) {
    it(`says "limit" and never "unsolvable" when ${limit} runs out`, () => {
      let now = 0;
      const result = run(tokens(20, 21), {}, { ...host, now: () => (now += host.tick) });
      assert.deepEqual([result.status, result.limit], ['limit', limit]);
    });
  }

  it('takes over the plan of another lane, and searches no more', () => {
    const theirs = run(busy, { engine: 'altalt' });
    const solving = startSolve({ ...busy, options: { improve: 0 } }, machine, 'second');
    solving.receive(theirs);
    const { steps, stats } = toEnd(solving);
    assert.deepEqual([steps, stats.expanded], [theirs.steps, 0]);
  });

  it('calls its plan optimal by the bound of a lane that has no plan', () => {
    const theirs = run(twoVans, { engine: 'altalt-p' });
    const solving = startSolve({ ...twoVans, options: { improve: 0 } }, machine, 'second');
    solving.receive({ ...theirs, lowerBound: 1, optimal: false });
    solving.receive({ status: 'limit', lowerBound: 3 });
    const { lowerBound, optimal } = toEnd(solving);
    assert.deepEqual([lowerBound, optimal], [3, true]);
  });

  it("credits de-ordering when that is what shortened the engine's plan", () => {
    const sources = propositional({ a: ['', '(p)'], b: ['', '(q)'] }, '', '(p) (q)');
    const { steps, foundBy } = run(sources, { engine: 'altalt', improve: 100 });
    assert.deepEqual([steps, foundBy], [[['(a)', '(b)']], ['altalt', 'deorder']]);
  });

  it("merges one result's plan with the other's bound", () => {
    const short = run(twoVans, { improve: 100 });
    const long = run(twoVans, { engine: 'altalt' });
    const objective = { ...short.objective, bound: 1, optimal: false };
    const unproved = {
      ...short,
      lowerBound: 1,
      optimal: false,
      objective,
      firstPlan: undefined,
      foundBy: ['forward'],
    };
    const merged = mergeResults({ ...long, lowerBound: 3, foundBy: ['altalt-p'] }, unproved);
    assert.deepEqual(
      [merged.steps, merged.lowerBound, merged.optimal, merged.objective, merged.firstPlan.steps],
      [short.steps, 3, true, { ...objective, bound: 3, optimal: true }, long.steps],
    );
  });

  it('gives no bound from the serial graph, which counts actions', () => {
    const sources = propositional({ a: ['', '(p)'], b: ['', '(q)'] }, '', '(p) (q)');
    const { steps, lowerBound, optimal } = run(sources, { engine: 'altalt' });
    assert.deepEqual([steps.length, lowerBound, optimal], [2, 1, false]);
  });
});

describe('with no plan', () => {
  it('names a smallest set of goals when only search shows it', () => {
    const { status, provedBy, conflict, diagnostics } = run(tokens(2, 5, '(waved)'));
    assert.deepEqual([status, provedBy, diagnostics[0].code], ['unsolvable', 'search', 'no-plan']);
    assert.deepEqual(conflict, ['(done j3)', '(done j4)', '(done j5)']);
  });

  it('finds the few goals in conflict among thousands without a test for each', () => {
    const kept = range(2000).map((i) => `(kept${i})`);
    const actions = { spoil: ['', `(x) ${kept.map((atom) => `(not ${atom})`).join(' ')}`] };
    for (const token of range(2)) {
      for (const job of range(3))
        actions[`spend${token}-${job}`] = [`(left${token})`, `(not (left${token})) (done${job})`];
    }
    const goal = kept.toSpliced(1000, 0, '(done0) (done1) (done2)').join(' ');
    let reports = 0;
    const { conflict } = run(
      propositional(actions, `(left0) (left1) ${kept.join(' ')}`, goal),
      {},
      { onResult: () => reports++ },
    );
    assert.deepEqual(conflict, ['(done0)', '(done1)', '(done2)']);
    assert.ok(reports < 100, `${reports} smaller conflicts on the way`);
  });

  it('names the pair when the graph shows it', () => {
    const { provedBy, conflict } = run(tokens(1, 2, '(waved)'), { engine: 'forward' });
    assert.deepEqual([provedBy, conflict], ['graph', ['(done j1)', '(done j2)']]);
  });
});

describe('a plan that is too large to check', () => {
  const objects = range(1500).map((i) => `o${i}`);
  const sources = files(
    `(:predicates (done))
     (:action a :precondition (forall (?x ?y) (or (= ?x ?y) (not (= ?x ?y)))) :effect (done))`,
    `(:objects ${objects.join(' ')}) (:init) (:goal (done))`,
  );

  it('is a limit, whether the planner found it or was given it', () => {
    const given = toEnd(
      startSolve({ ...sources, options: {}, parallelize: planOf([['(a)']]) }, machine, 'only'),
    );
    for (const { status, limit, message } of [run(sources), given]) {
      assert.deepEqual([status, limit], ['limit', 'size']);
      assert.match(message, /too large to check/);
    }
  });
});

describe('a task that does not compile to STRIPS', () => {
  const effects = range(9)
    .map((i) => `(when (p${i}) (p${i + 1}))`)
    .join(' ');
  const sources = propositional({ ripple: ['', `(p0) ${effects}`] }, '', '(p3)');

  it('goes to forward search, which says so', () => {
    const { steps, foundBy } = run(sources, { improve: 0 });
    assert.deepEqual([steps.length, foundBy[0]], [4, 'forward']);
  });

  it('is refused by a named regression engine, at the action to blame', () => {
    const { status, message, diagnostics } = run(sources, { engine: 'altalt-p' });
    assert.deepEqual([status, diagnostics[0].line], ['unsupported', 3]);
    assert.match(message, /`ripple`.*`auto` or `forward`/);
  });
});

describe('parallelizing a given plan', () => {
  const parallelize = (...actions) =>
    toEnd(
      startSolve(
        {
          ...twoVans,
          options: { improve: 100 },
          parallelize: sequenceOf(actions.map((action) => `(${action})`)),
        },
        machine,
        'only',
      ),
    );

  it('removes needless actions and finds the shortest plan', () => {
    const wasteful = [
      'drive v2 x x',
      'drive v2 x y',
      'load p1 v1 x',
      'load p2 v1 x',
      'drive v1 x y',
      'unload p1 v1 y',
      'drive v1 y z',
      'unload p2 v1 z',
    ];
    const { steps, optimal } = parallelize(...wasteful);
    assert.deepEqual([steps.length, steps.flat().length, optimal], [3, 6, true]);
  });

  it('credits pruning for an action that could never help', () => {
    const sources = propositional({ a: ['', '(p)'], b: ['', '(q)'] }, '', '(p)');
    const { steps, foundBy } = toEnd(
      startSolve({ ...sources, options: {}, parallelize: planOf([['(a)', '(b)']]) }, machine, 'only'),
    );
    assert.deepEqual([steps, foundBy], [[['(a)']], ['deorder', 'prune']]);
  });

  it('refuses a plan that is not valid', () => {
    assert.equal(parallelize('unload p1 v1 y').status, 'invalid-input');
  });
});
