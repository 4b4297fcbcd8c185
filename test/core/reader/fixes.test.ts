import assert from 'node:assert/strict';
import fc from 'fast-check';
import { check } from '../../../planner-core/src/library/check';
import { applyCertainFixes, offeredFixes } from '../../../planner-core/src/model/fixes';
import { loadTask } from '../../../planner-core/src/model/load';
import { applyFix, DOMAIN, PROBLEM, tokensOf } from './check';
import { mutate, mutation, numRuns, SAMPLES, seed } from './mutations';

const sourceOf = (text: string) => ({ file: 'task.pddl', text });
const diagnosticsOf = (text: string) => loadTask(sourceOf(text), sourceOf(text)).diagnostics;
const errorsOf = (text: string) =>
  diagnosticsOf(text).filter(({ severity, code }) => severity === 'error' && code !== 'missing-section');

describe('quick fixes', () => {
  it('never add an error to a mutated file, and leave none where there was one at one place', () => {
    let tried = 0;
    const property = fc.property(fc.constantFrom(...SAMPLES), mutation, (sample, change) => {
      const text = mutate(sample, change);
      const errors = errorsOf(text);
      const places = errors.flatMap((error) => [
        error,
        ...(error.related ?? []).filter(({ message }) => message === 'The same here.'),
      ]);
      const fixesOf = offeredFixes([sourceOf(text)]);
      for (const diagnostic of diagnosticsOf(text)) {
        const isError = errors.some(
          ({ start, code }) => start === diagnostic.start && code === diagnostic.code,
        );
        for (const fix of fixesOf(diagnostic)) {
          tried++;
          assert.ok(
            errorsOf(applyFix(text, fix)).length <= places.length - Number(isError),
            `${fix.title}\n${text}`,
          );
        }
      }
    });
    fc.assert(property, { seed, numRuns });
    assert.ok(tried > numRuns / 4);
  });

  it('leave out a name that is near but has other types', () => {
    const text = DOMAIN + PROBLEM.replace('(at lorry shop)', '(roam lorry shop)');
    const [error] = errorsOf(text);
    assert.equal(error.fixes[0].title, 'Change to `road`');
    assert.deepEqual(
      offeredFixes([sourceOf(text)])(error).map(({ title }) => title),
      ['Declare `(roam ?t - truck ?p - place)`'],
    );
  });

  it('close the `define` where a form that looks unclosed holds an object fluent', () => {
    const sound = `(define (domain d) (:requirements :object-fluents :typing) (:types t) (:predicates (at ?x ?y)) (:functions (home ?x) - t))
      (define (problem p) (:domain d) (:objects a - t) (:goal (and (at a (home a)))))`;
    const text = sound.slice(0, -1);
    assert.equal(applyFix(text, offeredFixes([sourceOf(text)])(errorsOf(text)[0])[0]), sound);
  });

  it('are still offered beside another mistake', () => {
    const text =
      DOMAIN + PROBLEM.replace('(at lorry shop)', '(at lory shop)').replace('(at box yard)', '(at box)');
    assert.equal(offeredFixes([sourceOf(text)])(errorsOf(text)[0])[0].title, 'Change to `lorry`');
  });

  it("come with the library's diagnostics, in the file that they change", () => {
    const { diagnostics } = check(DOMAIN.replace(':adl', ':typing'), PROBLEM);
    const edit = {
      file: 'domain',
      line: 2,
      column: 25,
      endLine: 2,
      endColumn: 25,
      text: ' :disjunctive-preconditions',
    };
    assert.deepEqual(diagnostics[0].fixes, [
      { title: 'Add `:disjunctive-preconditions` to `:requirements`', edits: [edit], certain: true },
    ]);
    assert.deepEqual(check(DOMAIN, PROBLEM.replace('(open)', '(open box)')).diagnostics[0].fixes, []);
  });
});

describe('certain fixes', () => {
  const fixed = (text: string) => applyCertainFixes([sourceOf(text)], () => true).sources[0].text;

  it('correct the notation, one mistake after another', () => {
    const problem = PROBLEM.replace('(road shop yard))', '(road shop, yard)').replace(
      '(in box lorry)',
      '(in lorry box)',
    );
    assert.deepEqual(
      tokensOf(fixed(DOMAIN.replace(':effect', ':effects') + problem)),
      tokensOf(DOMAIN + PROBLEM),
    );
  });

  it('keep the prose around a definition, as comments', () => {
    assert.equal(
      fixed(`Here it is:\n\`\`\`\n${DOMAIN}${PROBLEM}\`\`\``),
      `; Here it is:\n; \`\`\`\n${DOMAIN}${PROBLEM}; \`\`\``,
    );
  });

  it('guess no name, no operator, and no bracket that fits in several places', () => {
    for (const [from, to] of [
      ['(at lorry shop)', '(at lory shop)'],
      ['(or (at', '(xor (at'],
      ['(in ?c ?t))', '(in ?c ?t)'],
    ]) {
      const text = (DOMAIN + PROBLEM).replace(from, to);
      assert.deepEqual([errorsOf(text).length, fixed(text)], [1, text]);
    }
  });
});
