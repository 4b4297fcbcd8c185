import assert from 'node:assert/strict';
import { countSteps } from '../../../planner-core/src/bounds/counting';
import { findStateVariables } from '../../../planner-core/src/bounds/state-variables';
import { Random } from '../../../planner-core/src/collections/random';
import { buildGraph } from '../../../planner-core/src/graph/planning-graph';
import { relevantPart } from '../../../planner-core/src/ground/relevance';
import { validatePlan } from '../../../planner-core/src/plan/validation/validate';
import { planOf } from '../../../planner-core/src/plan/plan';
import { finish } from '../../../planner-core/src/work';
import { ground, load, range, run, unlimited } from './harness';
import { depthOf, isPlainStep, parallelLayers, sequentialLayers } from './interpreter';
import { pddlOf, read } from './random-tasks';
import { deliveries, propositional } from './tasks';

const SCALE = Number(process.env.SCALE ?? 1);

function boundsOf(sources) {
  const task = relevantPart(ground(sources));
  const graph = buildGraph(task, { graph: 'parallel', grow: 'level-off' }, unlimited());
  return {
    level: graph.lowestLevel(task.goals),
    counted: finish(countSteps(task, graph.operatorLevels, unlimited())),
  };
}

/** Machines that actions move or wait at, and jobs for them. A few stray effects spoil some of the variables. */
function workshop(seed, hasChoices) {
  const random = new Random(seed);
  const pick = (list) => list[random.below(list.length)];
  const machines = range(1 + random.below(2)).map((m) =>
    range(2 + random.below(2)).map((v) => [`m${m}-${v}`]),
  );
  const jobs = range(4).map((j) => [`job${j}`]);
  const atoms = [...machines.flat(), ...jobs];
  const move = (from, to) => [[from], [['not', from], to]];
  const moves = machines.flatMap((values) =>
    values.flatMap((from) => values.filter((to) => to !== from).map((to) => move(from, to))),
  );
  const works = [...jobs, pick(jobs)].map((job) => {
    const values = pick(machines);
    const [needs, effects] = pick([
      [[pick(values)], []],
      move(values[0], values[0]),
      move(pick(values), pick(values)),
    ]);
    const rarely = (form) => (random.below(7) === 0 ? [form] : []);
    const choice = hasChoices && random.below(2) ? [['or', pick(atoms), pick(atoms)]] : [];
    return [
      [...needs, ...rarely(pick(atoms)), ...rarely(['not', pick(atoms)]), ...choice],
      [...effects, job, ...rarely(pick(atoms)), ...rarely(['not', pick(atoms)])],
    ];
  });
  const task = {
    predicates: atoms.map(([name]) => [name, 0]),
    actions: [...moves, ...works].map(([needs, effects], i) => ({
      name: `act${i}`,
      parameters: [],
      precondition: ['and', ...needs],
      effect: ['and', ...effects],
    })),
    rules: [],
    init: machines.map(pick),
  };
  const farthest = [...sequentialLayers(task).at(-1).at(-1).state];
  return {
    ...task,
    goal: ['and', ...farthest.filter((atom) => atom.includes('job') || seed % 4 === 0).map(read)],
  };
}

describe('counting steps', () => {
  const places = ['a', 'b', 'c', 'd', 'e', 'f', 'g'];
  const parcels = places.slice(1).map((place) => ['a', place]);

  it('sees that one van must drive to six places and stop at each', () => {
    const sources = deliveries({ vans: ['a'], parcels, places });
    assert.deepEqual(boundsOf(sources), { level: 5, counted: 13 });
    const { steps, optimal } = run(sources, { improve: 60 });
    assert.deepEqual([steps.length, optimal], [13, true]);
  });

  it('shares the work among the vans', () => {
    assert.equal(boundsOf(deliveries({ vans: ['a', 'a'], parcels, places })).counted, 7);
  });

  it('takes no facts for a variable that two of them can hold', () => {
    const variablesOf = (init, more) => {
      const go = { go: ['(p)', '(not (p)) (q)'], back: ['(q)', '(not (q)) (p)'], ...more };
      return finish(findStateVariables(ground(propositional(go, init, '(q)')), unlimited())).length;
    };
    assert.equal(variablesOf('(p)'), 1);
    assert.equal(variablesOf('(p) (q)'), 0);
    assert.equal(variablesOf('(p)', { copy: ['(p)', '(q)'] }), 0);
    assert.equal(variablesOf('(p)', { split: ['(p)', '(not (p)) (p) (q)'] }), 0);
  });

  for (const hasChoices of [false, true]) {
    it(`never passes the fewest steps of a seeded task ${hasChoices ? 'with' : 'without'} disjunctions`, () => {
      let exact = 0;
      for (const seed of range((hasChoices ? 24 : 60) * SCALE)) {
        const task = workshop(seed, hasChoices);
        const anyGoal = load(pddlOf({ ...task, goal: ['and'] }));
        const isValidStep = (step, _, path) =>
          validatePlan(anyGoal, planOf([...path, step.map(({ text }) => text)])).valid;
        const fewest = depthOf(parallelLayers(task, hasChoices ? isValidStep : isPlainStep), task.goal);
        const { counted } = boundsOf(pddlOf(task));
        assert.ok(counted <= fewest, `seed ${seed}: ${counted} steps counted, and ${fewest} are enough`);
        if (counted === fewest && fewest > 2) exact++;
      }
      assert.ok(exact >= 3, `the count was exact only ${exact} times`);
    });
  }
});
