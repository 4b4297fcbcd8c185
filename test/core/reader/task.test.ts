import assert from 'node:assert/strict';
import { assign, calculate, calculateAll, compare } from '../../../planner-core/src/model/arithmetic';
import { spellCondition, spellExpression } from '../../../planner-core/src/model/binding';
import { loadTask } from '../../../planner-core/src/model/load';
import { refusalsOf } from '../../../planner-core/src/model/refusals';
import { type Effect, spell } from '../../../planner-core/src/model/task';
import { applyFix, DOMAIN, faults, KILN, PROBLEM } from './check';

function load(text: string) {
  const source = { file: 'task.pddl', text };
  return loadTask(source, source);
}

function spellEffect(effect: Effect): string {
  switch (effect.kind) {
    case 'and':
      return effect.effects.map(spellEffect).join(', ');
    case 'numeric':
      return spell(
        effect.operation,
        [effect.target, effect.amount].map((one) => spellExpression(one)),
      );
    case 'forall':
      return `forall ${effect.variables[0].name}: ${spellEffect(effect.effect)}`;
    case 'when': {
      const conditions = [effect.atStart, effect.overAll, effect.condition].map((one) =>
        one ? spellCondition(one) : '-',
      );
      return `when ${conditions.join(' / ')}: ${spellEffect(effect.effect)}`;
    }
    default:
      return `${effect.kind} ${spellCondition(effect.atom)}`;
  }
}

describe('a task with numbers and time', () => {
  const { domain, problem, unsupported } = load(KILN).task;

  it('holds comparisons, arithmetic and assignments', () => {
    const [{ precondition, effect }] = domain.actions;
    assert.deepEqual(
      [faults(KILN), unsupported, [...domain.functions.keys()]],
      [[], [], ['gas', 'size', 'firings']],
    );
    assert.equal(spellCondition(precondition), '(< (- (gas)) (/ 1 2))');
    assert.equal(spellEffect(effect), '(scale-up (gas) (+ 1 2 3))');
  });

  it('sorts the parts of a durative action by time, each under its own quantifier', () => {
    const [{ duration, atStart, overAll, atEnd }] = domain.durativeActions;
    assert.deepEqual(
      duration.map(({ comparator, value, at }) => `${at} ${comparator} ${spellExpression(value)}`),
      ['start >= (size ?p)', 'end <= 9'],
    );
    assert.deepEqual(
      [atStart.condition, overAll, atEnd.condition].map((one) => spellCondition(one)),
      ['(>= (gas) 2)', '(forall (?q - pot) (not (wet ?q)))', '(forall (?q - pot) (lit))'],
    );
    assert.equal(spellEffect(atStart.effect), '(decrease (gas) (* 2 ?duration))');
    assert.equal(
      spellEffect(atEnd.effect),
      '(increase (firings) 1), forall ?q: when (wet ?q) / (lit) / (and): add (fired ?q)',
    );
  });

  it('keeps timed literals apart from the initial state', () => {
    assert.deepEqual(
      [problem.init, Object.fromEntries(problem.values)],
      [[], { '(gas)': 9, '(size jug)': 1.5, '(firings)': 0 }],
    );
    assert.deepEqual(
      problem.timedLiterals.map(({ time, effect }) => `${time} ${spellEffect(effect)}`),
      ['2 add (lit)', '8 delete (lit)', '5 (assign (gas) 20)'],
    );
  });

  it('holds the metric, where `total-time` is built in unless the domain changes it', () => {
    const kindOf = (text: string) => load(text).task.problem.metric.expression.operands[1].kind;
    assert.deepEqual([problem.metric.direction, kindOf(KILN)], ['maximize', 'total-time']);
    assert.equal(kindOf(KILN.replace('(:functions', '(:functions (total-time)')), 'total-time');
    assert.equal(kindOf(KILN.replaceAll('firings', 'total-time')), 'function');
  });

  it('has costs and a metric where `total-cost` is used but not declared', () => {
    const { task } = load(
      KILN.replace(' (firings))', ')')
        .replaceAll('firings', 'total-cost')
        .replace(/maximize .*/, 'minimize (total-cost)))'),
    );
    assert.ok(task.domain.functions.has('total-cost'));
    assert.deepEqual(
      [task.problem.values.get('(total-cost)'), task.problem.metric.expression.name],
      [0, 'total-cost'],
    );
  });

  it('marks the action that has continuous effects', () => {
    const { task } = load(KILN.replace('(at end (increase (firings) 1))', '(increase (firings) (* #t 2))'));
    assert.deepEqual(
      [task.domain, domain].map(({ durativeActions }) => durativeActions[0].hasContinuousEffects),
      [true, false],
    );
  });

  for (const [feature, from, to] of [
    ['continuous effects', '(at end (increase (firings) 1))', '(increase (firings) (* #t 2))'],
    ['depend on what holds later', '(at end (fired ?q))', '(at start (fired ?q))'],
  ]) {
    it(`lists what it cannot hold, and still has the action: ${feature}`, () => {
      const { task } = load(KILN.replace(from, to));
      assert.deepEqual(
        [task.unsupported.map((use) => use.feature.includes(feature)), task.domain.durativeActions[0].name],
        [[true], 'fire'],
      );
    });
  }
});

describe('arithmetic', () => {
  it('compares exactly but for rounding', () => {
    const holding = (a: number, b: number) =>
      (['<', '<=', '=', '>=', '>'] as const).filter((one) => compare(one, a, b)).join(' ');
    assert.equal(holding(0.1 + 0.1 + 0.1, 0.3), '<= = >=');
    assert.equal(holding(0.3 - 0.1 - 0.1 - 0.1, 0), '<= = >=');
    assert.equal(holding(1.00005, 1), '>= >');
    assert.equal(holding(1e15, 1e15 + 1), '< <=');
    assert.equal(holding(NaN, NaN), '');
  });

  it('leaves a division by zero undefined, and starts only a count at 0', () => {
    assert.deepEqual(
      [calculate('/', 1, 0), calculateAll('-', [2]), calculateAll('*', [2, 3, 4])],
      [NaN, -2, 24],
    );
    const operations = ['assign', 'increase', 'decrease', 'scale-up', 'scale-down'] as const;
    assert.deepEqual(
      operations.map((one) => assign(one, 6, 2)),
      [2, 8, 4, 12, 3],
    );
    assert.deepEqual(
      operations.map((one) => assign(one, NaN, 2)),
      [2, 2, -2, NaN, NaN],
    );
  });
});

describe('a counter with no initial value', () => {
  const unset = KILN.replace(' (= (firings) 0)', '');

  it('gets a warning whose fix starts it at 0', () => {
    const [warning, ...others] = faults(unset);
    assert.deepEqual(
      [warning.code, unset.slice(warning.start, warning.end), others],
      ['uninitialised-counter', ':init', []],
    );
    assert.equal(load(applyFix(unset, warning.fixes[0])).task.problem.values.get('(firings)'), 0);
  });

  it('is named for just the objects that lack one', () => {
    const text = KILN.replace('(increase (firings) 1)', '(increase (size ?p) 1)')
      .replace('(>= ?duration (size ?p))', '')
      .replace('jug - pot', 'jug mug vase - pot');
    assert.equal(faults(text)[0].fixes[0].edits[0].text, ' (= (size mug) 0) (= (size vase) 0)');
  });

  it('gets none where its action reads it, or another assigns it', () => {
    assert.deepEqual(faults(KILN.replace('(= (gas) 9)', '')), []);
    assert.deepEqual(faults(unset.replace('(scale-up (gas)', '(assign (firings)')), []);
  });
});

describe("a domain that names its problem's object", () => {
  const domain = DOMAIN.replace('(:constants yard - place)', '');
  const declaring = (yard: string) => PROBLEM.replace('shop - place', `shop - place ${yard}`);
  const severities = (text: string) =>
    load(text)
      .diagnostics.filter(({ code }) => code === 'undeclared-object')
      .map(({ severity }) => severity);

  it('gives a task and one warning', () => {
    assert.deepEqual(
      [load(domain + declaring('yard - place')).status, severities(domain + declaring('yard - place'))],
      ['ok', ['warning']],
    );
  });

  it('is in error where the object is missing or has another type', () => {
    assert.deepEqual(
      [severities(domain + PROBLEM), severities(domain + declaring('yard - crate'))],
      [['error'], ['error']],
    );
  });

  it('hides no error behind more such names than are listed', () => {
    const names = Array.from({ length: 300 }, (_, i) => `spot${i}`);
    const many = DOMAIN.replace(
      '(and (open)',
      `(and ${names.map((name) => `(road ${name} yard)`).join(' ')}`,
    );
    assert.equal(load(many + declaring(`${names.join(' ')} - place`)).status, 'ok');
    assert.equal(load(many + declaring(`${names.slice(0, -1).join(' ')} - place`)).status, 'invalid-input');
    assert.equal(
      load(many.replace(':effect (in ?c ?t)', ':effect (in ?c)') + declaring(`${names.join(' ')} - place`))
        .status,
      'invalid-input',
    );
  });
});

describe('a task in another language', () => {
  const tasks = {
    contingent: [
      ':contingent',
      '(:action look :observe (p))',
      '(:init (and (unknown (p)) (or (p) (not (p))))) (:hidden (p)) (:goal (p))',
    ],
    FOND: [':non-deterministic', '(:action try :effect (oneof (p) (and)))', '(:init (and (p))) (:goal (p))'],
    PPDDL: [
      ':mdp',
      '(:action try :effect (and (decrease (reward) 1) (probabilistic 1/2 (p))))',
      '(:goal (p)) (:goal-reward 9) (:metric maximize (reward))',
    ],
    HDDL: [
      ':hierarchy',
      '(:task t :parameters ()) (:method m :task (t) :ordered-subtasks (a))',
      '(:htn :subtasks (t)) (:init)',
    ],
  };
  for (const [language, [flag, domain, problem]] of Object.entries(tasks)) {
    it(`gets one notice and no error: ${language}`, () => {
      const text = `(define (domain d) (:requirements ${flag} :fluents) (:predicates (p)) ${domain}) (define (problem q) (:domain d) ${problem})`;
      assert.deepEqual([faults(text), refusalsOf(load(text).task).length], [[], 1]);
    });
  }
});
