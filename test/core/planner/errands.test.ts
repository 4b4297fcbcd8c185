import assert from 'node:assert/strict';
import { findStateVariables } from '../../../planner-core/src/bounds/state-variables';
import { rearrangeErrands } from '../../../planner-core/src/errands/annealing';
import { Errands } from '../../../planner-core/src/errands/errands';
import { PlanBuilder } from '../../../planner-core/src/errands/means-ends';
import { Transitions } from '../../../planner-core/src/errands/transitions';
import { ForwardSearch } from '../../../planner-core/src/forward/search';
import { validatePlan } from '../../../planner-core/src/plan/validation/validate';
import { namePlan } from '../../../planner-core/src/solve/naming';
import { schedule } from '../../../planner-core/src/tighten/schedule';
import { finish } from '../../../planner-core/src/work';
import { files, ground, load, range, unlimited } from './harness';
import { sequentialLayers } from './interpreter';
import { pddlOf, randomTask, read } from './random-tasks';
import { deliveries } from './tasks';

const SCALE = Number(process.env.SCALE ?? 1);

const transitionsOf = (task) => new Transitions(task, finish(findStateVariables(task, unlimited())));
const operatorsNamed = (task, names) =>
  names.map((name) => range(task.operatorCount).find((operator) => task.operatorName(operator) === name));

/** Gives the best plan at the end, and how many were offered. Each offer must be valid. */
function rearranged(sources, task, sequence) {
  const model = load(sources);
  const best = {
    plan: schedule(sequence, task),
    offers: 0,
    *offer(plan) {
      const steps = schedule(plan.flat(), task);
      assert.deepEqual(validatePlan(model, namePlan(steps, task)).faults, [], sources.domain.text);
      if (steps.length < this.plan.length) this.plan = steps;
      this.offers++;
      yield;
    },
  };
  finish(rearrangeErrands(task, best, 1, unlimited()));
  return best;
}

describe('errands', () => {
  const places = ['a', 'b', 'c', 'd', 'e'];
  const fourParcels = deliveries({
    vans: ['a', 'a', 'a', 'a'],
    parcels: places.slice(1).map((place) => ['a', place]),
    places,
    goal: '(at v1 a)',
  });
  const byOneVan = places
    .slice(1)
    .flatMap((place, i) => [
      `(load p${i + 1} v1 a)`,
      `(drive v1 a ${place})`,
      `(unload p${i + 1} v1 ${place})`,
      `(drive v1 ${place} a)`,
    ]);

  it("are a plan's loading and unloading, and not its driving", () => {
    const task = ground(fourParcels);
    const errands = new Errands(transitionsOf(task), task.goals[0]).of(operatorsNamed(task, byOneVan));
    assert.deepEqual(
      errands.map(({ operator }) => task.operatorName(operator)),
      byOneVan.filter((name) => !name.startsWith('(drive')),
    );
    assert.deepEqual(
      errands
        .slice(0, 2)
        .map(({ purpose, goal, prevails }) =>
          [purpose, goal, ...prevails].map((fact) => task.factName(fact)),
        ),
      [
        ['(in p1 v1)', '(lies p1 b)', '(at v1 a)'],
        ['(lies p1 b)', '(lies p1 b)', '(at v1 b)'],
      ],
    );
  });

  it('go to the vans that stand idle', () => {
    const task = ground(fourParcels);
    assert.equal(rearranged(fourParcels, task, operatorsNamed(task, byOneVan)).plan.length, 4);
  });

  it('get a driver to walk to the van, and the van its fuel', () => {
    const task = ground(
      files(
        `(:types place level)
         (:predicates (road ?a ?b - place) (parked ?p - place) (stands ?p - place) (driving)
                      (fuel ?l - level) (above ?a ?b - level))
         (:action walk :parameters (?a ?b - place) :precondition (and (stands ?a) (road ?a ?b))
           :effect (and (not (stands ?a)) (stands ?b)))
         (:action board :parameters (?p - place) :precondition (and (stands ?p) (parked ?p))
           :effect (and (not (stands ?p)) (driving)))
         (:action fill :parameters (?low ?high - level) :precondition (and (fuel ?low) (above ?high ?low))
           :effect (and (not (fuel ?low)) (fuel ?high)))
         (:action drive :parameters (?a ?b - place ?low ?high - level)
           :precondition (and (parked ?a) (driving) (road ?a ?b) (fuel ?high) (above ?high ?low))
           :effect (and (not (parked ?a)) (parked ?b) (not (fuel ?high)) (fuel ?low)))`,
        `(:objects x y z w - place empty full - level)
         (:init (stands x) (parked y) (fuel empty) (above full empty) (road x y) (road y z) (road z w))
         (:goal (parked w))`,
      ),
    );
    const builder = new PlanBuilder(transitionsOf(task), unlimited());
    builder.restart(10);
    assert.ok(builder.achieveAll(task.goals[0]));
    assert.deepEqual(
      builder.operators.map((operator) => task.operatorName(operator)),
      [
        '(walk x y)',
        '(board y)',
        '(fill empty full)',
        '(drive y z empty full)',
        '(fill empty full)',
        '(drive z w empty full)',
      ],
    );
  });

  it('make only valid plans of seeded tasks, which have no vehicles to speak of', () => {
    let offers = 0;
    for (const seed of range(80 * SCALE)) {
      const plain = randomTask(seed, seed % 2 ? 'negative' : 'strips');
      const { state } = sequentialLayers(plain).at(-1).at(-1);
      const sources = pddlOf({ ...plain, goal: ['and', ...[...state].map(read)] });
      const task = ground(sources);
      const sequence = finish(new ForwardSearch(task, { lookahead: 'never' }, unlimited()).run());
      offers += rearranged(sources, task, sequence).offers;
    }
    assert.ok(offers >= 20, `${offers}`);
  });
});
