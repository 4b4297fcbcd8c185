import assert from 'node:assert/strict';
import { sequenceOf } from '../../../planner-core/src/plan/plan';
import { range, runSteadily } from '../planner/harness';
import { Interpreter } from './interpreter';
import { pddlOf, randomNumericTask } from './random-tasks';

const SEEDS = Number(process.env.SEEDS ?? 40);
const MOST_ACTIONS = 4;
const MOST_STEPS = 3;
const ROUNDING = 1e-9;

/** Runs a check on each task that has a short plan, with all such plans. Gives how often it answered each word. */
function onSolvableTasks(check) {
  const tally = {};
  for (const kind of ['linear', 'rich']) {
    for (const seed of range(SEEDS)) {
      const naive = new Interpreter(randomNumericTask(seed, kind));
      const plans = plansOf(naive);
      const sources = pddlOf(naive.task);
      try {
        const word = plans.length > 0 ? check(sources, naive, plans) : 'no short plan';
        tally[word] = (tally[word] ?? 0) + 1;
      } catch (error) {
        error.message += `\n${kind} ${seed}\n${sources.domain.text}\n${sources.problem.text}`;
        throw error;
      }
    }
  }
  return tally;
}

function plansOf(naive, state = naive.start, path = []) {
  const longer = (path.length < MOST_ACTIONS ? naive.actions : []).flatMap((action) => {
    const next = naive.apply(action, state);
    return next ? plansOf(naive, next, [...path, action.name]) : [];
  });
  return naive.isGoal(state) ? [path, ...longer] : longer;
}

/** The metric with its sign turned where it is maximised. It reads a counter that was never set as 0. */
function lossOf(naive, path) {
  const { metric, direction } = naive.task;
  const last = naive.run(path);
  assert.ok(last && naive.isGoal(last), `${path} is no plan`);
  const value = naive.value(metric, { ...last, values: { '(x)': 0, ...last.values } });
  return direction === 'minimize' ? value : -value;
}

/** Tries every step of independent actions. */
function fewestSteps(naive) {
  const steps = naive.actions.reduce(
    (sets, action) => [
      ...sets,
      ...sets
        .filter((set) => set.every((other) => naive.areIndependent(action, other)))
        .map((set) => [...set, action]),
    ],
    [[]],
  );
  let states = [naive.start];
  for (let count = 0; count < MOST_STEPS; count++) {
    if (states.some((state) => naive.isGoal(state))) return count;
    const next = states.flatMap((state) =>
      steps.flatMap((step) => step.reduce((at, action) => at && naive.apply(action, at), state) ?? []),
    );
    states = [
      ...new Map(next.map((state) => [JSON.stringify([[...state.atoms], state.values]), state])).values(),
    ];
  }
  return states.some((state) => naive.isGoal(state)) ? MOST_STEPS : Infinity;
}

const actionsOf = ({ schedule }) => schedule.map(({ action }) => action);
const briefly = (more) => ({ improve: 0.004, timeLimit: 5, ...more });

describe('solving random numeric tasks', () => {
  const measures = {
    metric: (naive, plans) => plans.reduce((least, plan) => Math.min(least, lossOf(naive, plan)), Infinity),
    actions: (_, plans) => plans.reduce((least, plan) => Math.min(least, plan.length), Infinity),
    steps: fewestSteps,
  };
  for (const [objective, bestOf] of Object.entries(measures)) {
    it(`claims no bound on ${objective} that exhaustive search beats, and reports the true value`, () => {
      const tally = onSolvableTasks((sources, naive, plans) => {
        const results = [];
        const onResult = (result) => result.status === 'solved' && results.push(result);
        const last = runSteadily({ ...sources, options: briefly({ objective }) }, { onResult });
        assert.equal(last.status, 'solved');
        if (last.objective.kind !== objective) return 'the metric is undefined';
        const best = bestOf(naive, plans);
        for (const result of [...results, last].filter((each) => each.objective.kind === objective)) {
          const { value, bound, optimal, direction } = result.objective;
          const loss = lossOf(naive, actionsOf(result));
          const own = { metric: direction === 'minimize' ? loss : -loss, actions: result.schedule.length };
          assert.ok(
            Math.abs(value - (own[objective] ?? result.steps.length)) <= ROUNDING * (1 + Math.abs(value)),
          );
          assert.ok(
            bound === null || (direction === 'minimize' && bound <= best + ROUNDING),
            `bound ${bound}`,
          );
          assert.equal(optimal, value === bound);
        }
        return last.objective.optimal ? 'optimal' : 'open';
      });
      assert.ok(tally['optimal'] > 5, JSON.stringify(tally));
    });
  }

  it('never makes a given plan longer, or its metric worse, when it parallelizes and goes on improving', () => {
    const tally = onSolvableTasks((sources, naive, plans) => {
      const given = plans[plans.length >> 1];
      const request = { ...sources, options: briefly(), parallelize: sequenceOf(given) };
      const first = runSteadily(request);
      if (first.measures.metric === undefined) return 'the metric is undefined';
      const second = runSteadily({ ...request, resume: first });
      const losses = [given, actionsOf(first), actionsOf(second)].map((plan) => lossOf(naive, plan));
      assert.ok(
        losses[1] <= losses[0] + ROUNDING && losses[2] <= losses[1] + ROUNDING,
        `${given}: ${losses}`,
      );
      assert.ok(second.steps.length <= first.steps.length && first.steps.length <= given.length);
      for (const result of [first, second])
        assert.equal('changedActions' in result, `${actionsOf(result).sort()}` !== `${given.toSorted()}`);
      return first.changedActions ? 'changed' : 'reordered';
    });
    assert.ok(tally['changed'] > 5 && tally['reordered'] > 5, JSON.stringify(tally));
  });
});
