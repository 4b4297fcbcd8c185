import assert from 'node:assert/strict';
import fc from 'fast-check';
import { deorderPlan } from '../../../planner-core/src/plan/ordering/deorder';
import { readPlan } from '../../../planner-core/src/plan/files/read';
import { tellPlan } from '../../../planner-core/src/plan/causes/causal-links';
import { validatePlan } from '../../../planner-core/src/plan/validation/validate';
import { writePlan } from '../../../planner-core/src/plan/files/write';
import { planOf, stepsOf } from '../../../planner-core/src/plan/plan';
import { load } from '../planner/harness';
import { apply, groundActions, holds, initialState, interfere, literalsOf } from '../planner/interpreter';
import { pddlOf, randomTask } from '../planner/random-tasks';
import { compareWithWholeStory } from './one-action';
import { endStates, randomWalk } from './random-plans';

const runs = Number(process.env.RUNS ?? 100);
const forSeeds = (check) => fc.assert(fc.property(fc.noShrink(fc.nat()), check), { seed: 7, numRuns: runs });
const isValid = (task, steps) => validatePlan(task, planOf(steps)).valid;

describe('plans on random tasks', () => {
  it('judges a sequence as a naive interpreter does', () => {
    const verdicts = new Set();
    forSeeds((seed) => {
      const naive = randomTask(seed, 'adl');
      const task = load(pddlOf(naive));
      const steps = [];
      let state = initialState(naive);
      for (const action of [...groundActions(naive), ...groundActions(naive).reverse()]) {
        const next = apply(naive, action, state);
        const { valid, faults } = validatePlan(task, planOf([...steps, [action.text]]));
        assert.equal(valid, next !== undefined && holds(naive.goal, next));
        assert.equal(faults.at(0)?.code === 'plan-precondition', next === undefined);
        verdicts.add(faults.at(0)?.code);
        if (next) steps.push([action.text]);
        state = next ?? state;
      }
    });
    assert.equal(verdicts.size, 3);
  });

  it('gives the same verdict with a memory of other plans', () => {
    const codes = new Set();
    forSeeds((seed) => {
      const naive = randomTask(seed, 'adl');
      const task = load(pddlOf(naive));
      const texts = groundActions(naive).map(({ text }) => text);
      const action = fc.constantFrom(...texts, ...texts, ...texts, texts[0].replace('(', '(x'));
      const plans = fc.array(fc.array(action, { minLength: 1, maxLength: 2 }), { maxLength: 3 });
      const memory = {};
      for (const steps of fc.sample(plans, { seed, numRuns: 20 })) {
        const verdict = validatePlan(task, planOf(steps), { memory });
        assert.deepEqual(verdict, validatePlan(task, planOf(steps)));
        codes.add(verdict.faults.at(0)?.code);
      }
    });
    assert.equal(codes.size, 5);
  });

  it('accepts only steps that run in every order and end in one state', () => {
    let parallelSteps = 0;
    forSeeds((seed) => {
      const { naive, steps } = randomWalk(seed, 'adl', 3, isValid);
      const [end, ...others] = endStates(naive, steps);
      assert.notEqual(end, undefined);
      assert.deepEqual(others, []);
      parallelSteps += steps.filter((step) => step.length > 1).length;
    });
    assert.ok(parallelSteps > runs);
  });

  it('accepts exactly the steps of the plain rule where there are no formulas', () => {
    forSeeds((seed) => {
      randomWalk(seed, 'negative', 3, (task, steps, step) => {
        const isFree = step.every((a) =>
          step.every((b) => a === b || !interfere(literalsOf(a), literalsOf(b))),
        );
        assert.equal(isValid(task, steps), isFree);
        return isFree;
      });
    });
  });

  for (const [kind, width] of [
    ['negative', 1],
    ['adl', 1],
    ['adl', 3],
  ]) {
    it(`de-orders ${kind} plans of width ${width} into valid ones that are no longer and end alike`, () => {
      let saved = 0;
      forSeeds((seed) => {
        const { naive, task, steps } = randomWalk(seed, kind, width, isValid);
        const shorter = stepsOf(deorderPlan(task, planOf(steps)));
        assert.deepEqual(validatePlan(task, planOf(shorter)).faults, []);
        assert.ok(shorter.length <= steps.length);
        assert.deepEqual(shorter.flat().sort(), steps.flat().sort());
        const narrow = shorter.flatMap((step) =>
          step.length > 4 ? step.toReversed().map((one) => [one]) : [step],
        );
        assert.deepEqual(endStates(naive, narrow), endStates(naive, steps));
        saved += steps.length - shorter.length;
      });
      assert.ok(saved > runs / 4);
    });
  }

  it('reads back what it wrote', () => {
    forSeeds((seed) => {
      const { task, steps } = randomWalk(seed, 'adl', 3, isValid);
      assert.deepEqual(readPlan({ file: 'p.plan', text: writePlan(task, planOf(steps)) }).steps, steps);
    });
  });

  it("tells of one action what the whole plan's story does, also where the plan is not valid", () => {
    let links = 0;
    forSeeds((seed) => {
      const { task, steps } = randomWalk(seed, 'adl', 3, isValid);
      for (const order of [steps, steps.toReversed()]) links += compareWithWholeStory(task, planOf(order));
    });
    assert.ok(links > runs, `${links}`);
  });

  it('tells a story whose changes lead to the true end state and whose needs come from earlier steps', () => {
    forSeeds((seed) => {
      const { naive, task, steps } = randomWalk(seed, 'adl', 3, isValid);
      const story = tellPlan(task, planOf(steps));
      const state = new Set(story.initialState);
      story.changes.forEach(({ added, removed }, step) => {
        for (const { fact, from, unmet } of story.actions
          .filter((one) => one.step === step)
          .flatMap(({ needs }) => needs)) {
          assert.equal(unmet, undefined);
          assert.ok(fact.startsWith('(not ') ? !state.has(fact.slice(5, -1)) : state.has(fact));
          assert.ok(from === null || story.actions[from].step < step);
        }
        for (const atom of removed) assert.ok(state.delete(atom));
        for (const atom of added) state.add(atom);
      });
      const fixed = [...initialState(naive)].filter((atom) => !story.initialState.includes(atom));
      assert.deepEqual([[...state, ...fixed].sort().join()], endStates(naive, steps));
    });
  });
});
