import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { COUNT_UP, COUNTER, crates, NEVER_PROVED, PORTER } from '../jobs/tasks';
import { project } from './altalt';

const ON_A_TERMINAL = { node: ['--require', join(__dirname, 'on-a-terminal.cjs')] };

describe('altalt solve', () => {
  const { folder, start, run, json } = project({
    'large.pddl': NEVER_PROVED,
    'cut-off.pddl': crates(2).replace('(path quay shed)', ''),
    'typo.pddl': crates(2).replace('(at quay)', '(at quai)'),
    'counter.pddl': COUNTER,
    'count-up.pddl': COUNT_UP,
    'timed.pddl': PORTER.replace(':typing', ':typing :time').replace(
      '(:action walk',
      '(:event rest :parameters () :precondition (and) :effect (and)) (:action walk',
    ),
  });

  it('prints a plan file that validates, and nothing else', async () => {
    const { code, stdout, stderr } = await run(['solve', join(folder, 'd.pddl'), join(folder, 'p.pddl')]);
    assert.deepEqual([code, stderr], [0, '']);
    assert.match(
      stdout,
      /^;;!domain: porter\n;;!problem: move\n[^]*^1: \(walk quay shed\)$[^]*^; 3 steps, the fewest$/m,
    );
    assert.equal(
      (await run('validate d.pddl p.pddl -', stdout)).stdout,
      'The plan is valid: 3 steps, 5 actions.\n',
    );
  });

  it('prints the result as one object', async () => {
    const { code, status, steps, lowerBound, optimal, foundBy, stats } = await json('solve d.pddl p.pddl');
    assert.deepEqual([code, status, steps.length, lowerBound, optimal], [0, 'solved', 3, 3, true]);
    assert.notEqual(foundBy.length, 0);
    assert.ok(stats.firstPlanMs <= stats.totalMs);
  });

  it('puts the trace in comments below the plan', async () => {
    const { stdout } = await run('solve d.pddl p.pddl --engine altalt-p --trace --sequential');
    assert.match(
      stdout,
      /^4: \(lower [^]*^; Expansion 1, at depth 0[^]*^; +pivot +\(lower [^]*took \(lower /m,
    );
    assert.equal((await run('validate d.pddl p.pddl -', stdout)).code, 0);
  });

  for (const [files, code, status, words] of [
    ['d.pddl cut-off.pddl', 1, 'unsolvable', /^cut-off\.pddl:6:\d+: .*out of reach/m],
    ['d.pddl typo.pddl', 2, 'invalid-input', /^typo\.pddl:4:14: error: .*`quai`/m],
    ['timed.pddl p.pddl', 3, 'unsupported', /^timed\.pddl:7:\d+: .*event/im],
    ['counter.pddl count-up.pddl --time-limit 0.2', 4, 'limit', /time limit of 0.2 s/],
  ]) {
    it(`exits with ${code} on ${status}`, async () => {
      const [plain, object] = await Promise.all([run(`solve ${files}`), json(`solve ${files}`)]);
      assert.deepEqual([plain.code, plain.stdout, object.code, object.status], [code, '', code, status]);
      assert.match(plain.stderr, words);
    });
  }

  it('exits with 70 and no stack trace when its worker is broken', async () => {
    const cli = join(folder, 'without-worker', 'cli.js');
    const filter = (path: string) => /(dist|cli\.js)$/.test(path);
    cpSync(join(__dirname, '../../dist'), dirname(cli), { recursive: true, filter });
    const { code, stderr } = await start(['solve', 'd.pddl', 'p.pddl'], { cli }).done;
    assert.equal(code, 70);
    assert.match(stderr, /error of its own/);
    assert.doesNotMatch(stderr, /^\s+at /m);
  });

  function interrupt(args: string, cue: RegExp) {
    const { child, done } = start(args.split(' '), ON_A_TERMINAL);
    child.stderr.on('data', (text) => cue.test(text) && !child.killed && child.kill('SIGINT'));
    return done;
  }

  // Windows has no way to send a child Ctrl-C.
  (process.platform === 'win32' ? describe.skip : describe)('on Ctrl-C', () => {
    it('prints the best plan so far', async () => {
      const { code, stdout } = await interrupt('solve d.pddl large.pddl --improve 100', /Ctrl-C keeps it/);
      assert.equal(code, 0);
      assert.match(stdout, /^; \d+ steps, at least \d+ needed$/m);
      assert.equal((await run('validate d.pddl large.pddl -', stdout)).code, 0);
    });

    for (const improve of [0, 2]) {
      it(`says so where there is none yet, with --improve ${improve}`, async () => {
        const { code, stdout, stderr } = await interrupt(
          `solve counter.pddl count-up.pddl --improve ${improve}`,
          / s {2}/,
        );
        assert.deepEqual([code, stdout], [4, '']);
        assert.match(stderr, /Stopped before a plan was found\.\n$/);
      });
    }
  });

  it('is quiet about a closed pipe', async () => {
    const { child, done } = start(['solve', 'd.pddl', 'p.pddl']);
    child.stdout.destroy();
    assert.deepEqual(await done, { code: 0, stdout: '', stderr: '' });
  });
});
