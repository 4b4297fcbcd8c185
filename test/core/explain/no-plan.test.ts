import assert from 'node:assert/strict';
import { LimitReached } from '../../../planner-core/src/budget';
import { limitDiagnostic } from '../../../planner-core/src/explain/limit';
import { post, POST_DOMAIN, POST_PROBLEM, switches, taskOf } from '../plan/tasks';
import { analysed } from './check';

const diagnosticsOf = (task, code) =>
  analysed(task)
    .figures()
    .diagnostics.filter((one) => one.code === code);
const textAt = ({ domain, problem }, { file, start, end }) =>
  (file === domain.source.file ? domain : problem).source.text.slice(start, end);
const inProblem = (from, to) => taskOf(POST_DOMAIN, POST_PROBLEM.replace(from, to));
const inDomain = (from, to) => taskOf(POST_DOMAIN.replace(from, to), POST_PROBLEM);
const NO_ADDER = 'which is not in `:init` and which no action adds.';
const LIKEWISE = 'The same cause keeps 1 other goal out of reach.';

const LOCKS = `(:predicates (key ?k) (door ?d) (fits ?k ?d) (open ?d))
  (:action unlock :parameters (?k ?d) :precondition (and (key ?k) (door ?d) (fits ?k ?d)) :effect (open ?d))`;
const locks = (init) => taskOf(LOCKS, `(:objects brass front) (:init ${init}) (:goal (open front))`);

describe('a goal out of reach', () => {
  const cases = {
    'a static fact left out': [
      () => locks('(key brass) (door front)'),
      `\`unlock\` needs \`(fits ?k front)\`, ${NO_ADDER} \`:init\` has no \`fits\` fact at all.`,
      'Add `(fits brass front)` to `:init`',
    ],
    'swapped arguments in an untyped domain': [
      () => locks('(key brass) (door front) (fits front brass)'),
      `\`unlock\` needs \`(fits ?k front)\`, ${NO_ADDER} \`:init\` has \`(fits front brass)\`: are the arguments swapped?`,
      'Change `(fits front brass)` to `(fits brass front)`',
    ],
    'a road that goes one way': [
      () => inProblem('(road ayr bath)', ''),
      `\`(drive van ayr bath)\` needs \`(road ayr bath)\`, ${NO_ADDER} \`:init\` has \`(road bath ayr)\`, but a fact does not hold the other way round by itself. The chain is \`drive\` → \`unload\`. ${LIKEWISE}`,
      'Add `(road ayr bath)` to `:init`',
    ],
    'an object that is nowhere': [
      () => inProblem('(at book ayr)', ''),
      '`load` needs `(at book ?t)`, which is not in `:init`. `:init` has no `(at book …)` fact at all, and no action can add the first one. The chain is `load` → `unload`.',
      'Add `(at book ayr)` to `:init`',
    ],
    'a type with no objects': [
      () => inProblem(/van - van|\(at van ayr\)/g, ''),
      '`unload` needs an object of type `van` for `?v`, and the problem has none. ' + LIKEWISE,
    ],
    'an effect left out': [
      () => inDomain('(at ?v ?b)', ''),
      `\`unload\` needs \`(at ?v bath)\`, ${NO_ADDER} \`drive\` adds nothing: should it add \`(at ?v ?b)\`? ${LIKEWISE}`,
      'Add `(at ?v ?b)` to the effect of `drive`',
    ],
    'a parameter of too narrow a type': [
      () =>
        taskOf(
          '(:types van bike) (:predicates (clean ?v)) (:action wash :parameters (?v - van) :effect (clean ?v))',
          '(:objects v - van b - bike) (:goal (clean b))',
        ),
      'it is not in `:init`, and no action adds it. `wash` adds `(clean ?v)` only for `?v` of type `van`, and `b` is of type `bike`.',
    ],
    'one predicate declared in two spellings': [
      () => taskOf('(:predicates (washed) (washd)) (:action wash :effect (washd))', '(:goal (washed))'),
      'it is not in `:init`, and no action adds it. Are `washed` and `washd` meant to be one predicate?',
      'Add `(washed)` to the effect of `wash`',
    ],
    'a cost with no value': [
      () =>
        taskOf(
          '(:predicates (at ?x)) (:functions (total-cost) (fare ?x)) (:action go :parameters (?x) :effect (and (at ?x) (increase (total-cost) (fare ?x))))',
          '(:objects b) (:init) (:goal (at b))',
        ),
      '`go` needs `(fare b)`, which has no value in `:init`.',
      'Add `(= (fare b) 1)` to `:init`',
    ],
    'a circle of needs': [
      () => switches(['a: (q) => (p)', 'b: (r) => (q)', 'c: (q) => (r)'], '', '(p)'),
      '`b` needs `(r)`, which is not in `:init`. `c` would add it, but needs `(q)`, which is out of reach too. The chain is `b` → `a`.',
      'Add `(r)` to `:init`',
    ],
    'preconditions that are mutex': [
      () => switches(['a: (q) (r) => (p)', 'b: (q) => (r) (not (q))'], '(q)', '(p)'),
      '`a` needs both `(q)` and `(r)`, which can never hold together: `(b)` adds `(r)` but deletes `(q)`, which no action can add again.',
    ],
    'a delete left out': [
      () => switches(['a: (not (r)) => (p)', 'b: => (r)'], '(r)', '(p)'),
      '`a` needs `(not (r))`, but `(r)` is in `:init` and no action deletes it.',
      'Remove `(r)`',
    ],
    'the condition of an effect': [
      () => switches(['a: => (q) (when (s) (p))'], '', '(p)'),
      `\`a\` would add it but needs \`(s)\`, ${NO_ADDER}`,
      'Add `(s)` to `:init`',
    ],
    'a derived predicate': [
      () => switches(['a: (d) => (p)', 'b: => (q)'], '', '(p)', '(:derived (d) (and (q) (s)))'),
      `the rule for \`d\` needs \`(s)\`, ${NO_ADDER} The chain is \`d\` → \`a\`.`,
      'Add `(s)` to `:init`',
    ],
    'one instance of a `forall`': [
      () =>
        taskOf(
          POST_DOMAIN,
          POST_PROBLEM.replace('(at lamp ayr)', '').replace(
            /\(:goal.*/,
            '(:goal (forall (?p - parcel) (at ?p bath)))',
          ),
        ),
      '`load` needs `(at lamp ?t)`, which is not in `:init`. `:init` has no `(at lamp …)` fact at all, and no action can add the first one. The chain is `load` → `unload`.',
      'Add `(at lamp ayr)` to `:init`',
    ],
  };
  for (const [name, [build, reason, fixTitle]] of Object.entries(cases)) {
    it(`is traced to ${name}`, () => {
      const task = build();
      const [warning] = diagnosticsOf(task, 'unreachable-goal');
      assert.equal(warning.message, `\`${textAt(task, warning)}\` is out of reach: ${reason}`);
      assert.equal(warning.fixes?.[0].title, fixTitle);
    });
  }

  it('links to each precondition of the chain, to `:init`, to the fact that is the wrong way round and to the other goal', () => {
    const task = inProblem('(road ayr bath)', '');
    const [{ related }] = diagnosticsOf(task, 'unreachable-goal');
    assert.deepEqual(
      related.map((place) => textAt(task, place)),
      ['(at ?v ?t)', '(road ?a ?b)', ':init', '(road bath ayr)', '(at lamp bath)'],
    );
  });

  it('comes in reach by its quick fix', () => {
    const { problem } = inProblem('(road ayr bath)', '');
    const [{ fixes }] = diagnosticsOf(inProblem('(road ayr bath)', ''), 'unreachable-goal');
    const [{ start, end, text }] = fixes[0].edits;
    const mended = problem.source.text.slice(0, start) + text + problem.source.text.slice(end);
    assert.deepEqual(
      analysed(taskOf(POST_DOMAIN, mended.slice(mended.indexOf('(:objects'), -1))).figures().diagnostics,
      [],
    );
  });

  it('takes the route that the objects suggest, though another is shorter', () => {
    const task = taskOf(
      `(:types key box) (:predicates (lying ?k - key) (hidden ?k - key ?b - box) (fits ?k - key ?b - box) (holds ?k - key) (open ?b - box))
       (:action take :parameters (?k - key) :precondition (lying ?k) :effect (holds ?k))
       (:action unlock :parameters (?k - key ?b - box) :precondition (and (holds ?k) (fits ?k ?b)) :effect (open ?b))
       (:action search :parameters (?k - key ?b - box) :precondition (and (open ?b) (hidden ?k ?b)) :effect (holds ?k))`,
      `(:objects tin iron gold - key chest safe crate - box)
       (:init (lying tin) (lying gold) (hidden iron chest) (fits iron safe) (fits gold crate)) (:goal (open safe))`,
    );
    assert.equal(
      diagnosticsOf(task, 'unreachable-goal')[0].fixes[0].title,
      'Add `(fits tin chest)` to `:init`',
    );
  });

  it('finds a gap at the far end of a long corridor', () => {
    const cells = Array.from({ length: 200 }, (_, i) => `c${i}`);
    const roads = cells
      .slice(1)
      .map((cell, i) => `(road ${cell} c${i}) ${i === 3 ? '' : `(road c${i} ${cell})`}`);
    const task = taskOf(
      POST_DOMAIN,
      `(:objects van - van ${cells.join(' ')} - town) (:init (at van c0) ${roads.join(' ')}) (:goal (at van c199))`,
    );
    assert.match(diagnosticsOf(task, 'unreachable-goal')[0].message, /needs `\(road c3 c4\)`/);
  });
});

describe('goals in conflict', () => {
  const cases = [
    [
      () => inProblem(/\(:goal.*/, '(:goal (and (at van ayr) (at van cork)))'),
      'only one `(at van …)` holds at a time, since `drive` deletes one as it adds another',
    ],
    [() => inProblem('(at lamp bath)', '(at book cork)'), 'only one `(at book …)` holds at a time'],
    [
      () => switches(['a: (r) => (p) (not (r))', 'b: (r) => (q) (not (r))'], '(r)', '(and (p) (q))'),
      '`(b)` adds `(q)` but deletes `(r)`, which the other needs and no action can add again',
    ],
    [
      () => switches(['a: => (p) (not (q))', 'b: => (q) (not (p))'], '', '(and (p) (q))'),
      '`(a)` adds `(p)` but deletes `(q)`, and `(b)` adds `(q)` but deletes `(p)`',
    ],
    [() => switches(['a: => (p)'], '', '(and (p) (not (p)))'), 'one is the negation of the other'],
    [
      () => switches(['a: => (p)'], '', '(and (d) (not (p)))', '(:derived (d) (p))'),
      'the one needs `(p)` and the other `(not (p))`',
    ],
  ];
  for (const [build, reason] of cases) {
    it(`are named once, because ${reason}`, () => {
      const task = build();
      const named = ({ related: [other], ...own }) =>
        `\`${textAt(task, other)}\` and \`${textAt(task, own)}\``;
      const warnings = diagnosticsOf(task, 'goal-conflict');
      assert.deepEqual(
        warnings.map(({ message }) => message),
        [`${named(warnings[0])} can never hold together: ${reason}.`],
      );
    });
  }
});

describe('an action with thousands of preconditions', () => {
  it('is traced to the one that is missing', () => {
    const facts = Array.from({ length: 6000 }, (_, i) => `(p${i})`).join(' ');
    const task = taskOf(
      `(:predicates (done) (key) ${facts})
       (:action finish :precondition (and (key) ${facts}) :effect (done))`,
      `(:init ${facts}) (:goal (done))`,
    );
    assert.match(diagnosticsOf(task, 'unreachable-goal')[0].message, /`finish` needs `\(key\)`/);
  });

  it('still leaves its goal out of reach where it has as many parameters', () => {
    const variables = Array.from({ length: 3000 }, (_, i) => `?x${i}`);
    const task = taskOf(
      `(:predicates (done) (key) (fine ?x))
       (:action finish :parameters (${variables.join(' ')})
         :precondition (and (key) ${variables.map((name) => `(fine ${name})`).join(' ')}) :effect (done))`,
      '(:objects a) (:init (fine a)) (:goal (done))',
    );
    assert.match(diagnosticsOf(task, 'unreachable-goal')[0].message, /^`\(done\)` is out of reach/);
  });
});

describe('an action that can never run', () => {
  it('gets a hint that names the precondition', () => {
    const task = switches(['a: => (p)', 'b: (p) (s) => (q)'], '', '(p)');
    const [hint, ...others] = analysed(task).figures().diagnostics;
    assert.deepEqual(
      [hint.severity, textAt(task, hint), textAt(task, hint.related[0]), others],
      ['hint', 'b', '(s)', []],
    );
    assert.equal(hint.message, `\`b\` can never run in the problem \`p\`: it needs \`(s)\`, ${NO_ADDER}`);
  });

  it('is not one that runs but changes nothing', () => {
    assert.deepEqual(analysed(switches(['wait: (p) => (p)'], '(p)')).figures().diagnostics, []);
  });
});

describe('limitDiagnostic', () => {
  it('stands on the action to blame, or else on the goal', () => {
    const at = (action) => textAt(post, limitDiagnostic(post, new LimitReached('size', 'Too many.', action)));
    assert.deepEqual([at('load'), at(undefined)], ['load', ':goal']);
  });
});
