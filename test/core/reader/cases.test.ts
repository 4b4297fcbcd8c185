import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { reviewModel } from '../../../planner-core/src/invariants/review';
import { applyEdits, offeredFixes } from '../../../planner-core/src/model/fixes';
import { loadTask } from '../../../planner-core/src/model/load';
import { unlessRefused } from '../../../planner-core/src/model/refusals';
import { locate } from '../../../planner-core/src/syntax/lines';
import { decode } from '../../../server/src/files/decode';

const CASES = join(__dirname, '../../fixtures/cases');

describe('reading the cases', () => {
  for (const name of readdirSync(CASES)) {
    it(name, () => {
      const read = (file: string) => ({ file, text: decode(readFileSync(join(CASES, name, file))) });
      const { solve, diagnostic, fix } = JSON.parse(read('expect.json').text);
      const sources = [read('domain.pddl'), read('problem.pddl')];
      const loaded = unlessRefused(loadTask(sources[0], sources[1]), []);
      assert.equal(loaded.status, solve === 'plan' || solve === 'unsolvable' ? 'ok' : solve);

      const guesses = solve === 'plan' ? reviewModel(loaded.task).diagnostics : [];
      const found = locate([...loaded.diagnostics, ...guesses], sources).filter(({ severity }) =>
        /error|warning/.test(severity),
      );
      // Why a task has no plan is for the planning graph to say.
      const isOfReading = diagnostic && solve !== 'unsolvable' && diagnostic.file !== 'plan.plan';
      const expected = isOfReading ? [[diagnostic.file, diagnostic.line, true]] : [];
      assert.deepEqual(
        found.map(({ file, line, message }) => [file, line, message.includes(diagnostic?.mentions)]),
        expected,
      );
      if (fix !== 'clean') return;
      const fixes = loaded.diagnostics.flatMap(offeredFixes(sources));
      assert.ok(fixes.length > 0);
      for (const { file, edits } of fixes) {
        const [domain, problem] = sources.map((one) =>
          one.file === file ? { file, text: applyEdits(one.text, edits) } : one,
        );
        assert.equal(loadTask(domain, problem).status, 'ok');
      }
    });
  }
});
