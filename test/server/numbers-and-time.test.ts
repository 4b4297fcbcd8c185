import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeEditors, startEditor } from './editor';

const example = (name) => readFileSync(join(__dirname, '../../examples/pottery', name), 'utf8');
const POTTERY = { 'domain.pddl': example('domain.pddl'), 'problem.pddl': example('problem.pddl') };

describe('server: the analysis of a task with numbers and time', () => {
  afterEach(closeEditors);

  it('shows earliest times, and names a deadline as it is typed', async () => {
    const editor = (await startEditor(POTTERY)).open('problem.pddl');
    assert.equal(
      (await editor.state('problem.pddl', 'ready')).detail,
      '19 ground actions, no plan ends before 12',
    );
    assert.match(
      await editor.hover('problem.pddl', '(|fired jug)'),
      /Earliest time 11\*\*[^]*`\(fire jug oven\)`/,
    );
    const hints = await editor.ask('inlayHint', 'problem.pddl');
    assert.deepEqual(
      hints.map(({ label }) => label),
      ['time ≥ 11', 'time ≥ 9', 'time ≥ 12'],
    );
    editor.replace('problem.pddl', '(at 18', '(at 11.5');
    const [warning] = await editor.diagnostics('problem.pddl', (all) => all?.length > 0);
    assert.match(warning.message, /^`\(fired vase\)` is out of reach: .*until 12 .*ends that at 11\.5\.$/);
  });

  it('hints that the metric is ignored only while the settings make it so', async () => {
    const editor = (await startEditor(POTTERY)).open('problem.pddl');
    editor.configure({ engine: 'altalt-p' });
    const [hint] = await editor.diagnostics('problem.pddl', (all) => all?.length > 0);
    assert.deepEqual([hint.code, /`engine` is `altalt-p`/.test(hint.message)], ['cost-not-minimised', true]);
    editor.configure({ objective: 'makespan' });
    await editor.diagnostics('problem.pddl', (all) => all?.length === 0);
  });

  it('declines a task with a process by name, without an address, and still finds its goal out of reach', async () => {
    const domain = POTTERY['domain.pddl']
      .replace(':typing', ':typing :time')
      .replace(
        '(:durative-action throw',
        '(:process cool :parameters (?k - kiln) :precondition (cold ?k) :effect (increase (shelves ?k) (* #t 1)))\n$&',
      );
    const problem = POTTERY['problem.pddl'].replace('(clay jug)', '');
    const editor = (await startEditor({ 'domain.pddl': domain, 'problem.pddl': problem })).open(
      'problem.pddl',
    );
    await editor.codes('problem.pddl', 'unreachable-goal');
    assert.match((await editor.run('solve', 'problem.pddl')).message, /^domain\.pddl:\d+:\d+: .*processes/);
  });
});
