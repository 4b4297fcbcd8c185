import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkPlan } from '../../../planner-core/src/plan/files/check';
import { writePlan } from '../../../planner-core/src/plan/files/write';
import { solve } from '../../../planner-core/src/solve/solve';
import { objectiveText } from '../../../server/src/features/text/objective';
import { load, range } from '../planner/harness';
import { cellar, durative, journey, painters, ticking, timed } from './tasks';

const run = (sources, options = {}, more = {}) => solve({ ...sources, options, ...more }, ticking());

const linesOf = ({ schedule }) =>
  schedule.map(
    ({ time, action, duration }) => `${time} ${action}${duration === undefined ? '' : ` ${duration}`}`,
  );

/** Solves, and checks that the plan is still valid once it has been through a file. */
function planFor(sources, options = {}) {
  const result = run(sources, { improve: 0.6, ...options });
  assert.equal(result.status, 'solved', result.message);
  const task = load(sources);
  assert.ok(checkPlan(task, { file: 'p.plan', text: writePlan(task, result.schedule) }).valid);
  return linesOf(result);
}

const relay = (init: string) =>
  timed(
    `(:predicates (packed) (sent) (open))
    ${durative('pack', 3, '', '(at end (packed))')}
    ${durative('send', 2, '(at start (packed)) (over all (open))', '(at end (sent))')}`,
    `(:init ${init}) (:goal (sent))`,
  );

describe('a temporal solve', () => {
  it('schedules AltAlt^p’s plan at its earliest times, and claims nothing of steps', () => {
    const result = run(painters(2, [3, 4]), { engine: 'altalt-p', trace: true });
    assert.deepEqual(
      [result.foundBy, result.steps.length, result.lowerBound, result.optimal, result.objective],
      [
        ['altalt-p'],
        1,
        0,
        false,
        { kind: 'makespan', direction: 'minimize', value: 4, bound: 4, optimal: true },
      ],
    );
    assert.ok(result.trace);
  });

  it('separates dependent events by the option', () => {
    assert.deepEqual(planFor(relay('(open)'), { separation: 0.25 }), ['0 (pack) 3', '3.25 (send) 2']);
  });

  for (const engine of ['auto', 'altalt-p', 'altalt', 'forward']) {
    it(`passes over a window that closes too soon, with the engine ${engine}`, () => {
      const sources = relay('(at 1 (open)) (at 4 (not (open))) (at 7 (open)) (at 9 (not (open)))');
      assert.deepEqual(planFor(sources, { engine, improve: 0 }), ['0 (pack) 3', '7 (send) 2']);
    });
  }

  it('finds an overlap that is needed, without being told', () => {
    assert.deepEqual(planFor(cellar(5, 2), { improve: 0 }), ['0 (burn) 5', '0 (mend a) 2']);
  });

  it('solves the pottery example', () => {
    const read = (file) => ({
      file,
      text: readFileSync(join(__dirname, '../../../examples/pottery', file), 'utf8'),
    });
    const lines = planFor({ domain: read('domain.pddl'), problem: read('problem.pddl') }, { improve: 0 });
    assert.equal(lines.filter((line) => line.includes('(fire')).length, 3);
  });

  for (const [what, domain, problem, lines] of [
    [
      'two starts that supply each other',
      `(:predicates (left) (right) (moved))
      ${durative('lift-left', 2, '(over all (right))', '(at start (left)) (at end (not (left))) (at end (moved))')}
      ${durative('lift-right', 2, '(over all (left))', '(at start (right)) (at end (not (right)))')}`,
      '(:init) (:goal (moved))',
      ['0 (lift-left) 2', '0 (lift-right) 2'],
    ],
    [
      'an action that must overlap itself',
      `(:predicates (moved)) (:functions (force))
      ${durative('push', 2, '', '(at start (increase (force) 1)) (at end (decrease (force) 1))')}
      (:action budge :parameters () :precondition (>= (force) 2) :effect (moved))`,
      '(:init (= (force) 0)) (:goal (moved))',
      ['0 (push) 2', '0 (push) 2', '0.001 (budge)'],
    ],
    [
      'a duration that depends on the state, and is read by an effect',
      `(:predicates (there)) (:functions (charge))
      ${durative('plug', '(= ?duration (/ (- 10 (charge)) 2))', '', '(at end (increase (charge) (* 2 ?duration)))')}
      (:action go :parameters () :precondition (= (charge) 10) :effect (there))`,
      '(:init (= (charge) 4)) (:goal (there))',
      ['0 (plug) 3', '3.001 (go)'],
    ],
    [
      'a duration that is only bounded',
      `(:predicates (held) (glued))
      ${durative('hold', '(<= ?duration 10)', '', '(at start (held)) (at end (not (held)))')}
      ${durative('glue', 4, '(over all (held))', '(at end (glued))')}`,
      '(:init) (:goal (glued))',
      ['0 (glue) 4', '0 (hold) 4'],
    ],
    [
      'a chosen duration that an effect reads',
      `(:functions (water)) ${durative('fill', '(and (>= ?duration 1) (<= ?duration 5))', '', '(at end (assign (water) ?duration))')}`,
      '(:init (= (water) 0)) (:goal (>= (water) 5))',
      ['0 (fill) 5'],
    ],
    [
      'a timed value',
      `(:predicates (crossed)) (:functions (tide)) ${durative('wade', 1, '(at start (< (tide) 2))', '(at end (crossed))')}`,
      '(:init (= (tide) 5) (at 6 (= (tide) 1))) (:goal (crossed))',
      ['6.001 (wade) 1'],
    ],
    [
      'a goal that a timed literal takes away',
      `(:predicates (lit)) ${durative('light', 1, '', '(at end (lit))')}`,
      '(:init (lit) (at 5 (not (lit)))) (:goal (lit))',
      ['4.001 (light) 1'],
    ],
    [
      'an end effect that depends on the start',
      `(:predicates (dry) (sealed))
      ${durative('wipe', 1, '', '(at end (dry))')}
      ${durative('seal', 2, '', '(when (at start (dry)) (at end (sealed)))')}`,
      '(:init) (:goal (sealed))',
      ['0 (wipe) 1', '1.001 (seal) 2'],
    ],
    [
      'a duration that another action shortens',
      `(:predicates (cut)) (:functions (bluntness))
      ${durative('sharpen', 1, '(at start (> (bluntness) 7))', '(at end (decrease (bluntness) 7))')}
      ${durative('saw', '(= ?duration (bluntness))', '', '(at end (cut))')}`,
      '(:init (= (bluntness) 9)) (:goal (cut))',
      ['0 (sharpen) 1', '1.001 (saw) 2'],
    ],
  ] as const) {
    it(`takes ${what}`, () => assert.deepEqual(planFor(timed(domain, problem)), lines));
  }
});

describe('a temporal solve that finds no plan', () => {
  it('proves that a deadline cannot be met', () => {
    const { status, provedBy } = run(relay('(open) (at 4 (not (open)))'));
    assert.deepEqual([status, provedBy], ['unsolvable', 'graph']);
  });

  it('proves by search that two jobs do not fit before one deadline, and names them', () => {
    const sources = timed(
      `(:predicates (free) (open) (done ?j) (swept))
      ${durative('work', 3, '(at start (free)) (over all (open))', '(at start (not (free))) (at end (free)) (at end (done ?j))', '?j')}
      ${durative('sweep', 1, '', '(at end (swept))')}`,
      '(:objects a b) (:init (free) (open) (at 5 (not (open)))) (:goal (and (done a) (swept) (done b)))',
    );
    const { status, provedBy, conflict } = run(sources);
    assert.deepEqual([status, provedBy, conflict], ['unsolvable', 'search', ['(done a)', '(done b)']]);
  });

  it('does not take the quick way’s failure for a proof', () => {
    const { status, limit, message } = run(cellar(5, 2), { engine: 'altalt-p' });
    assert.deepEqual([status, limit], ['limit', 'incomplete']);
    assert.match(message, /each action as one step.*`auto`/);
  });

  it('says what it tried where it has no proof', () => {
    const { status, limit, message } = run(cellar(5, 3, 'a b'));
    assert.deepEqual([status, limit], ['limit', 'incomplete']);
    assert.match(message, /starts and ends.*longer than/);
  });

  it('keeps to the limits on time and memory', () => {
    const endless = timed(
      `(:functions (x)) ${durative('add', 1, '', '(at end (increase (x) 2))')} ${durative('take', 1, '', '(at end (decrease (x) 2))')}`,
      '(:init (= (x) 0)) (:goal (= (x) 1))',
    );
    const late = run(endless, { timeLimit: 0.1 });
    assert.equal(late.limit, 'time');
    assert.ok(late.stats.totalMs < 110);
    const { now } = ticking();
    const filling = { now, memoryMb: () => now() };
    assert.equal(solve({ ...endless, options: { memoryLimit: 100 } }, filling).limit, 'memory');
  });
});

describe('improving a temporal plan', () => {
  for (const [metric, objective, value, bound, actions] of [
    ['minimize (fare)', 'auto', 20, 20, '(train)'],
    ['minimize (fare)', 'makespan', 3.001, 3, '(taxi) (plane)'],
    ['minimize (total-time)', 'actions', 1, 1, '(train)'],
    ['minimize (+ (* 2 (total-time)) (fare))', 'auto', 40, 40, '(train)'],
    ['minimize (+ (* 20 (total-time)) (fare))', 'auto', 120.02, 120, '(taxi) (plane)'],
    ['maximize (fare)', 'auto', 60, null, '(taxi) (plane)'],
    ['minimize (* (total-time) (fare))', 'auto', 180.06, null, '(taxi) (plane)'],
  ] as const) {
    it(`goes for ${objective === 'auto' ? metric : `the ${objective}`}`, () => {
      const result = run(journey(metric), { objective, improve: 0.2 });
      assert.deepEqual(
        [
          result.objective.value,
          result.objective.bound,
          result.objective.optimal,
          result.steps.flat().join(' '),
        ],
        [value, bound, value === bound, actions],
      );
    });
  }

  it('ends once only the separations lie between the plan and the bound', () => {
    const result = run(painters(2, [3, 3, 2, 2, 2]), { improve: 50 });
    const { objective, stats } = result;
    assert.deepEqual([objective.value, objective.bound, objective.optimal], [6.002, 6, false]);
    assert.ok(stats.totalMs < 25_000);
    assert.equal(objectiveText(result), 'makespan 6.002, within 0.002 of optimal');
  });

  it('goes on from an earlier result, and keeps its plan in view', () => {
    const sources = painters(
      3,
      range(12).map((i) => 1 + ((7 * i) % 10)),
    );
    const first = run(sources, { engine: 'altalt' });
    const seen = [];
    const onResult = (result) => seen.push(result.objective.value);
    const next = solve({ ...sources, options: { improve: 3 }, resume: first }, { ...ticking(), onResult });
    assert.equal(seen[0], first.objective.value);
    assert.deepEqual(
      seen,
      seen.toSorted((a, b) => b - a),
    );
    assert.equal(Math.floor(next.objective.value), 22);
    assert.ok(next.firstPlan.objective.value > next.objective.value);
  });
});

describe('Parallelize on a temporal plan', () => {
  const planOf = (...actions: [string, number][]) =>
    actions.map(([action, duration], i) => ({ time: 20 * i, action, duration }));

  it('reschedules it with the option’s separation', () => {
    const parallelize = planOf(['(pack)', 3], ['(send)', 2]);
    const result = run(relay('(open)'), { separation: 0.5 }, { parallelize });
    assert.deepEqual([linesOf(result), result.changedActions], [['0 (pack) 3', '3.5 (send) 2'], undefined]);
  });

  it('says where it changes the actions, and keeps the rescheduled plan', () => {
    const parallelize = planOf(['(paint p0 w0)', 3], ['(paint p0 w1)', 4]);
    const { objective, changedActions, firstPlan } = run(painters(2, [3, 4]), {}, { parallelize });
    assert.deepEqual(
      [objective.value, changedActions.added.length, firstPlan.objective.value],
      [4, 1, 7.001],
    );
  });

  it('does not buy an earlier end with a worse metric', () => {
    const parallelize = planOf(['(bus)', 4], ['(plane)', 2]);
    const result = run(journey('minimize (fare)'), { improve: 0.2 }, { parallelize });
    assert.deepEqual(linesOf(result), ['0 (bus) 4', '4.001 (plane) 2']);
  });
});
