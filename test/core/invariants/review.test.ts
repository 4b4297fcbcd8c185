import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../../../planner-core/src';
import { reviewModel } from '../../../planner-core/src/invariants/review';
import { applyEdits } from '../../../planner-core/src/model/fixes';
import { BAKERY, changed, DELIVERY, taskOf } from './tasks';

const warningsOf = (text: string) => reviewModel(taskOf(text)).diagnostics;

function invariantsOf(text: string): string[] {
  return reviewModel(taskOf(text))
    .invariants.map(({ forEach, count, atoms, inTime }) =>
      [
        ...forEach.map(({ kind, objects }) => `${kind ?? objects?.join('+')}:`),
        count,
        ...atoms.toSorted(),
        inTime ?? [],
      ]
        .flat()
        .join(' '),
    )
    .sort();
}

/** There is one warning, on `underlined`. Its first fix writes `fixed`, and each of its fixes removes it. */
function assertWarns(text: string, code: string, underlined: string, mentions: string, fixed: string): void {
  const warnings = warningsOf(text);
  assert.deepEqual(
    warnings.map((one) => [one.code, text.slice(one.start, one.end)]),
    [[code, underlined]],
  );
  const [{ message, fixes }] = warnings;
  assert.ok(message.includes(mentions), message);
  const results = fixes.map(({ edits }) => applyEdits(text, edits));
  assert.ok(results[0].includes(fixed), results[0]);
  for (const result of results) assert.deepEqual(warningsOf(result), []);
}

describe('invariants', () => {
  it('finds what plain actions keep true', () => {
    assert.deepEqual(invariantsOf(DELIVERY), [
      'parcel: exactly one (holds _ ?x) (lies ?x _)',
      'van: exactly one (at ?v _)',
      'van: exactly one (empty ?v) (holds ?v _)',
    ]);
  });

  it('says "at most one" where an action uses the atom up', () => {
    const scrap =
      '(:action scrap :parameters (?v - van ?p - place) :precondition (at ?v ?p) :effect (not (at ?v ?p)))';
    assert.ok(
      invariantsOf(changed(DELIVERY, ['(:action drive', `${scrap} (:action drive`])).includes(
        'van: at most one (at ?v _)',
      ),
    );
  });

  it('claims nothing that two parameters with one value would break', () => {
    const swap = (test: string) =>
      changed(DELIVERY, [
        '(:action drive',
        `(:action tow :parameters (?v ?w - van ?p ?q ?r - place) :precondition (and (at ?v ?p) (at ?w ?p) ${test})
           :effect (and (not (at ?v ?p)) (not (at ?w ?p)) (at ?v ?q) (at ?w ?r))) (:action drive`,
      ]);
    assert.ok(!invariantsOf(swap('')).some((text) => text.includes('(at')));
    assert.ok(invariantsOf(swap('(not (= ?v ?w))')).includes('van: exactly one (at ?v _)'));
  });

  it('takes a `forall` that deletes every place for a delete', () => {
    const text = changed(
      DELIVERY,
      ['(and (at ?v ?from) (road', '(and (road'],
      ['(not (at ?v ?from))', '(forall (?p - place) (not (at ?v ?p)))'],
    );
    assert.ok(invariantsOf(text).includes('van: exactly one (at ?v _)'));
  });

  it('tells durative actions that are safe from those that could overlap', () => {
    assert.deepEqual(invariantsOf(BAKERY), ['cook: exactly one (in ?c _) with gaps']);
    const late = changed(BAKERY, ['(at start (not (in ?c ?from)))', '(at end (not (in ?c ?from)))']);
    assert.deepEqual(invariantsOf(late), ['cook: exactly one (in ?c _) if apart']);
  });

  it('claims nothing of a predicate that a timed literal adds', () => {
    assert.deepEqual(
      invariantsOf(changed(BAKERY, ['(free stove)', '(free stove) (at 3 (in ann kitchen))'])),
      [],
    );
  });
});

describe('models that are valid but wrong', () => {
  const noDelete = changed(DELIVERY, ['(and (not (at ?v ?from)) (at ?v ?to))', '(at ?v ?to)']);

  it('has no warning on sound ones', () => {
    assert.deepEqual([...warningsOf(DELIVERY), ...warningsOf(BAKERY)], []);
  });

  it('names the delete that a move lacks', () => {
    assertWarns(
      noDelete,
      'forgotten-delete',
      '(at ?v ?to)',
      '`(not (at ?v ?from))`',
      ':effect (and (at ?v ?to) (not (at ?v ?from))))',
    );
  });

  it('names a delete of another predicate', () => {
    const text = changed(DELIVERY, [' (not (lies ?x ?p))', '']);
    assertWarns(
      text,
      'forgotten-delete',
      '(holds ?v ?x)',
      '`(not (lies ?x ?p))`',
      '(holds ?v ?x) (not (lies ?x ?p))',
    );
  });

  it("puts a durative action's delete at its start, unless the atom is needed after that", () => {
    const text = changed(BAKERY, [
      '(and (at start (not (in ?c ?from))) (at end (in ?c ?to)))',
      '(at end (in ?c ?to))',
    ]);
    assertWarns(
      text,
      'forgotten-delete',
      '(in ?c ?to)',
      '(not (in ?c ?from))',
      '(and (at end (in ?c ?to)) (at start (not (in ?c ?from))))',
    );
    const held = changed(text, ['(at start (in ?c ?from))', '(over all (in ?c ?from))']);
    assertWarns(
      held,
      'forgotten-delete',
      '(in ?c ?to)',
      '(not (in ?c ?from))',
      '(at end (not (in ?c ?from)))',
    );
  });

  it('keeps a delete under the `when` of its add', () => {
    const text = changed(noDelete, [':effect (at ?v ?to)', ':effect (when (empty ?v) (at ?v ?to))']);
    assertWarns(
      text,
      'forgotten-delete',
      '(at ?v ?to)',
      '(not (at ?v ?from))',
      '(when (empty ?v) (and (at ?v ?to) (not (at ?v ?from))))',
    );
  });

  it('takes spreading to be meant where the goal asks for two places', () => {
    assert.deepEqual(
      warningsOf(changed(noDelete, ['(:goal (lies tea shop))', '(:goal (and (at red shop) (at red yard)))'])),
      [],
    );
  });

  it('takes spreading to be meant where the goal asks for every place', () => {
    assert.deepEqual(
      warningsOf(changed(noDelete, ['(:goal (lies tea shop))', '(:goal (forall (?p - place) (at red ?p)))'])),
      [],
    );
  });

  it('mends a delete that has the wrong variable', () => {
    const text = changed(DELIVERY, ['(not (at ?v ?from))', '(not (at ?v ?to))']);
    assertWarns(
      text,
      'forgotten-delete',
      '(at ?v ?to)',
      '(not (at ?v ?from))',
      '(and (not (at ?v ?from)) (at ?v ?to))',
    );
  });

  it('names the delete of a move on a grid, where each move changes one coordinate', () => {
    const text = `(define (domain grid) (:predicates (at ?x ?y) (next ?a ?b))
      (:action east :parameters (?x ?y ?z) :precondition (and (at ?x ?y) (next ?x ?z)) :effect (and (at ?z ?y)))
      (:action north :parameters (?x ?y ?z) :precondition (and (at ?x ?y) (next ?y ?z)) :effect (and (at ?x ?z) (not (at ?x ?y)))))
      (define (problem p) (:domain grid) (:objects a b) (:init (at a a) (next a b)) (:goal (at b b)))`;
    assertWarns(text, 'forgotten-delete', '(at ?z ?y)', '`(at _ _)`', '(at ?z ?y) (not (at ?x ?y))');
  });

  it('is silenced by a comment that says it is meant, and not by any other', () => {
    const commented = (comment: string) =>
      warningsOf(changed(noDelete, ['(at ?v ?to))', `(at ?v ?to)) ${comment}`]));
    assert.equal(commented('; Intended: vans leave a trail').length, 0);
    assert.equal(commented('; the van arrives').length, 1);
  });

  it('finds an object that starts in two places', () => {
    const text = changed(DELIVERY, ['(empty red)', '(at red shop) (empty red)']);
    assertWarns(
      text,
      'starts-twice',
      '(at red shop)',
      '`red` starts with both `(at red yard)` and `(at red shop)`',
      '(at blue shop) (empty red)',
    );
  });

  it('finds an object that starts nowhere', () => {
    const text = changed(DELIVERY, [' (lies jam shop)', '']);
    assertWarns(text, 'starts-nowhere', 'jam', '`(lies jam _)`', '(lies jam yard)');
  });

  it('finds a hand that is not freed', () => {
    const text = changed(DELIVERY, ['(not (holds ?v ?x)) (empty ?v)', '(not (holds ?v ?x))']);
    assertWarns(
      text,
      'resource-not-returned',
      '(holds ?v ?x)',
      'Is `(empty ?v)` missing',
      '(not (holds ?v ?x)) (empty ?v)',
    );
  });

  it('finds a resource that a durative action keeps, and a lock that it never lifts', () => {
    const kept = changed(BAKERY, [' (at end (free ?o))', '']);
    assertWarns(
      kept,
      'resource-not-returned',
      '(free ?o)',
      '`(at end (free ?o))`',
      '(at start (not (free ?o))) (at end (free ?o))',
    );
    const locked = changed(
      kept,
      ['(free ?o - oven)', '(busy ?o - oven)'],
      ['(not (free ?o))', '(busy ?o)'],
      ['(free ?o)', '(not (busy ?o))'],
      ['(free stove)', ''],
    );
    assertWarns(
      locked,
      'resource-not-returned',
      '(busy ?o)',
      '`(at end (not (busy ?o)))`',
      '(at end (not (busy ?o)))',
    );
  });

  it('takes a thing that is used up for no resource', () => {
    assert.deepEqual(
      warningsOf(changed(BAKERY, [' (at end (free ?o))', '']).replaceAll('(free ', '(fuelled ')),
      [],
    );
  });

  it('leaves a missing fact to the warning on the goal that it puts out of reach', () => {
    const text = changed(DELIVERY, ['(lies tea yard) ', '']);
    const warnings = check(text, text).diagnostics.filter(({ severity }) => severity === 'warning');
    assert.equal(warnings.length, 1);
    assert.notEqual(warnings[0].code, 'starts-nowhere');
  });

  it('claims nothing of a predicate that an action with hundreds of effects changes', () => {
    const sweep = (count: number) => {
      const effects = Array.from({ length: count }, (_, i) => `(not (at ?v ?p${i}))`);
      const places = effects.map((_, i) => `?p${i}`).join(' ');
      const action = `(:action sweep :parameters (?v - van ${places} - place) :effect (and ${effects.join(' ')}))`;
      return invariantsOf(changed(DELIVERY, ['(:action load', `${action} (:action load`]));
    };
    const isAboutVans = (invariant: string) => invariant.includes('(at ?v _)');
    assert.ok(sweep(200).some(isAboutVans));
    assert.deepEqual(
      sweep(201),
      sweep(200).filter((invariant) => !isAboutVans(invariant)),
    );
  });

  it('leaves alone a domain with thousands of actions', () => {
    const withActions = (count: number) => {
      const waits = Array.from({ length: count - 3 }, (_, i) => `(:action wait${i} :effect (and))`);
      return changed(
        DELIVERY,
        ['(not (at ?v ?from)) ', ''],
        ['(:action load', `${waits.join(' ')} (:action load`],
      );
    };
    assert.equal(warningsOf(withActions(2000)).length, 1);
    assert.deepEqual(warningsOf(withActions(2001)), []);
  });

  for (const name of ['forgotten-delete', 'spreading-is-meant']) {
    it(`gives the library's \`check\` what the case ${name} expects`, () => {
      const read = (file: string) => ({
        file,
        text: readFileSync(join(__dirname, '../../fixtures/cases', name, file), 'utf8'),
      });
      const { diagnostic } = JSON.parse(read('expect.json').text);
      assert.deepEqual(
        check(read('domain.pddl'), read('problem.pddl')).diagnostics.map(({ file, line, message, fixes }) => [
          file,
          line,
          [message, fixes[0].edits.at(-1).text].every((text) => text.includes(diagnostic.mentions)),
        ]),
        diagnostic ? [[diagnostic.file, diagnostic.line, true]] : [],
      );
    });
  }
});
