import assert from 'node:assert/strict';
import { childOf, suffixOf } from '../../../planner-core/src/altalt/node';
import { pushUp } from '../../../planner-core/src/altalt/pushup';
import { Regression } from '../../../planner-core/src/altalt/regression';
import { Random } from '../../../planner-core/src/collections/random';
import { NEVER } from '../../../planner-core/src/graph/pair-levels';
import { buildGraph } from '../../../planner-core/src/graph/planning-graph';
import { adjustedSum2M, sumOfLevels } from '../../../planner-core/src/heuristics/estimates';
import { Estimator } from '../../../planner-core/src/heuristics/estimator';
import { RelaxedPlanner } from '../../../planner-core/src/heuristics/relaxed-plan';
import { stepsOf } from '../../../planner-core/src/plan/plan';
import { namePlan } from '../../../planner-core/src/solve/naming';
import { ground, range, run, unlimited } from './harness';
import { deliveries, propositional, twoVans } from './tasks';

function prepare(sources) {
  const task = ground(sources);
  const graph = buildGraph(task, { graph: 'parallel', grow: 'level-off' }, unlimited());
  return { task, graph, regression: new Regression(task, graph) };
}

/** Regresses the goal over a plan suffix, given in the order of execution, and pushes up its first step. */
function pushedUp(sources, suffix, secondary = true) {
  const { task, regression } = prepare(sources);
  let node = { parent: undefined, step: [], subgoals: task.goals[0], depth: 0 };
  for (const names of suffix.toReversed()) {
    const step = range(task.operatorCount).filter((operator) => names.includes(task.operatorName(operator)));
    node = childOf(node, step, regression.regress(node.subgoals, step));
  }
  return stepsOf(namePlan(suffixOf(pushUp(node, regression, secondary)), task));
}

const traceOf = (sources, options = {}) =>
  run(sources, { engine: 'altalt-p', trace: true, ...options }).trace.expansions;

describe('the estimates', () => {
  const { task, graph, regression } = prepare(
    deliveries({
      vans: ['x'],
      parcels: [
        ['x', 'y'],
        ['x', 'z'],
      ],
    }),
  );
  const planner = new RelaxedPlanner(task, graph);

  it('are the sum of levels, and the relaxed plan plus the largest δ', () => {
    const [goal] = task.goals;
    // Two loads, two drives and two unloads; the second parcel can only arrive two steps after the first.
    assert.deepEqual(
      [sumOfLevels(graph, goal), planner.length(goal), adjustedSum2M(graph, planner, goal)],
      [6, 6, 8],
    );
  });

  it('come out the same when updated from the parent as when computed afresh', () => {
    const estimator = new Estimator(task, graph, 'adjsum2m', unlimited());
    const random = new Random(1);
    let subgoals = task.goals[0];
    for (let turn = 0; turn < 300; turn++) {
      assert.equal(estimator.focus(subgoals), adjustedSum2M(graph, planner, subgoals));
      const children = regression
        .relevantTo(subgoals)
        .map((action) => [estimator.after(action), regression.regress(subgoals, [action])]);
      for (const [estimate, child] of children) assert.equal(estimate, adjustedSum2M(graph, planner, child));
      const alive = children.filter(([estimate]) => estimate !== NEVER);
      subgoals = alive[random.below(alive.length)][1];
    }
  });
});

describe('the pivot', () => {
  it('supports the hardest subgoal when estimates tie', () => {
    const sources = propositional(
      { easy: ['', '(e)'], first: ['', '(m)'], hard: ['(m)', '(h)'] },
      '',
      '(e) (h)',
    );
    assert.deepEqual(traceOf(sources)[0].children, [
      { action: '(hard)', estimate: 2 },
      { action: '(easy)', estimate: 2 },
    ]);
  });
});

describe('fattening', () => {
  const verdicts = (sources) =>
    traceOf(sources)[0].fattening.map(({ action, verdict, before, after }) => [
      action,
      verdict,
      before,
      after,
    ]);

  it('takes an independent action that lowers the estimate, even if it shares a precondition', () => {
    const sources = propositional(
      { setup: ['', '(s)'], a: ['(s)', '(p)'], b: ['(s)', '(q)'] },
      '',
      '(p) (q)',
    );
    assert.deepEqual(verdicts(sources), [['(b)', 'taken', 2, 1]]);
  });

  it('refuses an action that deletes what the pivot needs', () => {
    const actions = { setup: ['', '(s)'], a: ['(s)', '(p)'], b: ['', '(q) (not (s))'] };
    const [refusal] = traceOf(propositional(actions, '', '(p) (q)'))[0].fattening;
    assert.equal(refusal.verdict, 'interferes');
    assert.deepEqual([refusal.action, refusal.conflict].sort(), ['(a)', '(b)']);
  });

  it('refuses an action that does not strictly lower the estimate', () => {
    const sources = propositional(
      { a: ['', '(p)'], spoil: ['', '(not (q)) (r)'], b: ['', '(q)'], c: ['(r)', '(p)'] },
      '(q)',
      '(p) (q)',
    );
    assert.deepEqual(verdicts(sources), [['(b)', 'no-gain', 0, 0]]);
  });

  it("prefers, among equals, the action that shares the pivot's preconditions", () => {
    const actions = {
      a: ['(s)', '(p)'],
      apart: ['(t)', '(q)'],
      along: ['(s)', '(q)'],
      end: ['', '(not (s)) (not (t)) (p)'],
    };
    assert.deepEqual(verdicts(propositional(actions, '(s) (t)', '(p) (q)')), [
      ['(along)', 'taken', 1, 0],
      ['(apart)', 'outranked', 1, 0],
    ]);
  });

  it('can be switched off, which leaves the steps to pushup', () => {
    const sources = propositional({ a: ['', '(p)'], b: ['', '(q)'] }, '', '(p) (q)');
    const stepsWith = (options) => run(sources, { engine: 'altalt-p', ...options }).steps.length;
    assert.deepEqual(
      [{ pushup: 'off' }, { fatten: false }, { fatten: false, pushup: 'off' }, { engine: 'altalt' }].map(
        stepsWith,
      ),
      [1, 1, 2, 2],
    );
    assert.deepEqual(traceOf(sources, { fatten: false }).at(-1).pushups, [
      { kind: 'moved', action: '(b)', from: 1, to: 0 },
    ]);
  });
});

describe('pushup', () => {
  it('moves an action to the highest step that it can join', () => {
    assert.deepEqual(pushedUp(twoVans, [['(unload p2 v2 z)'], ['(drive v1 x y)'], ['(unload p1 v1 y)']]), [
      ['(drive v1 x y)'],
      ['(unload p1 v1 y)', '(unload p2 v2 z)'],
    ]);
  });

  it('stops below the step that needs what the action gives', () => {
    assert.deepEqual(
      pushedUp(twoVans, [['(drive v2 x z)'], ['(drive v1 x y)'], ['(unload p1 v1 y)', '(unload p2 v2 z)']]),
      [
        ['(drive v1 x y)', '(drive v2 x z)'],
        ['(unload p1 v1 y)', '(unload p2 v2 z)'],
      ],
    );
  });

  it('does not pass an action that it interferes with', () => {
    const suffix = [['(load p1 v1 x)'], ['(drive v1 x y)'], ['(unload p1 v1 y)']];
    assert.deepEqual(pushedUp(twoVans, suffix), suffix);
  });

  it('drops an action that the move has made needless', () => {
    const sources = propositional(
      { both: ['', '(p) (q)'], one: ['', '(q)'], last: ['', '(r)'] },
      '',
      '(p) (q) (r)',
    );
    assert.deepEqual(pushedUp(sources, [['(both)'], ['(one)'], ['(last)']]), [['(both)', '(last)']]);
  });

  it('merges two conflicting actions that one can replace, unless told not to', () => {
    const suffix = [['(drive v1 x z)'], ['(drive v1 z y)'], ['(unload p1 v1 y)']];
    assert.deepEqual(pushedUp(twoVans, suffix), [['(drive v1 x y)'], ['(unload p1 v1 y)']]);
    assert.deepEqual(pushedUp(twoVans, suffix, false), suffix);
  });

  it('removes two conflicting actions that undo each other', () => {
    assert.deepEqual(pushedUp(twoVans, [['(drive v1 y z)'], ['(drive v1 z y)'], ['(unload p1 v1 y)']]), [
      ['(unload p1 v1 y)'],
    ]);
  });

  it('expands the rewritten branch too when it is aggressive', () => {
    const sources = propositional(
      { a1: ['', '(m)'], a2: ['(m)', '(n)'], a3: ['(n)', '(p)'], b: ['', '(q)'] },
      '',
      '(p) (q)',
    );
    const [plain, aggressive] = ['on', 'aggressive'].map(
      (pushup) => run(sources, { engine: 'altalt-p', fatten: false, pushup }).stats.expanded,
    );
    assert.ok(aggressive > plain, `${aggressive} expansions against ${plain}`);
  });
});

describe('the search', () => {
  it('spreads the goals over the vehicles', () => {
    assert.equal(run(twoVans, { engine: 'altalt-p' }).steps.length, 3);
  });

  it('falls back on the open list when no child is better than its parent', () => {
    const expansions = traceOf(
      deliveries({
        vans: ['x'],
        parcels: [
          ['y', 'x'],
          ['z', 'y'],
        ],
        goal: '(at v1 x)',
      }),
    );
    expansions.slice(1).forEach(({ chosenBy }, i) => {
      const { estimate, pivot, fattening } = expansions[i];
      const best = Math.min(
        pivot?.estimate ?? Infinity,
        ...fattening.filter(({ verdict }) => verdict === 'taken').map(({ after }) => after),
      );
      assert.equal(chosenBy, best < estimate ? 'depth-first' : 'best-first');
    });
    assert.equal(new Set(expansions.map(({ chosenBy }) => chosenBy)).size, 2);
  });

  it('records a trace only when asked, and ends it at the plan', () => {
    const sources = deliveries({ vans: ['x'], parcels: [['x', 'y']] });
    const { steps, trace } = run(sources, { engine: 'altalt-p' });
    assert.equal(trace, undefined);
    assert.deepEqual(traceOf(sources).at(-1).branch.toReversed(), steps);
  });
});
