// Has VAL judge the plan files that we write: npx tsx test/core/plan/against-val.ts [TASKS]
// It needs VAL's `Validate` on the PATH, so it is no part of `npm test`.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deorderPlan } from '../../../planner-core/src/plan/ordering/deorder';
import { validatePlan } from '../../../planner-core/src/plan/validation/validate';
import { writePlan } from '../../../planner-core/src/plan/files/write';
import { planOf, sequenceOf } from '../../../planner-core/src/plan/plan';
import { isValidWithSlack } from '../../../planner-core/src/plan/validation/val-slack';
import { modelOf, randomNumericTask, randomSequence, randomTimedPlan } from './naive-numbers';
import { randomWalk } from './random-plans';
import { crowd, post, POST_PLAN } from './tasks';

const folder = mkdtempSync(join(tmpdir(), 'altalt-val-'));
const counts = { accepted: 0, ofWhichSpread: 0, refused: 0, domainNotRead: 0, undefinedValue: 0 };

function askVal(task, plan) {
  const paths = [task.domain.source.text, task.problem.source.text, plan].map((text, i) => {
    writeFileSync(join(folder, String(i)), text);
    return join(folder, String(i));
  });
  const { stdout, stderr, error } = spawnSync('Validate', ['-v', '-t', '0.001', ...paths], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (error) throw error;
  if (stdout.includes('Plan valid')) return 'accepted';
  // VAL gives up on reading an undefined value, even in a branch that does not matter.
  if (/undefined|Bad expression/i.test(stdout + stderr)) return 'undefinedValue';
  return /Problem in domain definition|No matching action defined/.test(stdout + stderr)
    ? 'domainNotRead'
    : 'refused';
}

function judge(name, task, schedule) {
  const plan = writePlan(task, schedule, { notes: ['a note'] });
  const verdict = askVal(task, plan);
  counts[verdict]++;
  if (verdict === 'accepted' && plan.includes('are one step')) counts.ofWhichSpread++;
  if (verdict === 'refused')
    console.log(`${name}\n${task.domain.source.text}\n${task.problem.source.text}\n${plan}`);
}

judge('post', post, planOf(POST_PLAN));
for (const sizes of [[2], [100], [101], [499], [500], [1200], [2000, 30]]) {
  const { task, steps } = crowd(...sizes);
  judge(`a step of ${sizes[0]}`, task, planOf(steps));
}
for (let seed = 0; seed < Number(process.argv[2] ?? 500); seed++) {
  const { task, steps } = randomWalk(
    seed,
    'adl',
    3,
    (task, steps) => validatePlan(task, planOf(steps)).valid,
  );
  judge(`seed ${seed}`, task, deorderPlan(task, planOf(steps)));
  for (const isTemporal of [false, true]) {
    const naive = randomNumericTask(seed, isTemporal);
    const model = modelOf(naive);
    const plan = deorderPlan(model, isTemporal ? randomTimedPlan(naive) : sequenceOf(randomSequence(naive)));
    if (plan.length > 0 && isValidWithSlack(model, plan)) judge(`seed ${seed}`, model, plan);
  }
}
rmSync(folder, { recursive: true });
console.log(counts);
process.exitCode = counts.refused > 0 ? 1 : 0;
