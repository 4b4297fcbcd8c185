import assert from 'node:assert/strict';
import { loadTask } from '../../../planner-core/src/model/load';
import { unlessRefused } from '../../../planner-core/src/model/refusals';
import { applyFix, check, faults } from './check';

function task(domain: string, problem = '(:goal (and))'): string {
  return `(define (domain d) ${domain})\n(define (problem p) (:domain d) ${problem})`;
}

function load(text: string) {
  const source = { file: 'task.pddl', text };
  return unlessRefused(loadTask(source, source));
}

function loaded(text: string) {
  const result = load(text);
  assert.equal(result.status, 'ok', result.message);
  return result.task;
}

const NUMERIC =
  '(:requirements :adl :fluents) (:types t) (:predicates (p ?x - t)) (:functions (f ?x - t) (g))';
const TEMPORAL = NUMERIC.replace(':adl', ':adl :duration-inequalities :time :timed-initial-literals');
const PREFERRING = NUMERIC.replace(':adl', ':adl :preferences :constraints');
const OBJECTS =
  '(:requirements :adl :object-fluents) (:types t u) (:predicates (at ?x - t ?y - u)) (:functions (home ?x - t) - u)';
const COSTS = '(:requirements :action-costs) (:predicates (p)) (:functions (total-cost) (fee ?x) - number)';
const A = '(:objects a - t) ';

function durative(condition: string, effect: string, duration = '(= ?duration 1)'): string {
  return `${TEMPORAL} (:durative-action go :parameters (?x - t) :duration ${duration} :condition ${condition} :effect ${effect})`;
}

describe('valid oddities', () => {
  const oddities = {
    'an empty domain': task(''),
    'empty sections': task(
      '(:requirements) (:types) (:constants) (:predicates) (:functions)',
      '(:objects) (:init) (:goal ())',
    ),
    'empty and absent parts': task(
      '(:action a) (:action b :parameters () :precondition () :effect ()) (:action c :effect (and))',
    ),
    'sections in any order': task(
      '(:action a :effect (p ?x c) :precondition (not (p ?x ?x)) :parameters (?x - t)) (:constants c - t) (:predicates (p ?x ?y - t)) (:types t) (:requirements :adl)',
      '(:goal (p a c)) (:init (p a a)) (:objects a - t)',
    ),
    'names that look like keywords': task(
      `(:requirements :adl) (:types either number start domain) (:constants end all define - start)
       (:predicates (at ?a ?b) (over ?x) (when) (increase ?a ?b) (always ?x) (exists ?x) (preference ?x) (define))
       (:action and :parameters (?and - number ?duration - domain)
        :precondition (and (at end ?and) (over all) (when) (always define) (exists ?duration) (preference all) (define))
        :effect (and (increase end ?and) (not (at end all)) (when (when) (over end))))`,
      '(:objects problem - either) (:init (at end problem) (when)) (:goal (over all))',
    ),
    'names from JavaScript': task(
      '(:requirements :typing) (:types __proto__ constructor) (:predicates (tostring ?__proto__ - __proto__)) (:action valueof :parameters (?constructor - __proto__) :effect (tostring ?constructor))',
      '(:objects __proto__ hasownproperty - __proto__) (:goal (tostring __proto__))',
    ),
    'one name for a type, an object, a predicate and an action': task(
      '(:requirements :typing) (:types x) (:constants x - x) (:predicates (x ?x - x)) (:action x :parameters (?x - x) :effect (x x))',
    ),
    'a type with two parents': task(
      '(:requirements :typing) (:types a - b a - c) (:predicates (p ?x - c)) (:action go :parameters (?x - b) :effect (p ?x))',
    ),
    '`object` declared as a type': task('(:requirements :typing) (:types a - object object)'),
    'a type with no objects': task(
      '(:requirements :typing) (:types a b)',
      '(:objects - a x - b) (:goal (and))',
    ),
    'names that end in a hyphen': task(
      '(:predicates (free-) (p ?x))',
      '(:objects a- b-) (:init (free-) (p a-)) (:goal (p b-))',
    ),
    'accents, however they are composed': task(
      '(:predicates (caf\u00e9 ?\u00e0))',
      '(:objects ΟΔΟΣ 茶) (:goal (CAFE\u0301 οδος))',
    ),
    'inequality with only :equality': task(
      '(:requirements :equality) (:action a :parameters (?x ?y) :precondition (not (= ?x ?y)))',
    ),
    'a shadowed variable': task(
      '(:requirements :adl) (:predicates (p ?x)) (:action a :parameters (?x) :precondition (exists (?x) (p ?x)) :effect (p ?x))',
    ),
    'an empty quantifier': task('(:requirements :adl) (:predicates (p))', '(:goal (forall () (or)))'),
    'false and repeated facts in :init': task(
      '(:predicates (p) (q))',
      '(:init (p) (p) (not (q))) (:goal (p))',
    ),
    'requirements in the problem': task(
      '(:predicates (p))',
      '(:requirements :negative-preconditions) (:goal (not (p)))',
    ),
    'PDDL 1.2 trimmings': `(in-package "PDDL")\n${task('(:requirements :ucpop)', '(:goal (and)) (:length (:serial 4) (:parallel 2))')}`,
    'no spaces':
      '(define(domain d)(:requirements:strips:typing)(:predicates(p?x?y))(:action a:parameters(?x):effect(p?x?x)))(define(problem p)(:domain d)(:goal(and)))',
    'the least total time': task('', '(:goal (and)) (:metric minimize total-time)'),
    'a negative value that is no cost': task(COSTS, '(:objects a) (:init (= (fee a) -2)) (:goal (p))'),
    'costs in any notation': task(
      `${COSTS} (:action a :effect (and (increase total-cost 1.5e1) (increase (total-cost) .5)))`,
      '(:init (= total-cost 0)) (:goal (and))',
    ),
  };
  for (const [name, text] of Object.entries(oddities)) {
    it(name, () => {
      assert.deepEqual(faults(text), []);
      loaded(text);
    });
  }
});

describe('valid PDDL that the planner does not solve', () => {
  const tasks = [
    [
      'continuous effects',
      '#t',
      task(
        durative(
          '(forall (?y - t) (over all (not (p ?y))))',
          '(and (when (at start (p ?x)) (at end (increase (g) ?duration))) (decrease (g) (* #t 2)))',
          '(and (>= ?duration 1) (at end (<= ?duration (f ?x))))',
        ),
      ),
    ],
    [
      'processes',
      ':process',
      task(
        `${TEMPORAL} (:process fall :parameters () :precondition (> g 0) :effect (decrease (g) (* #t 9.8)))`,
      ),
    ],
    [
      'events',
      ':event',
      task(`${TEMPORAL} (:event land :parameters () :precondition (<= (g) (- 1)) :effect (assign (g) -1))`),
    ],
    [
      'object fluents',
      'home',
      task(
        `${OBJECTS} (:action a :parameters (?x - t ?y - u) :precondition (and (at ?x (home ?x)) (= (home ?x) ?y)) :effect (assign (home ?x) undefined))`,
      ),
    ],
    [
      'preferences',
      'preference',
      task(
        PREFERRING,
        `${A}(:goal (forall (?x - t) (preference nice (p ?x)))) (:metric minimize (* 2 (is-violated nice)))`,
      ),
    ],
    [
      'constraints',
      ':constraints',
      task(
        PREFERRING,
        `${A}(:goal (and)) (:constraints (and (at end (p a)) (always-within 2 (p a) (not (p a))) (preference (hold-during 1 2 (p a)))))`,
      ),
    ],
    [
      'non-deterministic effects',
      'oneof',
      task('(:requirements :non-deterministic) (:predicates (p)) (:action a :effect (oneof (p) (and)))'),
    ],
    [
      'probabilistic effects',
      'probabilistic',
      task('(:predicates (p)) (:action a :effect (probabilistic 0.5 (p)))'),
    ],
    ['PDDL 1.2 `:vars`', ':vars', task('(:predicates (p ?x)) (:action a :vars (?x) :effect (p ?x))')],
    ['hierarchical tasks', ':task', task('(:task t :parameters ())', '(:htn :subtasks (t))')],
  ];
  for (const [feature, place, text] of tasks) {
    it(`names ${feature}, at ${place}`, () => {
      assert.deepEqual(
        faults(text).filter(({ code }) => code !== 'uninitialised-counter'),
        [],
      );
      const { status, message, diagnostics } = load(text);
      assert.equal(status, 'unsupported');
      assert.match(message, /^task\.pddl:\d+:\d+: /);
      assert.ok(message.includes(feature), message);
      assert.equal(text.slice(diagnostics[0].start, diagnostics[0].end), place);
    });
  }
});

describe('mistakes beyond STRIPS', () => {
  const derived = (rules: string) =>
    `(:requirements :adl :derived-predicates) (:predicates (p) (q) (r)) ${rules}`;
  const mistakes = [
    ['wrong-time', '(p ?x)', task(durative('(p ?x)', '()'))],
    ['wrong-time', '(not (p ?x))', task(durative('()', '(not (p ?x))'))],
    ['wrong-time', 'over all', task(durative('()', '(over all (p ?x))'))],
    ['wrong-time', 'at begin', task(durative('(at begin (p ?x))', '()'))],
    ['wrong-time', '(p a)', task(PREFERRING, `${A}(:goal (and)) (:constraints (p a))`)],
    ['unexpected-form', '5', task(durative('()', '()', '5'))],
    ['unexpected-form', '?d', task(durative('()', '()', '(= ?d 5)'))],
    ['missing-section', 'go', task(`${TEMPORAL} (:durative-action go)`)],
    ['missing-section', '(problem p)', task('', '')],
    ['misplaced-formula', 'always', task(PREFERRING, `${A}(:goal (always (p a)))`)],
    ['misplaced-formula', 'preference', task(PREFERRING, `${A}(:goal (or (preference x (p a))))`)],
    ['misplaced-formula', 'increase', task(NUMERIC, '(:goal (increase (g) 1))')],
    ['undeclared-predicate', 'g', task(NUMERIC, '(:goal (g))')],
    ['undeclared-function', 'p', task(NUMERIC, `${A}(:goal (> (p a) 1))`)],
    [
      'undeclared-preference',
      'nise',
      task(PREFERRING, `${A}(:goal (preference nice (p a))) (:metric minimize (is-violated nise))`),
    ],
    ['not-a-number', 'a', task(NUMERIC, `${A}(:goal (> a 1))`)],
    ['not-a-number', '(1 + 2)', task(NUMERIC, '(:goal (> (g) (1 + 2)))')],
    ['not-a-number', '(+ 1 2)', task(NUMERIC, '(:init (= (g) (+ 1 2))) (:goal (and))')],
    ['not-a-number', '?duration', task(`${NUMERIC} (:action a :effect (increase (g) ?duration))`)],
    [
      'wrong-type',
      '(g)',
      task('(:requirements :fluents) (:predicates (q ?x)) (:functions (g))', '(:goal (q (g)))'),
    ],
    ['malformed-type', ': number', task(COSTS.replace('- number', ': number'))],
    ['wrong-arity', '(f)', task(NUMERIC, '(:goal (> (f) 1))')],
    ['wrong-type', 'a', task(OBJECTS, `${A}(:init (= (home a) a)) (:goal (and))`)],
    ['wrong-operands', '/', task(NUMERIC, '(:goal (> (/ 1) 1))')],
    [
      'conflicting-facts',
      '(= (g) 2)',
      task(NUMERIC, '(:init (= (g) 1) (= (g) 1.0) (= (g) 2)) (:goal (and))'),
    ],
    ['unknown-keyword', 'minimise', task(COSTS, '(:goal (p)) (:metric minimise (total-cost))')],
    ['derived-changed', 'p', task(derived('(:derived (p) (q)) (:action a :effect (p))'))],
    ['derived-changed', 'p', task(derived('(:derived (p) (q))'), '(:init (p)) (:goal (p))')],
    ['derived-cycle', '(q)', task(derived('(:derived (p) (imply (q) (r))) (:derived (q) (p))'))],
    ['wrong-arity', '(p ?x)', task(derived('(:derived (p ?x) (q))'))],
  ];
  for (const [code, place, text] of mistakes) {
    it(`${code} at ${place}`, () => {
      const found = faults(text).map((one) => [one.code, text.slice(one.start, one.end)]);
      assert.deepEqual(found, [[code, place]]);
    });
  }
});

describe('missing requirements', () => {
  const action = (parts: string) => `(:predicates (p ?x)) (:action a :parameters (?x) ${parts})`;
  const uses = {
    ':typing': '(:types t) (:predicates (p ?x - t))',
    ':equality': action(':precondition (= ?x ?x)'),
    ':negative-preconditions': action(':precondition (and (not (p ?x)) (not (p ?x)))'),
    ':disjunctive-preconditions': action(':precondition (or (imply (p ?x) (p ?x)))'),
    ':existential-preconditions': action(':precondition (exists (?y) (p ?y))'),
    ':universal-preconditions': action(':precondition (forall (?y) (p ?y))'),
    ':conditional-effects': action(':effect (forall (?y) (when (p ?y) (p ?x)))'),
    ':derived-predicates': '(:predicates (p) (q)) (:derived (p) (q))',
    ':action-costs': '(:functions (fee) (total-cost))',
  };
  for (const [flag, domain] of Object.entries(uses)) {
    it(`asks once for ${flag}, and still gives the task`, () => {
      const text = task(domain);
      const [warning, ...others] = faults(text);
      assert.deepEqual(
        [warning.code, warning.message.includes(flag), others],
        ['missing-requirement', true, []],
      );
      assert.deepEqual(faults(applyFix(text, warning.fixes[0])), []);
      loaded(text);
    });
  }
});

describe('hints', () => {
  const domain = `(:requirements :typing :action-costs) (:types t u idle) (:constants c - t) (:functions (f))
    (:predicates (p ?x - t) (q ?x - u)) (:action a :parameters (?x - object ?y - u) :precondition (p ?x))`;
  const hints = (text: string) =>
    check(text).diagnostics.map((one) => `${one.code} ${text.slice(one.start, one.end)}`);

  it('point at what is unused, but not at an object that an action can still take', () => {
    assert.deepEqual(hints(task(domain, '(:objects a b - t spare - u) (:goal (p a))')), [
      ...['unused-type idle', 'unused-constant c', 'unused-function f', 'unused-predicate q'],
      ...['unused-parameter ?y', 'wider-type ?x', 'unused-object b'],
    ]);
  });

  it('do not call a name unused while an error may hide its use', () => {
    assert.deepEqual(hints(task('(:predicates (ready)) (:action a :effect (raedy))')), [
      'undeclared-predicate raedy',
    ]);
  });
});

describe('the task', () => {
  it('lists the objects of each type once, constants first', () => {
    const text = task(
      '(:requirements :typing) (:types a - b a - c d) (:constants k - b)',
      '(:objects x - a y - (either b d) k - a z) (:goal (and))',
    );
    const { objectsOfType, typeOfObject } = loaded(text);
    const expected = {
      object: ['k', 'x', 'y', 'z'],
      a: ['k', 'x'],
      b: ['k', 'x', 'y'],
      c: ['k', 'x'],
      d: ['y'],
    };
    assert.deepEqual(Object.fromEntries(objectsOfType), expected);
    assert.deepEqual(Object.fromEntries(typeOfObject), { k: 'a', x: 'a', y: 'b', z: 'object' });
  });

  it('puts each rule in the lowest stratum above what it negates', () => {
    const rules = `(:derived (top) (and (not (left)) (base))) (:derived (left) (or (right) (not (base))))
      (:derived (right) (not (not (left)))) (:derived (base) (fact)) (:derived (also) (base))`;
    const text = task(
      `(:requirements :adl :derived-predicates) (:predicates (top) (left) (right) (base) (also) (fact)) ${rules}`,
    );
    const strata = loaded(text).domain.derivations.map(({ predicate, stratum }) => [predicate, stratum]);
    assert.deepEqual(Object.fromEntries(strata), { top: 2, left: 1, right: 1, base: 0, also: 0 });
  });

  it('carries costs and the values that they read', () => {
    const effect = '(and (increase (total-cost) 2) (increase (total-cost) (FEE ?X)))';
    const text = task(
      `${COSTS} (:action a :parameters (?x) :effect ${effect})`,
      '(:objects a) (:init (= (fee a) 7)) (:goal (p))',
    );
    const { domain, problem } = loaded(text);
    const [fixed, read] = domain.actions[0].effect.effects;
    assert.deepEqual([fixed.amount.value, read.amount.name, read.amount.terms], [2, 'fee', ['?x']]);
    assert.deepEqual([...problem.values], [['(fee a)', 7]]);
  });
});
