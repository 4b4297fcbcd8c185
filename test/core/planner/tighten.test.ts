import assert from 'node:assert/strict';
import { Random } from '../../../planner-core/src/collections/random';
import { buildGraph } from '../../../planner-core/src/graph/planning-graph';
import { Progression } from '../../../planner-core/src/ground/progression';
import { validatePlan } from '../../../planner-core/src/plan/validation/validate';
import { stepsOf } from '../../../planner-core/src/plan/plan';
import { namePlan } from '../../../planner-core/src/solve/naming';
import { BoundedSearch } from '../../../planner-core/src/tighten/bounded-search';
import { prune } from '../../../planner-core/src/tighten/prune';
import { Solver } from '../../../planner-core/src/tighten/sat/solver';
import { schedule } from '../../../planner-core/src/tighten/schedule';
import { StepRules } from '../../../planner-core/src/tighten/step-rules';
import { tightenWindows } from '../../../planner-core/src/tighten/windows';
import { finish } from '../../../planner-core/src/work';
import { files, ground, load, range, run, unlimited } from './harness';
import { corridor, deliveries, propositional, twoVans } from './tasks';

function operatorsOf(task, names) {
  const all = range(task.operatorCount).map((operator) => task.operatorName(operator));
  return names.map((name) => all.indexOf(name));
}

/** A model of the clauses, as a test for each literal, or `undefined`. */
function satisfy(variableCount, clauses) {
  const solver = new Solver(variableCount, unlimited());
  const { values } = solver.trail;
  for (const clause of clauses) solver.require(clause);
  const theory = { propagate: () => true, isMinor: () => false, suggest: () => values.indexOf(0) };
  return finish(solver.solve(theory)) ? (literal) => values[literal] > 0 : undefined;
}

describe('clause learning', () => {
  it('agrees with trying every assignment', () => {
    const random = new Random(7);
    const outcomes = range(150).map(() => {
      const clauses = range(42).map(() =>
        [...new Set(range(3).map(() => random.below(10)))].map((variable) => 2 * variable + random.below(2)),
      );
      const satisfies = (holds) => clauses.every((clause) => clause.some(holds));
      const expected = range(1024).some((bits) =>
        satisfies((literal) => ((bits >> (literal >> 1)) & 1) !== (literal & 1)),
      );
      const model = satisfy(10, clauses);
      assert.equal(model !== undefined && satisfies(model), expected);
      return expected;
    });
    assert.equal(new Set(outcomes).size, 2);
  });

  it('stays right over thousands of conflicts, while it forgets clauses', () => {
    const nests = (pigeons, holes) => {
      const sits = (pigeon, hole) => 2 * (pigeon * holes + hole);
      const apart = range(holes).flatMap((hole) =>
        range(pigeons).flatMap((a) => range(a).map((b) => [sits(a, hole) + 1, sits(b, hole) + 1])),
      );
      return satisfy(pigeons * holes, [
        ...range(pigeons).map((pigeon) => range(holes).map((hole) => sits(pigeon, hole))),
        ...apart,
      ]);
    };
    assert.equal(nests(9, 8), undefined);
    assert.notEqual(nests(9, 9), undefined);
  });
});

describe('the search for a plan of k steps', () => {
  for (const plates of [3, 4, 5, 6]) {
    it(`finds that two hands carry ${plates} plates in ${4 * Math.ceil(plates / 2) - 1} steps and no fewer`, () => {
      const each = (form) => range(plates).map(form).join(' ');
      const sources = files(
        `(:types plate hand) (:predicates (out) (stacked ?p - plate) (served ?p - plate) (free ?h - hand) (holds ?h - hand ?p - plate))
         (:action take :parameters (?p - plate ?h - hand) :precondition (and (not (out)) (stacked ?p) (free ?h))
           :effect (and (not (stacked ?p)) (not (free ?h)) (holds ?h ?p)))
         (:action serve :parameters (?p - plate ?h - hand) :precondition (and (out) (holds ?h ?p))
           :effect (and (not (holds ?h ?p)) (free ?h) (served ?p)))
         (:action leave :parameters () :precondition (not (out)) :effect (out))
         (:action return :parameters () :precondition (out) :effect (not (out)))`,
        `(:objects ${each((i) => `p${i}`)} - plate left right - hand) (:init (free left) (free right) ${each((i) => `(stacked p${i})`)})
         (:goal (and ${each((i) => `(served p${i})`)}))`,
      );
      const task = ground(sources);
      const rules = new StepRules(
        task,
        buildGraph(task, { graph: 'parallel', grow: 'level-off' }, unlimited()),
        unlimited(),
      );
      const planOf = (steps) => finish(new BoundedSearch(rules, steps, 0, unlimited()).run());
      const fewest = 4 * Math.ceil(plates / 2) - 1;
      assert.equal(planOf(fewest - 1), undefined);
      assert.ok(validatePlan(load(sources), namePlan(planOf(fewest), task)).valid);
    });
  }
});

describe('shortening a plan', () => {
  const task = ground(twoVans);
  const useful = [
    '(load p1 v1 x)',
    '(drive v1 x y)',
    '(unload p1 v1 y)',
    '(load p2 v2 x)',
    '(drive v2 x z)',
    '(unload p2 v2 z)',
  ];

  it('removes a detour together with the way back', () => {
    const plan = operatorsOf(task, ['(drive v1 x z)', '(drive v1 z x)', ...useful, '(drive v2 z y)']);
    assert.deepEqual(finish(prune(plan, new Progression(task), unlimited())), operatorsOf(task, useful));
  });

  it('removes one of two actions that give the same goal', () => {
    const twice = ground(propositional({ a: ['', '(p)'], b: ['', '(p)'] }, '', '(p)'));
    assert.deepEqual(finish(prune([0, 1, 1], new Progression(twice), unlimited())), [1]);
  });

  it('prunes a plan that needs every action in work linear in its length', () => {
    const [short, long] = [300, 3000].map((length) => {
      const [walk, budget] = [ground(corridor(length)), unlimited()];
      const plan = operatorsOf(
        walk,
        range(length).map((i) => `(go c${i} c${i + 1})`),
      );
      assert.deepEqual(finish(prune(plan, new Progression(walk), budget)), plan);
      return budget.work;
    });
    assert.ok(long < 20 * short, `${long} units of work against ${short}`);
  });

  it('puts each action in its earliest step', () => {
    assert.deepEqual(
      stepsOf(namePlan(schedule(operatorsOf(task, useful), task), task)),
      range(3).map((i) => [useful[i], useful[i + 3]]),
    );
  });

  it('gains by windows alone, with valid plans and no claim on the bound', () => {
    const long = deliveries({
      vans: ['x', 'x', 'x'],
      parcels: [
        ['x', 'y'],
        ['y', 'z'],
        ['z', 'x'],
        ['y', 'x'],
        ['x', 'z'],
      ],
    });
    const [model, grounding] = [load(long), ground(long)];
    const best = {
      plan: run(long, { engine: 'altalt' }).steps.map((step) => operatorsOf(grounding, step)),
      lowerBound: 0,
      raiseBound: () => assert.fail('a window proves nothing of the whole task'),
      *offer(plan) {
        assert.ok(validatePlan(model, namePlan(plan, grounding)).valid);
        best.plan = plan;
        yield;
      },
    };
    assert.ok(best.plan.length > 12);
    const windows = tightenWindows(grounding, best, 0, unlimited());
    for (let turn = 0; turn < 20_000 && best.plan.length > 5; turn++) windows.next();
    assert.equal(best.plan.length, 5);
  });
});
