import assert from 'node:assert/strict';
import { applyEdits } from '../../../planner-core/src/model/fixes';
import { tellPlan } from '../../../planner-core/src/plan/causes/causal-links';
import { checkPlan } from '../../../planner-core/src/plan/files/check';
import { writePlan } from '../../../planner-core/src/plan/files/write';
import { deorderPlan } from '../../../planner-core/src/plan/ordering/deorder';
import { taskOf } from './tasks';

const durative = (name, parameters, duration, condition, effect) =>
  `(:durative-action ${name} :parameters (${parameters}) :duration (= ?duration ${duration})
     :condition (and ${condition}) :effect (and ${effect}))`;

const POTTERY = `(:types pot) (:predicates (powered) (open) (fired ?p - pot) (glazed ?p - pot) (sold ?p - pot) (even))
  (:functions (charge))
  ${durative('power', '', 10, '', '(at start (powered)) (at end (not (powered)))')}
  ${durative('fire', '?p - pot', 4, '(over all (powered))', '(at end (fired ?p))')}
  ${durative('glaze', '?p - pot', 1, '(at start (fired ?p))', '(at end (glazed ?p))')}
  ${durative('sell', '?p - pot', 2, '(over all (open)) (at end (glazed ?p))', '(at end (sold ?p))')}
  ${durative('watch', '', 3, '', '(when (over all (powered)) (at end (even)))')}
  ${durative('recharge', '', '(/ (- 10 (charge)) 3)', '', '(at end (increase (charge) (* 3 ?duration)))')}
  (:action cut-power :parameters () :effect (not (powered)))
  (:action drain :parameters () :effect (decrease (charge) 3))`;

const pottery = (goal = '(and)', extra = '') =>
  taskOf(
    POTTERY + extra,
    `(:objects jug vase - pot) (:init (= (charge) 0) (at 6 (open)) (at 30 (not (open)))) (:goal ${goal})`,
  );
const task = pottery();
const check = (text, of = task) => checkPlan(of, { file: 'p.plan', text: text.replaceAll(' | ', '\n') });
const linesOf = (plan, of = task) => writePlan(of, plan).trim().split('\n').slice(3).join(' | ');

describe('timed plans as people write them', () => {
  for (const text of [
    '-0.000: (power) [+10] | 1.5: (fire jug) [4]',
    '- 0: (power) [10] | - `1.5: (fire jug) [4]`',
    '1. 0.0: (power) [10] | 2. 1.5: (fire jug) [4]',
  ]) {
    it(`reads ${text}`, () => {
      const { schedule, diagnostics } = check(text);
      assert.deepEqual(
        [linesOf(schedule), diagnostics],
        ['0.000: (power) [10.000] | 1.500: (fire jug) [4.000]', []],
      );
    });
  }

  it('names a time that is negative or has a comma, also on the first line', () => {
    for (const time of ['-1', '0,5'])
      assert.match(
        check(`${time}: (power) [10] | 2: (drain)`).faults[0].message,
        new RegExp(`^.${time}. is not a time`),
      );
  });

  it('names a duration that is no number, and replaces it', () => {
    const text = '0: (power) [10,0]';
    const [{ message, fixes }] = check(text).diagnostics;
    assert.match(message, /^`\[10,0\]` is not a duration for `\(power\)`/);
    assert.equal(applyEdits(text, fixes[0].edits), '0: (power) [10]');
  });
});

describe('plans with times', () => {
  const faults = {
    '0: (power) [10] | 5: (fire jug) [4] | 6.5: (cut-power)':
      '`(fire jug)` needs `(powered)` until 9.0, but `(cut-power)` deletes it at 6.5.',
    '0: (fire jug) [4] | 1: (power) [10]':
      '`(fire jug)` needs `(powered)` from 0.0 until 4.0, which is not in `:init`; `(power)` adds it only later, at 1.0.',
    '29: (sell jug) [2]': '`(sell jug)` needs `(open)` until 31.0, but a timed literal deletes it at 30.0.',
    '7: (sell jug) [2]':
      '`(sell jug)` cannot end at 9.0: it needs `(glazed jug)`, which is not in `:init` and which no earlier action adds.',
    '0: (power) [10] | 0: (cut-power)':
      'The start of `(power)` and `(cut-power)` interfere at 0.0: the second deletes `(powered)`, which the first adds. Put them at least 0.001 apart.',
    '0: (drain) | 1: (recharge) [3.333]':
      '`(recharge)` cannot start at 1.0: the plan gives it a duration of 3.333, but it takes 4.333333333333, which is `(/ (- 10 (charge)) 3)`.',
    '0: (power) [-10]': '`(power)` cannot have a negative duration.',
    '0: (power) [10] | 1: (glase jug) [1]': 'The domain `d` has no action `glase`. Did you mean `glaze`?',
  };
  for (const [text, message] of Object.entries(faults)) {
    it(`faults ${text}`, () =>
      assert.deepEqual(
        check(text).faults.map((fault) => fault.message),
        [message],
      ));
  }

  it('marks the right line where the lines are not in the order of their times', () => {
    const text = '6.5: (cut-power)\n5: (fire jug) [4]\n0: (power) [10]';
    const [{ start, end, related }] = check(text).diagnostics;
    assert.deepEqual(
      [text.slice(start, end), text.slice(related[0].start, related[0].end)],
      ['(fire jug)', '(cut-power)'],
    );
  });

  for (const text of ['0: (power)', '0: (power) [7.5]']) {
    it(`offers the right duration for ${text}`, () =>
      assert.equal(applyEdits(text, check(text).diagnostics[0].fixes[0].edits), '0: (power) [10]'));
  }

  for (const [planner, text] of Object.entries({
    OPTIC:
      'Number of literals: 3\n;;;; Solution Found\n0.000: (power)  [10.000]\n0.010: (drain)  [0.000]\n1.000: (fire jug)  [4.000]',
    LPG: '; Version LPG-td\n0.0000:   (POWER) [10.0000])\n0.0100:   (DRAIN) [0.0000])\n1.0000:   (FIRE JUG) [4.0000])',
    "LPG's terminal":
      'Plan computed:\n 0.0000: (POWER) [D:10.00; C:0.10]\n 0.0100: (DRAIN) [D:0.00; C:1.00]\n 1.0000: (FIRE JUG) [D:4.00; C:0.10]',
  })) {
    it(`reads the times and durations that ${planner} prints`, () => {
      const { schedule, measures } = check(text);
      assert.equal(linesOf(schedule), '0.000: (power) [10.000] | 0.010: (drain) | 1.000: (fire jug) [4.000]');
      assert.deepEqual(measures, { steps: 3, actions: 3, makespan: 10 });
    });
  }

  it('runs lines with no time one after another', () => {
    assert.equal(
      linesOf(check('(power) [10] | (drain)').schedule),
      '0.000: (power) [10.000] | 10.001: (drain)',
    );
  });

  it('fires an effect only if its condition held over all', () => {
    const isEven = (time) => check(`0: (power) [10] | ${time}: (watch) [3]`, pottery('(even)')).valid;
    assert.deepEqual([0, 7, 7.5].map(isEven), [true, true, false]);
  });

  it('writes a duration with all its digits only where the plan needs them', () => {
    const plan = [{ time: 0, action: '(recharge)', duration: 10 / 3 }];
    assert.equal(linesOf(plan), '0.000: (recharge) [3.333333]');
    const full = pottery('(= (charge) 10)');
    assert.deepEqual(
      [linesOf(plan, full), check(writePlan(full, plan), full).valid],
      [`0.000: (recharge) [${10 / 3}]`, true],
    );
  });

  it('checks only names, arities and types where the task has a process', () => {
    const flowing = pottery(
      '(and)',
      '(:process leak :parameters () :precondition (and) :effect (decrease (charge) (* #t 1)))',
    );
    const codes = (text) =>
      check(text, flowing).diagnostics.map(({ severity, code }) => `${severity} ${code}`);
    assert.deepEqual(codes('0: (fire) [4] | 1: (fire mug) [4]'), [
      'error plan-wrong-arity',
      'error plan-unknown-object',
    ]);
    assert.deepEqual(codes('0: (power) [10]'), ['information plan-unchecked']);
    assert.equal(check('0: (power) [10]', flowing).valid, false);
  });
});

describe('rescheduling', () => {
  const LAZY =
    '3: (power) [10] | 4: (fire jug) [4] | 8.5: (fire vase) [4] | 14: (glaze jug) [1] | 20: (sell jug) [2]';
  const moved = (text, options) => linesOf(deorderPlan(task, check(text).schedule, options));

  it('keeps a needed overlap, and waits for a window', () => {
    assert.equal(
      moved(LAZY),
      '0.000: (power) [10.000] | 0.000: (fire jug) [4.000] | 0.000: (fire vase) [4.000] | 4.001: (glaze jug) [1.000] | 6.000: (sell jug) [2.000]',
    );
  });

  it('delays a start for what the end needs, by the separation given', () => {
    assert.match(moved(LAZY, { separation: 2 }), /6\.000: \(glaze jug\) \[1\.000\] \| 7\.000: \(sell jug\)/);
  });

  it('keeps a duration that depends on the state right', () => {
    assert.equal(moved('5: (drain) | 9: (recharge) [4.333]'), '0.000: (drain) | 0.001: (recharge) [4.333]');
  });

  it('keeps a plan that the separation would make longer', () => {
    const { schedule } = check('0: (drain) | 0.0002: (recharge) [4.333]');
    assert.equal(deorderPlan(task, schedule), schedule);
  });
});

describe('the story of a plan with times', () => {
  const { schedule } = check(
    '0: (power) [10] | 0: (fire vase) [4] | 4: (fire jug) [4] | 8.001: (glaze jug) [1] | 7.002: (sell jug) [2] | 9.003: (watch) [3]',
  );

  it('says when each need holds and who supplies it', () => {
    const { actions, changes, timing } = tellPlan(task, schedule);
    assert.deepEqual(actions[3].needs, [
      { fact: '(open)', from: null, timedLiteral: 0, when: 'over all' },
      { fact: '(glazed jug)', from: 4, when: 'at end' },
    ]);
    assert.deepEqual(
      [actions[0].adds, actions[0].atEnd],
      [['(powered)'], { adds: [], deletes: ['(powered)'] }],
    );
    assert.deepEqual(changes.find(({ time }) => time === 6).added, ['(open)']);
    assert.deepEqual(
      [timing.makespan, timing.timedLiterals.map(({ text }) => text)],
      [12.003, ['(open)', '(not (open))']],
    );
  });

  it('follows the critical path back from the last end', () => {
    const plan = check(
      '0: (power) [10] | 0: (fire vase) [4] | 6: (fire jug) [4] | 10.001: (glaze jug) [1] | 9.002: (sell jug) [2]',
    ).schedule;
    const { actions, timing } = tellPlan(task, plan);
    assert.deepEqual(
      timing.criticalPath.map((i) => actions[i].text),
      ['(fire jug)', '(glaze jug)', '(sell jug)'],
    );
  });

  it('marks an `over all` need that is broken on the way', () => {
    const { actions } = tellPlan(task, check('0: (power) [10] | 8: (fire jug) [4]').schedule);
    assert.deepEqual(actions[1].needs, [{ fact: '(powered)', from: null, unmet: true, when: 'over all' }]);
  });
});
