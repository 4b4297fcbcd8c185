import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check } from '../../../planner-core/src';
import { decode } from '../../../server/src/files/decode';
import { run } from '../planner/harness';

const CASES = join(__dirname, '../../fixtures/cases');

describe('the cases that have no plan', () => {
  for (const name of readdirSync(CASES)) {
    const read = (file: string) => ({ file, text: decode(readFileSync(join(CASES, name, file))) });
    const { solve, diagnostic, maxWarnings = Infinity } = JSON.parse(read('expect.json').text);
    if (solve !== 'unsolvable') continue;
    it(`${name} gets its reason from a check and from a solve`, () => {
      const sources = { domain: read('domain.pddl'), problem: read('problem.pddl') };
      const solved = run(sources);
      assert.equal(solved.status, 'unsolvable');
      for (const { diagnostics } of [check(sources.domain, sources.problem), solved]) {
        const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
        const isExpected = ({ file, line, message }) =>
          file === diagnostic.file && line === diagnostic.line && message.includes(diagnostic.mentions);
        assert.ok(warnings.some(isExpected) && warnings.length <= maxWarnings, JSON.stringify(warnings));
      }
    });
  }
});
