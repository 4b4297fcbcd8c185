import assert from 'node:assert/strict';
import { Budget } from '../../../planner-core/src/budget';
import { analyse, diagnose } from '../../../planner-core/src/explain/analysis';
import { groundTask } from '../../../planner-core/src/ground/ground';
import { post, POST_DOMAIN, POST_PROBLEM, switches, taskOf } from '../plan/tasks';
import { load, unlimited } from '../planner/harness';
import { corridor } from '../planner/tasks';
import { analysed } from './check';

const postWith = (from, to) => taskOf(POST_DOMAIN, POST_PROBLEM.replace(from, to));
const edgesOf = ({ nodes, edges }) => edges.map(({ from, to }) => `${nodes[from].text} ${nodes[to].text}`);

describe('the figures of a task', () => {
  it('has the levels of either graph', () => {
    const { groundActions, bySchema, goalLevel, goals } = analysed(post).levels();
    assert.deepEqual([groundActions, bySchema, goalLevel], [16, { drive: 4, load: 6, unload: 6 }, 3]);
    assert.deepEqual(goals, { '(at book bath)': 3, '(at lamp bath)': 3 });
    assert.equal(analysed(post, { graph: 'serial' }).levels().goalLevel, 4);
  });

  it('shows figures without mutexes once if the graph is slow, and not if it is quick', () => {
    const shownAfter = (afterMs) => {
      let now = 0;
      const shown = [];
      const budget = new Budget({ now: () => now++, memoryMb: () => 0 }, Infinity, Infinity);
      const figures = analyse(post, budget, {
        early: { afterMs, show: (early) => shown.push(early) },
      }).figures();
      assert.deepEqual(figures, analysed(post).figures());
      return shown.map(({ isEarly, hasMutexes, goal }) => [isEarly, hasMutexes, goal.level]);
    };
    assert.deepEqual(shownAfter(3), [[true, false, 2]]);
    assert.deepEqual(shownAfter(1000), []);
  });

  it('shows late levels before it looks for causes', () => {
    const shown = [];
    const task = postWith('(at lamp bath)', '(at lamp bath) (in lamp van)');
    const budget = new Budget({ now: () => 0, memoryMb: () => 0 }, Infinity, Infinity);
    const figures = analyse(task, budget, {
      early: { afterMs: 0, show: (early) => shown.push(early) },
    }).figures();
    assert.notDeepEqual(figures.diagnostics, []);
    assert.deepEqual(shown.slice(1), [{ ...figures, isEarly: true, diagnostics: [] }]);
  });

  it('falls back on levels without mutexes when those pass the budget', () => {
    const stops = Array.from({ length: 1001 }, (_, i) => `s${i}`);
    const roads = stops.slice(1).map((stop, i) => `(road s${i} ${stop})`);
    const chain = taskOf(
      `(:predicates (seen ?a) (road ?a ?b))
       (:action go :parameters (?a ?b) :precondition (and (seen ?a) (road ?a ?b)) :effect (seen ?b))`,
      `(:objects ${stops.join(' ')}) (:init (seen s0) ${roads.join(' ')}) (:goal (seen s1000))`,
    );
    const forGrounding = unlimited();
    groundTask(chain, forGrounding);
    let workSoFar = () => 0;
    const budget = new Budget(
      { now: () => workSoFar(), memoryMb: () => 0 },
      forGrounding.work / 1000,
      Infinity,
    );
    workSoFar = () => budget.work;
    const { hasMutexes, goalLevel } = analyse(chain, budget).levels();
    assert.deepEqual([hasMutexes, goalLevel], [false, 1000]);
  });

  it('gives the right level and no false warning, wherever the time runs out', () => {
    const task = load(corridor(1500));
    const endingAfter = (checks) => {
      let now = 0;
      return new Budget({ now: () => now++, memoryMb: () => 0 }, checks / 1000, Infinity);
    };
    const outcomes = new Set();
    for (const checks of [3, 4, 5, 6, 8, 12, 1000]) {
      const { hasMutexes = true, goalLevel } = analyse(task, endingAfter(checks)).levels();
      assert.deepEqual([goalLevel, diagnose(task, endingAfter(checks))], [1500, []]);
      outcomes.add(hasMutexes);
    }
    assert.equal(outcomes.size, 2);
  });

  it('takes `__proto__` for an ordinary name', () => {
    const { bySchema } = analysed(switches(['__proto__: => (p)'])).levels();
    assert.equal(JSON.stringify(bySchema), '{"__proto__":1}');
  });

  it('has the estimates of the goal, and the counts of actions and predicates', () => {
    const { goal, actions, predicates, diagnostics } = analysed(post).figures();
    assert.deepEqual(goal, { level: 3, sum: 6, relaxedPlanLength: 5, adjustedSum2M: 5 });
    assert.deepEqual(actions[0], { name: 'drive', reachable: 4, possible: 9, firstLevel: 1 });
    assert.deepEqual(predicates[1], {
      name: 'in',
      reachable: 2,
      byLevel: [{ level: 1, count: 2, atoms: ['(in book van)', '(in lamp van)'] }],
    });
    assert.deepEqual([predicates[2].reachable, diagnostics], [4, []]);
  });

  it("has each goal's achiever and conflicts", () => {
    const [book, van] = analysed(postWith('(at lamp bath)', '(at van ayr)')).figures().goals;
    assert.deepEqual([book.achiever, van.achiever], ['(unload book van bath)', undefined]);
    assert.deepEqual(book.conflicts, [{ goal: '(at van ayr)', pairLevel: 4, delta: 1 }]);
  });

  it('finds the achiever of a disjunctive or derived goal', () => {
    const task = switches(['a: => (p)', 'b: (p) => (q)'], '', '(and (or (q) (p)) (d))', '(:derived (d) (q))');
    assert.deepEqual(
      analysed(task)
        .figures()
        .goals.map(({ level, achiever }) => [level, achiever]),
      [
        [1, '(a)'],
        [2, '(b)'],
      ],
    );
  });
});

describe("a goal's support", () => {
  it('holds the first achievers, and the mutex that delays them', () => {
    const support = analysed(post).support('(at lamp bath)');
    assert.deepEqual(edgesOf(support).sort(), [
      '(at lamp ayr) (load lamp van ayr)',
      '(at van ayr) (drive van ayr bath)',
      '(at van ayr) (load lamp van ayr)',
      '(at van bath) (unload lamp van bath)',
      '(drive van ayr bath) (at van bath)',
      '(in lamp van) (unload lamp van bath)',
      '(load lamp van ayr) (in lamp van)',
      '(unload lamp van bath) (at lamp bath)',
    ]);
    const [{ facts, until, reason }] = support.delays;
    assert.deepEqual(
      [facts.map((node) => support.nodes[node].text), until],
      [['(in lamp van)', '(at van bath)'], 2],
    );
    assert.equal(
      reason,
      '`(drive van ayr bath)` adds `(at van bath)` but deletes `(at van ayr)`, which `(load lamp van ayr)` needs.',
    );
  });

  it('shows a goal that it can never hold with', () => {
    const { nodes, delays } = analysed(postWith('(at lamp bath)', '(at book cork)')).support(
      '(at book bath)',
    );
    assert.deepEqual(
      [delays[0].facts.map((node) => nodes[node].text), delays[0].until],
      [['(at book bath)', '(at book cork)'], null],
    );
  });

  it('shows where the chain breaks', () => {
    const support = analysed(postWith('(road ayr bath)', '')).support();
    assert.deepEqual(
      support.nodes.filter(({ broken }) => broken).map(({ text }) => text),
      ['(road ayr bath)'],
    );
    assert.ok(edgesOf(support).includes('(in book van) (unload book van bath)'));
  });

  it('names only three of the pairs of preconditions that delay an action', () => {
    const task = switches(
      [
        'a: => (p) (not (q)) (not (r)) (not (s))',
        'b: => (q) (not (r)) (not (s))',
        'c: => (r) (not (s))',
        'd: => (s)',
        'e: (p) (q) (r) (s) => (t)',
      ],
      '',
      '(t)',
    );
    const { nodes, delays } = analysed(task).support();
    assert.deepEqual(
      delays.map(({ facts }) => facts.map((node) => nodes[node].text).join(' ')),
      ['(p) (q)', '(p) (r)', '(p) (s)'],
    );
  });

  it('takes an action with far more pairs of preconditions than memory could list', () => {
    const atoms = Array.from({ length: 12_000 }, (_, i) => `(p${i})`).join(' ');
    const task = taskOf(
      `(:predicates (done) ${atoms}) (:action all :effect (and ${atoms}))
       (:action finish :precondition (and ${atoms}) :effect (done))`,
      '(:goal (done))',
    );
    const { nodes, omitted } = analysed(task).support();
    assert.equal(nodes.length + omitted, 12_003);
  });

  it('keeps to a readable size', () => {
    const towns = Array.from({ length: 100 }, (_, i) => `t${i}`);
    const roads = towns.slice(1).map((town, i) => `(road t${i} ${town})`);
    const task = taskOf(
      POST_DOMAIN,
      `(:objects van - van ${towns.join(' ')} - town) (:init (at van t0) ${roads.join(' ')}) (:goal (at van t99))`,
    );
    const { nodes, edges, omitted } = analysed(task).support();
    assert.deepEqual([nodes.length, edges.length, omitted], [120, 119, 79]);
  });
});
