import assert from 'node:assert/strict';
import { KILN } from '../core/reader/check';
import { closeEditors, startEditor } from './editor';

const [DOMAIN, PROBLEM] = KILN.split(/(?=\(define \(problem)/);

describe('server: a task with functions', () => {
  after(closeEditors);

  it('tells who reads and changes a function, and where it starts', async () => {
    const editor = (await startEditor({ 'domain.pddl': DOMAIN, 'problem.pddl': PROBLEM }))
      .open('domain.pddl')
      .open('problem.pddl');
    assert.match(
      await editor.hover('problem.pddl', '(= (g|as) 9)'),
      /Fluent.*Read by `refill`, `fire`.*Changed by `refill`, `fire`.*Starts at 9 in `batch`/s,
    );
    assert.match(
      await editor.hover('domain.pddl', '(si|ze ?p))'),
      /Static.*Read by `fire`.*1 initial value in `batch`: `\(size jug\)` = 1\.5/s,
    );
    assert.match(await editor.hover('problem.pddl', '(at 2 (l|it))'), /Timed/);
  });
});
