import assert from 'node:assert/strict';
import { NEVER } from '../../../planner-core/src/graph/pair-levels';
import { buildGraph, mutexFreeGraph } from '../../../planner-core/src/graph/planning-graph';
import { withSharedConditions } from '../../../planner-core/src/graph/shared-conditions';
import { FactKind } from '../../../planner-core/src/ground/ground-task';
import { validatePlan } from '../../../planner-core/src/plan/validation/validate';
import { planOf } from '../../../planner-core/src/plan/plan';
import { CHOICES } from '../../../planner-core/src/solve/options';
import { graphplan, pairKey } from './graphplan';
import { ground, load, range, run, unlimited } from './harness';
import { depthOf, isPlainStep, parallelLayers, reachesGoal, sequentialLayers } from './interpreter';
import { pddlOf, randomTask, read, withFlags, write } from './random-tasks';

/** SCALE=100 makes a long run. */
const SCALE = Number(process.env.SCALE ?? 1);

const infinite = (level) => (level === NEVER ? Infinity : level);

/** Calls `check` on seeded tasks, and demands that it reports each of `kindsOfCase` a few times. */
function forTasks(kind, count, kindsOfCase, check) {
  const seen = [];
  for (const seed of range(count * SCALE)) {
    const plain = randomTask(seed, kind);
    const task = seed % 2 === 0 ? withFarGoal(plain) : plain;
    const sources = pddlOf(task);
    try {
      seen.push(...[check(task, sources)].flat());
    } catch (error) {
      throw new Error(`seed ${seed}\n${sources.domain.text}\n${sources.problem.text}`, { cause: error });
    }
  }
  for (const name of kindsOfCase)
    assert.ok(seen.filter((other) => other === name).length >= 3, `too few cases of: ${name}`);
}

/** Random goals are mostly near or out of reach, so half the tasks ask for the state that is farthest away. */
function withFarGoal(task) {
  const { state } = sequentialLayers(task).at(-1).at(-1);
  return { ...task, goal: ['and', ...[...state].map(read)] };
}

/** For tasks with formulas, the validator says what a step is. It has tests of its own against all orders. */
function exhaustive(task, kind) {
  if (kind !== 'adl') return parallelLayers(task, isPlainStep);
  const anyGoal = load(pddlOf({ ...task, goal: ['and'] }));
  return parallelLayers(
    task,
    (step, _, path) => validatePlan(anyGoal, planOf([...path, step.map(({ text }) => text)])).valid,
  );
}

/** Adds an action that is of no use, but whose many conditional effects keep the task from being compiled. */
function beyondStrips(task) {
  const flags = range(9).map((i) => `z${i}`);
  const effect = ['and', ['z0'], ...flags.map((flag, i) => ['when', [flag], [flags.at(i - 1)]])];
  return {
    ...task,
    predicates: [...task.predicates, ...flags.map((name) => [name, 0])],
    actions: [...task.actions, { name: 'clutter', parameters: [], precondition: ['and'], effect }],
  };
}

/** Puts facts of no use between the task's own, which then lie in different words of the graph's bit rows. */
function spreadOut(task, gap) {
  const fillers = task.predicates.map((_, i) => range(gap).map((j) => `filler${i}-${j}`));
  const effect = ['and', ...fillers.flat().map((name) => [name])];
  return {
    ...task,
    predicates: task.predicates.flatMap((own, i) => [own, ...fillers[i].map((name) => [name, 0])]),
    actions: [...task.actions, { name: 'fill', parameters: [], precondition: ['and'], effect }],
  };
}

/** Gives the kinds of mutex that the task has. */
function compareWithGraphplan(task, graph) {
  const grounding = ground(pddlOf(task));
  const ours = buildGraph(grounding, { graph, grow: 'level-off' }, unlimited());
  const theirs = graphplan(task, graph === 'serial');
  const pairs = range(grounding.factCount).flatMap((p) => range(p + 1).map((q) => [p, q]));
  for (const [p, q] of pairs) {
    const key = pairKey(grounding.factName(p), grounding.factName(q));
    assert.equal(infinite(ours.pairLevel(p, q)), theirs.pairs.get(key) ?? Infinity, key);
  }
  const operators = range(grounding.operatorCount).filter(
    (operator) => ours.operatorLevels[operator] !== NEVER,
  );
  assert.deepEqual(
    new Map(operators.map((o) => [grounding.operatorName(o), ours.operatorLevels[o]])),
    theirs.actionLevels,
  );
  assert.equal(ours.lastLevel, theirs.levelOff);
  return [...new Set(pairs.map(([p, q]) => ours.delta(p, q)))].map((delta) =>
    delta === NEVER ? 'mutex' : delta && 'delay',
  );
}

describe('on seeded random tasks', () => {
  for (const graph of CHOICES.graph) {
    it(`the ${graph} graph equals a naive Graphplan's`, () => {
      forTasks('strips', 80, ['delay', 'mutex'], (dense) => {
        const task = dense.actions.length % 3 === 0 ? spreadOut(dense, 9) : dense;
        return compareWithGraphplan(task, graph);
      });
    });

    it(`the ${graph} graph equals it where preconditions share long runs of facts`, () => {
      let seed = 0;
      forTasks('strips', 40, ['delay', 'mutex'], (plain) => {
        const task = withFlags(plain, seed++);
        const grounding = ground(pddlOf(task));
        const isShared = withSharedConditions(grounding, unlimited()) !== grounding;
        return isShared ? compareWithGraphplan(task, graph) : [];
      });
    });
  }

  it('levels stay the same when more than 1,024 facts lie among those of the task', () => {
    const levelsOf = (task) => {
      const grounding = ground(pddlOf(task));
      const graph = buildGraph(grounding, { graph: 'parallel', grow: 'level-off' }, unlimited());
      const own = range(grounding.factCount).filter((fact) => !grounding.factName(fact).includes('filler'));
      return own.flatMap((p) => own.map((q) => graph.pairLevel(p, q)));
    };
    let turn = 0;
    forTasks('adl', 12, ['late'], (plain) => {
      const task = turn++ % 3 === 0 ? beyondStrips(plain) : plain;
      const expected = levelsOf(task);
      assert.deepEqual(levelsOf(spreadOut(task, Math.ceil(1500 / task.predicates.length))), expected);
      return expected.some((level) => level > 2 && level !== NEVER) && 'late';
    });
  });

  it('a derived fact comes in beside just what one of its bodies stands beside', () => {
    forTasks('adl', 80, ['mutex', 'delay'], (task) => {
      const grounding = ground(pddlOf(spreadOut(beyondStrips(task), 32)));
      const graph = buildGraph(grounding, { graph: 'parallel', grow: 'level-off' }, unlimited());
      const { heads, bodies } = grounding.axioms;
      const basic = range(grounding.factCount).filter(
        (fact) => grounding.kinds[fact] === FactKind.basic && !grounding.factName(fact).includes('filler'),
      );
      return [...new Set(heads)].flatMap((head) => {
        const own = range(heads.length).filter((axiom) => heads[axiom] === head);
        return basic.flatMap((fact) => {
          const byBodies = graph.lowestLevel(own.map((axiom) => [...bodies.of(axiom), fact]));
          const level = graph.pairLevel(head, fact);
          // Once it is in, it may also persist beside what no body can.
          assert.ok(level === graph.factLevels[head] ? level === byBodies : level <= byBodies);
          if (graph.factLevels[head] === NEVER || graph.factLevels[fact] === NEVER) return [];
          return level === NEVER ? 'mutex' : graph.delta(head, fact) > 0 ? 'delay' : [];
        });
      });
    });
  });

  for (const kind of ['strips', 'negative', 'adl']) {
    it(`every engine agrees with breadth-first search on whether there is a plan (${kind})`, () => {
      forTasks(kind, 60, ['solved', 'unsolvable'], (task, sources) => {
        const expected = depthOf(sequentialLayers(task), task.goal) < Infinity ? 'solved' : 'unsolvable';
        for (const engine of CHOICES.engine) {
          const result = run(sources, { engine, improve: 0 });
          if (result.status === 'unsupported' && kind === 'adl' && engine.startsWith('altalt')) continue;
          assert.equal(result.status, expected, engine);
          if (expected === 'solved') assert.ok(reachesGoal(task, result.steps), engine);
          else assert.ok(isConflict(task, result.conflict), result.message);
        }
        return expected;
      });
    });

    it(`"optimal" and every lower bound agree with exhaustive search (${kind})`, () => {
      forTasks(kind, kind === 'adl' ? 80 : 200, ['parallel', 'above the graph'], (task, sources) => {
        const fewest = depthOf(exhaustive(task, kind), task.goal);
        if (fewest === Infinity) return [];
        const bounds = [];
        const onResult = ({ lowerBound }) => bounds.push(lowerBound);
        const grounding = ground(sources);
        const { knowsAllSteps } = buildGraph(
          grounding,
          { graph: 'parallel', grow: 'level-off' },
          unlimited(),
        );
        const canProve = grounding.features.size === 0 && knowsAllSteps;
        const result = run(sources, { improve: canProve ? 50 : 0.02 }, { onResult });
        assert.ok(reachesGoal(task, result.steps));
        assert.ok(Math.max(...bounds) <= fewest, `bounds ${bounds}, optimum ${fewest}`);
        assert.equal(result.optimal, result.steps.length === result.lowerBound);
        if (canProve) assert.deepEqual([result.steps.length, result.optimal], [fewest, true]);
        return [result.steps.flat().length > fewest && 'parallel', bounds[0] < fewest && 'above the graph'];
      });
    });
  }

  it('no level exceeds the true number of steps, compiled or not, with mutexes or without', () => {
    forTasks('adl', 50, ['exact', 'out of reach'], (task, sources) => {
      const truth = { parallel: exhaustive(task, 'adl'), serial: sequentialLayers(task) };
      const goals = task.goal.slice(1).flatMap(function parts(form) {
        return form[0] === 'and' ? form.slice(1).flatMap(parts) : [form];
      });
      return [ground(sources), ground(pddlOf(beyondStrips(task)))].flatMap((grounding) =>
        CHOICES.graph.map((graph) => {
          const full = buildGraph(grounding, { graph, grow: 'level-off' }, unlimited());
          const level = infinite(full.lowestLevel(grounding.goals));
          const steps = depthOf(truth[graph], task.goal);
          assert.ok(level <= steps, `${graph}: level ${level}, steps ${steps}`);
          assert.ok(infinite(mutexFreeGraph(grounding).lowestLevel(grounding.goals)) <= steps);
          grounding.goalParts.forEach(({ alternatives }, i) => {
            assert.ok(
              infinite(full.lowestLevel(alternatives)) <= depthOf(truth[graph], goals[i]),
              write(goals[i]),
            );
          });
          return level === Infinity ? 'out of reach' : level === steps && level > 1 && 'exact';
        }),
      );
    });
  });

  it('forward search takes formulas as they are', () => {
    forTasks('adl', 100, ['solved', 'unsolvable'], (task) => {
      const sources = pddlOf(beyondStrips(task));
      assert.deepEqual([...ground(sources).features], ['adl']);
      const result = run(sources, { improve: 0.005 });
      assert.equal(
        result.status,
        depthOf(sequentialLayers(task), task.goal) < Infinity ? 'solved' : 'unsolvable',
      );
      if (result.status === 'solved') assert.ok(reachesGoal(task, result.steps));
      return result.status;
    });
  });

  it('every combination of options gives a valid plan, and the same one twice', () => {
    const axes = {
      ...CHOICES,
      engine: ['altalt-p', 'altalt'],
      objective: ['auto'],
      fatten: [true, false],
      secondary: [true, false],
      deorder: [false, true],
      weight: [5, 1],
    };
    const combinations = Object.entries(axes).reduce(
      (all, [name, values]) =>
        all.flatMap((options) => values.map((value) => ({ ...options, [name]: value }))),
      [{}],
    );
    const tried = new Set();
    let turn = 0;
    forTasks('negative', 100, ['solved', 'unsolvable'], (task, sources) => {
      const depth = depthOf(sequentialLayers(task), task.goal);
      return range(depth === Infinity ? 2 : depth > 2 ? 30 : 0).map(() => {
        const options =
          combinations[depth === Infinity ? (turn * 37) % combinations.length : turn++ % combinations.length];
        const result = run(sources, options);
        assert.equal(result.status, depth === Infinity ? 'unsolvable' : 'solved', JSON.stringify(options));
        if (result.status !== 'solved') return result.status;
        assert.ok(reachesGoal(task, result.steps), JSON.stringify(options));
        assert.deepEqual(run(sources, { ...options, trace: true }).steps, result.steps);
        tried.add(options);
        return result.status;
      });
    });
    assert.equal(tried.size, combinations.length);
  });
});

function isConflict(task, conflict) {
  return depthOf(sequentialLayers(task), ['and', ...conflict.map(read)]) === Infinity;
}
