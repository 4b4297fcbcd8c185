import assert from 'node:assert/strict';
import { Budget } from '../../../planner-core/src/budget';
import { levels } from '../../../planner-core/src/library/levels';
import { loadTask, loadWithin } from '../../../planner-core/src/model/load';
import { format } from '../../../planner-core/src/syntax/format/format';
import { MAX_FILE_SIZE, MAX_NESTING, MAX_TOKENS_REPAIRED } from '../../../planner-core/src/syntax/limits';
import { parse } from '../../../planner-core/src/syntax/parse';
import { check } from './check';

const DOMAIN = {
  file: 'd.pddl',
  text: '(define (domain d) (:requirements :adl) (:predicates (p)) (:action a :effect (p)))',
};
const load = (text: string) => loadTask(DOMAIN, { file: 'p.pddl', text });
const repeat = (count: number, make: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => make(i)).join(' ');

/** A goal whose innermost bracket is `depth` deep. */
function nested(opening: string, depth: number): string {
  return `(define (problem p) (:domain d) (:goal ${opening.repeat(depth - 3)}(p)${')'.repeat(depth - 3)}))`;
}

describe('limits of the reader', () => {
  const objects = repeat(20_000, (i) => `o${i}`);
  const crowded = {
    file: 'p.pddl',
    text: `(define (problem p) (:domain d) (:objects ${objects}) (:goal (p)))`,
  };

  it('stops at the time limit, in the parser and in the checker alike', () => {
    const parsing = new Budget({ now: () => 0, memoryMb: () => 0 }, 1, 1);
    parse(crowded, parsing);
    for (const work of [parsing.work / 4, parsing.work * 1.5]) {
      let budget: Budget = undefined;
      budget = new Budget({ now: () => (budget?.work > work ? 2000 : 0), memoryMb: () => 0 }, 1, 1);
      const { status, message } = loadWithin(budget, DOMAIN, crowded);
      assert.deepEqual([status, message.includes('time limit of 1 s')], ['limit', true]);
      assert.ok(budget.work < work + 70_000, 'It stops at the next look at the clock.');
    }
  });

  it('stops at the memory limit, and names the longer file', () => {
    let now = 0;
    const budget = new Budget({ now: () => (now += 100), memoryMb: () => 200 }, 60, 100);
    const { limit, diagnostics } = loadWithin(budget, DOMAIN, crowded);
    assert.deepEqual(
      [limit, diagnostics[0].file, diagnostics[0].code],
      ['memory', 'p.pddl', 'limit-reached'],
    );
  });

  it("counts reading against the library's limits", () => {
    assert.match(levels(DOMAIN, crowded, { timeLimit: 1e-9 }).message, /could not be read/);
  });

  it('reads and formats nesting up to the limit', () => {
    for (const opening of ['(and ', '(not ', '(imply (p) ', '(forall (?x) ']) {
      const text = nested(opening, MAX_NESTING);
      assert.equal(load(text).status, 'ok');
      assert.equal(load(format({ file: 'p.pddl', text })).status, 'ok');
    }
  });

  it('refuses deeper nesting, closed or not, and names the limit', () => {
    const texts = [
      nested('(and ', MAX_NESTING + 1),
      nested('(and ', 100_000),
      nested('(and ', 100_000).replaceAll(')))', ''),
    ];
    for (const text of texts) assert.match(load(text).message, /more than 500 deep/);
  });

  it('names the section of a lost bracket that is too long to search, and reads it once mended', () => {
    const facts = '(not (p))'.repeat(MAX_TOKENS_REPAIRED / 5);
    const text = `(define (problem p) (:domain d) (:init (not (p) ${facts}) (:goal (p)))`;
    const [{ start, end, message }, ...others] = load(text).diagnostics.filter(
      ({ file }) => file === 'p.pddl',
    );
    assert.deepEqual([text.slice(start, end), others], [':init', []]);
    assert.match(message, /bracket is missing or extra.*1,500,000/);
    assert.equal(load(text.replace('(not (p) ', '')).status, 'ok');
  });

  it('does not take many unclosed facts for deep nesting', () => {
    const { diagnostics } = load(
      `(define (problem p) (:domain d) (:init ${'(p '.repeat(2000)}) (:goal (p)))`,
    );
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['unclosed-bracket'],
    );
  });

  it('refuses a file past the limit on size, and names it', () => {
    assert.match(load(' '.repeat(MAX_FILE_SIZE + 1)).message, /20\.1 MB.*limit on file size is 20 MB/);
  });

  it('refuses a chain of types past the limit, once', () => {
    const types = repeat(1000, (i) => `t${i} - t${i + 1}`);
    const { diagnostics } = check(`(define (domain d) (:requirements :typing) (:types ${types}))`);
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['nesting-too-deep'],
    );
  });

  it('stratifies a chain of rules too long for recursion', () => {
    const predicates = repeat(20_001, (i) => `(p${i})`);
    const rules = repeat(20_000, (i) => `(:derived (p${i}) (not (p${i + 1})))`);
    const { domain } = check(`(define (domain d) (:predicates ${predicates}) ${rules})`);
    assert.equal(domain.taskDomain.derivations[0].stratum, 19_999);
  });

  it('stops after 200 errors, and says so', () => {
    const { diagnostics } = load(
      `(define (problem p) (:domain d) (:init ${repeat(5000, (i) => `(q${i})`)}) (:goal (p)))`,
    );
    const codes = diagnostics.filter(({ file }) => file === 'p.pddl').map(({ code }) => code);
    assert.deepEqual(codes, [...Array(200).fill('undeclared-predicate'), 'too-many-errors']);
  });
});
