import assert from 'node:assert/strict';
import { Regression } from '../../../planner-core/src/altalt/regression';
import { Random } from '../../../planner-core/src/collections/random';
import { Exploration } from '../../../planner-core/src/forward/exploration';
import { factored } from '../../../planner-core/src/forward/factoring';
import { relax } from '../../../planner-core/src/forward/relaxation';
import { WidthSearch } from '../../../planner-core/src/forward/width-search';
import { NEVER } from '../../../planner-core/src/graph/pair-levels';
import { buildGraph } from '../../../planner-core/src/graph/planning-graph';
import { Progression } from '../../../planner-core/src/ground/progression';
import { adjustedSum2M } from '../../../planner-core/src/heuristics/estimates';
import { Estimator } from '../../../planner-core/src/heuristics/estimator';
import { RelaxedPlanner } from '../../../planner-core/src/heuristics/relaxed-plan';
import { planOf } from '../../../planner-core/src/plan/plan';
import { validatePlan } from '../../../planner-core/src/plan/validation/validate';
import { startSolve } from '../../../planner-core/src/solve/solve';
import { planWithinHorizons } from '../../../planner-core/src/tighten/first-plan';
import { finish } from '../../../planner-core/src/work';
import { files, ground, load, machine, range, run, runSteadily, unlimited } from './harness';
import { pddlOf, randomTask } from './random-tasks';
import { propositional, tokens } from './tasks';

const graphOf = (task, grow = 'level-off') => buildGraph(task, { graph: 'parallel', grow }, unlimited());
const names = (prefix, count) => range(count).map((i) => `${prefix}${i}`);
const each = (items, write) => items.map(write).join(' ');

function assertValid(sources, task, steps) {
  const plan = planOf(steps.map((step) => step.map((operator) => task.operatorName(operator))));
  assert.ok(validatePlan(load(sources), plan).valid);
}

/** A porter with two hands. Looking ahead uses only one of them. */
function luggage(count) {
  const bags = names('b', count);
  return files(
    `(:predicates (room ?r) (bag ?b) (in ?r) (at ?b ?r) (free ?h) (holds ?h ?b))
     (:action walk :parameters (?a ?b) :precondition (and (in ?a) (room ?b)) :effect (and (not (in ?a)) (in ?b)))
     (:action take :parameters (?b ?r ?h) :precondition (and (at ?b ?r) (in ?r) (free ?h))
       :effect (and (holds ?h ?b) (not (at ?b ?r)) (not (free ?h))))
     (:action put :parameters (?b ?r ?h) :precondition (and (holds ?h ?b) (in ?r))
       :effect (and (at ?b ?r) (free ?h) (not (holds ?h ?b))))`,
    `(:objects hall attic left right ${bags.join(' ')})
     (:init (room hall) (room attic) (in hall) (free left) (free right) ${each(bags, (b) => `(at ${b} hall)`)})
     (:goal (and ${each(bags, (b) => `(at ${b} attic)`)}))`,
  );
}

/** One tower of crates is to be shuffled. Regression wanders here, and looking ahead makes detours. */
function tower(count) {
  const crates = names('c', count);
  const stacked = (order) => each(order.slice(1), (crate, i) => `(on ${crate} ${order[i]})`);
  return files(
    `(:predicates (on ?a ?b) (down ?a) (clear ?a) (held ?a) (idle))
     (:action lift :parameters (?a) :precondition (and (down ?a) (clear ?a) (idle))
       :effect (and (held ?a) (not (down ?a)) (not (clear ?a)) (not (idle))))
     (:action lower :parameters (?a) :precondition (held ?a) :effect (and (down ?a) (clear ?a) (idle) (not (held ?a))))
     (:action pile :parameters (?a ?b) :precondition (and (held ?a) (clear ?b))
       :effect (and (on ?a ?b) (clear ?a) (idle) (not (held ?a)) (not (clear ?b))))
     (:action unpile :parameters (?a ?b) :precondition (and (on ?a ?b) (clear ?a) (idle))
       :effect (and (held ?a) (clear ?b) (not (on ?a ?b)) (not (clear ?a)) (not (idle))))`,
    `(:objects ${crates.join(' ')}) (:init (idle) (down c0) (clear ${crates.at(-1)}) ${stacked(crates)})
     (:goal (and ${stacked(crates.map((_, i) => crates[(5 * i + 3) % count]))}))`,
  );
}

describe('the first plan', () => {
  function inLane(lane, sources) {
    let calls = 0;
    const host = { ...machine, onSecondLaneWanted: () => calls++ };
    const solving = startSolve({ ...sources, options: { improve: 0 } }, host, lane);
    let result;
    while (!result) result = solving.advance();
    return { foundBy: result.foundBy, calls };
  }

  it('is sought by AltAlt^p alone on the second core, if its lead on the first is not enough', () => {
    assert.equal(inLane('first', luggage(4)).calls, 0);
    assert.equal(inLane('first', luggage(90)).calls, 1);
    assert.deepEqual(inLane('second', luggage(90)), { foundBy: ['altalt-p'], calls: 0 });
  });

  it("is AltAlt^p's where forward search has none shorter, however slow the machine is", () => {
    let now = 0;
    const { steps, foundBy } = run(luggage(24), { improve: 0, timeLimit: 1e6 }, { now: () => (now += 500) });
    assert.deepEqual([steps.length, foundBy], [47, ['altalt-p']]);
    assert.ok(run(luggage(24), { engine: 'forward' }).steps.length > 47);
  });

  it("is forward search's where that is shorter, and AltAlt^p's stays to be viewed", () => {
    const { steps, foundBy, firstPlan } = runSteadily({ ...tower(8), options: { improve: 0 } });
    assert.equal(foundBy[0], 'forward');
    assert.deepEqual(firstPlan.steps, run(tower(8), { engine: 'altalt-p' }).steps);
    assert.ok(steps.length < firstPlan.steps.length);
  });

  it("is pruned before it is shown, unless it is a named engine's", () => {
    const { schedule, foundBy } = runSteadily({ ...tower(13), options: { improve: 0 } });
    const named = run(tower(13), { engine: 'forward' });
    assert.deepEqual(foundBy, ['forward', 'prune', 'deorder']);
    assert.deepEqual(named.foundBy, ['forward', 'deorder']);
    assert.ok(schedule.length < named.schedule.length);
  });
});

describe('estimates that are updated from the parent', () => {
  for (const grow of ['level-off', 'goals']) {
    it(`equal those made afresh on random tasks, with the graph grown to ${grow}`, () => {
      let compared = 0;
      for (const sources of [
        tower(6),
        luggage(4),
        ...range(60).map((seed) => pddlOf(randomTask(seed, 'strips'))),
      ]) {
        const task = ground(sources);
        const graph = graphOf(task, grow);
        const [planner, regression] = [new RelaxedPlanner(task, graph), new Regression(task, graph)];
        const estimator = new Estimator(task, graph, 'adjsum2m', unlimited());
        const random = new Random(1);
        let subgoals = task.goals.find((goal) => graph.setLevel(goal) !== NEVER);
        for (let turn = 0; subgoals && turn < 30; turn++) {
          assert.equal(estimator.focus(subgoals), adjustedSum2M(graph, planner, subgoals));
          const alive = regression.relevantTo(subgoals).flatMap((action) => {
            const child = regression.regress(subgoals, [action]);
            assert.equal(estimator.after(action), adjustedSum2M(graph, planner, child));
            compared++;
            return estimator.after(action) === NEVER ? [] : [child];
          });
          subgoals = alive.at(random.below(alive.length));
        }
      }
      assert.ok(compared > 300);
    });
  }
});

describe('factored rules', () => {
  it('are shorter, and give the same costs and applicable actions in every state of a walk', () => {
    const random = new Random(2);
    const pick = (count) => each(range(count), () => `(p${random.below(12)})`);
    const actions = Object.fromEntries([
      ...range(12).map((i) => [`make${i}`, [i > 0 ? `(p${i - 1})` : '', `(p${i}) (not (p${(i + 5) % 12}))`]]),
      ...range(80).map((i) => [`use${i}`, [`(p${i % 3}) (p4) (p5) ${pick(3)}`, `(q${i % 10})`]]),
    ]);
    const task = ground(
      propositional(
        actions,
        '',
        each(range(10), (i) => `(q${i})`),
      ),
    );
    const [plain, short] = [relax(task), factored(relax(task), unlimited())];
    assert.ok(short.needs.ids.length < plain.needs.ids.length);
    const progression = new Progression(task);
    const state = progression.initialState();
    const [expected, actual] = [plain, short].map(
      (rules) => new Exploration(rules, task.operatorCount, unlimited()),
    );
    const findings = (exploration) => {
      exploration.explore(state);
      return [exploration.costs[plain.goal], exploration.applicable.view().toSorted()];
    };
    for (let turn = 0; turn < 100 && !progression.isGoal(state); turn++) {
      assert.deepEqual(findings(actual), findings(expected));
      progression.apply(expected.applicable.items[random.below(expected.applicable.length)], state);
    }
  });
});

describe('width search', () => {
  it('finds a valid plan exactly where there is one, on small random tasks with formulas', () => {
    const statuses = range(30).map((seed) => {
      const sources = pddlOf(randomTask(seed, 'adl'));
      const task = ground(sources);
      const plan = finish(new WidthSearch(task, unlimited()).run());
      const { status } = run(sources, { engine: 'forward' });
      assert.equal(plan ? 'solved' : 'unsolvable', status, `seed ${seed}`);
      if (plan)
        assertValid(
          sources,
          task,
          plan.map((operator) => [operator]),
        );
      return status;
    });
    assert.equal(new Set(statuses).size, 2);
  });

  it('follows its subgoals through far more states than it could list', () => {
    const task = ground(luggage(20));
    const search = new WidthSearch(task, unlimited());
    assertValid(
      luggage(20),
      task,
      finish(search.run()).map((operator) => [operator]),
    );
    assert.ok(search.expanded < 2000);
  });
});

describe('a first plan by clause learning', () => {
  const planFor = (task) => finish(planWithinHorizons(task, graphOf(task), unlimited()));

  it('comes from a longer horizon when the shorter ones have none', () => {
    const task = ground(luggage(6));
    assertValid(
      luggage(6),
      task,
      planFor(task).filter((step) => step.length > 0),
    );
  });

  it('is given up once every horizon is refuted', () => {
    assert.equal(planFor(ground(tokens(2, 3))), undefined);
  });
});
