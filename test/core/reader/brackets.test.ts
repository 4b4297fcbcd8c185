import assert from 'node:assert/strict';
import { Random } from '../../../planner-core/src/collections/random';
import { Scanner } from '../../../planner-core/src/syntax/tokens/scanner';
import { Tape } from '../../../planner-core/src/syntax/tape/tape';
import { readSegments } from '../../../planner-core/src/syntax/tokens/tokens';
import { applyFix, DOMAIN, faults, KILN, PROBLEM, tokensOf } from './check';

describe('bracket recovery', () => {
  const sound = DOMAIN + PROBLEM;
  const damages = {
    lost: (at: number) => `${sound.slice(0, at)} ${sound.slice(at + 1)}`,
    doubled: (at: number) => sound.slice(0, at + 1) + sound.slice(at),
  };
  for (const [name, damage] of Object.entries(damages)) {
    it(`names any one ${name} bracket once, with a fix that restores the text`, () => {
      for (const { index } of sound.matchAll(/[()]/g)) {
        const text = damage(index);
        const found = faults(text);
        assert.equal(found.length, 1, text);
        assert.deepEqual(tokensOf(applyFix(text, found[0].fixes[0])), tokensOf(sound), text);
      }
    });
  }

  it('finds a lost or doubled bracket among facts and values too many to be read one by one', () => {
    const facts = Array.from({ length: 150 }, (_, i) => `(at o${i})\n  (= (size o${i}) ${i})`).join('\n  ');
    const long = `(define (domain d) (:requirements :fluents) (:predicates (at ?x)) (:functions (size ?x)))
(define (problem p) (:domain d) (:objects ${Array.from({ length: 150 }, (_, i) => `o${i}`).join(' ')})
 (:init\n  ${facts})\n (:goal (at o1)))`;
    for (const part of ['(at o70)', '(= (size o70) 70)']) {
      for (const { index } of part.matchAll(/[()]/g)) {
        for (const damage of [
          part.slice(0, index) + part.slice(index + 1),
          part.slice(0, index + 1) + part.slice(index),
        ]) {
          const text = long.replace(part, damage);
          const [fault, ...others] = faults(text);
          assert.deepEqual([tokensOf(applyFix(text, fault.fixes[0])), others], [tokensOf(long), []], damage);
        }
      }
    }
  });

  it('knows the indent of a line that starts inside a row of facts', () => {
    const text = `(define (problem p)\n (:init${'\n   (at a) (at b) (at c)'.repeat(20)} (at\n (:goal (at a)))`;
    const scanner = new Scanner(text);
    const tokens = readSegments(scanner, new Tape(scanner.words, 100), 0)[1].tokens.slice(2);
    assert.ok(tokens.some(({ row }) => row?.length > 40));
    assert.deepEqual(new Set(tokens.map(({ indent }) => indent)), new Set([3]));
  });

  it('ends an `and` of many facts where the indentation does', () => {
    const sound = `(define (problem p)\n (:init\n  (and${'\n    (at a)'.repeat(20)})${'\n  (at b)'.repeat(20)})\n (:goal (at a)))`;
    const text = sound.replace('(at a))', '(at a)');
    assert.equal(applyFix(text, faults(text)[0].fixes[0]), sound);
  });

  it('goes on checking the other sections, and the other parts of the action', () => {
    const text = sound
      .replace('(road ?from ?to))', '(road ?from ?to)')
      .replace('(at ?t ?to)', '(at ?t)')
      .replace('(at box yard)', '(at bax yard)');
    assert.deepEqual(
      faults(text).map(({ code }) => code),
      ['unclosed-bracket', 'wrong-arity', 'undeclared-object'],
    );
  });

  it('names a misspelt keyword in the very part or section that lost a bracket', () => {
    for (const text of [
      sound.replace(':precondition', ':precondtion').replace('(road ?from ?to))', '(road ?from ?to)'),
      sound.replace(':init', ':inti').replace('(at box yard)', '(at box yard'),
    ]) {
      const codes = faults(text).map(({ code }) => code);
      assert.deepEqual(codes, ['unclosed-bracket', 'unknown-keyword']);
    }
  });

  it('takes a bracket that has moved to another part as one mistake', () => {
    const text = sound
      .replace('(road ?from ?to))', '(road ?from ?to)')
      .replace('(at ?t ?to)', '(at ?t ?to))');
    const [fault, ...others] = faults(text);
    assert.deepEqual([tokensOf(applyFix(text, fault.fixes[0])), others], [tokensOf(sound), []]);
  });

  it('blames the inner form when a `)` on its own line stands under the outer one', () => {
    const text = '(define (domain d)\n  (:predicates (p))\n  (:action a\n    :effect (and (p)\n  )\n)';
    assert.deepEqual(
      faults(text).map(({ start, end }) => text.slice(start, end)),
      ['(and'],
    );
  });

  it("closes the `define` when the file's last bracket is lost, however the rest is indented", () => {
    const random = new Random(1);
    for (let i = 0; i < 300; i++) {
      const sound = DOMAIN.replace(
        ':effect (in ?c ?t)',
        ':effect (and (when (open) (and (open) (in ?c ?t))) (open))',
      ).replace(/[()]/g, (bracket) => (random.below(2) ? `\n${' '.repeat(random.below(6))}` : '') + bracket);
      const text = sound.trimEnd().slice(0, -1);
      assert.deepEqual(tokensOf(applyFix(text, faults(text)[0].fixes[0])), tokensOf(sound), text);
    }
  });

  it("leaves an HDDL method's `:constraints` alone", () => {
    const text = '(define (domain d) (:method m :task (t) :subtasks () :constraints ()) (:action a)';
    assert.deepEqual(
      faults(text).map(({ start }) => start),
      [0],
    );
  });

  it('offers the place that the indentation suggests as the second fix', () => {
    const sound =
      DOMAIN +
      PROBLEM.replace(
        '(in box lorry) (at lorry yard)',
        '\n    (or (in box lorry) (open))\n    (at lorry yard)',
      );
    const text = sound.replace('lorry) (open))', 'lorry) (open)');
    assert.equal(applyFix(text, faults(text)[0].fixes[1]), sound);
  });

  it('restores a bracket of an empty list, a timed literal or a sum', () => {
    const sound = KILN.replace('refill', 'refill :parameters ()');
    for (const [from, to] of [
      [' ()', ' ('],
      [' ()', ' )'],
      ['(at 2 (lit))', '(at 2 lit))'],
      ['(- (gas) (total', '- (gas) (total'],
      ['(>= (gas) 2)', '(= (gas 2)'],
      ['(>= (gas) 2)', '(= gas) 2)'],
    ]) {
      const text = sound.replace(from, to);
      assert.deepEqual(
        tokensOf(applyFix(text, faults(text)[0].fixes[0]).replace('(= (gas) 2)', '(>= (gas) 2)')),
        tokensOf(sound),
        to,
      );
    }
  });

  it('does not take a `define` on the line after its bracket for a second one', () => {
    assert.deepEqual(
      faults('(\ndefine (domain d) (:predicates (p))').map(({ code }) => code),
      ['unclosed-bracket'],
    );
  });

  it('gives one error for a file that is cut off', () => {
    assert.deepEqual(
      faults(DOMAIN.slice(0, DOMAIN.indexOf('yard)\n'))).map(({ code }) => code),
      ['unclosed-bracket'],
    );
  });
});
