import assert from 'node:assert/strict';
import { NEVER } from '../../../planner-core/src/graph/pair-levels';
import { buildGraph, mutexFreeGraph } from '../../../planner-core/src/graph/planning-graph';
import { FactKind } from '../../../planner-core/src/ground/ground-task';
import { files, ground, range, run, unlimited } from './harness';
import { corridor, deliveries, propositional } from './tasks';

const graphOf = (task, options = {}) =>
  buildGraph(task, { graph: 'parallel', grow: 'level-off', ...options }, unlimited());

/** Two people go down one corridor, and never get in each other's way. */
function twoWalkers(length) {
  const cells = range(length + 1).map((i) => `c${i}`);
  const doors = range(length).map((i) => `(door c${i} c${i + 1})`);
  return files(
    `(:predicates (at ?who ?a) (door ?a ?b))
     (:action go :parameters (?who ?a ?b) :precondition (and (at ?who ?a) (door ?a ?b))
       :effect (and (not (at ?who ?a)) (at ?who ?b)))`,
    `(:objects ann bob ${cells.join(' ')}) (:init (at ann c0) (at bob c0) ${doors.join(' ')}) (:goal (at ann c1))`,
  );
}

describe('the planning graph', () => {
  const twoParcels = ground(
    deliveries({
      vans: ['x'],
      parcels: [
        ['x', 'y'],
        ['x', 'y'],
      ],
    }),
  );

  it('delays an action until its preconditions are not mutex', () => {
    assert.equal(graphOf(twoParcels).factLevels[twoParcels.findAtom('lies', ['p1', 'y'])], 3);
  });

  it('lets the serial graph take one action a level', () => {
    const loaded = ['p1', 'p2'].map((parcel) => twoParcels.findAtom('in', [parcel, 'v1']));
    assert.deepEqual(
      [graphOf(twoParcels).setLevel(loaded), graphOf(twoParcels, { graph: 'serial' }).setLevel(loaded)],
      [1, 2],
    );
  });

  it('says ∞ only after level-off, and "last + 1" before', () => {
    const twoPlaces = ['x', 'y'].map((place) => twoParcels.findAtom('at', ['v1', place]));
    assert.equal(graphOf(twoParcels).setLevel(twoPlaces), NEVER);
    assert.equal(graphOf(twoParcels, { grow: 'goals' }).setLevel(twoPlaces), 4);
  });

  for (const [kind, together] of [
    ['parallel', Math.max],
    ['serial', (i, j) => i + j],
  ]) {
    it(`has every pair right past 255 levels and 1,024 facts (${kind})`, () => {
      const task = ground(twoWalkers(520));
      const graph = graphOf(task, { graph: kind });
      const [ann, bob] = ['ann', 'bob'].map((who) =>
        range(521).map((i) => task.findAtom('at', [who, `c${i}`])),
      );
      ann.forEach((p, i) => {
        const expected = bob.map((_, j) => together(i, j));
        assert.deepEqual(
          bob.map((q) => graph.pairLevel(p, q)),
          expected,
        );
        assert.deepEqual(
          bob.map((q) => graph.pairLevel(q, p)),
          expected,
        );
        assert.deepEqual(
          ann.map((q) => graph.pairLevel(p, q)),
          ann.map((q) => (q === p ? i : NEVER)),
        );
      });
      assert.equal(graph.lastLevel, together(520, 520));
    });
  }

  it('levels off at the end of a long corridor', () => {
    const task = ground(corridor(300));
    const graph = graphOf(task);
    assert.deepEqual([graph.lastLevel, graph.lowestLevel(task.goals)], [300, 300]);
  });

  it('takes a comparison to be possible from level 1, and mutex with nothing', () => {
    const task = ground(
      files(
        `(:predicates (here) (there) (done)) (:functions (water))
         (:action go :precondition (here) :effect (and (not (here)) (there)))
         (:action pour :precondition (there) :effect (increase (water) 1))
         (:action end :precondition (and (there) (>= (water) 3)) :effect (done))`,
        '(:init (here) (= (water) 0)) (:goal (done))',
      ),
    );
    const [here, there, done] = ['here', 'there', 'done'].map((name) => task.findAtom(name, []));
    const full = range(task.factCount).find(
      (fact) => task.kinds[fact] === FactKind.comparison && !task.init.includes(fact),
    );
    for (const graph of [graphOf(task), graphOf(task, { graph: 'serial' }), mutexFreeGraph(task)])
      assert.deepEqual(
        [[full], [full, here], [full, there], [done]].map((facts) => graph.setLevel(facts)),
        [1, 1, 1, 2],
      );
    assert.equal(graphOf(task).pairLevel(here, there), NEVER);
  });

  it('lists the mutexes that never end, but only once it has levelled off', () => {
    const task = ground(corridor(3));
    const others = range(task.factCount).slice(1);
    assert.equal(others.length, 3);
    assert.deepEqual(graphOf(task).permanentMutexesOf(0), others);
    assert.deepEqual(graphOf(task, { grow: 'goals' }).permanentMutexesOf(0), []);
  });

  it('takes a task with no facts at all', () => {
    for (const [goal, level] of [
      ['(s)', 0],
      ['(t)', NEVER],
    ]) {
      const task = ground(propositional({ idle: ['', ''] }, '(s)', goal));
      assert.equal(task.factCount, 0);
      for (const graph of [graphOf(task), graphOf(task, { grow: 'goals' }), mutexFreeGraph(task)])
        assert.deepEqual([graph.lastLevel, graph.lowestLevel(task.goals)], [0, level]);
    }
  });

  it('takes actions that need nothing or add nothing, and rules with an empty body', () => {
    const task = ground(
      files(
        `(:predicates (p) (q) (r) (d)) (:derived (d) (and))
         (:action a :effect (p)) (:action b :precondition (p) :effect (q))
         (:action c :effect (and (r) (not (p)))) (:action spoil :precondition (q) :effect (not (r)))`,
        '(:init) (:goal (q))',
      ),
    );
    const graph = graphOf(task);
    const levelOf = (names) => graph.setLevel([...names].map((name) => task.findAtom(name, [])));
    assert.deepEqual(['d', 'dp', 'dq', 'pr', 'qr'].map(levelOf), [0, 1, 2, 2, 3]);
  });

  it("gives a derived fact the old mutexes of its body's facts", () => {
    const fillers = range(64)
      .map((i) => `(f${i})`)
      .join(' ');
    const task = ground(
      files(
        `(:predicates (dry) ${fillers} (wet) (one) (two) (late) (d)) (:derived (d) (and (wet) (late)))
         (:action soak :effect (and (wet) (not (dry)))) (:action start :effect (and (one) ${fillers}))
         (:action wait :precondition (one) :effect (two)) (:action end :precondition (two) :effect (late))`,
        '(:init (dry)) (:goal (d))',
      ),
    );
    const levelOf = (...names) => graphOf(task).setLevel(names.map((name) => task.findAtom(name, [])));
    assert.deepEqual([levelOf('d'), levelOf('d', 'dry')], [3, NEVER]);
  });

  it('counts the pairs of a long precondition as work, so that a time limit can end it', () => {
    const workWith = (readers) => {
      // No two atoms have the same readers, so that none can stand for another.
      const readBy = (reader) => range(2048).filter((i) => (i >> reader) & 1);
      const atoms = (ids) => ids.map((i) => `(p${i})`).join(' ');
      const actions = Object.fromEntries(
        range(readers).map((i) => [`read${i}`, [atoms(readBy(i)), `(done${i})`]]),
      );
      const task = ground(propositional({ ...actions, fill: ['', atoms(range(2048))] }, '', '(done0)'));
      const budget = unlimited();
      buildGraph(task, { graph: 'parallel', grow: 'level-off' }, budget);
      return budget.work;
    };
    // A word tests 32 pairs.
    assert.ok(workWith(11) - workWith(1) > (10 * 1000 ** 2) / 32);
  });

  it('keeps an action that deletes and adds an atom out of the step of one that needs it', () => {
    const call = (done) => ['(line)', `(not (line)) (line) (${done})`];
    const task = ground(
      propositional({ a: call('a-done'), b: call('b-done') }, '(line)', '(a-done) (b-done)'),
    );
    assert.equal(graphOf(task).lowestLevel(task.goals), 2);
  });

  it("allows a step in which one action changes the condition of another's effect to no consequence", () => {
    const sources = propositional(
      { a: ['', '(a-done) (when (c) (p))'], b: ['', '(c) (p)'] },
      '',
      '(a-done) (c)',
    );
    const task = ground(sources);
    assert.equal(graphOf(task).lowestLevel(task.goals), 1);
    const { lowerBound, steps, optimal } = run(sources, { improve: 0.05 });
    assert.deepEqual([lowerBound, optimal], [1, steps.length === 1]);
  });

  it("allows a step whose actions enable each other's effects, with mutexes or without", () => {
    const push = ['', '(half) (when (half) (full))'];
    const sources = propositional({ left: push, right: push }, '', '(full)');
    const task = ground(sources);
    assert.deepEqual(
      [graphOf(task), mutexFreeGraph(task)].map((graph) => graph.lowestLevel(task.goals)),
      [1, 1],
    );
    assert.equal(run(sources, { improve: 0.05 }).lowerBound, 1);
    const alone = ground(propositional({ left: push }, '', '(full)'));
    assert.equal(graphOf(alone).lowestLevel(alone.goals), 2);
  });

  it('still finds the pairs that no order of such actions can reach', () => {
    const task = ground(
      propositional({ a: ['', '(when (not (q)) (p))'], b: ['', '(when (not (p)) (q))'] }, '', '(p) (q)'),
    );
    assert.equal(graphOf(task).lowestLevel(task.goals), NEVER);
  });
});
