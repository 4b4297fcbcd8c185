import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyEdits } from '../../../planner-core/src/model/fixes';
import { checkPlan } from '../../../planner-core/src/plan/files/check';
import { readPlan } from '../../../planner-core/src/plan/files/read';
import { tellPlan } from '../../../planner-core/src/plan/causes/causal-links';
import { writePlan } from '../../../planner-core/src/plan/files/write';
import { planOf } from '../../../planner-core/src/plan/plan';
import { crowd, post, POST_PLAN, stepsOf, switches } from './tasks';

const sourceOf = (text) => ({ file: 'p.plan', text });
const read = (text) => readPlan(sourceOf(text));
const timesOf = (text) =>
  read(text)
    .actions.flat()
    .map(({ time }) => time);

const FORMS = {
  ours: [';;!domain: d\n;;!problem: p\n\n0: (a x)\n0: (b)\n1: (c x y)\n\n; 2 steps\n', 'a x, b | c x y'],
  'ours, spread and without its comments': ['0.00: (a x)\n0.01: (b)\n1: (c x y)', 'a x, b | c x y'],
  'Fast Downward': ['(a x)\n(b )\n(c x y)\n; cost = 3 (unit cost)\n', 'a x | b | c x y'],
  "Fast Downward's output": [
    'INFO     Running translator.\n[t=0.1s, 9 KB] Solution found!\nold (1)\n[t=0.2s, 9 KB] Solution found!\na x (1)\nb  (0)\n[t=0.2s, 9 KB] Plan length: 2 step(s).',
    'a x | b',
  ],
  "a part of Fast Downward's output": ['  a x (1)\nb  (0)\n; c (1)', 'a x | b'],
  "ENHSP's output": [
    'Domain parsed\n g(n)= 1.0 h(n)=2.0\nProblem Solved\n\nFound Plan:\n0.0: (a x)\n1.0: (b)\n\nPlan-Length:2',
    'a x | b',
  ],
  "OPTIC's output": [
    'Number of literals: 3\n; Plan found with metric 1\n0.000: (old)  [0.001]\nb (1.000 | 0.000);;;; Solution Found\n; Time 0.1\n0.000: (a x)  [0.001]\n0.000: (b)  [0.001]\n0.001: (c x y)  [0.001]',
    'a x, b | c x y',
  ],
  "POPF's output from the line that starts like an action": [
    '(1.000 | 0.000);;;; Solution Found\n; Time 0.1\n0.000: (a x)  [0.001]',
    'a x',
  ],
  'an action whose name starts like `define`': ['(define-goal x)\n(b)', 'define-goal x | b'],
  "FF's output": [
    'ff: parsing domain file\nCueing down from goal distance:    2 into depth [1]\nff: found legal plan as follows\n\nstep    0: A X\n        1: B\n        2: REACH-GOAL\n\ntime spent:    0.00 seconds',
    'a x | b',
  ],
  "FF's empty plan": [
    'ff: parsing domain file\nff: goal can be simplified to TRUE. The empty plan solves it',
    '',
  ],
  "a part of FF's output": ['step    0: A X\n        1: B', 'a x | b'],
  LPG: ['; Seed 1\n\n1:   (C X Y) [1]\n0:   (A X) [1])\n0:   (B) [1]', 'a x, b | c x y'],
  "LPG's output": [
    'Parsing domain file:  done.\nPlan computed:\n   Time: (ACTION) [action Duration; action Cost]\n 0.0000: (A X) [D:1.00; C:1.00]\n 0.0000: (B) [D:1.00; C:1.00]\n\nActions:         2',
    'a x, b',
  ],
  "Madagascar's output": [
    'Madagascar 0.9\nPLAN FOUND: 2 steps\nSTEP 0.0: a(x) b()\nSTEP 0.1: c(x,y)\n3 actions in the plan.',
    'a x, b | c x y',
  ],
  "Madagascar's file": ['STEP 0: a(x) b()\nSTEP 1: c(x,y)\n', 'a x, b | c x y'],
  'a sequence in thousandths': [';;!domain: d\n0.00100: (a x)\n0.00200: (b)\n; Makespan: 0.002', 'a x | b'],
  'a sequence in hundredths': ['0.00: (a x)\n0.01: (b)', 'a x | b'],
  'a pasted plan': ['\uFEFF```\r\n0:\u00a0(A\tX) ; why\r1: (b)\r\n```', 'a x | b'],
  "unified-planning's output": ['SequentialPlan:\n    a(x)\n    c(x, y)', 'a x | c x y'],
  "unified-planning's temporal output": [
    'TimeTriggeredPlan:\n    0.0: a(x) [2.0]\n    2.5: c(x, y) [1.0]',
    'a x | c x y',
  ],
  'terminal colours': [
    '\u001b[1;32m0: (a x)\u001b[0m\n1: (\u001b[31mb\u001b[m)\n[32m2: (c x y) [1][0m',
    'a x | b | c x y',
  ],
  'a list in Markdown': ['## Plan\n\n1. `(a x)`\n2. b()\n- `c(x, y)`\n4) (b)', 'a x | b | c x y | b'],
  'lines with and without times': ['0: (a x)\n(b)\n1: (c x y)', 'a x | b | c x y'],
};

describe('readPlan', () => {
  for (const [name, [text, steps]] of Object.entries(FORMS)) {
    it(`reads ${name}`, () => {
      const plan = read(text);
      assert.deepEqual([plan.steps, plan.diagnostics], [stepsOf(steps), []]);
    });
  }

  for (const [name, ending] of Object.entries({ CRLF: '\r\n', CR: '\r', 'CR and CRLF': '\r\r\n' })) {
    it(`finds the same actions and headers when lines end in ${name}, after a byte-order mark`, () => {
      const found = (text, linesPerEnding) => {
        const { problem, actions, diagnostics } = read(text);
        const written = ({ start, end }) => text.slice(start, end);
        const steps = actions.map((step) =>
          step.map((one) => [written(one), (one.line - 1) / linesPerEnding]),
        );
        return [problem && written(problem), steps, diagnostics];
      };
      for (const [form] of Object.values(FORMS)) {
        const plain = form.replace('\uFEFF', '').replace(/\r\n?/g, '\n');
        const saved = `\uFEFF${plain.replaceAll('\n', ending)}`;
        assert.deepEqual(found(saved, ending === '\r\r\n' ? 2 : 1), found(plain, 1));
      }
    });
  }

  it('does not merge a long sequence in hundredths', () => {
    const text = Array.from({ length: 150 }, (_, i) => `${(i / 100).toFixed(2)}: (a)`).join('\n');
    assert.equal(read(text).steps.length, 150);
  });

  it('gives the places of names', () => {
    const text = ';;!problem: Two\n3: (Move É b)';
    const { problem, actions } = read(text);
    const places = [problem, actions[0][0], ...actions[0][0].words].map(({ start, end }) =>
      text.slice(start, end),
    );
    assert.deepEqual(places, ['Two', '(Move É b)', 'Move', 'É', 'b']);
    assert.deepEqual([problem.text, actions[0][0].text], ['two', '(move é b)']);
  });

  for (const text of [
    'Here is a plan (I think):\n\n```lisp\n(a x)\n(b)\n```\n\n(b) comes last\nbecause it must',
    'Here is a plan\n(a x)\n(b)\nTotal cost: 2.',
  ]) {
    it(`skips the prose in ${JSON.stringify(text)} with one warning, and can turn it into comments`, () => {
      const { steps, diagnostics } = read(text);
      assert.deepEqual(
        [steps, diagnostics.map(({ severity, start }) => [severity, start])],
        [stepsOf('a x | b'), [['warning', 0]]],
      );
      const mended = read(applyEdits(text, diagnostics[0].fixes[0].edits));
      assert.deepEqual([mended.steps, mended.diagnostics], [steps, []]);
    });
  }

  const mistakes = [
    ['0: (a x\n1: (b)', '(a x', '0: (a x)\n1: (b)'],
    ['(a x))', ')', '(a x)'],
    ['a x', 'a x', '(a x)'],
    ['(a (x))', '('],
    ['(b)\na x', 'a x', '(b)\n(a x)'],
    ['(b)\na(x, y', 'a(x, y'],
    ['(a x)\nThen we go on.\n(b)', 'Then we go on.'],
    ['0: (a x [2]\n1: (b)', '(a x', '0: (a x) [2]\n1: (b)'],
    ['()', '()'],
    ['3:', '3:'],
    ['(a x) then', 'then'],
    ['(define (problem p)\n(:init (a)))', '(define (problem p)'],
    ['ff: parsing domain file\nproblem proven unsolvable.', 'ff: parsing domain file'],
  ];
  for (const [text, marked, mended] of mistakes) {
    it(`marks \`${marked}\` once`, () => {
      const { diagnostics } = read(text);
      assert.deepEqual(
        diagnostics.map(({ start, end }) => text.slice(start, end)),
        [marked],
      );
      const edit = diagnostics[0].fixes?.[0].edits[0];
      assert.equal(edit && text.slice(0, edit.start) + edit.text + text.slice(edit.end), mended);
    });
  }
});

describe('writePlan', () => {
  it('writes whole times, with comments only around the plan', () => {
    const task = switches(['a: => (p)', 'b: => (q)', 'c: (p) => (r)']);
    const head = ';;!domain: d\n;;!problem: p\n\n';
    assert.equal(
      writePlan(task, planOf(stepsOf('a, b | c')), { notes: ['one\ntwo'] }),
      `${head}0: (a)\n0: (b)\n1: (c)\n\n; one\n; two\n`,
    );
    assert.equal(
      writePlan(task, planOf(stepsOf('a, b | c')), { form: 'sequential' }),
      `${head}0: (a)\n1: (b)\n2: (c)\n`,
    );
  });

  const steps = [
    [true, 'an add of what the other tests', '(p) => (q)', '=> (p)'],
    [true, 'a write to a branch that does not matter', '(or (= x x) (r)) => (q)', '=> (r)'],
    [true, "a write to a derived atom's definition", '(d) => (q)', '=> (r)'],
    [true, 'a write to the condition of an effect that fires', '=> (when (or (p) (r)) (q))', '=> (r)'],
    [true, 'an action that adds a tested atom twice', '(p) => (p) (when (p) (p))', '=> (r)'],
    [true, 'effects that fire in some orders only', '=> (q) (when (s) (t))', '=> (s) (when (q) (t))'],
    [
      false,
      'a write to the condition of an effect that does not fire',
      '=> (s) (when (and (s) (r)) (q))',
      '=> (r)',
    ],
    [false, 'two adds of one atom', '=> (q)', '=> (q)'],
    [false, 'a channel that only one action takes', '(p) => (not (p)) (p)', '=> (q)'],
  ];
  for (const [isSpread, name, a, b] of steps) {
    it(`${isSpread ? 'spreads' : 'does not spread'} ${name}`, () => {
      const task = switches(
        [`a: ${a}`, `b: ${b}`],
        '(p)',
        '(and)',
        '(:constants x) (:derived (d) (or (p) (r)))',
      );
      const text = writePlan(task, planOf(stepsOf('a, b')));
      assert.deepEqual(timesOf(text), isSpread ? ['0.00', '0.01'] : ['0', '0']);
      assert.deepEqual(read(text).steps, stepsOf('a, b'));
    });
  }

  for (const [size, clashing, stepCount] of [
    [100, 100, 2],
    [499, 499, 2],
    [2000, 30, 2],
    [600, 600, 3],
  ]) {
    it(`keeps ${clashing} clashing actions of ${size} more than 0.001 apart, and reads ${stepCount} steps back`, () => {
      const { task, steps } = crowd(size, clashing);
      const { valid, plan } = checkPlan(task, sourceOf(writePlan(task, planOf(steps))));
      assert.deepEqual([valid, plan.steps.length, plan.steps.flat().length], [true, stepCount, size + 1]);
      plan.actions.flat().forEach(({ text, time }, i, all) => {
        if (i > 0 && `${text}${all[i - 1].text}`.includes('finish'))
          assert.ok(time - all[i - 1].time > 0.0015);
      });
    });
  }
});

describe('checkPlan', () => {
  const marked = (text, { file, start, end }) =>
    (file === 'p.plan' ? text : post.domain.source.text).slice(start, end);

  it('marks the action that fails, the one to blame and the precondition', () => {
    const text = '0: (drive van ayr bath)\n1: (load book van ayr)';
    const { diagnostics, faults } = checkPlan(post, sourceOf(text));
    assert.deepEqual(
      [diagnostics[0], ...diagnostics[0].related].map((place) => marked(text, place)),
      ['(load book van ayr)', '(drive van ayr bath)', '(at ?v ?t)'],
    );
    assert.match(diagnostics[0].message, /deleted in step 1 \(time 0\)\.$/);
    assert.deepEqual(faults, [{ message: diagnostics[0].message, action: 1 }]);
  });

  it('marks a misspelt name and offers the right one', () => {
    const text = '(load BOK van ayr)';
    const [diagnostic] = checkPlan(post, sourceOf(text)).diagnostics;
    assert.deepEqual([marked(text, diagnostic), diagnostic.fixes[0].edits[0].text], ['BOK', 'book']);
  });

  it('reports a broken line without its echoes', () => {
    const { valid, diagnostics } = checkPlan(post, sourceOf('(load book van\n(unload book van ayr)'));
    assert.deepEqual([valid, diagnostics.map(({ code }) => code)], [false, ['plan-syntax']]);
  });

  it('only warns of a header that names another problem', () => {
    const { valid, diagnostics } = checkPlan(
      post,
      sourceOf(writePlan(post, planOf(POST_PLAN)).replace('problem: p', 'problem: q')),
    );
    assert.deepEqual(
      [valid, diagnostics.map(({ code, severity }) => `${severity} ${code}`)],
      [true, ['warning plan-other-task']],
    );
  });

  it('survives mutated plans, with every range inside the text', () => {
    const seeds = [writePlan(post, planOf(POST_PLAN)), ...Object.values(FORMS).map(([text]) => text)];
    const scraps = [
      '(',
      ')',
      '[',
      ']',
      ';',
      ':',
      '\n',
      '\r',
      ' ',
      ',',
      '.',
      '1e999',
      '-1',
      'İ',
      '😀',
      '\0',
      '`',
      'load',
      '__proto__',
      '',
    ];
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...scraps)), { maxLength: 6 });
    const check = (seed, changes) => {
      const text = changes.reduce(
        (old, [at, length, scrap]) =>
          old.slice(0, at % (old.length + 1)) + scrap + old.slice((at % (old.length + 1)) + length),
        seed,
      );
      const { valid, plan, diagnostics } = checkPlan(post, sourceOf(text));
      const actions = plan.actions.flat();
      const places = diagnostics.flatMap((one) => [
        one,
        ...(one.related ?? []),
        ...(one.fixes ?? []).flatMap((fix) => fix.edits),
      ]);
      for (const { file = 'p.plan', start, end } of [
        ...places,
        ...actions,
        ...actions.flatMap(({ words }) => words),
      ]) {
        assert.ok(file !== 'p.plan' || (0 <= start && start <= end && end <= text.length));
      }
      assert.equal(valid, !diagnostics.some(({ severity }) => severity === 'error'));
      assert.equal(tellPlan(post, planOf(plan.steps)).actions.length, actions.length);
    };
    fc.assert(fc.property(fc.oneof(fc.constant(seeds[0]), fc.constantFrom(...seeds)), edits, check), {
      seed: 3,
      numRuns: 10 * Number(process.env.RUNS ?? 100),
    });
  });

  it('gets through very long lines', () => {
    for (const unit of ['(', ' ', '1', 'a ', '(a)', '(a)[', 'a(', '\n', '`', '[1', '- ']) {
      assert.equal(checkPlan(post, sourceOf(`0: ${unit.repeat(20_000)}`)).valid, false);
      assert.equal(checkPlan(post, sourceOf(`${unit.repeat(20_000)}x`)).valid, false);
    }
  });
});
