import assert from 'node:assert/strict';
import { readCaseOptions } from '../../server/src/suites/case-options';
import { CASE_FIELDS, MANIFEST_FIELDS, readManifest } from '../../server/src/suites/manifest';
import { MAX_CASES } from '../../server/src/suites/suite';
import schema from '../../syntaxes/ptest.schema.json';
import { MANIFEST } from './fakes';

const read = (text: string) => readManifest({ file: 'file:///course/t.ptest.json', text });
const withCase = (fields: string) => `{ "defaultProblem": "p",\n"cases": [{ ${fields} }] }`;

describe('a test manifest', () => {
  it('gives each case its files, options, expectations and line', () => {
    const { cases, diagnostics } = read(`\uFEFF${MANIFEST}`);
    assert.deepEqual(diagnostics, []);
    assert.deepEqual(
      cases.map(({ line, label, domain, problem, options }) =>
        [line, label, domain, problem, options].join(' '),
      ),
      [
        '4 p.pddl file:///course/d.pddl file:///course/p.pddl --time-limit 5',
        '5 best file:///course/d.pddl file:///course/sub/p%202 --time-limit 5 --improve=0',
        '6 best file:///d.pddl file:///course/p.pddl --time-limit 5',
        '7 p.pddl file:///course/d.pddl file:///course/p.pddl --time-limit 5',
      ],
    );
    assert.deepEqual(cases[1].expected.plans, ['file:///a.plan']);
    assert.deepEqual(cases[2].expected.value, { atLeast: undefined, atMost: 4.5 });
    assert.match(cases[3].skip, /`preProcess` \(`jinja2`\)/);
    assert.equal(new Set(cases.map(({ id }) => id)).size, 4);
  });

  for (const [what, text, refusal] of [
    ['nothing', '', /:1:1: A value is expected/],
    ['a list', '[]', /must be an object/],
    ['no cases', '{}', /needs a list of `cases`/],
    ['a lost comma', withCase('"label": "a" "domain": "d"'), /:2:26: A `,` is expected/],
    ['curly quotes', withCase('“label”: 1'), /straight double quotes/],
    ['a Windows path', withCase('"domain": "sub\\d.pddl"'), /must be doubled/],
    ['no problem', '{ "cases": [{}] }', /no `problem`/],
    ['a number in quotes', withCase('"expectedValue": "3"'), /:2:30: `expectedValue` must be a number/],
    ['an empty range', withCase('"expectedValue": { "atLeast": 2, "atMost": 1 }'), /more than `atMost`/],
    ['an open range', withCase('"expectedValue": { "max": 2 }'), /needs `atLeast`, `atMost` or both/],
    ['a contradiction', withCase('"expectNoPlan": true, "expectedValue": 1'), /cannot expect/],
    ['deep brackets', '[}'.repeat(100_000), /deeper than the limit of 100/],
    ['too many cases', withCase('},{'.repeat(MAX_CASES)), /more cases than the limit of 10,000/],
    ['too long a text', ' '.repeat(2_000_001), /limit of 2 million characters/],
  ]) {
    it(`is refused for ${what}`, () => assert.match(read(text).refusal, refusal));
  }

  it('warns of a misspelt expectation', () => {
    const { cases, diagnostics } = read(withCase('"expectedPlan": ["a"]'));
    assert.deepEqual(
      [cases.length, diagnostics[0].message],
      [1, '`expectedPlan` is ignored. Did you mean `expectedPlans`?'],
    );
  });

  it('has the fields of its schema', () => {
    assert.deepEqual(Object.keys(schema.properties).sort(), [...MANIFEST_FIELDS].sort());
    assert.deepEqual(Object.keys(schema.definitions.case.properties).sort(), [...CASE_FIELDS].sort());
    assert.equal(schema.properties.cases.maxItems, MAX_CASES);
  });

  it("takes our options, and hands back another planner's", () => {
    assert.deepEqual(
      readCaseOptions(
        '-N --time-limit 5 --search "astar(lmcut())" --no-fatten --weight=-1 --objective=actions',
      ),
      {
        options: { timeLimit: 5, fatten: false, objective: 'actions' },
        ignored: ['-N', '--search astar(lmcut())', '--weight=-1'],
      },
    );
  });
});
