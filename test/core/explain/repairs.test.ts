import assert from 'node:assert/strict';
import { check } from '../../../planner-core/src';
import { applyFix } from '../../../planner-core/src/model/fixes';
import { POST_DOMAIN, POST_PROBLEM } from '../plan/tasks';
import { files, load, run } from '../planner/harness';
import { analysed } from './check';

const TIMED = ':adl :fluents :durative-actions :timed-initial-literals';
const sourcesOf = (domain, problem) => {
  const both = files(domain, problem);
  return { ...both, domain: { ...both.domain, text: both.domain.text.replace(':adl', TIMED) } };
};
const warningsOf = (sources) =>
  analysed(load(sources))
    .figures()
    .diagnostics.filter(({ severity }) => severity === 'warning');

const LOCKS = `(:predicates (key ?k) (door ?d) (fits ?k ?d) (open ?d))
  (:action unlock :parameters (?k ?d) :precondition (and (key ?k) (door ?d) (fits ?k ?d)) :effect (open ?d))`;
const TWO_DOORS = (facts) =>
  `(:objects tin iron front back) (:init (key tin) (key iron) (door front) (door back) ${facts}) (:goal (and (open front) (open back)))`;
const TRIP = `(:predicates (at ?x)) (:functions (fuel) (distance ?a ?b))
  (:action go :parameters (?a ?b) :precondition (and (at ?a) (>= (fuel) (distance ?a ?b)))
    :effect (and (not (at ?a)) (at ?b) (decrease (fuel) (distance ?a ?b))))`;
const SHOP = (effect) => `(:predicates (open) (done))
  (:durative-action shop :parameters () :duration (= ?duration 7) :condition (over all (open)) :effect (and ${effect}))`;

describe('the first repair of a goal out of reach', () => {
  const cases = {
    'gives a van a place': [
      POST_DOMAIN,
      POST_PROBLEM.replace('(at van ayr)', ''),
      'Add `(at van bath)` to `:init`',
    ],
    'gives an object its label': [
      LOCKS,
      TWO_DOORS('(fits tin front) (fits iron back)').replace('(key iron)', ''),
      'Add `(key iron)` to `:init`',
    ],
    'swaps all the facts that are the wrong way round': [
      LOCKS,
      TWO_DOORS('(fits front tin) (fits back iron)'),
      'Swap the arguments of `(fits front tin)` and 1 more like it',
    ],
    'adds a fact for each goal, where `:init` never has the predicate': [
      LOCKS,
      TWO_DOORS(''),
      'Add `(fits tin front)` and `(fits tin back)` to `:init`',
    ],
    'adds the road back, whose loss only shows as a conflict': [
      POST_DOMAIN,
      POST_PROBLEM.replace('(road cork bath)', '').replace(
        /\(:goal.*/,
        '(:goal (and (at book cork) (at van ayr)))',
      ),
      'Add `(road cork bath)` to `:init`',
    ],
    'gives an action the other half of a trade': [
      POST_DOMAIN.replace('(not (at ?p ?t)) (in ?p ?v))', '(not (at ?p ?t)))'),
      POST_PROBLEM,
      'Add `(in ?p ?v)` to the effect of `load`',
    ],
    'gives a durative action an effect at its end': [
      SHOP(''),
      '(:init (open)) (:goal (done))',
      'Add `(at end (done))` to the effect of `shop`',
    ],
    'takes a missing distance from the way back': [
      TRIP,
      '(:objects a b) (:init (at a) (= (fuel) 9) (= (distance b a) 4)) (:goal (at b))',
      'Add `(= (distance a b) 4)` to `:init`',
    ],
    'raises a value just far enough': [
      TRIP,
      '(:objects a b) (:init (at a) (= (fuel) 3) (= (distance a b) 4.5)) (:goal (at b))',
      'Change to `(= (fuel) 4.5)` in `:init`',
    ],
    'gives a value to each term, where the function has none': [
      '(:predicates (fed ?x)) (:functions (food ?x)) (:action feed :parameters (?x) :precondition (> (food ?x) 2) :effect (fed ?x))',
      '(:objects cat dog) (:init) (:goal (and (fed cat) (fed dog)))',
      'Add `(= (food cat) 3)` and `(= (food dog) 3)` to `:init`',
    ],
    'moves a deadline': [
      SHOP('(at end (done))'),
      '(:init (open) (at 6 (not (open)))) (:goal (done))',
      'Move the deadline to 8',
    ],
    'asks for a condition before the start destroys it': [
      SHOP('(at start (not (open))) (at end (done))'),
      '(:init (open)) (:goal (done))',
      'Ask for `(open)` only `at start`',
    ],
    'writes the `:init` section that is missing': [
      '(:predicates (p) (q)) (:action a :precondition (p) :effect (q))',
      '(:goal (q))',
      'Add `(p)` to `:init`',
    ],
  };
  for (const [name, [domain, problem, title]] of Object.entries(cases)) {
    it(`${name}, and then there is a plan`, () => {
      const sources = sourcesOf(domain, problem);
      const warnings = warningsOf(sources);
      assert.deepEqual(
        warnings.map(({ fixes }) => fixes?.[0].title),
        [title],
      );
      const mended = applyFix([sources.domain, sources.problem], warnings[0].fixes[0]);
      assert.equal(run({ domain: mended[0], problem: mended[1] }, { improve: 0 }).status, 'solved');
    });
  }
});

describe('repairs', () => {
  it('never add a goal itself, nor put a thing in a second place', () => {
    const problem = POST_PROBLEM.replace(/\(road \w+ \w+\)/g, '').replace(
      /\(:goal.*/,
      '(:goal (at van bath))',
    );
    const [{ fixes }] = warningsOf(sourcesOf(POST_DOMAIN, problem));
    assert.deepEqual(
      fixes.map(({ title }) => title),
      ['Add `(road ayr bath)` to `:init`'],
    );
  });

  it('are not offered where the graph still lacks the goal after them', () => {
    const domain = `(:predicates (p) (q) (s) (done))
      (:action a :precondition (p) :effect (and (q) (not (p))))
      (:action b :precondition (and (p) (q) (s)) :effect (done))`;
    const [{ message, fixes }] = warningsOf(sourcesOf(domain, '(:init (p)) (:goal (done))'));
    assert.deepEqual([message.includes('needs `(s)`'), fixes], [true, undefined]);
  });

  it('keep two mistakes apart', () => {
    const problem = POST_PROBLEM.replace('(at book ayr) (at lamp ayr)', '');
    assert.deepEqual(
      warningsOf(sourcesOf(POST_DOMAIN, problem)).map(({ fixes }) => fixes[0].title),
      ['Add `(at book ayr)` to `:init`', 'Add `(at lamp ayr)` to `:init`'],
    );
  });

  it('come with the diagnostics of the library, and are not certain', () => {
    const { domain, problem } = sourcesOf(POST_DOMAIN, POST_PROBLEM.replace('(road ayr bath)', ''));
    const { fixes } = check(domain, problem).diagnostics.find(({ code }) => code === 'unreachable-goal');
    assert.deepEqual([fixes[0].edits[0].text, fixes[0].certain], [' (road ayr bath)', undefined]);
  });
});
