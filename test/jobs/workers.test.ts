import assert from 'node:assert/strict';
import { planOf } from '../../planner-core/src/plan/plan';
import { join } from 'node:path';
import { fromNowOn, thisThread } from '../../planner-core/src/library/machine';
import { createJobs } from '../../server/src/jobs/create';
import { nodePlatform } from '../../server/src/node/platform';
import { COUNT_UP, COUNTER, crates, NEVER_PROVED, PORTER, taskFiles } from './tasks';

const WORKER = join(__dirname, '../../dist/worker.js');
const small = taskFiles(PORTER, crates(2));
const large = taskFiles(PORTER, NEVER_PROVED);
const endless = taskFiles(COUNTER, COUNT_UP);

describe('jobs in real workers', () => {
  const jobs = createJobs({ ...nodePlatform(WORKER), cores: 2 });
  after(() => jobs.dispose());

  it('gives figures, and then the support of a goal', async () => {
    const figures = await jobs.analyse(small).done;
    assert.equal(figures.value.goal.level, 3);
    const support = await jobs.goalSupport(small, '(lies c1 shed)').done;
    assert.deepEqual([support.value.goal, support.value.level], ['(lies c1 shed)', 3]);
  });

  it('does not answer for an old text', async () => {
    await jobs.analyse(small).done;
    const edited = taskFiles(PORTER, crates(2).replace('(path quay shed)', ''));
    assert.equal((await jobs.analyse(edited).done).value.goal.level, null);
    assert.equal((await jobs.analyse(taskFiles(PORTER, '(define')).done).status, 'invalid-input');
  });

  it('stops an unwanted analysis and keeps its worker', async () => {
    const platform = nodePlatform(WORKER);
    const heard = [];
    // With no timers, nothing but the worker itself can end the first job.
    const own = createJobs({
      ...platform,
      after: () => () => undefined,
      spawn: (limit, hear) => platform.spawn(limit, (report) => (heard.push(report), hear(report))),
    });
    const keepAlive = setInterval(() => undefined, 1000);
    own.analyse(taskFiles(PORTER, crates(2000))).cancel();
    const { value } = await own.analyse(small).done;
    clearInterval(keepAlive);
    own.dispose();
    const lasts = heard.filter(({ kind }) => kind === 'ended').map(({ last }) => last?.kind);
    assert.deepEqual([value.goal.level, lasts], [3, [undefined, 'answer']]);
  });

  it('solves, and tells the story of the plan', async () => {
    const { result, story, failure } = await jobs.solve({ ...small, options: {} }).done;
    assert.deepEqual([result.steps.length, result.optimal, failure], [3, true, undefined]);
    assert.deepEqual(
      story.actions.map(({ text }) => text),
      result.steps.flat(),
    );
  });

  it('parallelizes a plan', async () => {
    const plan = [
      'lift c1 quay left',
      'lift c2 quay right',
      'walk quay shed',
      'lower c1 shed left',
      'lower c2 shed right',
    ];
    const steps = plan.map((action) => [`(${action})`]);
    const { result, story } = await jobs.solve({ ...small, options: {}, parallelize: planOf(steps) }).done;
    assert.deepEqual([result.steps.length, story.stepCount], [3, 3]);
  });

  it('keeps the plan and its story when stopped while improving', async () => {
    const job = jobs.solve({ ...large, options: { improve: 60 } }, ({ result }) => {
      if (result.status === 'solved') job.cancel();
    });
    const { result, story } = await job.done;
    assert.equal(result.status, 'solved');
    assert.equal(story.stepCount, result.steps.length);
  });

  for (const phase of ['grounding', 'graph', 'searching']) {
    it(`can be stopped in the phase \`${phase}\`, and then solves again`, async () => {
      const job = jobs.solve({ ...endless, options: {} }, ({ progress }) => {
        if (progress.phase === phase) job.cancel();
      });
      assert.equal((await job.done).result.limit, 'cancelled');
      assert.equal((await jobs.solve({ ...small, options: {} }).done).result.status, 'solved');
    });
  }

  it('answers an analysis and a second solve while a solve runs', async () => {
    const running = jobs.solve({ ...endless, options: {} });
    assert.equal((await jobs.analyse(small).done).status, 'ok');
    assert.equal((await jobs.solve({ ...small, options: {} }).done).result.steps.length, 3);
    running.cancel();
    assert.equal((await running.done).result.limit, 'cancelled');
  });

  it('keeps to the memory limit', async () => {
    const { result } = await jobs.solve({ ...endless, options: { engine: 'forward', memoryLimit: 2 } }).done;
    assert.equal(result.limit, 'memory');
  });

  it('does not blame a solve for what the server holds', async () => {
    const held = new Uint8Array(200 * 2 ** 20).fill(1);
    const { result } = await jobs.solve({ ...endless, options: { memoryLimit: 150, timeLimit: 0.1 } }).done;
    assert.equal(result.limit, 'time');
    assert.equal(held.at(-1), 1);
  });
});

describe('the measure of memory', () => {
  it('counts typed arrays', () => {
    const machine = fromNowOn(thisThread);
    const held = new Uint8Array(2 ** 30);
    assert.ok(machine.memoryMb() > held.length / 2 ** 21);
  });

  it('leaves out what was there before, until that is collected', () => {
    const readings = [500, 520, 100, 130];
    const machine = fromNowOn({ now: () => 0, memoryMb: () => readings.shift() });
    assert.deepEqual([machine.memoryMb(), machine.memoryMb(), machine.memoryMb()], [20, 0, 30]);
  });
});

describe('a real worker that fails', () => {
  const faults = {
    throw: [/error of its own: oops/, {}],
    exit: [/code 3/, {}],
    hang: [/past the time limit/, { timeLimit: 0.5 }],
    'fill the heap': [/out of memory/, { memoryLimit: 1 }],
    'allocate too much': [/out of memory/, {}],
  };
  for (const [fault, [words, options]] of Object.entries(faults)) {
    it(`loses no plan: ${fault}`, async () => {
      const jobs = createJobs({ ...nodePlatform(join(__dirname, 'faulty-worker.cjs')), cores: 1 });
      const { result, failure } = await jobs.solve({ ...taskFiles('', fault), options }).done;
      assert.deepEqual(result.steps, [['(a)'], ['(b)']]);
      assert.match(failure, words);
    });
  }

  it('is reported when its script is missing', async () => {
    const jobs = createJobs(nodePlatform(join(__dirname, 'missing.js')));
    assert.equal((await jobs.analyse(small).done).status, 'failed');
  });
});
