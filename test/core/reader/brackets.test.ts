import assert from 'node:assert/strict';
import { applyFix, DOMAIN, faults, PROBLEM, tokensOf } from './check';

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
