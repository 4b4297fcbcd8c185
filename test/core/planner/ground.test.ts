import assert from 'node:assert/strict';
import { groundTask } from '../../../planner-core/src/ground/ground';
import { areIndependent } from '../../../planner-core/src/ground/ground-task';
import { files, ground, load, range, run, unlimited } from './harness';
import { deliveries, propositional } from './tasks';

const operators = (task) =>
  range(task.operatorCount)
    .map((operator) => task.operatorName(operator))
    .sort();
const objects = (count) =>
  range(count)
    .map((i) => `o${i}`)
    .join(' ');

describe('grounding', () => {
  it('leaves out actions that can change no state', () => {
    const drives = operators(
      ground(deliveries({ vans: ['x'], parcels: [['x', 'y']], places: ['x', 'y'] })),
    ).filter((name) => name.includes('drive'));
    assert.deepEqual(drives, ['(drive v1 x y)', '(drive v1 y x)']);
  });

  it('joins static facts, where listing the tuples would take 10¹² tries', () => {
    const chain = range(99)
      .map((i) => `(next o${i} o${i + 1})`)
      .join(' ');
    const budget = unlimited();
    const sources = files(
      `(:predicates (next ?a ?b) (at ?a))
       (:action leap :parameters (?a ?b ?c ?d ?e ?f)
         :precondition (and (next ?e ?f) (next ?a ?b) (next ?c ?d) (next ?b ?c) (next ?d ?e) (at ?a))
         :effect (and (not (at ?a)) (at ?f)))`,
      `(:objects ${objects(100)}) (:init (at o0) ${chain}) (:goal (at o95))`,
    );
    assert.equal(groundTask(load(sources), budget).operatorCount, 19);
    assert.ok(budget.work < 10_000, `${budget.work} units of work`);
  });

  it('grounds nested quantifiers without trying every tuple', () => {
    const workFor = (precondition, init) => {
      const budget = unlimited();
      const sources = files(
        `(:predicates (here ?a) (link ?a ?b) (seen ?a) (done))
         (:action look :parameters (?a) :precondition (link ?a ?a) :effect (seen ?a))
         (:action end :precondition ${precondition} :effect (done))`,
        `(:objects ${objects(1000)}) (:init (link o1 o1) (link o2 o1) ${init}) (:goal (done))`,
      );
      assert.deepEqual(operators(groundTask(load(sources), budget)), ['(end)', '(look o1)']);
      return budget.work;
    };
    const linked = workFor('(exists (?a) (exists (?b) (and (link ?a ?b) (seen ?b))))', '');
    assert.ok(linked < 1000, `${linked} units of work`);
    const names = ['?a', '?b', '?c', '?d', '?e', '?f'];
    const unrelated = workFor(
      names.reduce((body, name) => `(exists (${name}) ${body})`, `(and (here ${names.join(') (here ')}))`),
      `(here ${objects(12).replaceAll(' ', ') (here ')})`,
    );
    assert.ok(unrelated < 10_000, `${unrelated} units of work`);
  });

  it('grounds each case of a quantified disjunction with a join of its own, and loses none', () => {
    const budget = unlimited();
    const sources = files(
      `(:predicates (east ?a ?b) (west ?a ?b) (open ?a) (lit ?a))
       (:action unlock :parameters (?a) :effect (open ?a))
       (:action light :parameters (?a)
         :precondition (exists (?b) (and (open ?b) (or (east ?a ?b) (and (west ?b ?a) (lit ?b))))) :effect (lit ?a))`,
      `(:objects ${objects(1000)}) (:goal (lit o1))
       (:init (east o0 o7) (east o1 o8) ${range(999)
         .map((i) => `(west o${i} o${i + 1})`)
         .join(' ')})`,
    );
    const task = groundTask(load(sources), budget);
    const needs = range(task.operatorCount)
      .filter((operator) => task.operatorName(operator) === '(light o1)')
      .map((operator) => task.preconditions.of(operator).map(task.factName).join(' '));
    assert.deepEqual(needs, ['(open o8)', '(open o0) (lit o0)']);
    assert.ok(budget.work < 1_000_000, `${budget.work} units of work`);
  });

  it('takes an object once that fits several cases of a quantified disjunction', () => {
    const all = (name) =>
      range(40)
        .map((i) => `(${name} o${i})`)
        .join(' ');
    const task = ground(
      files(
        `(:predicates (red ?a) (big ?a) (held ?a) (done)) (:action take :parameters (?a) :effect (held ?a))
         (:action end :precondition (exists (?a) (and (held ?a) (or (red ?a) (big ?a)))) :effect (done))`,
        `(:objects ${objects(40)}) (:init ${all('red')} ${all('big')}) (:goal (done))`,
      ),
    );
    assert.deepEqual([[...task.features], task.operatorCount], [[], 80]);
  });

  it('refuses formulas that expand to too many literals, and names the action', () => {
    const sources = files(
      `(:predicates (p ?a) (done ?a)) (:action set :parameters (?a) :effect (p ?a))
       (:action finish :parameters (?b) :precondition (forall (?a) (or (p ?a) (done ?b))) :effect (done ?b))`,
      `(:objects ${objects(2300)}) (:init) (:goal (done o1))`,
    );
    assert.throws(() => ground(sources), { kind: 'size', action: 'finish', message: /10,000,000 literals/ });
  });

  it('expands a quantifier anew for each action only where it speaks of a parameter', () => {
    const task = ground(
      files(
        `(:predicates (calm ?a) (near ?a ?b) (shut ?a) (done ?a))
         (:action settle :parameters (?a) :effect (and (calm ?a) (shut ?a)))
         (:action end :parameters (?a) :effect (done ?a)
           :precondition (and (forall (?b) (calm ?b)) (forall (?b) (forall (?c) (imply (near ?a ?c) (shut ?c))))))`,
        '(:objects x y) (:init (near x y) (near y x)) (:goal (done x))',
      ),
    );
    const needs = range(task.operatorCount).map((o) => task.preconditions.of(o).map(task.factName).join(' '));
    assert.deepEqual(needs.slice(2), ['(calm x) (calm y) (shut y)', '(calm x) (calm y) (shut x)']);
  });

  it('respects equality, constants, repeated variables and negated static facts', () => {
    const sources = files(
      `(:constants home) (:predicates (link ?a ?b) (shut ?a) (seen ?a ?b))
       (:action loop :parameters (?a) :precondition (link ?a ?a) :effect (seen ?a ?a))
       (:action leave :parameters (?b) :precondition (and (not (= ?b home)) (not (shut ?b))) :effect (seen home ?b))`,
      '(:objects a b) (:init (link a a) (link a b) (shut b)) (:goal (seen a a))',
    );
    assert.deepEqual(operators(ground(sources)), ['(leave a)', '(loop a)']);
  });

  it('drops an action whose cost has no value', () => {
    const sources = files(
      `(:predicates (at ?a)) (:functions (fare ?a) (total-cost))
       (:action go :parameters (?a) :effect (and (at ?a) (increase (total-cost) (fare ?a))))`,
      '(:objects a b) (:init (= (fare a) 4) (= (total-cost) 0)) (:goal (at a))',
    );
    assert.deepEqual(operators(ground(sources)), ['(go a)']);
    assert.equal(run(sources).cost, 4);
  });

  it('reads an effect that tests only itself as a plain one, so that such actions share a step', () => {
    const effect = (done) => `(${done}) (when (not (started)) (started)) (when (dirty) (not (dirty)))`;
    const sources = propositional(
      { a: ['', effect('a-done')], b: ['', effect('b-done')] },
      '(dirty)',
      '(a-done) (b-done)',
    );
    assert.deepEqual(operators(ground(sources)), ['(a)', '(b)']);
    assert.deepEqual(run(sources, { engine: 'altalt-p' }).steps, [['(a)', '(b)']]);
  });

  it('refuses an action with too many instances at once, and names it with its count', () => {
    const budget = unlimited();
    const sources = files(
      '(:predicates (p ?a) (o ?a)) (:action mix :parameters (?a ?b ?c ?d ?e ?f) :precondition (and (o ?a) (o ?b)) :effect (p ?a))',
      `(:objects ${objects(40)}) (:init (o o1) (o o2)) (:goal (p o1))`,
    );
    assert.throws(() => groundTask(load(sources), budget), {
      kind: 'size',
      action: 'mix',
      message: /`mix` alone has at least 10,240,000/,
    });
    assert.ok(budget.work < 1_000_000);
    const { status, limit, diagnostics } = run(sources);
    assert.deepEqual(
      [status, limit, diagnostics[0].file, diagnostics[0].line],
      ['limit', 'size', 'domain.pddl', 2],
    );
  });

  it('takes an action with thousands of preconditions', () => {
    const atoms = (term) =>
      range(6000)
        .map((i) => `(p${i} ${term})`)
        .join(' ');
    const sources = files(
      `(:predicates (done) ${atoms('?x')}) (:action a :parameters (?x) :precondition (and ${atoms('?x')}) :effect (done))`,
      `(:objects o) (:init ${atoms('o')}) (:goal (done))`,
    );
    assert.deepEqual(operators(ground(sources)), ['(a o)']);
  });

  it('tells whether actions with long lists are independent', () => {
    const atoms = (name) => range(300).map((i) => `(${name}${i})`);
    const spend = (needs, spent) => [needs.join(' '), spent.map((atom) => `(not ${atom})`).join(' ')];
    const [p, q] = [atoms('p'), atoms('q')];
    const actions = { a: spend(p, p), b: spend(q, q), c: spend(q, [...q, p.at(-1)]) };
    const task = ground(propositional(actions, [...p, ...q].join(' '), ''));
    assert.deepEqual(
      [areIndependent(task, 0, 1), areIndependent(task, 0, 2), areIndependent(task, 2, 0)],
      [true, false, false],
    );
  });

  it('takes names that JavaScript objects have as ordinary names', () => {
    const sources = files(
      '(:predicates (constructor ?a)) (:action __proto__ :parameters (?a) :effect (constructor ?a))',
      '(:objects valueof) (:init) (:goal (constructor valueof))',
    );
    assert.deepEqual(run(sources).steps, [['(__proto__ valueof)']]);
  });
});
