import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withDefaults } from '../../planner-core/src/solve/options';
import { readInvocation } from '../../server/src/cli/usage/arguments';
import { COMMANDS } from '../../server/src/cli/usage/commands';
import { FLAGS } from '../../server/src/cli/usage/flags';
import { optionsOf } from '../../server/src/cli/commands/solve';
import { version } from '../../package.json';
import { project } from './altalt';

const read = (line: string) => readInvocation(line.split(' ').filter(Boolean));

describe('the arguments of altalt', () => {
  for (const [line, message] of Object.entries({
    '': /A command is needed/,
    'slove d p': /Did you mean `solve`/,
    constructor: /no command `constructor`/,
    'solve d': /missing its PROBLEM/,
    'solve d p q': /`q` is one argument too many/,
    check: /missing its FILE/,
    'solve d p --engin auto': /Did you mean `--engine`/,
    'solve d p --__proto__': /no option `--__proto__`/,
    'solve d p -x': /no option `-x`/,
    'levels d p --improve 1': /`levels` has no option `--improve`/,
    'solve d p --engine fast': /takes `auto`, `altalt-p`, `altalt` or `forward`, not `fast`/,
    'solve d p --time-limit': /takes a number above 0\./,
    'solve d p --time-limit 0': /above 0, not `0`/,
    'solve d p --time-limit 5s': /not `5s`/,
    'solve d p --improve -1': /0 or more, not `-1`/,
    'solve d p --improve=': /0 or more/,
    'solve d p --deorder=no': /takes no value/,
  })) {
    it(`refuses "${line}"`, () => assert.throws(() => read(line), message));
  }

  it('can set every option of a solve', () => {
    const line = `solve --engine altalt --time-limit=1.5 d --memory-limit 99 --improve 3 --heuristic sum --weight 0 --objective actions --separation 0.01
      --graph parallel --grow goals --pushup aggressive --no-fatten --no-secondary --deorder --trace -- --p`;
    const { flags, operands } = read(line.replace('\n', ''));
    const defaults = withDefaults({ engine: 'altalt' });
    const unchanged = Object.entries(optionsOf(flags)).filter(([name, value]) => defaults[name] === value);
    assert.deepEqual(unchanged, [['engine', 'altalt']]);
    assert.deepEqual(operands, ['d', '--p']);
  });

  it('lets a language client name its process', () => {
    assert.equal(read('lsp --stdio --clientProcessId 12').kind, 'run');
  });

  it('are all in the manual', () => {
    const manual = readFileSync(join(__dirname, '../../docs/command-line.md'), 'utf8');
    const names = [
      ...COMMANDS.map(({ name }) => `altalt ${name}`),
      ...Object.keys(FLAGS).map((name) => `--${name}`),
    ];
    assert.deepEqual(
      names.filter((name) => !manual.includes(name)),
      [],
    );
  });
});

describe('altalt', () => {
  const { run, json } = project();

  it('prints its version and its help', async () => {
    assert.deepEqual(await run('--version'), { code: 0, stdout: `${version}\n`, stderr: '' });
    assert.match((await run('--help')).stdout, /altalt validate DOMAIN PROBLEM PLAN/);
    assert.match((await run('solve -h')).stdout, /--pushup on\|off\|aggressive/);
  });

  it('answers wrong usage on stderr, or with one object', async () => {
    const { code, stdout, stderr } = await run('solve d.pddl');
    assert.deepEqual([code, stdout], [2, '']);
    assert.match(stderr, /^altalt: .*PROBLEM.*\nUsage: altalt solve/);
    const answer = await json('solve d.pddl p.pddl --engine');
    assert.deepEqual([answer.code, answer.status, answer.stderr], [2, 'invalid-input', '']);
  });

  it('names a file that it cannot read, and why', async () => {
    assert.equal(
      (await run('solve d.pddl q.pddl')).stderr,
      'altalt: Cannot read `q.pddl`: there is no such file.\n',
    );
    const { code, message } = await json('levels . p.pddl');
    assert.deepEqual([code, message], [2, 'Cannot read `.`: it is a folder.']);
  });
});
