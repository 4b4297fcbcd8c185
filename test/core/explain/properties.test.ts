import assert from 'node:assert/strict';
import fc from 'fast-check';
import { isAllInReach } from '../../../planner-core/src/explain/reachability/all-in-reach';
import { diagnose } from '../../../planner-core/src/explain/analysis';
import { groundTask } from '../../../planner-core/src/ground/ground';
import { load, range, unlimited } from '../planner/harness';
import { apply, groundActions, holds, initialState, sequentialLayers } from '../planner/interpreter';
import { OBJECTS, pddlOf, randomTask, read } from '../planner/random-tasks';
import { analysed } from './check';

const runs = Number(process.env.RUNS ?? 200);
const VARIABLES = ['?x', '?z', '?w'];
const BINDINGS = VARIABLES.reduce(
  (all, name) => all.flatMap((one) => OBJECTS.map((object) => ({ ...one, [name]: object }))),
  [{}],
);

/** Each kind of statement that a message makes, and what must then be so. */
const CLAIMS = [
  [/^`([^`]*)` is out of reach/g, (world, goal) => world.never(goal)],
  [/(?<!the one) needs `([^`]*)`(?!, which never holds)/g, (world, need) => world.never(need)],
  [
    /`([^`]*)` and `([^`]*)`(?:, which)? can never hold together/g,
    (world, a, b) => world.never(`(and ${a} ${b})`),
  ],
  [/`([^`]*)`, which never holds with `([^`]*)`/g, (world, a, b) => world.never(`(and ${a} ${b})`)],
  [/`([^`]*)`, which is not in `:init`/g, (world, atom) => world.never(atom, [world.init])],
  [/`([^`]*)` is in `:init`/g, (world, atom) => world.init.has(atom)],
  [/has no `([^`]*) …\)` fact at all/g, (world, start) => world.never(`${start} ?w)`)],
  [/^`([^`]*)` can never run/g, (world, name) => world.neverRuns(name)],
];

function worldOf(naive) {
  const states = sequentialLayers(naive)
    .flat()
    .map(({ state }) => state);
  return {
    init: initialState(naive),
    never: (text, among = states) =>
      !among.some((state) => BINDINGS.some((binding) => holds(read(text), state, binding))),
    neverRuns: (name) =>
      !groundActions(naive).some(
        (action) => action.name === name && states.some((state) => apply(naive, action, state)),
      ),
    isSolvable: states.some((state) => holds(naive.goal, state)),
  };
}

describe('explanations on random tasks', () => {
  it('are skipped exactly where the graph has the goals and every action', () => {
    const answers = range(runs).map((seed) => {
      const task = load(pddlOf(randomTask(seed, seed % 2 === 0 ? 'strips' : 'negative')));
      const { goal, actions, diagnostics } = analysed(task).figures();
      const isFine = goal.level !== null && actions.every(({ reachable }) => reachable > 0);
      assert.equal(isAllInReach(task, groundTask(task, unlimited()), unlimited()), isFine, `seed ${seed}`);
      assert.deepEqual(diagnose(task, unlimited()), diagnostics);
      return isFine;
    });
    assert.equal(new Set(answers).size, 2);
  });

  for (const kind of ['negative', 'adl']) {
    it(`say nothing untrue of ${kind} tasks, and warn exactly where the goal's level is ∞`, () => {
      const checked = new Set();
      const check = (seed) => {
        const naive = randomTask(seed, kind);
        const world = worldOf(naive);
        const analysis = analysed(load(pddlOf(naive)));
        const { diagnostics, goal, goals } = analysis.figures();
        assert.equal(
          diagnostics.some(({ severity }) => severity === 'warning'),
          goal.level === null,
        );
        assert.ok(goal.level !== null || !world.isSolvable);
        for (const { message } of diagnostics) {
          assert.doesNotMatch(message, /undefined|null|``/);
          for (const [pattern, isTrue] of CLAIMS) {
            for (const [claim, ...texts] of message.matchAll(pattern)) {
              if (texts.some((text) => text.includes('…'))) continue;
              assert.ok(isTrue(world, ...texts), `${claim}\nin: ${message}`);
              checked.add(pattern);
            }
          }
        }
        for (const { text, level } of goals) {
          const { nodes, edges, delays } = analysis.support(text);
          assert.deepEqual([nodes[0].text, nodes[0].level], [text, level]);
          assert.equal(
            nodes.some(({ broken }) => broken),
            level === null,
          );
          for (const { from, to } of edges)
            assert.ok((nodes[from].level ?? Infinity) <= (nodes[to].level ?? Infinity));
          for (const { facts } of delays) assert.ok(facts.every((node) => nodes[node].kind === 'fact'));
        }
      };
      fc.assert(fc.property(fc.noShrink(fc.nat()), check), { seed: 11, numRuns: runs });
      assert.ok(checked.size >= CLAIMS.length - 1);
    });
  }
});
