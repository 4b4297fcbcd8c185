import assert from 'node:assert/strict';
import { analyse } from '../../../planner-core/src/explain/analysis';
import type { Plan } from '../../../planner-core/src/plan/plan';
import { validatePlan } from '../../../planner-core/src/plan/validation/validate';
import { solve } from '../../../planner-core/src/solve/solve';
import { load, range, unlimited } from '../planner/harness';
import { plansOf, valuesOf } from './naive-search';
import { type RandomTask, randomTask, sourcesOf } from './random-tasks';
import { ticking } from './tasks';

const TASKS = Number(process.env.RUNS ?? 45);
const ROUNDING = 1e-6;

interface Sample {
  readonly task: RandomTask;
  readonly sources: ReturnType<typeof sourcesOf>;
  /** What the naive search finds. Plans with other times, or with more actions, may be better still. */
  readonly plans: readonly Plan[];
}

describe('on seeded random temporal tasks', () => {
  let samples: Sample[];
  before(() => {
    samples = range(TASKS).map((seed) => {
      const task = randomTask(seed);
      return { task, sources: sourcesOf(task), plans: plansOf(task, 7, 4) };
    });
  });

  function forSamples(check: (sample: Sample, seed: number) => void): void {
    samples.forEach((sample, seed) => {
      try {
        check(sample, seed);
      } catch (cause) {
        const { domain, problem } = sample.sources;
        const text = `seed ${seed}\n${domain.text}\n${problem.text}\n${JSON.stringify(sample.plans[0])}`;
        throw new Error(text, { cause });
      }
    });
  }

  it('the validator judges plans, and plans with a shifted action, as the naive semantics do', () => {
    const verdicts = new Set<boolean>();
    forSamples(({ task, sources, plans }) => {
      const loaded = load(sources);
      for (const plan of plans.slice(0, 3)) {
        const shifted = plan.map((_, i) => plan.with(i, { ...plan[i], time: plan[i].time + 1 }));
        for (const variant of [plan, ...shifted]) {
          const { valid, measures } = validatePlan(
            loaded,
            variant.toSorted((a, b) => a.time - b.time),
          );
          assert.equal(
            valid ? measures.metric : undefined,
            valuesOf(task, variant)?.metric,
            JSON.stringify(variant),
          );
          verdicts.add(valid);
        }
      }
    });
    assert.equal(verdicts.size, 2);
  });

  for (const objective of ['makespan', 'actions', 'metric'] as const) {
    it(`every plan, bound and "no plan" agrees with the naive search, for the ${objective}`, () => {
      const seen = { solved: 0, tight: 0, byGraph: 0, bySearch: 0 };
      forSamples(({ task, sources, plans }) => {
        const least = Math.min(...plans.map((plan) => valuesOf(task, plan)[objective]));
        const result = solve(
          { ...sources, options: { objective, timeLimit: 0.35, improve: 0.3 } },
          ticking(),
        );
        if (result.status !== 'solved') {
          assert.equal(least, Infinity, result.message);
          assert.match(result.status, /unsolvable|limit/);
          if (result.status === 'unsolvable') seen[result.provedBy === 'graph' ? 'byGraph' : 'bySearch']++;
          return;
        }
        const { value, bound, optimal } = result.objective;
        const shown = JSON.stringify([least, result.objective, result.schedule]);
        assert.ok(
          Math.abs(valuesOf(task, result.schedule)?.[objective] - value) < ROUNDING,
          `invalid ${shown}`,
        );
        assert.ok(bound !== null && bound <= least + ROUNDING, `unsound ${shown}`);
        assert.equal(optimal, value === bound);
        assert.ok(value < least + 0.05 || result.schedule.length === 0, `not the best ${shown}`);
        seen.solved++;
        if (value < bound + 0.05) seen.tight++;
      });
      assert.ok(
        seen.tight > 0.6 * seen.solved && seen.byGraph > 0 && seen.bySearch > 0,
        JSON.stringify(seen),
      );
    });
  }

  it('the analysis warns only where there is no plan, and no plan ends before its bound', () => {
    let warned = 0;
    forSamples(({ task, sources, plans }) => {
      const { goal, diagnostics } = analyse(load(sources), unlimited()).figures();
      for (const { message } of diagnostics)
        assert.doesNotMatch(message, /undefined|NaN|null|``| running| held/);
      if (diagnostics.some(({ severity }) => severity === 'warning')) warned++;
      for (const plan of plans) {
        assert.ok(goal.makespan !== null && goal.makespan <= valuesOf(task, plan).makespan + ROUNDING);
        const idle = diagnostics.map(({ message }) => /^`(\S+)` can never run/.exec(message)?.[1]);
        assert.ok(!plan.some(({ action }) => idle.includes(action.slice(1, -1))));
      }
    });
    assert.ok(warned > TASKS / 20);
  });

  it('Parallelize keeps a plan valid, and makes neither its makespan nor its metric worse', () => {
    let shortened = 0;
    forSamples(({ task, sources, plans }, seed) => {
      const plan = plans.at(-1);
      if (!plan) return;
      const options = { improve: (seed % 2) / 10, separation: seed % 3 === 0 ? 0.01 : 0.001 };
      const result = solve({ ...sources, options, parallelize: plan }, ticking());
      assert.equal(result.status, 'solved');
      const [given, found] = [valuesOf(task, plan), valuesOf(task, result.schedule)];
      assert.ok(found.makespan <= given.makespan && found.metric <= given.metric + ROUNDING);
      if (found.makespan < given.makespan) shortened++;
    });
    assert.ok(shortened > TASKS / 10);
  });
});
