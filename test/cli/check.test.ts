import assert from 'node:assert/strict';
import { join } from 'node:path';
import { crates, PORTER } from '../jobs/tasks';
import { project } from './altalt';

const TYPO = crates(2).replace('(at quay)', '(at quai)');
const serious = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity !== 'hint');

describe('altalt check', () => {
  const { run, json } = project({
    'typo.pddl': TYPO,
    'problems/below.pddl': TYPO,
    'cut-off.pddl': crates(2).replace('(path quay shed)', ''),
    'orphan.pddl': crates(2).replace('porter', 'nobody'),
    'pair/d.pddl': `(define (domain one) (:predicates (p)) (:action a :effect (p)))
      (define (domain two) (:predicates (p)) (:action a :precondition (nope) :effect (p)))`,
    'pair/p.pddl': '(define (problem x) (:domain two) (:init) (:goal (p)))',
    'p.plan': '0: (walk shed quay)\n',
    'variant/d.pddl': PORTER.replace('(free ?h - hand)', '').replaceAll('(free ?h)', '(at ?p)'),
  });

  it('passes sound files', async () => {
    const { code, stdout } = await run('check d.pddl p.pddl');
    assert.deepEqual([code, stdout], [0, 'No errors or warnings in 2 files.\n']);
  });

  it('finds the domain, and shows the line with the mistake marked', async () => {
    const { code, stdout } = await run('check typo.pddl');
    assert.equal(code, 1);
    const [heading, source, marker] = stdout.split('\n');
    assert.match(heading, /^typo\.pddl:4:14: error: .*`quai`.* \[[a-z-]+\]$/);
    assert.equal(source.slice(marker.indexOf('^'), marker.length), 'quai');
  });

  it('names a mistake in the second domain of a file, which the problem asks for', async () => {
    const result = await json('check pair/p.pddl');
    assert.deepEqual([result.code, serious(result).map(({ code }) => code)], [1, ['undeclared-predicate']]);
  });

  it('finds a domain in the folder above, and keeps the spelling of a path', async () => {
    const [{ file, line, column }] = serious(await json('check ./problems/below.pddl'));
    assert.deepEqual([file, line, column], ['./problems/below.pddl', 4, 14]);
  });

  it('prefers the domain that it is given to the nearest', async () => {
    assert.match(serious(await json('check variant/d.pddl p.pddl'))[0].message, /`free`/);
  });

  it('says so where there is no domain, and takes one of another name if told to', async () => {
    assert.equal(serious(await json('check orphan.pddl'))[0].code, 'domain-not-found');
    assert.equal(serious(await json('check orphan.pddl d.pddl'))[0].code, 'domain-mismatch');
  });

  it("includes the planning graph's diagnostics", async () => {
    assert.match(serious(await json('check cut-off.pddl'))[0].message, /out of reach/);
  });

  it('runs a plan on its task', async () => {
    const answer = await json('check p.plan');
    assert.deepEqual([answer.code, serious(answer)[0].code], [1, 'plan-precondition']);
  });

  it('does not pass a problem whose domain is broken', async () => {
    const answer = await project({ 'd.pddl': PORTER.replace('(at ?to)', '(at ?too)') }).json('check p.pddl');
    assert.deepEqual([answer.code, serious(answer)[0].file], [1, 'd.pddl']);
  });

  it('takes a folder', async () => {
    assert.equal(serious(await json('check problems'))[0].file, join('problems', 'below.pddl'));
  });

  it('reports a missing file and still checks the others', async () => {
    const { code, stdout, stderr } = await run('check missing.pddl typo.pddl');
    assert.equal(code, 2);
    assert.match(stderr, /Cannot read `missing.pddl`/);
    assert.match(stdout, /^typo\.pddl:4:14/);
  });
});

describe("users' text on the terminal", () => {
  const CODES = '\x1b[2J\x07\x9b\u202e';
  const { run, start } = project({
    'loud.pddl': crates(2).replace('(at quay)', `(at q${CODES}) ; ${CODES}\n`),
    'comment.pddl': `; ${CODES}\n${PORTER}`,
    'loud.plan': `(walk ${CODES} shed)`,
  });
  const assertHarmless = ({ stdout, stderr }) => {
    assert.notEqual(stdout + stderr, '');
    assert.doesNotMatch((stdout + stderr).replaceAll('\n', ''), /[\p{Cc}\u202e]/u);
  };

  for (const command of ['check loud.pddl', 'check loud.pddl --json', 'validate d.pddl p.pddl loud.plan']) {
    it(`is harmless in \`${command}\``, async () => assertHarmless(await run(command)));
  }

  it('is harmless in a file name', async () => assertHarmless(await run(['solve', 'd.pddl', CODES])));

  it('is harmless in formatted text', async () => {
    const node = ['--require', join(__dirname, 'on-a-terminal.cjs')];
    assertHarmless(await start(['format', 'comment.pddl'], { node }).done);
  });
});
