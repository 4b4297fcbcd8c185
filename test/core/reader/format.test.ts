import assert from 'node:assert/strict';
import fc from 'fast-check';
import { format } from '../../../planner-core/src/syntax/format/format';
import { DOMAIN, PROBLEM, tokensOf } from './check';

const formatted = (text: string, options = {}) => format({ file: 'task.pddl', text }, options);

const PRETTY = `; A lift.
(define (domain Lift)
  (:requirements :adl)
  (:types
    guest porter - person
    floor)
  (:predicates
    (at ?p - person ?f - floor) ; one floor each
    (aboard ?p - (either guest porter))

    ; The lift itself.
    (lift-at ?f - floor))
  (:functions (total-cost) - number)

  ; Everyone aboard goes along.
  (:action move
    :parameters (?from ?to - floor)
    :precondition (and (lift-at ?from) (not (= ?from ?to)))
    :effect (and
      (not (lift-at ?from))
      (lift-at ?to)
      (forall (?p - person)
        (when (aboard ?p) (and (not (at ?p ?from)) (at ?p ?to))))
      ; no cost yet
    ))
)

(define (problem rush)
  (:domain lift)
  (:objects
    guest-number-1 guest-number-2 guest-number-3 guest-number-4 guest-number-5
    guest-number-6 - guest
    f1 f2 - floor)
  (:init (lift-at f1))
  (:goal (and
    (at guest-number-1 f2)
    (at guest-number-2 f2)
    (at guest-number-3 f2)
    (at guest-number-4 f2)))
) ; the end
`;

describe('format', () => {
  it('lays out a task', () => {
    const squeezed = PRETTY.replace(/^ +/gm, '').replace(/^([^;\n]+)\n+(?=[(:)\w])/gm, '$1   ');
    assert.ok(squeezed.split('\n').length < 15);
    assert.equal(formatted(squeezed), PRETTY);
  });

  it('keeps the line ends and the byte-order mark, and indents as asked', () => {
    const text = '\ufeff(define (problem p)\r\n(:domain d))';
    assert.equal(formatted(text, { indent: '\t' }), '\ufeff(define (problem p)\r\n\t(:domain d)\r\n)\r\n');
  });

  it('leaves broken text alone', () => {
    const broken = [
      '',
      DOMAIN.slice(0, -2),
      `${DOMAIN})`,
      `Hello\n${DOMAIN}`,
      DOMAIN.replace('?c -', '? c -'),
      DOMAIN.replace('(open)', '(open :effect) define (problem p)'),
    ];
    assert.deepEqual(
      broken.map((text) => formatted(text)),
      broken.map(() => undefined),
    );
  });

  it('keeps every token and comment in order, and is stable, however the text was spaced', () => {
    const tokens = tokensOf(PRETTY.replace(/;.*/g, '') + DOMAIN + PROBLEM);
    const gap = fc.oneof(
      { weight: 12, arbitrary: fc.constant(' ') },
      fc.constantFrom('\n', '\n\n\n', '\t', ' ; note (\n', '\n;; own line \n', '\n\n; a\n\n; b\n'),
    );
    const gaps = fc.array(gap, { minLength: tokens.length + 1, maxLength: tokens.length + 1 });
    const property = fc.property(gaps, (between) => {
      const text = between.map((space, i) => space + (tokens[i] ?? '')).join('');
      const once = formatted(text);
      assert.deepEqual(tokensOf(once), tokensOf(text));
      assert.equal(formatted(once), once);
      assert.doesNotMatch(once, /[ \t]\n|\n\n\n/);
    });
    fc.assert(property, { seed: 1, numRuns: 100, endOnFailure: true });
  });
});
