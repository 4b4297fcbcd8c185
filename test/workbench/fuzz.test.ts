import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readPlan } from '../../planner-core/src/plan/files/read';
import { findPlan } from '../../server/src/planners/find-plan';
import { offeredPlanners } from '../../server/src/planners/offers';
import { readCaseOptions } from '../../server/src/suites/case-options';
import { CASE_FIELDS, readManifest } from '../../server/src/suites/manifest';
import { parseUri } from '../../server/src/workspace/uri';
import { mutate, mutation, numRuns, seed } from '../core/reader/mutations';
import { LOG, machine, MANIFEST, ONE_CRATE } from './fakes';

const mutated = (text: string) => fc.array(mutation, { maxLength: 4 }).map((all) => all.reduce(mutate, text));
const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({
    unit: fc.constantFrom(...'/\\.:%#?"\' ~-|', 'a', '\ud83d', '$(domain)', '$(planner)', 'ff', '--improve'),
  }),
);
const anyFields = (
  names: readonly string[],
  value = fc.oneof(anyText, anyText, fc.jsonValue({ maxDepth: 2 })),
) => fc.dictionary(fc.constantFrom(...names), value, { maxKeys: 4 });

describe('fuzzing the workbench', () => {
  it('reads any manifest into cases with sound URIs, or refuses it at a place in the text', () => {
    const shaped = fc
      .array(anyFields(CASE_FIELDS), { maxLength: 2 })
      .map((cases) => JSON.stringify({ defaultProblem: 'p', cases }));
    const property = fc.property(fc.oneof(mutated(MANIFEST), shaped), (text) => {
      const { cases, diagnostics, refusal } = readManifest({ file: 'file:///course/t.ptest.json', text });
      assert.equal(
        refusal !== undefined,
        diagnostics.some(({ severity }) => severity === 'error'),
      );
      for (const { line } of diagnostics) assert.ok(line >= 1 && line <= text.split(/\r\n?|\n/).length);
      assert.equal(new Set(cases.map(({ id }) => id)).size, cases.length);
      for (const { problem, domain = problem, expected, options } of cases) {
        for (const uri of [problem, domain, ...expected.plans])
          assert.match(parseUri(uri).toString(), /^file:\/\/\//);
        assert.ok(Object.values(readCaseOptions(options).options).every((value) => !Number.isNaN(value)));
      }
    });
    fc.assert(property, { numRuns, seed });
  });

  it('makes of any settings planners that have a program or a fault, and distinct names', () => {
    const own = fc.array(fc.oneof(anyFields(['name', 'command', 'cwd']), fc.jsonValue({ maxDepth: 1 })), {
      maxLength: 2,
    });
    const borrowed = fc.tuple(
      fc.constantFrom('COMMAND', 'JAVA_JAR', 'x'),
      anyFields(['title', 'path', 'syntax', 'cwd']),
    );
    const property = fc.property(own, borrowed, (own, [kind, fields]) => {
      const planners = offeredPlanners(machine, { own, borrowed: [{ kind, ...fields }], folder: '/course' });
      assert.equal(new Set(planners.map(({ name }) => name)).size, planners.length);
      for (const { command, fault } of planners)
        assert.ok(fault ?? (command[0] && command.every((word) => typeof word === 'string')));
    });
    fc.assert(property, { numRuns, seed });
  });

  it("makes of any planner's output a plan that holds actions, or none", () => {
    const property = fc.property(mutated(LOG), fc.boolean(), fc.boolean(), (text, isFile, isReadable) => {
      const run = { stdout: isFile ? '' : text, planFiles: isFile ? [text] : [] };
      const plan = findPlan(run, isReadable ? ONE_CRATE : undefined);
      if (plan !== undefined) assert.notEqual(readPlan({ file: 'plan', text: plan }).written.length, 0);
    });
    fc.assert(property, { numRuns, seed });
  });
});
