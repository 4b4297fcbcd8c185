import assert from 'node:assert/strict';
import { tellPlan } from '../../../planner-core/src/plan/causes/causal-links';
import { checkPlan } from '../../../planner-core/src/plan/files/check';
import { writePlan } from '../../../planner-core/src/plan/files/write';
import { deorderPlan } from '../../../planner-core/src/plan/ordering/deorder';
import { planOf, sequenceOf, stepsOf } from '../../../planner-core/src/plan/plan';
import { endOf } from '../../../planner-core/src/plan/validation/measures';
import { validatePlan } from '../../../planner-core/src/plan/validation/validate';
import { range } from '../planner/harness';
import {
  modelOf,
  randomNumericTask,
  randomSequence,
  randomTimedPlan,
  runSequence,
  runTimed,
} from './naive-numbers';
import { compareWithWholeStory } from './one-action';

const seeds = range(Number(process.env.RUNS ?? 100));
const metricOf = (state) => state && state.numbers.x + 10 * state.numbers.y;
const ordersOf = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, i) => ordersOf(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

function forTasks(isTemporal, check) {
  for (const seed of seeds) {
    const naive = randomNumericTask(seed, isTemporal);
    check(naive, modelOf(naive), `seed ${seed}`);
  }
}

describe('plans on random numeric tasks', () => {
  it('judges and values a sequence as a naive interpreter does', () => {
    const verdicts = new Set();
    forTasks(false, (naive, task, label) =>
      randomSequence(naive, (texts, end) => {
        const { valid, measures } = validatePlan(task, sequenceOf(texts));
        assert.deepEqual([valid, measures?.metric], [end !== undefined, metricOf(end)], label);
        verdicts.add(valid);
      }),
    );
    assert.equal(verdicts.size, 2);
  });

  it('accepts only steps that run in every order and end in one state', () => {
    let accepted = 0;
    forTasks(false, (naive, task, label) => {
      const before = randomSequence(naive).slice(0, 3);
      for (const size of [2, 2, 2, 2, 2, 3, 3, 3]) {
        const step = range(size).map(() => `(a${naive.random.below(7)})`);
        const { valid, measures } = validatePlan(task, planOf([...before.map((text) => [text]), step]));
        if (!valid) continue;
        const [first, ...others] = ordersOf(step).map((order) => runSequence(naive, [...before, ...order]));
        assert.equal(measures.metric, metricOf(first), label);
        for (const other of others) assert.deepEqual(other, first, label);
        accepted++;
      }
    });
    assert.ok(accepted > seeds.length / 2);
  });

  it('de-orders a sequence into valid steps that end in the same state', () => {
    let saved = 0;
    forTasks(false, (naive, task, label) => {
      const texts = randomSequence(naive);
      const plan = deorderPlan(task, sequenceOf(texts));
      assert.deepEqual(validatePlan(task, plan).faults, [], label);
      const backwards = stepsOf(plan).flatMap((step) => step.toReversed());
      assert.deepEqual(runSequence(naive, backwards), runSequence(naive, texts), label);
      saved += texts.length - stepsOf(plan).length;
    });
    assert.ok(saved > seeds.length);
  });
});

describe('plans on random temporal tasks', () => {
  it('judges and values a plan as a naive interpreter does', () => {
    const codes = new Set();
    forTasks(true, (naive, task, label) =>
      randomTimedPlan(naive, (plan, end) => {
        const { valid, measures, faults } = validatePlan(task, plan);
        assert.deepEqual(
          [valid, measures?.metric],
          [end !== undefined, metricOf(end)],
          `${label} ${JSON.stringify(plan)}`,
        );
        codes.add(faults.at(0)?.code);
      }),
    );
    assert.equal(codes.size, 5);
  });

  it('reschedules a plan into a valid one that ends in the same state and no later', () => {
    let shortened = 0;
    forTasks(true, (naive, task, label) => {
      const plan = randomTimedPlan(naive);
      const moved = deorderPlan(task, plan);
      assert.deepEqual(runTimed(naive, moved), runTimed(naive, plan), label);
      assert.deepEqual(moved.map(({ action }) => action).sort(), plan.map(({ action }) => action).sort());
      assert.ok(endOf(moved) <= endOf(plan), label);
      assert.deepEqual(
        checkPlan(task, { file: 'p.plan', text: writePlan(task, moved) }).schedule,
        moved,
        label,
      );
      if (endOf(moved) < endOf(plan)) shortened++;
    });
    assert.ok(shortened > 0.85 * seeds.length, `${shortened}`);
  });

  it("tells of one action what the whole plan's story does", () => {
    let links = 0;
    forTasks(true, (naive, task, label) => {
      links += compareWithWholeStory(task, randomTimedPlan(naive), label);
    });
    assert.ok(links > 10, `${links}`);
  });

  it('tells a story whose changes lead to the true end state', () => {
    forTasks(true, (naive, task, label) => {
      const plan = randomTimedPlan(naive);
      const { initialValues, changes, actions } = tellPlan(task, plan);
      const values = Object.assign({}, initialValues, ...changes.map((change) => change.values));
      const { numbers } = runTimed(naive, plan);
      for (const [fluent, value] of Object.entries(values)) assert.equal(value, numbers[fluent[1]], label);
      assert.ok(
        actions.every(({ needs }) => needs.every(({ unmet }) => !unmet)),
        label,
      );
    });
  });
});
