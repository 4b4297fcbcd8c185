import assert from 'node:assert/strict';
import { Random } from '../../../planner-core/src/collections/random';
import { searchSteps } from '../../../planner-core/src/optimize/step-search';
import { Symmetry } from '../../../planner-core/src/symmetry/symmetry';
import { finish } from '../../../planner-core/src/work';
import { files, ground, range, run, unlimited } from './harness';

const SCALE = Number(process.env.SCALE ?? 1);

/** A porter with two hands. A crate is `[from, to]`. A hand can hold only the crates that it `fits`. */
function porter(crates, fits = () => true) {
  const names = crates.map((_, i) => `c${i}`);
  const fitting = names.flatMap((name, crate) =>
    ['left', 'right'].flatMap((hand) => (fits(crate, hand) ? `(fits ${name} ${hand})` : [])),
  );
  return files(
    `(:types crate hand room)
     (:predicates (here ?r - room) (lies ?c - crate ?r - room) (holds ?h - hand ?c - crate) (free ?h - hand)
                  (fits ?c - crate ?h - hand))
     (:action walk :parameters (?a ?b - room) :precondition (here ?a) :effect (and (not (here ?a)) (here ?b)))
     (:action lift :parameters (?c - crate ?h - hand ?r - room)
       :precondition (and (here ?r) (lies ?c ?r) (free ?h) (fits ?c ?h))
       :effect (and (holds ?h ?c) (not (lies ?c ?r)) (not (free ?h))))
     (:action leave :parameters (?c - crate ?h - hand ?r - room) :precondition (and (here ?r) (holds ?h ?c))
       :effect (and (lies ?c ?r) (free ?h) (not (holds ?h ?c))))`,
    `(:objects ${names.join(' ')} - crate left right - hand x y - room)
     (:init (here x) (free left) (free right) ${fitting.join(' ')}
            ${crates.map(([from], i) => `(lies c${i} ${from})`).join(' ')})
     (:goal (and ${crates.map(([, to], i) => `(lies c${i} ${to})`).join(' ')}))`,
  );
}

const across = (count) => range(count).map(() => ['x', 'y']);

function search(task, symmetry) {
  const budget = unlimited();
  let bound = 0;
  const best = { steps: () => Infinity, raiseBound: (steps) => (bound = steps) };
  const plan = finish(searchSteps(task, best, budget, symmetry));
  return { bound, hasPlan: plan !== undefined, work: budget.work };
}

describe('interchangeable objects', () => {
  const hasClassOf = (count, sources) => Symmetry.of(ground(sources), count, unlimited()) !== undefined;

  it('let the planner prove that a porter must walk back for every two crates', () => {
    const { steps, optimal } = run(porter(across(14)), { improve: 60 });
    assert.deepEqual([steps.length, optimal], [27, true]);
  });

  it('start alike and are wanted alike', () => {
    assert.ok(hasClassOf(4, porter(across(4))));
    assert.ok(!hasClassOf(4, porter([...across(3), ['y', 'y']])));
    assert.ok(!hasClassOf(4, porter([...across(3), ['x', 'x']])));
  });

  it('have the same actions, whatever their facts look like', () => {
    const lamps = (wiring) =>
      files(
        `(:predicates (lit ?l) (feeds ?a ?b))
         (:action strike :parameters (?l) :effect (lit ?l))
         (:action pass :parameters (?a ?b) :precondition (and (lit ?a) (feeds ?a ?b)) :effect (lit ?b))`,
        `(:objects a b c) (:init ${wiring}) (:goal (and (lit a) (lit b) (lit c)))`,
      );
    assert.ok(hasClassOf(3, lamps('')));
    assert.ok(!hasClassOf(2, lamps('(feeds a b) (feeds b c)')));
  });

  it('spare the search most of its work, and never change the fewest steps', () => {
    const work = { plain: 0, symmetric: 0 };
    for (const seed of range(20 * SCALE)) {
      const random = new Random(seed);
      const crates = range(4 + random.below(2)).map(() => (random.below(4) ? ['x', 'y'] : ['y', 'x']));
      const task = ground(porter(crates, (_, hand) => hand === 'left' || random.below(5) > 0));
      const plain = search(task);
      const symmetric = search(task, Symmetry.of(task, 2, unlimited()));
      assert.deepEqual([symmetric.bound, symmetric.hasPlan], [plain.bound, true], `seed ${seed}`);
      work.plain += plain.work;
      work.symmetric += symmetric.work;
    }
    assert.ok(work.symmetric < work.plain / 2, JSON.stringify(work));
  });
});
