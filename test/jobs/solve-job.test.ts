import assert from 'node:assert/strict';
import { createJobs } from '../../server/src/jobs/create';
import { planKey } from '../../planner-core/src/plan/plan';
import { ended, fakePlatform, final, found, limit, plan, started } from './fake-platform';

const files = { domain: { file: 'd', text: '' }, problem: { file: 'p', text: '' } };

function begin({ cores = 2, options = {} } = {}) {
  const fake = fakePlatform(cores);
  const jobs = createJobs(fake.platform);
  const updates = [];
  const job = jobs.solve({ ...files, options }, (state) => updates.push(state));
  fake.workers[0].say(started);
  return { ...fake, jobs, job, updates };
}

function beginTwoLanes(options = {}) {
  const solve = begin({ options });
  solve.wait(400);
  solve.workers[1].say(started);
  return solve;
}

async function isOver(job) {
  return (await Promise.race([job.done, Promise.resolve('running')])) !== 'running';
}

describe('the lanes of a solve', () => {
  it('needs one worker where the first lane is quick', async () => {
    const { workers, job, wait, timers } = begin();
    wait(399);
    workers[0].say(final(plan(3)), ended);
    assert.equal((await job.done).result.steps.length, 3);
    assert.equal(workers[0].orders[0].lane, 'first');
    assert.equal(workers.length, 1);
    assert.equal(timers.size, 0);
  });

  for (const [name, setting] of Object.entries({
    'on one core': { cores: 1 },
    'under a named engine': { options: { engine: 'altalt-p' } },
  })) {
    it(`runs a single lane ${name}`, () => {
      const { workers, wait } = begin(setting);
      wait(5000);
      assert.deepEqual(
        workers.map(({ orders }) => orders[0].lane),
        ['only'],
      );
    });
  }

  it('tells each lane what the other has found, earlier finds included', () => {
    const { workers, wait } = begin();
    workers[0].say(found(plan(9)));
    wait(50);
    assert.equal(workers[1].orders[0].lane, 'second');
    assert.deepEqual(workers[1].orders[1], { kind: 'receive', result: plan(9) });
    workers[1].say(started, found(plan(7)));
    assert.deepEqual(workers[0].orders.slice(1), [{ kind: 'receive', result: plan(7) }]);
  });

  it("ends when one lane's bound proves the other's plan", async () => {
    const { workers, job } = beginTwoLanes();
    workers[0].say(found(plan(5, 2)));
    workers[1].say(found(plan(8, 4)));
    assert.equal(await isOver(job), false);
    workers[1].say(found(plan(8, 5)));
    const { result } = await job.done;
    assert.deepEqual([result.steps.length, result.lowerBound, result.optimal], [5, 5, true]);
  });

  it('goes on while any lane does, and names the last limit', async () => {
    const { workers, job } = beginTwoLanes();
    workers[0].say(final(limit('size', 4)), ended);
    assert.equal(await isOver(job), false);
    workers[1].say(final(limit('memory', 2)));
    const { result } = await job.done;
    assert.deepEqual([result.limit, result.lowerBound], ['memory', 4]);
  });

  it('starts the second lane early, and only once, when the first asks for it', () => {
    const { workers, wait } = begin();
    workers[0].say({ kind: 'second-lane-wanted' });
    wait(30);
    assert.equal(workers[1].orders[0].lane, 'second');
    workers[1].say(started);
    wait(400);
    assert.equal(workers.length, 2);
  });

  it('starts the second lane at once when the first gives up', async () => {
    const { workers, job } = begin();
    workers[0].say(final(limit('size')), ended);
    workers[1].say(started, final(plan(4)));
    assert.equal((await job.done).result.status, 'solved');
  });

  it('does not ground twice a task that is too large', async () => {
    const { workers, job } = beginTwoLanes();
    workers[0].say({ kind: 'progress', progress: { phase: 'grounding', message: '' } }, final(limit('size')));
    assert.equal(await isOver(job), true);
  });

  it('gives the later lane no time beyond the limit', async () => {
    const { workers, job } = beginTwoLanes();
    workers[0].say(final(limit('time')));
    assert.equal((await job.done).result.limit, 'time');
  });

  it("counts the time to a first plan from the first lane's start", async () => {
    const { workers, job } = beginTwoLanes();
    workers[1].say(final(plan(4)));
    assert.equal((await job.done).result.stats.firstPlanMs, 401);
  });

  it('ends the larger lane when the two pass the memory limit together', () => {
    const { workers, wait } = beginTwoLanes({ memoryLimit: 100 });
    workers[0].say({ kind: 'memory', megabytes: 30 });
    workers[1].say({ kind: 'memory', megabytes: 70 });
    wait(100);
    assert.ok(workers.every(({ isAlive }) => isAlive));
    workers[0].say({ kind: 'memory', megabytes: 40 });
    wait(100);
    assert.deepEqual(
      workers.map(({ isAlive }) => isAlive),
      [true, false],
    );
  });

  it('shows the story of the best plan, not of the latest', () => {
    const { workers, updates } = beginTwoLanes();
    for (const [lane, length] of [3, 6].entries()) {
      const stories = new Map([[planKey(plan(length).schedule), { stepCount: length }]]);
      workers[lane].say({ ...found(plan(length)), stories });
    }
    assert.equal(updates.at(-1).story.stepCount, 3);
  });

  it('shows the phase of the lane that is ahead', () => {
    const { workers, updates } = beginTwoLanes();
    workers[0].say({ kind: 'progress', progress: { phase: 'searching', message: '' } });
    workers[1].say({ kind: 'progress', progress: { phase: 'grounding', message: '' } });
    assert.equal(updates.at(-1).progress.phase, 'searching');
  });
});

describe('a solve that is cut short', () => {
  const faults = {
    'a throw': [({ workers }) => workers[0].say({ kind: 'crashed', message: 'oops' }), 'cancelled', /oops/],
    'a full heap': [({ workers }) => workers[0].say({ kind: 'out-of-memory' }), 'memory', /2048 MB/],
    'a hang': [({ wait }) => wait(61_000), 'time', /60 s/],
  };
  for (const [name, [strike, kind, words]] of Object.entries(faults)) {
    it(`keeps its plan after ${name}`, async () => {
      const solve = begin({ cores: 1 });
      solve.workers[0].say(found(plan(6)));
      strike(solve);
      const { result, failure } = await solve.job.done;
      assert.equal(result.steps.length, 6);
      assert.match(failure, words);
      assert.equal(solve.workers[0].isAlive, false);
    });

    it(`names ${name} where it has no plan`, async () => {
      const solve = begin({ cores: 1 });
      strike(solve);
      const { result } = await solve.job.done;
      assert.equal(result.limit, kind);
      assert.match(result.message, words);
    });
  }

  it('lets the other lane finish after a throw', async () => {
    const { workers, job } = beginTwoLanes();
    workers[0].say({ kind: 'crashed', message: 'oops' });
    workers[1].say(final(plan(4)));
    const { result, failure } = await job.done;
    assert.equal(result.steps.length, 4);
    assert.match(failure, /oops/);
  });

  it('answers a stop at once with the best plan, and ends workers that do not hear it', async () => {
    const { workers, job, wait, updates } = beginTwoLanes();
    workers[0].say(found(plan(6)));
    job.cancel();
    const { result, failure, progress } = await job.done;
    assert.deepEqual([result.steps.length, failure, progress], [6, undefined, undefined]);
    const heard = updates.length;
    workers[0].say(found(plan(5)), ended);
    wait(100);
    assert.equal(updates.length, heard);
    assert.deepEqual(
      workers.map(({ isAlive }) => isAlive),
      [true, false],
    );
  });

  it('reports a worker that cannot be started', async () => {
    const { platform, wait } = fakePlatform(1);
    const spawn = () => assert.fail('no threads left');
    const job = createJobs({ ...platform, spawn }).solve({ ...files, options: {} });
    wait(0);
    assert.match((await job.done).failure, /no threads left/);
  });

  it('leaves no worker and no timer after dispose', async () => {
    const { workers, jobs, job, timers } = beginTwoLanes();
    const analyses = ['a', 'b', 'c'].map((file) => jobs.analyse({ ...files, problem: { file, text: '' } }));
    jobs.dispose();
    assert.equal((await job.done).result.limit, 'cancelled');
    for (const { done } of analyses) assert.equal((await done).status, 'cancelled');
    assert.ok(workers.every(({ isAlive }) => !isAlive));
    assert.equal(timers.size, 0);
  });
});
