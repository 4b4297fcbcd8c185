// The edges of PDDL 2.1. A verdict `a|b` allows either, and a value is the one that VAL gives.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTask } from '../../../planner-core/src/model/load';
import { checkPlan } from '../../../planner-core/src/plan/files/check';

const read = (name) => readFileSync(join(__dirname, 'semantics', name), 'utf8');
const rows = read('cases.tsv').trim().split(/\r?\n/).slice(1);

describe('the meaning of numbers and time', () => {
  for (const [name, domain, verdicts, value, plan, sections] of rows.map((row) => row.split('\t'))) {
    it(`${name} is ${verdicts}`, () => {
      const init = sections.replace('(:init', '(:init (= (x) 1) (= (y) 2) (= (z) 0)');
      const { task } = loadTask(
        { file: 'd.pddl', text: read(`${domain}.pddl`) },
        { file: 'p.pddl', text: `(define (problem p) (:domain ${domain}) ${init})` },
      );
      const check = checkPlan(task, { file: 'p.plan', text: plan.replaceAll(' | ', '\n') });
      const verdict = check.valid ? 'valid' : check.isUnsupported ? 'unsupported' : 'invalid';
      assert.ok(verdicts.split('|').includes(verdict), check.faults[0]?.message);
      if (check.valid && value) assert.equal(check.measures.metric ?? check.measures.actions, Number(value));
    });
  }
});
