import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import configuration from '../../syntaxes/language-configuration.json';

describe('grammar', () => {
  for (const file of fs.readdirSync(__dirname).filter((name) => /\.(pddl|plan)$/.test(name))) {
    it(`gives ${file} the scopes marked in it`, () => {
      const runner = require.resolve('vscode-tmgrammar-test/dist/unit.js');
      const run = spawnSync(process.execPath, [runner, `test/grammar/${file}`], {
        cwd: path.join(__dirname, '../..'),
        encoding: 'utf8',
      });
      assert.equal(run.status, 0, run.stdout + run.stderr);
      assert.match(run.stdout, /run successfuly/);
    });
  }
});

describe('language configuration', () => {
  it('takes variables, keywords, hyphens and accents as parts of one word', () => {
    const { pattern, flags } = configuration.wordPattern;
    const words = '(:action pick-up (?größe - box_2) ?)'.match(new RegExp(pattern, `${flags}g`));
    assert.deepEqual(words, [':action', 'pick-up', '?größe', 'box_2', '?']);
  });

  it('indents after a line that leaves a bracket open', () => {
    const opens = new RegExp(configuration.onEnterRules[0].beforeText);
    for (const line of ['(define (domain d)', ':effect (and (not (p ?x))', '(:init ; facts)'])
      assert.match(line, opens);
    for (const line of ['(:types a b)', '(p ?x))', '(p) ; (and', ':effect (and (not (p)) (q))'])
      assert.doesNotMatch(line, opens);
  });
});
