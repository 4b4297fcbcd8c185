import assert from 'node:assert/strict';
import { LimitReached } from '../../../planner-core/src/budget';
import { hasBit } from '../../../planner-core/src/collections/bitset';
import { ForwardSearch } from '../../../planner-core/src/forward/search';
import { WidthSearch } from '../../../planner-core/src/forward/width-search';
import { NEVER } from '../../../planner-core/src/graph/pair-levels';
import { growGraph } from '../../../planner-core/src/graph/planning-graph';
import { groundTask } from '../../../planner-core/src/ground/ground';
import { Progression } from '../../../planner-core/src/ground/progression';
import { relevantPart } from '../../../planner-core/src/ground/relevance';
import { loadTask } from '../../../planner-core/src/model/load';
import { leastCosts } from '../../../planner-core/src/numeric/least-costs';
import { numericLevels } from '../../../planner-core/src/numeric/levels';
import { Costs } from '../../../planner-core/src/optimize/costs';
import { searchEagerly } from '../../../planner-core/src/optimize/first-plan';
import { LandmarkCut } from '../../../planner-core/src/optimize/landmark-cut';
import { deorderPlan } from '../../../planner-core/src/plan/ordering/deorder';
import { planOf, stepsOf } from '../../../planner-core/src/plan/plan';
import { finish, runFor } from '../../../planner-core/src/work';
import { range, unlimited } from '../planner/harness';
import { Interpreter } from './interpreter';
import { pddlOf, randomNumericTask } from './random-tasks';

const SEEDS = Number(process.env.SEEDS ?? 150);
const STATES = 60;

/** Runs a check on each task, and gives how often it answered each word. */
function onRandomTasks(check) {
  const tally = {};
  for (const kind of ['linear', 'rich']) {
    for (const seed of range(SEEDS)) {
      const data = randomNumericTask(seed, kind);
      const { domain, problem } = pddlOf(data);
      try {
        const { task, message } = loadTask(domain, problem);
        assert.ok(task, message);
        for (const word of [check(task, new Interpreter(data))].flat()) tally[word] = (tally[word] ?? 0) + 1;
      } catch (error) {
        error.message += `\n${kind} ${seed}\n${domain.text}\n${problem.text}`;
        throw error;
      }
    }
  }
  return tally;
}

const operatorsFor = (name, { task }: Progression) =>
  range(task.operatorCount).filter((operator) => task.operatorName(operator) === name);

/** The ground state after a valid sequence. An action with no operator there changes nothing that is kept. */
function follow(path, progression: Progression) {
  const state = progression.initialState();
  for (const name of path) {
    const operator = operatorsFor(name, progression).find((each) => progression.isApplicable(each, state));
    if (operator !== undefined) progression.apply(operator, state);
  }
  return state;
}

/** The least value, times the metric's sign, of the plans of up to three actions. `check` sees each of them. */
function bestValue(ground, check) {
  const progression = new Progression(ground);
  const least = leastCosts(ground, unlimited());
  const visit = (state, path, spent) => {
    let best = Infinity;
    if (progression.isGoal(state)) check(path, (best = progression.metricAt(state, spent)));
    for (const operator of range(path.length < 3 ? ground.operatorCount : 0)) {
      if (!progression.isApplicable(operator, state)) continue;
      const [next, cost] = [state.slice(), progression.costOf(operator, state)];
      assert.ok(cost >= least[operator] - 1e-9, `${ground.operatorName(operator)} costs less than its bound`);
      progression.apply(operator, next);
      best = Math.min(best, visit(next, [...path, ground.operatorName(operator)], spent + cost));
    }
    return best;
  };
  return visit(progression.initialState(), [], 0);
}

describe('random numeric tasks', () => {
  it('ground to the same states, applicable actions and goals as the interpreter has', () => {
    const tally = onRandomTasks((task, naive) => {
      const ground = groundTask(task, unlimited());
      const progression = new Progression(ground);
      for (const { state, path } of naive.explore(STATES / 3).nodes) {
        const own = follow(path, progression);
        assert.equal(progression.isGoal(own), naive.isGoal(state), `the goal after ${path}`);
        progression.valuesOf(own).forEach((value, variable) => {
          const expected = state.values[ground.numbers.variableName(variable)] ?? NaN;
          assert.ok(Object.is(value, expected) || Math.abs(value - expected) < 1e-9, `a value after ${path}`);
        });
        for (const operator of range(ground.operatorCount)) {
          const name = ground.operatorName(operator);
          if (progression.isApplicable(operator, own))
            assert.ok(naive.run([name], state), `${name} after ${path}`);
        }
      }
      return [...ground.features].join('+') || 'strips';
    });
    assert.ok(
      tally['numbers'] > 100 && tally['adl+numbers'] > 10 && tally['strips'] > 10,
      JSON.stringify(tally),
    );
  });

  const searches = {
    forward: (task, budget) => new ForwardSearch(task, { lookahead: 'on-novelty' }, budget).run(),
    *eager(task, budget) {
      const outcome = yield* searchEagerly(task, budget);
      if (outcome === 'unknown') throw new LimitReached('incomplete', 'A number overflows.');
      return outcome === 'none' ? undefined : outcome;
    },
  };
  for (const [name, start] of Object.entries(searches))
    it(`get from ${name} search a valid plan where there is one, and "no plan" only where there is none`, () => {
      const tally = onRandomTasks((task, naive) => {
        const { nodes, isAll } = naive.explore(STATES);
        const isSolvable = nodes.some(({ state }) => naive.isGoal(state));
        const budget = unlimited();
        const part = relevantPart(groundTask(task, budget));
        const search = start(part, budget);
        // Greedy search alone may follow an endless path.
        const mustEnd = isAll || (isSolvable && name === 'forward');
        let outcome = { isDone: false, result: undefined };
        try {
          outcome = finish(runFor(search, mustEnd ? 20_000_000 : 50_000, budget));
        } catch (error) {
          if (!(error instanceof LimitReached)) throw error;
        }
        assert.ok(outcome.isDone || !mustEnd, 'the search does not end');
        if (!outcome.isDone) return 'open';
        if (!outcome.result) return (assert.ok(!isSolvable, 'a false "no plan"'), 'no plan');
        const last = naive.run(outcome.result.map((operator) => part.operatorName(operator)));
        assert.ok(last && naive.isGoal(last), 'the plan is not valid');
        return 'plan';
      });
      assert.ok(tally['plan'] > 80 && tally['no plan'] > 80, JSON.stringify(tally));
    });

  it('get only valid plans from width search', () => {
    const tally = onRandomTasks((task, naive) => {
      const budget = unlimited();
      const part = relevantPart(groundTask(task, budget));
      const { result } = finish(runFor(new WidthSearch(part, budget).run(), 20_000, budget));
      const last = result && naive.run(result.map((operator) => part.operatorName(operator)));
      assert.ok(!result || (last && naive.isGoal(last)), 'the plan is not valid');
      return result ? 'plan' : 'none';
    });
    assert.ok(tally['plan'] > 80, JSON.stringify(tally));
  });

  it('have no level above the steps of a plan, and no value outside its interval', () => {
    const tally = onRandomTasks((task, naive) => {
      const ground = groundTask(task, unlimited());
      const progression = new Progression(ground);
      const levels = numericLevels(ground, unlimited());
      const graph = finish(growGraph(ground, { graph: 'parallel', grow: 'level-off' }, unlimited()));
      const bound = numericLevels(relevantPart(ground), unlimited()).lowestLevel(relevantPart(ground).goals);
      for (const { state, path } of naive.explore(STATES / 2).nodes) {
        const own = follow(path, progression);
        // De-ordering keeps what the goal needs, so the steps are those of a plan only for a goal state.
        const plan = planOf(path.map((name) => [name]));
        const steps = naive.isGoal(state) ? stepsOf(deorderPlan(task, plan)).length : NEVER;
        assert.ok(
          Math.max(bound, levels.lowestLevel(ground.goals), graph.lowestLevel(ground.goals)) <= steps,
          `${path}`,
        );
        for (const fact of range(ground.factCount))
          if (hasBit(own, fact))
            assert.ok(levels.factLevels[fact] <= path.length, `${ground.factName(fact)} after ${path}`);
        progression.valuesOf(own).forEach((value, variable) => {
          const { low, high } = levels.intervals[variable];
          assert.ok(
            !(value < low - 1e-9 || value > high + 1e-9),
            `${ground.numbers.variableName(variable)} after ${path}`,
          );
        });
      }
      return bound === NEVER ? 'never' : bound > 1 ? 'high' : 'low';
    });
    assert.ok(tally['never'] > 50 && tally['high'] > 15, JSON.stringify(tally));
  });

  it('have no state from which LM-cut counts more actions than a plan has', () => {
    const tally = onRandomTasks((task, naive) => {
      const ground = groundTask(task, unlimited());
      const costs = new Costs(ground, leastCosts(ground, unlimited()));
      const landmarkCut = new LandmarkCut(costs, unlimited());
      const plans = naive.explore(2 * STATES).nodes.filter(({ state }) => naive.isGoal(state));
      return plans.slice(0, 3).flatMap(({ path }) =>
        range(path.length).map((done) => {
          const estimate = landmarkCut.estimate(follow(path.slice(0, done), costs.progression));
          assert.ok(estimate <= path.length - done + 1e-9, `${estimate} after ${done} of ${path}`);
          return estimate > 2 ? 'high' : 'low';
        }),
      );
    });
    assert.ok(tally['high'] > 20, JSON.stringify(tally));
  });

  it('keep the value of every plan, and the best one in their relevant part', () => {
    const tally = onRandomTasks((task, naive) => {
      const valueOf = (state) =>
        naive.value(naive.task.metric, { ...state, values: { '(x)': 0, ...state.values } });
      const part = relevantPart(groundTask(task, unlimited(), { withMetric: true }));
      if (!part.metric) return 'undefined';
      const { sign } = part.metric;
      const best = bestValue(part, (path, value) =>
        assert.ok(Math.abs(sign * value - valueOf(naive.run(path))) < 1e-9, `the value of ${path}`),
      );
      const visit = (state) => {
        if (naive.isGoal(state)) assert.ok(best <= sign * valueOf(state) + 1e-9, 'a better plan was lost');
        for (const action of state.length < 3 ? naive.actions : []) {
          const next = naive.apply(action, state);
          if (next) visit(next);
        }
      };
      visit(naive.start);
      return best < Infinity ? part.metric.kind : 'no plan';
    });
    assert.ok(tally['costs'] > 40 && tally['final-value'] > 20, JSON.stringify(tally));
  });
});
