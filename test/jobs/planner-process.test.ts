import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { mkdtempSync, rmdirSync } from 'node:fs';
import { constants, getPriority, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { createJobs } from '../../server/src/jobs/create';
import { inPlannerProcess } from '../../server/src/node/planner-process';
import { nodePlatform } from '../../server/src/node/platform';
import { relay } from '../../server/src/node/relay';
import { ended, fakePlatform, started } from './fake-platform';
import { crates, PORTER, taskFiles } from './tasks';

const DIST = join(__dirname, '../../dist');
const small = taskFiles(PORTER, crates(2));

describe("jobs in the planner's process", () => {
  const { execPath } = process;
  afterEach(() => (process.execPath = execPath));

  /** Says how many workers it took in this process to analyse and solve a task. */
  async function workersHere(script: string) {
    const here = nodePlatform(join(DIST, 'worker.js'));
    let count = 0;
    const spawn = (limit, hear) => (count++, here.spawn(limit, hear));
    const jobs = createJobs(inPlannerProcess({ ...here, cores: 1, spawn }, join(DIST, script)));
    jobs.warmUp();
    const figures = await jobs.analyse(small).done;
    const { result, story } = await jobs.solve({ ...small, options: {} }).done;
    jobs.dispose();
    assert.deepEqual([figures.value.goal.level, result.steps.length, story.stepCount], [3, 3, 3]);
    return count;
  }

  it('start no worker here', async () => {
    assert.equal(await workersHere('planner.js'), 0);
  });

  it('give way to the editor', async () => {
    const child = fork(join(DIST, 'planner.js'), { execArgv: [] });
    const isLowered = () => getPriority(child.pid) >= constants.priority.PRIORITY_BELOW_NORMAL;
    try {
      for (let waits = 0; waits < 3000 && !isLowered(); waits++) await setTimeout(10);
      assert.ok(isLowered());
    } finally {
      child.kill();
    }
  });

  it("do not need the server's working folder, which may have been removed", async function () {
    if (process.platform === 'win32') this.skip();
    const before = process.cwd();
    process.chdir(mkdtempSync(join(tmpdir(), 'altalt-')));
    rmdirSync(process.cwd());
    try {
      assert.equal(await workersHere('planner.js'), 0);
    } finally {
      process.chdir(before);
    }
  });

  it('run here if that process ends before it has answered', async () => {
    assert.equal(await workersHere('index.js'), 1);
  });

  it('run here if its program cannot be found', async () => {
    process.execPath = join(DIST, 'missing');
    assert.equal(await workersHere('planner.js'), 1);
  });

  it('run here if starting it throws', async () => {
    process.execPath = join(DIST, 'planner.js', 'no folder');
    assert.equal(await workersHere('planner.js'), 1);
  });

  it('hear of a worker that cannot be started', async () => {
    const spawn = () => assert.fail('no more threads');
    const { id, report } = await new Promise((resolve) =>
      relay({ ...nodePlatform(), spawn }, resolve)({ id: 7, kind: 'spawn', memoryLimit: 1 }),
    );
    assert.deepEqual([id, report.kind], [7, 'crashed']);
    assert.match(report.message, /no more threads/);
  });
});

describe('solves with a platform of their own', () => {
  function apart() {
    const [here, there] = [fakePlatform(), fakePlatform()];
    return { here, there, jobs: createJobs(here.platform, there.platform) };
  }
  const ordersOn = ({ workers }) => workers.map(({ orders }) => orders.map(({ kind }) => kind));

  it('leave the warm worker to the analyses, and end with them', () => {
    const { here, there, jobs } = apart();
    jobs.warmUp();
    jobs.solve({ ...small, options: {} });
    jobs.solve({ ...small, options: {}, parallelize: [] });
    jobs.analyse(small);
    assert.deepEqual([ordersOn(here), ordersOn(there)], [[['analyse']], [['solve'], ['solve']]]);
    jobs.dispose();
    assert.deepEqual(
      [...here.workers, ...there.workers].map(({ isAlive }) => isAlive),
      [false, false, false],
    );
  });

  it('find a worker that was started in a pause in typing, once the analysis was over', async () => {
    const { here, there, jobs } = apart();
    for (let key = 0; key < 3; key++) {
      const { done } = jobs.analyse(small);
      there.wait(5000);
      here.workers[0].say(started, { ...ended, last: { kind: 'answer', answer: { status: 'ok' } } });
      await done;
      there.wait(900);
    }
    assert.deepEqual(ordersOn(there), []);
    there.wait(100);
    assert.deepEqual(ordersOn(there), [[]]);
    jobs.solve({ ...small, options: {} });
    assert.deepEqual(ordersOn(there), [['solve']]);
  });

  it('get no worker after the end', async () => {
    const { here, there, jobs } = apart();
    const { done } = jobs.analyse(small);
    here.workers[0].say(started, { ...ended, last: { kind: 'answer', answer: { status: 'ok' } } });
    await done;
    jobs.dispose();
    there.wait(5000);
    assert.deepEqual(ordersOn(there), []);
  });
});
